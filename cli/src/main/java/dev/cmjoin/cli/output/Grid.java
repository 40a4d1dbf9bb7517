package dev.cmjoin.cli.output;

import dev.cmjoin.cli.console.Printable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jline.utils.WCWidth;

/** Lays out cells under their headings. No cell is cut: a long one shifts the rest of its row. */
public final class Grid {
  private static final int WIDEST = 60;

  private final List<List<String>> held = new ArrayList<>();
  private final IntPredicate alignsRight;
  private final int[] widths;
  private boolean started;

  public Grid(List<String> headings, IntPredicate alignsRight) {
    this.alignsRight = alignsRight;
    widths = new int[headings.size()];
    add(headings);
  }

  public void add(List<String> cells) {
    List<String> row = cells.stream().map(Printable::line).toList();
    for (int at = 0; !started && at < widths.length; at++) {
      widths[at] = Math.max(widths[at], Math.min(WIDEST, width(row.get(at))));
    }
    held.add(row);
  }

  /** The lines of the rows that were added since the last call. The first call fixes the widths. */
  public String take() {
    if (!started) {
      held.add(1, IntStream.of(widths).mapToObj("─"::repeat).toList());
    }
    started = true;
    StringBuilder lines = new StringBuilder();
    for (List<String> row : held) {
      StringBuilder line = new StringBuilder();
      for (int at = 0; at < widths.length; at++) {
        String padding = " ".repeat(Math.max(0, widths[at] - width(row.get(at))));
        line.append(at == 0 ? "" : "  ")
            .append(alignsRight.test(at) ? padding + row.get(at) : row.get(at) + padding);
      }
      lines.append(line.toString().stripTrailing()).append('\n');
    }
    held.clear();
    return lines.toString();
  }

  private static int width(String text) {
    return text.codePoints().map(c -> Math.max(0, WCWidth.wcwidth(c))).sum();
  }
}
