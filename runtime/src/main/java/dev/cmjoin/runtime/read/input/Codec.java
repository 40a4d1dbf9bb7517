package dev.cmjoin.runtime.read.input;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The compressions that Commons Compress unpacks, if the application has it. */
enum Codec {
  ZSTD(
      "zst",
      // Parallel compressors start with a frame that is to be skipped.
      "\\(\265/\375|[\\x50-\\x5F]\\*M\030",
      "zstandard.Zstd",
      "com.github.luben.zstd.ZstdInputStream",
      "com.github.luben:zstd-jni"),
  BZIP2("bz2", "BZh[1-9](1AY&SY|\027rE8P\220)", "bzip2.BZip2", "", ""),
  XZ("xz", "\3757zXZ", "xz.XZ", "org.tukaani.xz.XZInputStream", "org.tukaani:xz");

  /** The strongest preset takes 65 MiB, and a header may ask for gigabytes. */
  private static final int XZ_KIBIBYTES = 128 << 10;

  final String ending;
  private final Pattern head;
  private final String decoder;
  private final String engine;
  private final String engineArtifact;

  Codec(String ending, String head, String decoder, String engine, String engineArtifact) {
    this.ending = ending;
    this.head = Pattern.compile(head);
    this.decoder = "org.apache.commons.compress.compressors." + decoder + "CompressorInputStream";
    this.engine = engine;
    this.engineArtifact = engineArtifact;
  }

  /** The codec of data that starts so, in Latin-1. */
  static @Nullable Codec of(String start) {
    return Stream.of(values())
        .filter(codec -> codec.head.matcher(start).lookingAt())
        .findFirst()
        .orElse(null);
  }

  boolean isAvailable() {
    return find(decoder) != null && (engine.isEmpty() || find(engine) != null);
  }

  private static @Nullable Class<?> find(String name) {
    try {
      return Class.forName(name, false, Codec.class.getClassLoader());
    } catch (ClassNotFoundException | LinkageError absent) {
      return null;
    }
  }

  /** What to do if it is not available. */
  String remedy() {
    return "Add org.apache.commons:commons-compress"
        + (engine.isEmpty() ? "" : " and " + engineArtifact)
        + " to the class path, or unpack it";
  }

  /** Unpacks all the streams that follow each other, as parallel compressors write several. */
  InputStream unpack(InputStream packed) throws IOException {
    if (!isAvailable()) {
      throw new IOException("this is compressed with " + this + ". " + remedy());
    }
    return new WatchedStream(decoder(new BufferedInputStream(packed, 1 << 16))) {
      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        try {
          return super.read(into, offset, length);
        } catch (IOException e) {
          throw damaged(e);
        }
      }
    };
  }

  private InputStream decoder(InputStream packed) throws IOException {
    Class<? extends InputStream> type =
        Objects.requireNonNull(find(decoder)).asSubclass(InputStream.class);
    try {
      return switch (this) {
        case ZSTD -> type.getConstructor(InputStream.class).newInstance(withLastByteApart(packed));
        case BZIP2 ->
            type.getConstructor(InputStream.class, boolean.class).newInstance(packed, true);
        case XZ ->
            type.getConstructor(InputStream.class, boolean.class, int.class)
                .newInstance(packed, true, XZ_KIBIBYTES);
      };
    } catch (ReflectiveOperationException e) {
      throw e.getCause() instanceof IOException fault
          ? damaged(fault)
          : new IOException(
              "Commons Compress cannot unpack "
                  + this
                  + " here: "
                  + Objects.requireNonNullElse(e.getCause(), e)
                  + ". Use a newer version, or unpack the file",
              e);
    }
  }

  /** The decoder of zstd misses a cut in a frame that came in one read with the end of another. */
  private static InputStream withLastByteApart(InputStream packed) {
    return new PushbackInputStream(packed) {
      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int count = super.read(into, offset, length);
        if (count > 1) {
          unread(into[offset + --count]);
        }
        return count;
      }
    };
  }

  private IOException damaged(IOException e) {
    return Thread.currentThread().isInterrupted()
        ? e
        : new IOException(
            "the "
                + this
                + " data is cut short, damaged or needs too much memory"
                + (e.getMessage() == null ? "" : " (" + e.getMessage() + ")")
                + ". Get the file again, or unpack it",
            e);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
