package dev.cmjoin.runtime;

/** Hears how far {@code build()} has read. Calls come from any thread, but one at a time. */
@FunctionalInterface
public interface ProgressListener {
  /**
   * Called when a source is opened, after each megabyte, and when it is done. Sources that are not
   * made of bytes, such as a database, do not report.
   *
   * @param source the name of the source's method
   * @param bytes read so far, counted before decompression; it never falls
   * @param total all of the source's bytes, or -1 while that is unknown, as for a stream
   */
  void onProgress(String source, long bytes, long total);
}
