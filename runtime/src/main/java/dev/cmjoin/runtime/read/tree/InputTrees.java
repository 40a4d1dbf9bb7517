package dev.cmjoin.runtime.read.tree;

import dev.cmjoin.runtime.CmjoinException;
import dev.cmjoin.runtime.TreeOptions;
import dev.cmjoin.runtime.read.SourceContext;
import dev.cmjoin.runtime.read.input.Part;
import dev.cmjoin.runtime.read.node.Forest;
import dev.cmjoin.runtime.read.node.Fragment;
import dev.cmjoin.runtime.read.node.Origin;
import dev.cmjoin.runtime.read.node.Recorder;
import dev.cmjoin.runtime.source.Location;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Documents in files, resources, streams or strings. Files are read in parallel, and so are the
 * ranges of a file that holds many documents.
 */
public final class InputTrees implements TreeSource {
  private static final long SMALLEST_RANGE = 1 << 20;

  /** Bytes of a part. Both ends are 0 where the size is unknown. */
  private record Range(Part part, long from, long to, boolean isLast, boolean isInList) {
    boolean isWhole() {
      return from == 0 && isLast;
    }

    static Range of(Part part) {
      try {
        return new Range(part, 0, part.splittableSize(), true, false);
      } catch (IOException reportedWhenTheFileIsRead) {
        return new Range(part, 0, 0, true, false);
      }
    }

    long size() {
      return to - from;
    }
  }

  private record RangeRead(Range range, Origin origin, long lineEnds) {}

  private record BatchRead(Fragment fragment, List<RangeRead> ranges) {}

  private final TreeFormat format;

  private final TreeOptions options;
  private final Location location;

  /** Describes the source without opening it. */
  public InputTrees(TreeFormat format, TreeOptions options, Location location) {
    this.format = format;
    this.options = Objects.requireNonNull(options, "options");
    this.location = location;
  }

  @Override
  public TreeOptions options() {
    return options;
  }

  @Override
  public boolean needsCallingThread() {
    return false;
  }

  @Override
  public Forest read(TreeRequest request) {
    SourceContext context = request.context();
    List<Range> parts =
        context.parts(location, format.extensions()).stream().map(Range::of).toList();
    // Ranges of known size are even, and each further batch costs dictionaries and recompiling.
    boolean even = context.parallelism() == 1 || parts.stream().allMatch(part -> part.size() > 0);
    int batches = (even ? 1 : 2) * context.parallelism();
    long total = parts.stream().mapToLong(Range::size).sum();
    long size = Math.max(SMALLEST_RANGE, total / batches + 1);
    List<Range> ranges = parts.stream().flatMap(part -> cut(part, size, false).stream()).toList();
    // A second attempt would find a stream or a pipe empty.
    boolean repeatable = parts.stream().allMatch(range -> range.part.isRepeatable());
    if (repeatable && request.allowsScanning()) {
      // A cut inside a line would spoil the columns that the library reports.
      List<Range> inLists =
          ranges.stream()
              .flatMap(
                  range -> range.isWhole() ? cut(range, size, true).stream() : Stream.of(range))
              .toList();
      try {
        if (inLists.size() > ranges.size()) {
          return read(request, batch(inLists, batches), true);
        }
      } catch (CmjoinException guessedWrongOrUnusual) {
        // A wrong guess need not cost the scanner.
      }
      try {
        return read(request, batch(ranges, batches), true);
      } catch (CmjoinException unusualOrBadData) {
        // The library reads what the scanner does not, and knows the place of any fault.
      }
    }
    if (repeatable && ranges.size() > parts.size()) {
      try {
        return read(request, batch(ranges, batches), false);
      } catch (CmjoinException guessedWrongOrBadData) {
        // If every range parses, each cut lay between documents. Otherwise only reading the files
        // whole can tell a wrong cut from a fault in the data, and name the fault's line.
      }
    }
    return read(request, batch(parts, batches), false);
  }

  private List<Range> cut(Range whole, long size, boolean isInList) {
    Part part = whole.part;
    List<Range> ranges = new ArrayList<>();
    long end = whole.to;
    long from = 0;
    while (end - from > size + size / 2) {
      long next = nextDocument(part, from + size, isInList);
      if (next < 0) {
        break;
      }
      ranges.add(new Range(part, from, next, false, isInList));
      from = next;
    }
    ranges.add(new Range(part, from, end, true, isInList && from > 0));
    return ranges;
  }

  private long nextDocument(Part part, long from, boolean isInList) {
    try {
      return isInList ? format.nextElement(part, from) : format.nextDocument(part, from);
    } catch (IOException reportedWhenTheFileIsRead) {
      return -1;
    }
  }

  /** Groups neighbours into batches of about equal size, as each batch has its own dictionaries. */
  private static Collection<List<Range>> batch(List<Range> ranges, int count) {
    boolean sized = ranges.stream().allMatch(range -> range.size() > 0);
    double total = sized ? ranges.stream().mapToLong(Range::size).sum() : ranges.size();
    Map<Integer, List<Range>> batches = new TreeMap<>();
    double before = 0;
    for (Range range : ranges) {
      double weight = sized ? range.size() : 1;
      int batch =  (int) ((before + weight / 2) / total * count);
      batches.computeIfAbsent(batch, key -> new ArrayList<>()).add(range);
      before += weight;
    }
    return batches.values();
  }

  private Forest read(TreeRequest request, Collection<List<Range>> batches, boolean scanning) {
    List<List<Range>> work = List.copyOf(batches);
    List<BatchRead> done =
        request.context().map(work.size(), i -> readBatch(request, work.get(i), scanning));
    long lines = 0;
    Origin previous = null;
    for (BatchRead batch : done) {
      for (RangeRead read : batch.ranges) {
        lines = read.range.from == 0 ? 0 : lines;
        read.origin.startAfter(lines);
        lines += read.lineEnds;
        if (previous != null && read.range.from > 0) {
          read.origin.documents().follow(previous.documents());
        }
        previous = read.origin;
      }
    }
    return request.join(done.stream().map(BatchRead::fragment).toList());
  }

  private BatchRead readBatch(TreeRequest request, List<Range> batch, boolean scanning) {
    Recorder recorder = scanning ? request.scanningRecorder() : request.recorder();
    TreeFormat.Parser parser = scanning ? format.scanner(recorder) : format.parser(recorder);
    List<RangeRead> done = new ArrayList<>();
    for (Range range : batch) {
      Part part = range.part;
      recorder.read(
          part.name(),
          () -> {
            try (InputStream in = range.isWhole() ? part.open() : part.open(range.from, range.to)) {
              long lineEnds =
                  parser.parse(
                      range.isInList ? format.asList(in, range.from == 0, range.isLast) : in,
                      part.isText(),
                      part.path());
              done.add(new RangeRead(range, recorder.origin(), lineEnds));
            }
          });
    }
    return new BatchRead(recorder.finish(), done);
  }
}
