package dev.cmjoin.runtime.read.tree;

import dev.cmjoin.runtime.read.cut.Cut;
import dev.cmjoin.runtime.read.input.Part;
import dev.cmjoin.runtime.read.node.Recorder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** XML or JSON. */
public interface TreeFormat {
  /** The endings of the files that are taken from a directory. */
  String[] extensions();

  /** Makes a parser that feeds one recorder. */
  Parser parser(Recorder recorder);

  /** Makes a faster parser that may give up, and that knows no columns. */
  Scanner scanner(Recorder recorder);

  /**
   * Guesses where documents start in a file, each at the start of a line. A wrong guess must make
   * the range before it fail to parse.
   *
   * @param targets rising offsets, each of which may give one cut at or after it
   */
  default List<Cut> cutsBetween(Part part, List<Long> targets) throws IOException {
    return List.of();
  }

  /** The same within one list or one document. Only a scanner reads such ranges. */
  List<Cut> cutsInside(Part part, List<Long> targets, TreeRequest request) throws IOException;

  /** Parses one input after another, on one thread. */
  interface Parser {
    /**
     * Reads whole documents to the end of the stream.
     *
     * @param isText whether the bytes are a string in UTF-8, whatever they declare
     * @param file where the bytes are from, if that is a file
     * @return the number of line ends, where the format lets files be cut
     */
    long parse(InputStream in, boolean isText, @Nullable Path file) throws IOException;
  }
}
