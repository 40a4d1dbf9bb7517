package dev.cmjoin.runtime.read.table;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.cmjoin.runtime.read.DataException;
import dev.cmjoin.runtime.value.text.Excerpts;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The names in a header row or a database's result, and which of them each field means. */
public final class Headers {
  private static final int SHOWN = 30;
  private static final Pattern IGNORED = Pattern.compile("[^\\p{L}\\p{M}\\p{N}]+");

  private final List<String> names;
  private final Map<String, List<Integer>> byKey = new HashMap<>();

  public Headers(List<String> names) {
    this.names = names;
    for (int i = 0; i < names.size(); i++) {
      byKey.computeIfAbsent(key(names.get(i)), unused -> new ArrayList<>()).add(i);
    }
  }

  /** A name without its case, blanks and punctuation, unless it is nothing else, as "%" is. */
  private static String key(String name) {
    // The normaliser first loads its tables, and leaves ASCII as it is.
    String normal =
        US_ASCII.newEncoder().canEncode(name)
            ? name
            : Normalizer.normalize(name, Normalizer.Form.NFKC);
    String folded = normal.toUpperCase(Locale.ROOT).replace('İ', 'I');
    String letters = IGNORED.matcher(folded).replaceAll("");
    return letters.isEmpty() ? name.strip() : letters;
  }

  /** The number of columns. */
  public int size() {
    return names.size();
  }

  /** The headers of those fields that have no column here. */
  public List<String> missing(List<? extends Field<?>> fields) {
    List<String> missing = new ArrayList<>();
    Map<String, Set<String>> spellings = new HashMap<>();
    for (Field<?> field : fields) {
      // "Change" and "Change %" need a column each, although either would match both.
      String key = key(field.header());
      Set<String> alike = spellings.computeIfAbsent(key, unused -> new HashSet<>());
      alike.add(field.header());
      if (alike.size() > byKey.getOrDefault(key, List.of()).size()) {
        missing.add(field.header());
      }
    }
    return missing;
  }

  /** The columns whose names match a field that is not missing. */
  public List<Integer> candidates(Field<?> field) {
    return Objects.requireNonNull(byKey.get(key(field.header())));
  }

  /**
   * The column of a field that is not missing, from 0. Of several alike, the closest spelling wins.
   */
  public int indexOf(Field<?> field, long line) {
    List<Integer> alike = candidates(field);
    List<Predicate<String>> tests =
        List.of(name -> true, field.header()::equalsIgnoreCase, field.header()::equals);
    for (Predicate<String> test : tests) {
      List<Integer> found = alike.stream().filter(i -> test.test(names.get(i))).toList();
      if (found.size() == 1) {
        return found.get(0);
      }
    }
    throw new DataException(
        line,
        field.name()
            + " could be any of the columns "
            + list(alike.stream().map(names::get).toList())
            + ". Give its exact header with @Column, or rename the others.");
  }

  /** Says which fields have no column, what there is instead, and the remedy. */
  public String describeMissing(List<? extends Field<?>> fields) {
    return "there is no column "
        + list(missing(fields))
        + " among "
        + list(names)
        + ". Name the column with @Column on the record's component";
  }

  private static String list(List<String> names) {
    return String.join(", ", names.stream().limit(SHOWN).map(Excerpts::quote).toList())
        + (names.size() > SHOWN ? " and " + (names.size() - SHOWN) + " more" : "");
  }
}
