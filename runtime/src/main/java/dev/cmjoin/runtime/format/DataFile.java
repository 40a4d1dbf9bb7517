package dev.cmjoin.runtime.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/** One file of a source. It may also be an archive's entry, a resource or a stream. */
public interface DataFile {
  /** Its path, or whatever else messages call it. */
  String name();

  /** Opens the content, decompressed. A stream may give it only once. */
  InputStream open() throws IOException;

  /**
   * The content as a plain file, for random access. If it is none, this is a temporary copy, which
   * is deleted after the load.
   */
  Path path() throws IOException;

  /** Throws if so many packed bytes may not expand to that many, by the builder's limits. */
  void checkExpansion(long packed, long unpacked) throws IOException;

  /** Throws if a value may not be so long, by the builder's limits. */
  void checkLength(long length) throws IOException;

  /** Warns of what may be misread, with the remedy and no full stop. A strict load fails. */
  void warn(String problem);
}
