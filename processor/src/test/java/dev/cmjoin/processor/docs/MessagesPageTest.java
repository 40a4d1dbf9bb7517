package dev.cmjoin.processor.docs;

import static com.google.common.truth.Truth.assertThat;

import dev.cmjoin.processor.CmjoinProcessor;
import dev.cmjoin.processor.diagnostics.Sources;
import dev.cmjoin.processor.diagnostics.Sources.Told;
import dev.cmjoin.processor.message.MessageKey;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The list of messages is whole, and its examples get the messages that it says. */
class MessagesPageTest {
  private static final List<List<String>> ROWS =
      Page.read("docs/messages.md").rows().stream()
          .filter(row -> row.get(0).startsWith("`cmjoin:"))
          .toList();

  /** The queries in the column of causes, each with its row's key. */
  static Map<String, MessageKey> wrongQueries() {
    Map<String, MessageKey> queries = new LinkedHashMap<>();
    for (MessageKey key : MessageKey.values()) {
      ROWS.stream()
          .filter(row -> row.get(0).equals("`" + key.id() + "`"))
          .flatMap(row -> Page.queriesIn(row.get(2)).stream())
          .forEach(query -> queries.put(query, key));
    }
    return queries;
  }

  @Test
  void listsEveryKeyOnceWithItsKindAndARemedy() {
    assertThat(ROWS.stream().map(row -> row.get(0) + " " + row.get(1)).toList())
        .containsExactlyElementsIn(
            Stream.of(MessageKey.values())
                .map(key -> "`" + key.id() + "` " + key.severity().name().toLowerCase(Locale.ROOT))
                .toList());
    ROWS.forEach(row -> assertThat(row.get(3)).isNotEmpty());
  }

  @Test
  void eachExampleGetsItsMessage() {
    Map<String, MessageKey> expected = wrongQueries();
    assertThat(expected).isNotEmpty();
    List<String> queries = List.copyOf(expected.keySet());
    List<Told> told = Sources.told(LooseQueries.repository(queries));
    for (int i = 0; i < queries.size(); i++) {
      int line = i + 2;
      Sources.only(
          expected.get(queries.get(i)), told.stream().filter(one -> one.line() == line).toList());
    }
  }

  @Test
  void everyOptionIsDocumented() {
    List<String> documented =
        Page.read("docs/processor.md").rows().stream()
            .map(row -> row.get(0))
            .filter(cell -> cell.startsWith("`-A"))
            .map(cell -> cell.replaceAll("`-A([\\w.]+).*", "$1"))
            .toList();
    assertThat(documented).containsExactlyElementsIn(new CmjoinProcessor().getSupportedOptions());
  }
}
