package dev.cmjoin.runtime.read.external;

import dev.cmjoin.runtime.TreeOptions;
import dev.cmjoin.runtime.format.DocumentFormat;
import dev.cmjoin.runtime.read.SourceContext;
import dev.cmjoin.runtime.read.json.JsonEvents;
import dev.cmjoin.runtime.read.node.Forest;
import dev.cmjoin.runtime.read.node.Fragment;
import dev.cmjoin.runtime.read.node.Origin;
import dev.cmjoin.runtime.read.node.Recorder;
import dev.cmjoin.runtime.read.tree.TreeRequest;
import dev.cmjoin.runtime.read.tree.TreeSource;
import dev.cmjoin.runtime.source.Location;
import java.util.ArrayList;
import java.util.List;

/** Files in a {@link DocumentFormat}, as one tree source. Their groups are read in parallel. */
public final class FormatTrees implements TreeSource {
  private record Piece(PartFile file, DocumentFormat.Group group, boolean isFirst, double share) {}

  private final DocumentFormat format;
  private final TreeOptions options;
  private final Location location;

  public FormatTrees(DocumentFormat format, TreeOptions options, Location location) {
    this.format = format;
    this.options = options;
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
    List<PartFile> files = PartFile.list(location, format.extensions(), context);
    List<Piece> pieces =
        context.map(files.size(), i -> split(files.get(i))).stream().flatMap(List::stream).toList();
    // Each batch has its own dictionaries, so there are only enough of them to feed the threads.
    int batches =
        Math.max(
            1, Math.min(pieces.size(), context.parallelism() == 1 ? 1 : 2 * context.parallelism()));
    Origin[] origins = new Origin[pieces.size()];
    List<Fragment> fragments =
        context.map(
            batches,
            batch -> {
              Recorder recorder = request.recorder();
              int end = (int) ((batch + 1L) * pieces.size() / batches);
              for (int i = (int) ((long) batch * pieces.size() / batches); i < end; i++) {
                read(pieces.get(i), recorder);
                origins[i] = recorder.origin();
              }
              return recorder.finish();
            });
    for (int i = 1; i < origins.length; i++) {
      if (!pieces.get(i).isFirst) {
        origins[i].documents().follow(origins[i - 1].documents());
      }
    }
    return request.join(fragments);
  }

  private List<Piece> split(PartFile file) {
    List<Piece> pieces = new ArrayList<>();
    file.guard(
        () -> {
          List<? extends DocumentFormat.Group> groups = format.split(file);
          groups.forEach(
              group -> pieces.add(new Piece(file, group, pieces.isEmpty(), 1.0 / groups.size())));
        });
    return pieces;
  }

  private void read(Piece piece, Recorder recorder) {
    recorder.read(
        piece.file.name(),
        () ->
            piece.file.guard(
                () -> {
                  PartFile.checkInterrupt();
                  JsonEvents events = new JsonEvents(recorder);
                  piece.group.read(events);
                  events.finish();
                }));
    piece.file.part.advance(piece.share);
  }
}
