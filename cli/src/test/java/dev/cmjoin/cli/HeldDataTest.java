package dev.cmjoin.cli;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The shell is given its lines one at a time here, so that the files can change between them. */
class HeldDataTest extends Commands {
  private interface Change {
    void make() throws IOException;
  }

  private static Outcome shell(String before, Change change, String after, String... files) {
    InputStream second = new ByteArrayInputStream(after.getBytes(UTF_8));
    InputStream usual = System.in;
    System.setIn(
        new SequenceInputStream(
            new ByteArrayInputStream(before.getBytes(UTF_8)),
            new InputStream() {
              private boolean changed;

              @Override
              public int read() throws IOException {
                if (!changed) {
                  change.make();
                }
                changed = true;
                return second.read();
              }

              @Override
              public int read(byte[] into, int from, int length) throws IOException {
                int next = read();
                into[from] = (byte) next;
                return next < 0 ? -1 : 1;
              }
            }));
    try {
      return run(Stream.concat(Stream.of("shell"), Stream.of(files)).toArray(String[]::new));
    } finally {
      System.setIn(usual);
    }
  }

  @Test
  void heldColumnsAndPathsNeedNoFile() throws IOException {
    String people = people();
    String orders = orders();
    Outcome outcome =
        shell(
            """
        Q(id) :- people[id], $/customer = id
        Q(name) :- people[name]
        Q(sku) :- $//sku
        Q(sum(qty)) :- $/line/qty
        """,
            () -> {
              Files.delete(Path.of(people));
              Files.delete(Path.of(orders));
            },
            """
        Q(name, sum(qty), list(sku order by sku)) :- people[id, name],
            $[customer = id, line/qty, //sku] order by name
        Q(age) :- people[age]
        """,
            people,
            orders);
    assertThat(outcome.out())
        .endsWith("Ann,3,\"[\"\"ink\"\",\"\"pen\"\"]\"\nBo,10,\"[\"\"pen\"\"]\"\n");
    assertThat(outcome.err()).containsMatch("^error: people: there is no file .*\n$");
    assertThat(outcome.status()).isEqualTo(1);
  }

  @Test
  void nodesOfTwoReadingsAreStillInDocumentOrder() throws IOException {
    Outcome outcome =
        shell(
            "Q(x) :- //a#m[. = x], //c#n, #m < #n\nQ(x) :- //b#m[. = x], //c#n, #m < #n\n",
            () -> {},
            "Q(x, y) :- //a#m[. = x], //b#n[. = y], #m < #n\n",
            file("t.xml", "<r><b>1</b><b>2</b><a>3</a><b>4</b><c/></r>"));
    assertThat(outcome.out()).endsWith("x,y\n3,4\n");
  }

  @Test
  void aChangedFileIsReadAgainAsAWhole() throws IOException {
    Outcome outcome =
        shell(
            "Q(a) :- t[a]\nQ(b) :- t[b]\n",
            () -> file("t.csv", "b,a\nnew b,new a\n"),
            "Q(a, b) :- t[a, b]\n",
            file("t.csv", "a,b\nx,y\n"));
    assertThat(outcome.out()).endsWith("a,b\nnew a,new b\n");
    assertThat(outcome.err()).contains("`t` has changed");
  }
}
