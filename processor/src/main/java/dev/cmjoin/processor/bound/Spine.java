package dev.cmjoin.processor.bound;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The steps of a block that nest. Descendant axes that leave them are split, others converted. */
record Spine(Set<Site> sites) {
  static final Spine NONE = new Spine(Set.of());

  /** Whether the steps of the path could, level by level, be the same nodes as these. */
  boolean canTake(List<Site> path) {
    for (Site added : path) {
      for (Site site : sites) {
        if (site.depth == added.depth && !site.mayCoincideWith(added)) {
          return false;
        }
      }
    }
    return true;
  }

  Spine with(List<Site> path) {
    Set<Site> union = new HashSet<>(sites);
    union.addAll(path);
    return new Spine(union);
  }

  /** Whether every dependency that this spine brings holds under the other one too. */
  boolean dominates(Spine other, List<Site> forks) {
    for (Site site : sites) {
      if (!site.onlyChild && !other.sites.contains(site)) {
        return false;
      }
    }
    for (Site fork : forks) {
      if (!fork.flat && !sites.contains(fork) && other.sites.contains(fork)) {
        return false;
      }
    }
    return true;
  }
}
