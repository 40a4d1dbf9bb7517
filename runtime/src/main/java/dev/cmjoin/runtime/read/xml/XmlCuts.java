package dev.cmjoin.runtime.read.xml;

import dev.cmjoin.runtime.CmjoinException;
import dev.cmjoin.runtime.read.cut.Cut;
import dev.cmjoin.runtime.read.cut.OpenElements;
import dev.cmjoin.runtime.read.cut.SharedNode;
import dev.cmjoin.runtime.read.cut.TagSkimmer;
import dev.cmjoin.runtime.read.input.Part;
import dev.cmjoin.runtime.read.node.Recorder;
import dev.cmjoin.runtime.read.tree.TreeRequest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * Cuts one document before start tags. Each range is read after a copy of the prolog and of the
 * start tags around it, and must end with just those elements open that the next one was given.
 */
final class XmlCuts {
  /** Ends a range. It can end no document, and ends no comment or the like either. */
  static final String MARK = "<!";

  private static final int MOST_ANCESTORS = 64;
  private static final int LONGEST_COPY = 1 << 16;
  private static final int TAG_WINDOW = 1 << 10;

  private final XmlFormat format;
  private final Part part;
  private final TreeRequest request;

  XmlCuts(XmlFormat format, Part part, TreeRequest request) {
    this.format = format;
    this.part = part;
    this.request = request;
  }

  /** Those of the cuts near these offsets that the load allows. */
  List<Cut> near(List<Long> targets) throws IOException {
    String head = throughTag(0);
    if (!allows(new Cut(0, MARK, head, 0, 1), "")) {
      return List.of();
    }
    List<Cut> cuts = new ArrayList<>();
    for (OpenElements.Place place : places(targets)) {
      List<Long> ancestors = place.ancestors();
      if (ancestors.size() <= MOST_ANCESTORS) {
        StringBuilder opening = new StringBuilder(head);
        for (long ancestor : ancestors.subList(1, ancestors.size())) {
          opening.append(throughTag(ancestor));
        }
        Cut cut =
            new Cut(place.offset(), MARK, opening.toString(), place.offset(), ancestors.size());
        if (allows(cut, throughTag(place.offset()))) {
          cuts.add(cut);
        }
      }
    }
    return cuts;
  }

  private List<OpenElements.Place> places(List<Long> targets) throws IOException {
    try {
      return OpenElements.near(part, targets, request.context());
    } catch (UncheckedIOException e) {
      throw new IOException(e);
    }
  }

  /** The bytes from an offset to the end of the next tag. Too many are cut short, and then fail. */
  private String throughTag(long from) throws IOException {
    byte[] bytes;
    try (InputStream in = part.peek(from)) {
      bytes = in.readNBytes(LONGEST_COPY);
    }
    TagSkimmer tags = new TagSkimmer(new ByteArrayInputStream(bytes), 0, TAG_WINDOW);
    tags.nextTag();
    return new String(bytes, 0, (int) tags.end(), StandardCharsets.ISO_8859_1);
  }

  /** Tries the first tag after a cut, which shows nearly all that would make its range fail. */
  private boolean allows(Cut cut, String tag) {
    Recorder recorder = request.scanningRecorder();
    InputStream range = new ByteArrayInputStream(tag.getBytes(StandardCharsets.ISO_8859_1));
    try {
      recorder.read(part.name(), () -> format.scanner(recorder).scan(cut, range, cut, part.path()));
      return recorder.finish().inherited().stream().noneMatch(SharedNode::hasPositions);
    } catch (CmjoinException refused) {
      return false;
    }
  }
}
