package dev.cmjoin.runtime.read.csv;

import dev.cmjoin.runtime.read.DataException;
import dev.cmjoin.runtime.read.SourceContext;
import dev.cmjoin.runtime.read.input.Part;
import dev.cmjoin.runtime.read.input.TextReader;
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

  /**
   * A thread gets several chunks of this size, so that one which comes late from another file finds
   * work. Each has dictionaries to merge, so they stay few.
   */
  private static final long LARGE_CHUNK = 1 << 26;

  private static final int MOST_ROUNDS = 4;

  /** A chunk, the failure that ended it, and the charset that its bytes showed. */
  private record Attempt(
      @Nullable CsvChunk chunk, @Nullable DataException failure, Charset charset) {}

  private final Part part;
  private final CsvLoad load;
  private final SourceContext context;
  private final @Nullable Charset given;
  private @Nullable Layout layout;
  private @Nullable Charset known;

  CsvFile(Part part, CsvLoad load) {
    this.part = part;
    this.load = load;
    this.context = load.context();
    this.given = load.charsetOf(part);
  }

  List<CsvChunk> read(long leastChunk) {
    try {
      part.keepCopy();
      long[] cuts = cuts(leastChunk);
      List<CsvChunk> chunks = read(cuts);
      // One reader takes over where chunks disagree on the charset, or the last one is all footer.
      chunks = chunks != null ? chunks : Objects.requireNonNull(read(new long[] {0, END}));
      addLastRow(chunks);
      RowShapes.check(chunks, context);
      return chunks;
    } catch (DataException e) {
      throw context.error(part.name(), 0, e);
    } catch (IOException e) {
      throw context.error(part.name(), 0, SourceContext.describe(e) + ".", e);
    }
  }

  private long[] cuts(long leastChunk) throws IOException {
    long size = context.parallelism() > 1 ? part.splittableSize() : 0;
    long threads = context.parallelism();
    long rounds = Math.max(1, Math.min(MOST_ROUNDS, size / (threads * LARGE_CHUNK)));
    int count = (int) Math.min(size / leastChunk, threads * rounds);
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

  /** Finds what later chunks must know. Returns whether the file can be cut. */
  private boolean prepareChunks() throws IOException {
    try (TextReader text = new TextReader(part.peek(0), given)) {
      layout = load.findHeader(load.scan(text));
      known = text.isGuessing() ? null : text.charset();
      return canBeCut(text.charset());
    }
  }

  /** Whether a line feed is a byte of its own. */
  private static boolean canBeCut(Charset charset) {
    return charset.name().matches("UTF-8|US-ASCII|ISO-8859-\\d+|windows-125\\d");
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
      if (charsets.add(attempt.charset)
          && count > 1
          && (charsets.size() > 2 || !canBeCut(attempt.charset))) {
        return giveUp(chunks);
      }
      if (attempt.failure != null) {
        throw context.error(part.name(), lines, attempt.failure);
      }
      CsvChunk chunk = Objects.requireNonNull(attempt.chunk);
      countRows(chunk.batch.size());
      chunk.batch.startAfter(lines);
      lines += chunk.lines;
      chunks.add(chunk);
    }
    return chunks.size() > 1 && chunks.get(chunks.size() - 1).lastRow() == null
        ? giveUp(chunks)
        : chunks;
  }

  private Attempt attempt(long from, long to) {
    try (InputStream bytes = to == END ? part.open() : part.open(from, to)) {
      TextReader text = from == 0 ? new TextReader(bytes, given) : TextReader.resume(bytes, known);
      try {
        RowScanner rows = load.scan(text);
        Layout found = from == 0 ? load.findHeader(rows) : Objects.requireNonNull(layout);
        if (layout != null && !layout.equals(found)) {
          // Reported only if the whole file has another header too; a chunk may just end too soon.
          throw new DataException(found.line(), "the header changed while the file was read.");
        }
        CsvChunk chunk = load.newChunk(part, found);
        chunk.read(rows, to == END ? part.size() : to - from, to >= part.size());
        return new Attempt(chunk, null, text.charset());
      } catch (DataException e) {
        return new Attempt(null, e, text.charset());
      }
    } catch (IOException e) {
      throw context.error(part.name(), 0, SourceContext.describe(e) + ".", e);
    }
  }

  private void addLastRow(List<CsvChunk> chunks) throws IOException {
    CsvChunk.HeldRow row = chunks.get(chunks.size() - 1).lastRow();
    if (row != null && new LastRow(load, part, chunks, row).addUnlessTotal()) {
      countRows(1);
    }
  }

  private void countRows(int more) {
    if (load.rows().addAndGet(more) > context.limits().rows()) {
      throw DataException.limit(0, "the table", "rows", context.limits().rows());
    }
  }

  /** Takes back chunks that are to be read again. */
  private @Nullable List<CsvChunk> giveUp(List<CsvChunk> chunks) {
    chunks.forEach(chunk -> load.rows().addAndGet(-chunk.batch.size()));
    return null;
  }
}
