package dev.cmjoin.runtime.read.csv;

import dev.cmjoin.runtime.read.DataException;
import dev.cmjoin.runtime.read.Part;
import dev.cmjoin.runtime.read.SourceContext;
import dev.cmjoin.runtime.read.TextReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads one file, a large one in chunks at once. Chunks are cut at line feeds, on the guess that
 * these are not inside quotes. A chunk counts only if the one before it ended well; one that did
 * not is read again with more after it, so the rows and errors are those of reading from the start.
 */
final class CsvFile {
  private static final long END = Long.MAX_VALUE;
  private static final int LONGEST_SEARCH = 1 << 16;

  /** A chunk, the failure that ended it, and the charset that its bytes showed. */
  private record Attempt(
      @Nullable CsvChunk chunk, @Nullable DataException failure, Charset charset) {}

  private final Part part;
  private final Reading reading;
  private final SourceContext context;
  private final @Nullable Charset given;
  private @Nullable Layout layout;
  private @Nullable Charset known;

  CsvFile(Part part, Reading reading) {
    this.part = part;
    this.reading = reading;
    this.context = reading.context();
    this.given = part.isText() ? StandardCharsets.UTF_8 : reading.options().charset();
  }

  List<CsvChunk> read(long leastChunk) {
    try {
      long[] cuts = cuts(leastChunk);
      List<CsvChunk> chunks = read(cuts);
      // Chunks that disagree on the charset leave it to one reader to decide, or to refuse.
      chunks = chunks != null ? chunks : Objects.requireNonNull(read(new long[] {0, END}));
      checkWidths(chunks);
      return chunks;
    } catch (DataException e) {
      throw context.error(part.name(), 0, e);
    } catch (IOException e) {
      throw context.error(part.name(), 0, SourceContext.describe(e) + ".", e);
    }
  }

  private long[] cuts(long leastChunk) throws IOException {
    long size = context.parallelism() > 1 ? part.splittableSize() : 0;
    int count = (int) Math.min(size / leastChunk, context.parallelism());
    if (count < 2 || !prepareChunks()) {
      return new long[] {0, END};
    }
    LongStream.Builder cuts = LongStream.builder().add(0).add(size);
    for (int i = 1; i < count; i++) {
      long from = size / count * i;
      try (InputStream stream = part.peek(from)) {
        int feed =
            new String(stream.readNBytes(LONGEST_SEARCH), StandardCharsets.ISO_8859_1)
                .indexOf('\n');
        cuts.add(feed < 0 ? size : Math.min(size, from + feed + 1));
      }
    }
    return cuts.build().sorted().distinct().toArray();
  }

  /** Finds what later chunks must know. Returns whether a line feed is a byte of its own. */
  private boolean prepareChunks() throws IOException {
    try (TextReader text = new TextReader(part.peek(0), given)) {
      layout = reading.findHeader(scan(text));
      known = text.isGuessing() ? null : text.charset();
      return text.charset().name().matches("UTF-8|US-ASCII|ISO-8859-\\d+|windows-125\\d");
    }
  }

  private @Nullable List<CsvChunk> read(long[] cuts) {
    int count = cuts.length - 1;
    AtomicLong guessedRows = new AtomicLong();
    List<Optional<Attempt>> attempts =
        context.map(
            count,
            i -> {
              // Past the limit the load is almost sure to fail, and reading ahead would only fill
              // the heap.
              if (guessedRows.get() > context.limits().rows()) {
                return Optional.empty();
              }
              Attempt attempt = attempt(cuts[i], cuts[i + 1]);
              guessedRows.addAndGet(attempt.chunk == null ? 0 : attempt.chunk.batch.size());
              return Optional.of(attempt);
            });
    List<CsvChunk> chunks = new ArrayList<>();
    Set<Charset> charsets = new HashSet<>(Set.of(StandardCharsets.US_ASCII));
    long lines = 0;
    for (int first = 0, end; first < count; first = end) {
      end = first + 1;
      Attempt attempt =
          attempts.get(first).isPresent()
              ? attempts.get(first).get()
              : attempt(cuts[first], cuts[end]);
      while (attempt.failure != null && end < count) {
        end = Math.min(count, end + (end - first));
        attempt = attempt(cuts[first], cuts[end]);
      }
      if (charsets.add(attempt.charset) && charsets.size() > 2) {
        chunks.forEach(chunk -> reading.rows().addAndGet(-chunk.batch.size()));
        return null;
      }
      if (attempt.failure != null) {
        throw context.error(part.name(), lines, attempt.failure);
      }
      CsvChunk chunk = Objects.requireNonNull(attempt.chunk);
      if (reading.rows().addAndGet(chunk.batch.size()) > context.limits().rows()) {
        throw DataException.limit(0, "the table", "rows", context.limits().rows());
      }
      chunk.batch.startAfter(lines);
      lines += chunk.lines;
      chunks.add(chunk);
    }
    return chunks;
  }

  private Attempt attempt(long from, long to) {
    try (InputStream bytes = to == END ? part.open() : part.open(from, to)) {
      TextReader text = from == 0 ? new TextReader(bytes, given) : TextReader.resume(bytes, known);
      try {
        RowScanner rows = scan(text);
        Layout found = from == 0 ? reading.findHeader(rows) : Objects.requireNonNull(layout);
        if (layout != null && !layout.equals(found)) {
          // Reported only if the whole file has another header too; a chunk may just end too soon.
          throw new DataException(found.line(), "the header changed while the file was read.");
        }
        CsvChunk chunk = reading.newChunk(part, found);
        chunk.read(rows, to == END ? part.size() : to - from);
        return new Attempt(chunk, null, text.charset());
      } catch (DataException e) {
        return new Attempt(null, e, text.charset());
      }
    } catch (IOException e) {
      throw context.error(part.name(), 0, SourceContext.describe(e) + ".", e);
    }
  }

  private RowScanner scan(TextReader text) {
    return new RowScanner(text, reading.options(), context.limits());
  }

  /** Some programs end every row with a separator. Where only some rows do, cells have shifted. */
  private void checkWidths(List<CsvChunk> chunks) {
    boolean anyWithin = chunks.stream().anyMatch(chunk -> chunk.firstWithinWidth > 0);
    for (CsvChunk chunk : chunks) {
      if (anyWithin && chunk.firstWithEmptyExtras > 0) {
        throw chunk.batch.error(
            chunk.tooManyCells(
                chunk.firstWithEmptyExtras,
                "more than the " + chunk.layout.width() + " columns, unlike other rows"),
            context);
      }
    }
    for (CsvChunk chunk : chunks) {
      if (chunk.firstShort > 0) {
        context.warn(
            context.source()
                + ": "
                + chunk.batch.placeOfLine(chunk.firstShort)
                + ": the row has fewer cells than the "
                + chunk.layout.width()
                + " columns, and the rest are null. Check that it is not a footer, or a file cut short.");
        return;
      }
    }
  }
}
