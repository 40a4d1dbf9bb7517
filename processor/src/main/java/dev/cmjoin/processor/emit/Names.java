package dev.cmjoin.processor.emit;

import com.palantir.javapoet.NameAllocator;
import dev.cmjoin.processor.query.Variable;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Makes distinct Java identifiers from the user's names, which can be any text. */
final class Names {
  private static final int LONGEST = 48;
  private static final List<String> CONTEXTUAL = List.of("var", "yield", "record");

  private final Set<String> taken = new HashSet<>(CONTEXTUAL);

  Names(Collection<String> reserved) {
    taken.addAll(reserved);
  }

  /** The words in camel case, with a number after them if that is taken. */
  String next(String... words) {
    return distinct(camelCase(words));
  }

  String nextType(String... words) {
    return distinct(capitalised(camelCase(words)));
  }

  /** What to call a variable. A node's or a row's name is that of its step or table. */
  static String of(Variable variable) {
    return variable.name()
        + switch (variable.kind()) {
          case VALUE -> "";
          case POSITION -> " node";
          case ROW -> " row";
          case ORDINAL -> " rank";
        };
  }

  private String distinct(String base) {
    String name = base;
    for (int number = 2;
        !new NameAllocator().newName(name).equals(name) || !taken.add(name);
        number++) {
      name = base + number;
    }
    return name;
  }

  private static String camelCase(String... words) {
    String joined =
        Pattern.compile("[^\\p{L}\\p{Nd}]+")
            .splitAsStream(String.join(" ", words))
            .filter(word -> !word.isEmpty())
            .map(Names::capitalised)
            .collect(Collectors.joining());
    if (joined.isEmpty() || !Character.isLetter(joined.codePointAt(0))) {
      joined = "Value" + joined;
    }
    int[] letters = joined.codePoints().limit(LONGEST).toArray();
    letters[0] = Character.toLowerCase(letters[0]);
    return new String(letters, 0, letters.length);
  }

  private static String capitalised(String word) {
    int first = word.codePointAt(0);
    return Character.toString(Character.toUpperCase(first))
        + word.substring(Character.charCount(first));
  }
}
