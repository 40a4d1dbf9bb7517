package dev.cmjoin.spark.job;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;

/** What a repository declares of its sources. */
public final class Catalog {
  private final Map<String, Declaration> sources = new LinkedHashMap<>();

  public Catalog() {}

  public Declaration table(String name) {
    return sources.computeIfAbsent(name, unused -> new Declaration(name, true));
  }

  public Declaration tree(String name) {
    return sources.computeIfAbsent(name, unused -> new Declaration(name, false));
  }

  public Collection<Declaration> sources() {
    return sources.values();
  }
}
