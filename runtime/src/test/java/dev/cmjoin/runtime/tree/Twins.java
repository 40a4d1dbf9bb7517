package dev.cmjoin.runtime.tree;

import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cmjoin.runtime.Limits;
import dev.cmjoin.runtime.Options;
import dev.cmjoin.runtime.read.json.JsonFormat;
import dev.cmjoin.runtime.read.tree.TreeFormat;
import dev.cmjoin.runtime.read.xml.XmlFormat;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A scanner and its library. Whatever the scanner accepts, the library accepts too, and reads
 * alike.
 */
final class Twins {
  static final Twins JSON =
      new Twins(
          new JsonFormat(),
          List.of(
              values("//a[2]", "//*[last()]", "/a/`$date`"),
              survey -> survey.nodes("//a").nodes("//b[last()]").values("/a/b"),
              survey -> survey.nodes("")));
  static final Twins XML =
      new Twins(
          new XmlFormat(),
          List.of(
              values("//n:a", "//p:b", "//@a", "//@n:a", "//@xml:id", "//text()"),
              survey -> survey.nodes("//a").nodes("//b[last()]").nodes("//@b").values("//b/@a"),
              survey -> survey.nodes("")));

  private final TreeFormat format;
  private final List<Consumer<Survey>> queries;

  private Twins(TreeFormat format, List<Consumer<Survey>> queries) {
    this.format = format;
    this.queries = queries;
  }

  private static Consumer<Survey> values(String... paths) {
    return survey -> {
      survey.declare(store -> store.namespace("n", "urn:p"));
      Stream.concat(Stream.of("", "//*", "//*/*", "//a"), Stream.of(paths)).forEach(survey::values);
    };
  }

  /** The same two readers under another load. */
  Twins asking(Consumer<Survey> query) {
    return new Twins(format, List.of(query));
  }

  /** For Jazzer. The first byte sizes the scanner's window. */
  void fuzz(byte[] data) {
    if (data.length > 0) {
      compare(Arrays.copyOfRange(data, 1, data.length), 100 + (data[0] & 0xFF));
    }
  }

  /**
   * Tells whether the scanner accepted the bytes. Its window is no larger than the longest value.
   */
  boolean compare(byte[] bytes, int longestValue) {
    return compare(bytes, Limits.defaults().withValueLength(longestValue));
  }

  boolean compare(byte[] bytes, Limits limits) {
    Options options = new Options().limits(limits).parallelism(1);
    boolean accepted = false;
    for (Consumer<Survey> query : queries) {
      Survey.Outcome scanned = Survey.of(OneReader.scanner(format, List.of(bytes)), options, query);
      if (!scanned.isRefused()) {
        accepted = true;
        assertWithMessage("%s", new String(bytes, UTF_8))
            .that(scanned)
            .isEqualTo(Survey.of(OneReader.library(format, bytes), options, query));
      }
    }
    return accepted;
  }
}
