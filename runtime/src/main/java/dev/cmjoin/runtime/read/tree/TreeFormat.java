package dev.cmjoin.runtime.read.tree;

import dev.cmjoin.runtime.read.input.Part;
import dev.cmjoin.runtime.read.node.Recorder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** XML or JSON. */
public interface TreeFormat {
  /** The endings of the files that are taken from a directory. */
  String[] extensions();

  /** Makes a parser that feeds one recorder. */
  Parser parser(Recorder recorder);

  /** Makes a faster parser that may give up, and that knows no places and keeps no content. */
  Scanner scanner(Recorder recorder);

  /**
   * Guesses where the next document starts in a file. A wrong guess must make the range before it
   * fail to parse.
   *
   * @return the offset of a line at or after {@code from}, or -1
   */
  default long nextDocument(Part part, long from) throws IOException {
    return -1;
  }

  /**
   * The same for a file that is one list of documents. The offset is that of the mark between two
   * of them.
   */
  default long nextElement(Part part, long from) throws IOException {
    return -1;
  }

  /** Makes a whole list of a range that was cut at such marks. */
  default InputStream asList(InputStream elements, boolean isFirst, boolean isLast)
      throws IOException {
    return elements;
  }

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
