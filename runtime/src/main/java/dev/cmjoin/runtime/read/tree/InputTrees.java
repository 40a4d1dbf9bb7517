package dev.cmjoin.runtime.read.tree;

import dev.cmjoin.runtime.CmjoinException;
import dev.cmjoin.runtime.TreeOptions;
import dev.cmjoin.runtime.read.SourceContext;
import dev.cmjoin.runtime.read.input.Part;
import dev.cmjoin.runtime.read.node.Forest;
import dev.cmjoin.runtime.read.node.Fragment;
import dev.cmjoin.runtime.read.node.Origin;
import dev.cmjoin.runtime.read.node.Recorder;
import dev.cmjoin.runtime.read.tree.Batches.Range;
import dev.cmjoin.runtime.source.Location;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Documents in files, resources, streams or strings. Files are read in parallel, and so are the
 * ranges of a large file.
 */
public final class InputTrees implements TreeSource {
  private static final long LEAST_RANGE = 1 << 20;

  private record RangeRead(Range range, Origin origin, long lineEnds) {}

  private record BatchRead(Fragment fragment, List<RangeRead> ranges) {}

  private final TreeFormat format;

  private final TreeOptions options;
  private final Location location;
  private final long leastRange;

  /** Describes the source without opening it. */
  public InputTrees(TreeFormat format, TreeOptions options, Location location) {
    this(format, options, location, LEAST_RANGE);
  }

  /** The same with the fewest bytes that are worth a thread. */
  public InputTrees(TreeFormat format, TreeOptions options, Location location, long leastRange) {
    this.leastRange = leastRange;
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
    List<Part> parts = context.parts(location, format.extensions());
    Batches whole = Batches.of(parts, context.parallelism(), leastRange);
    Batches documents = whole.cut(format::cutsBetween);
    parts.forEach(Part::startSpooling);
    if (request.allowsScanning()) {
      // A cut inside a line would spoil the columns that the library reports.
      Batches pieces = documents.cut((part, targets) -> format.cutsInside(part, targets, request));
      try {
        if (!pieces.equals(documents)) {
          return read(request, pieces, true);
        }
      } catch (CmjoinException cutWronglyOrUnusual) {
        // A wrong cut need not cost the scanner.
      }
      try {
        return read(request, documents, true);
      } catch (CmjoinException unusualOrBadData) {
        // The library reads what the scanner does not, and knows the place of any fault.
      }
    }
    if (!documents.equals(whole)) {
      try {
        return read(request, documents, false);
      } catch (CmjoinException guessedWrongOrBadData) {
        // If every range parses, each cut lay between documents. Otherwise only reading the files
        // whole can tell a wrong cut from a fault in the data, and name the fault's line.
      }
    }
    parts.forEach(Part::stopSpooling);
    return read(request, whole, false);
  }

  private Forest read(TreeRequest request, Batches batches, boolean scanning) {
    List<List<Range>> work = batches.all();
    List<BatchRead> done =
        request.context().map(work.size(), i -> readBatch(request, work.get(i), scanning));
    long lines = 0;
    Origin previous = null;
    for (BatchRead batch : done) {
      for (RangeRead read : batch.ranges) {
        lines = read.range.from().start() == 0 ? 0 : lines;
        read.origin.startAfter(lines);
        lines += read.lineEnds;
        if (previous != null && read.range.from().start() > 0) {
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
      recorder.read(
          range.part().name(),
          () -> done.add(new RangeRead(range, recorder.origin(), parse(parser, range))));
    }
    return new BatchRead(recorder.finish(), done);
  }

  private static long parse(TreeFormat.Parser parser, Range range) throws IOException {
    Part part = range.part();
    try (InputStream in =
        range.isWhole() ? part.open() : part.open(range.from().start(), range.to().end())) {
      boolean isInside = !range.from().opening().isEmpty() || !range.to().closing().isEmpty();
      return isInside
          ? ((Scanner) parser).scan(range.from(), in, range.to(), part.path())
          : parser.parse(in, part.isText(), part.path());
    }
  }
}
