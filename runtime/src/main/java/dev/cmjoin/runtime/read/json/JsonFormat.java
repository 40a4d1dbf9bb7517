package dev.cmjoin.runtime.read.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import dev.cmjoin.runtime.Limits;
import dev.cmjoin.runtime.read.DataException;
import dev.cmjoin.runtime.read.Part;
import dev.cmjoin.runtime.read.tree.Recorder;
import dev.cmjoin.runtime.read.tree.Scanner;
import dev.cmjoin.runtime.read.tree.TreeFormat;
import java.io.BufferedInputStream;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;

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
    return (in, isText, file) -> {
      try (JsonParser parser = factory.createParser(in)) {
        try {
          walker.walk(parser);
        } catch (JsonProcessingException | CharConversionException e) {
          throw explain(e, parser, recorder.limits());
        }
        return parser.currentLocation().getLineNr() - 1L;
      }
    };
  }

  @Override
  public Scanner scanner(Recorder recorder) {
    return new JsonScanner(recorder, parser(recorder));
  }

  /**
   * Looks for an object that starts a line right after another has ended. Without a comma between
   * them they cannot be inside one value, and no string holds a raw line end.
   */
  @Override
  public long nextDocument(Part part, long from) throws IOException {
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

  /** Replaces Jackson's own limits, which are below what people bring, by ours. */
  private static JsonFactory factory(Limits limits) {
    return new JsonFactoryBuilder()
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

  private static DataException explain(IOException failure, JsonParser parser, Limits limits) {
    JsonLocation at = parser.currentLocation();
    String message =
        failure instanceof JsonProcessingException e ? e.getOriginalMessage() : failure.toString();
    if (failure instanceof StreamConstraintsException) {
      return message.contains("nesting depth")
          ? JsonWalker.tooDeep(at.getLineNr(), limits)
          : DataException.limit(at.getLineNr(), "a value", "valueLength", limits.valueLength());
    }
    // Jackson's hints name switches that a user of this library cannot reach.
    String problem =
        message
            .replaceAll("\\[Source: [^;]*; line: (\\d+)[^]]*]", "line $1")
            .replaceAll(": enable `.*| \\(not recognized as one since .*", "");
    return new DataException(
        at.getLineNr(),
        "not valid JSON near column "
            + at.getColumnNr()
            + ": "
            + problem
            + (problem.contains("UTF-8") ? ". Save the file as UTF-8." : ""));
  }
}
