package dev.cmjoin.runtime.read.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.cmjoin.runtime.Limits;
import dev.cmjoin.runtime.read.DataException;
import dev.cmjoin.runtime.read.cut.Cut;
import dev.cmjoin.runtime.read.input.Charsets;
import dev.cmjoin.runtime.read.input.EncodingException;
import dev.cmjoin.runtime.read.input.Part;
import dev.cmjoin.runtime.read.input.TextReader;
import dev.cmjoin.runtime.read.input.Utf8Stream;
import dev.cmjoin.runtime.read.node.Recorder;
import dev.cmjoin.runtime.read.tree.Scanner;
import dev.cmjoin.runtime.read.tree.TreeFormat;
import dev.cmjoin.runtime.read.tree.TreeRequest;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** JSON text: any number of top-level values, on lines of their own or not. */
public final class JsonFormat implements TreeFormat {
  /** How far to look for a line that starts a document. */
  private static final int SEARCH_LENGTH = 1 << 20;

  @Override
  public String[] extensions() {
    return new String[] {"json", "ndjson", "jsonl", "geojson"};
  }

  @Override
  public Parser parser(Recorder recorder) {
    JsonFactory factory = factory(recorder.limits());
    JsonWalker walker = new JsonWalker(recorder);
    Utf8Stream utf8 = new Utf8Stream();
    return (in, isText, file) -> {
      try (JsonParser parser = open(factory, in, utf8)) {
        try {
          walker.walk(parser);
        } catch (JsonProcessingException e) {
          throw explain(e, parser, recorder.limits());
        } catch (EncodingException e) {
          throw new DataException(parser.currentLocation().getLineNr(), e.getMessage() + ".");
        }
        return parser.currentLocation().getLineNr() - 1L;
      }
    };
  }

  /** Jackson's own decoders let overlong and stray bytes through, or replace them. */
  private static JsonParser open(JsonFactory factory, InputStream in, Utf8Stream utf8)
      throws IOException {
    PushbackInputStream bytes = new PushbackInputStream(in, Integer.BYTES);
    byte[] head = bytes.readNBytes(Integer.BYTES);
    bytes.unread(head);
    // Jackson is faster on bytes, but would guess an encoding from a mark or a zero among these.
    if (IntStream.range(0, head.length).allMatch(i -> head[i] > 0)) {
      return factory.createParser(utf8.over(bytes));
    }
    return factory.createParser(
        new TextReader(bytes, Objects.requireNonNullElse(Charsets.ofWideMarkup(head), UTF_8)));
  }

  @Override
  public Scanner scanner(Recorder recorder) {
    return new JsonScanner(recorder, () -> parser(recorder));
  }

  /**
   * Looks for an object that starts a line right after another has ended. Without a comma between
   * them they cannot be inside one value, and no string holds a raw line end. A cut inside a
   * comment leaves that unclosed, which fails.
   */
  private static long nextDocument(Part part, long from) throws IOException {
    try (InputStream in = new BufferedInputStream(part.peek(from))) {
      int lastVisible = 0;
      int previous = 0;
      for (int i = 0, next; i < SEARCH_LENGTH && (next = in.read()) > 0; i++) {
        if (next == '{' && previous == '\n' && lastVisible == '}') {
          return from + i;
        }
        previous = next;
        lastVisible = next > ' ' ? next : lastVisible;
      }
      return -1;
    }
  }

  @Override
  public List<Cut> cutsBetween(Part part, List<Long> targets) throws IOException {
    List<Cut> cuts = new ArrayList<>();
    for (long target : targets) {
      long start = nextDocument(part, target);
      if (start >= 0) {
        cuts.add(Cut.at(start));
      }
    }
    return cuts;
  }

  @Override
  public List<Cut> cutsInside(Part part, List<Long> targets, TreeRequest request)
      throws IOException {
    return ArrayCuts.near(part, targets);
  }

  /** Replaces Jackson's own limits, which are below what people bring, by ours. */
  private static JsonFactory factory(Limits limits) {
    return new JsonFactoryBuilder()
        .enable(
            JsonReadFeature.ALLOW_JAVA_COMMENTS,
            JsonReadFeature.ALLOW_YAML_COMMENTS,
            JsonReadFeature.ALLOW_TRAILING_COMMA,
            JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
        .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
        .disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
        .streamReadConstraints(
            StreamReadConstraints.builder()
                .maxNestingDepth(limits.depth())
                .maxStringLength(limits.valueLength())
                .maxNumberLength(limits.valueLength())
                .maxNameLength(
                    Math.max(limits.valueLength(), StreamReadConstraints.DEFAULT_MAX_NAME_LEN))
                .build())
        .build();
  }

  private static DataException explain(
      JsonProcessingException failure, JsonParser parser, Limits limits) {
    JsonLocation at = parser.currentLocation();
    String message = failure.getOriginalMessage();
    if (failure instanceof StreamConstraintsException) {
      return message.contains("nesting depth")
          ? JsonWalker.tooDeep(at.getLineNr(), limits)
          : DataException.limit(at.getLineNr(), "a value", "valueLength", limits.valueLength());
    }
    // Jackson's hints name switches that a user of this library cannot reach.
    String problem =
        message
            .replaceAll("\\[Source: [^;]*; line: (\\d+)[^]]*]", "line $1")
            .replaceAll(
                ": enable `.*| \\(consider enabling .*| \\(not recognized as one since .*", "");
    return new DataException(
        at.getLineNr(), "not valid JSON near column " + at.getColumnNr() + ": " + problem);
  }
}
