package dev.cmjoin.runtime.read.cut;

import dev.cmjoin.runtime.read.SourceContext;
import dev.cmjoin.runtime.read.input.Part;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Finds which elements are open at some places of an XML file, on all threads. */
public final class OpenElements {
  private static final int WINDOW = 1 << 16;

  /** How far to look for the start of a record. */
  private static final int SEARCH_LENGTH = 1 << 18;

  /** Skimming stops at this depth, which keeps the memory for broken files small. */
  private static final int DEEPEST = 1 << 12;

  /**
   * A start tag.
   *
   * @param ancestors the offsets of the start tags around it, the root's first
   */
  public record Place(long offset, List<Long> ancestors) {}

  /**
   * What the markup that starts in a range does to the open elements.
   *
   * @param first the offset of its first markup
   * @param next the offset of the first markup after it, or -1 if it is too deep
   */
  private record Stretch(long first, int closed, List<Long> opened, long next) {}

  private OpenElements() {}

  /** For each of these rising offsets, the outermost start tag that follows soon, if one does. */
  public static List<Place> near(Part part, List<Long> targets, SourceContext context) {
    long last = targets.get(targets.size() - 1);
    int threads = context.parallelism();
    TreeSet<Long> sorted = new TreeSet<>(targets);
    for (int i = 0; i < threads; i++) {
      sorted.add(last / threads * i);
    }
    List<Long> bounds = List.copyOf(sorted);
    List<Stretch> guesses =
        context.map(bounds.size() - 1, i -> skim(part, bounds.get(i), bounds.get(i + 1)));

    List<Place> places = new ArrayList<>();
    List<Long> open = new ArrayList<>();
    long next = guesses.get(0).first;
    for (int i = 0; i < guesses.size(); i++) {
      long to = bounds.get(i + 1);
      // What a thread took for its first markup may lie within a comment or the like.
      Stretch stretch = guesses.get(i).first == next ? guesses.get(i) : skim(part, next, to);
      if (stretch.next < 0 || stretch.closed > open.size()) {
        break;
      }
      open.subList(open.size() - stretch.closed, open.size()).clear();
      open.addAll(stretch.opened);
      next = stretch.next;
      int target = targets.indexOf(to);
      if (target >= 0) {
        long following = target + 1 < targets.size() ? targets.get(target + 1) : part.size();
        Place place = outermost(part, next, Math.min(SEARCH_LENGTH, (following - next) / 4), open);
        if (place != null) {
          places.add(place);
        }
      }
    }
    return places;
  }

  private static Stretch skim(Part part, long from, long to) {
    try (InputStream in = part.peek(from)) {
      TagSkimmer tags = new TagSkimmer(in, from, WINDOW);
      long[] opened = new long[DEEPEST];
      int depth = 0;
      int closed = 0;
      TagSkimmer.Kind kind = tags.next();
      long first = tags.start();
      for (; kind != TagSkimmer.Kind.NONE && tags.start() < to; kind = tags.next()) {
        if (kind == TagSkimmer.Kind.START) {
          if (depth == DEEPEST) {
            return new Stretch(first, 0, List.of(), -1);
          }
          opened[depth++] = tags.start();
        } else if (kind == TagSkimmer.Kind.END) {
          closed += 1 - Integer.signum(depth);
          depth -= Integer.signum(depth);
        }
      }
      return new Stretch(
          first, closed, Arrays.stream(opened, 0, depth).boxed().toList(), tags.start());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A cut between records leaves few elements open, and hardly any whose value is wanted. */
  private static @Nullable Place outermost(Part part, long from, long length, List<Long> open) {
    try (InputStream in = part.peek(from)) {
      TagSkimmer tags = new TagSkimmer(in, from, WINDOW);
      long best = -1;
      int least = open.size() + 1;
      int depth = open.size();
      for (TagSkimmer.Kind kind = tags.nextTag();
          kind != TagSkimmer.Kind.NONE && depth > 0 && tags.start() < from + length;
          kind = tags.nextTag()) {
        if (kind != TagSkimmer.Kind.END && depth < least) {
          best = tags.start();
          least = depth;
        }
        depth += kind == TagSkimmer.Kind.START ? 1 : kind == TagSkimmer.Kind.END ? -1 : 0;
      }
      return best < 0 ? null : new Place(best, List.copyOf(open.subList(0, least)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
