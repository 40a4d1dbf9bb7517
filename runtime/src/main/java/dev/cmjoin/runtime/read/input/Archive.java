package dev.cmjoin.runtime.read.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cmjoin.runtime.source.Location;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** A zip archive, which stands for the fitting files in it as a directory does. */
final class Archive {
  private static final String AGAIN = ". Get the file again";

  private Archive() {}

  static boolean isNamedSo(String file) {
    return file.toLowerCase(Locale.ROOT).endsWith(".zip");
  }

  /** The files in an archive that the finder takes, sorted by name. */
  static List<Part> list(Part archive, FileFinder finder, Progress progress, Unpacking unpacking)
      throws IOException {
    try {
      Path path = archive.asFile();
      if (!startsAsZip(path)) {
        // A stream may be named after the archive that the application took it from.
        return List.of(
            archive.isRepeatable()
                ? archive
                : new Part(
                    archive.name(),
                    null,
                    Files.size(path),
                    false,
                    () -> Files.newInputStream(path),
                    progress,
                    unpacking));
      }
      ZipFile zip = open(path);
      unpacking.closeLater(zip);
      List<? extends ZipEntry> entries = fitting(zip, archive.name(), finder);
      // Entries may overlap, so only the size of the whole says how much was packed.
      double declared = entries.stream().mapToDouble(entry -> entry.getSize() + 1.0).sum();
      double slack = (double) unpacking.allowance(Files.size(path)) / declared;
      if (slack < 1) {
        throw unpacking.tooLarge();
      }
      List<Part> parts = new ArrayList<>();
      for (ZipEntry entry : entries) {
        long allowance = (long) (slack * (entry.getSize() + 1.0));
        // An entry may be compressed once more.
        Location.StreamOpener opener =
            () ->
                unpacking.limit(
                    Compression.unpack(checked(zip, entry), unpacking), () -> allowance);
        parts.add(
            new Part(
                nameOf(archive.name(), entry),
                null,
                entry.getSize(),
                false,
                opener,
                progress,
                unpacking));
      }
      return parts;
    } catch (IOException e) {
      throw e.getClass() == IOException.class
          ? new IOException(archive.name() + ": " + e.getMessage(), e)
          : e;
    }
  }

  private static boolean startsAsZip(Path path) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      return new String(in.readNBytes(4), ISO_8859_1).matches("PK[\\x01-\\x08]{2}");
    }
  }

  private static ZipFile open(Path path) throws IOException {
    try {
      try {
        return new ZipFile(path.toFile());
      } catch (ZipException perhapsNamesFromWindows) {
        return new ZipFile(path.toFile(), Charset.forName("IBM437"));
      }
    } catch (ZipException | EOFException e) {
      String fault = String.valueOf(e.getMessage());
      throw new IOException(
          fault.contains("encrypted")
              ? "the archive has a password. Unpack it, and name its files"
              : fault.contains("compression method")
                  ? "the archive is compressed with another method than deflate. Unpack it, and name its files"
                  : "the archive is cut short or damaged (" + fault + ")" + AGAIN,
          e);
    }
  }

  private static List<? extends ZipEntry> fitting(ZipFile zip, String archive, FileFinder finder)
      throws IOException {
    Map<String, ZipEntry> byName = new TreeMap<>();
    for (ZipEntry entry : Collections.list(zip.entries())) {
      boolean hidden =
          Stream.of(entry.getName().split("[/\\\\]"))
              .anyMatch(name -> !name.matches("\\.\\.?") && Glob.isHidden(name));
      if (!hidden
          && !entry.isDirectory()
          && finder.takes(
              nameOf(archive, entry),
              name -> zip.getEntry(name.substring(archive.length() + 2)) != null)
          && byName.put(entry.getName(), entry) != null) {
        throw new IOException(
            "the archive has two files called "
                + entry.getName()
                + ". Unpack the one that you mean");
      }
    }
    if (byName.isEmpty()) {
      throw new IOException(
          "the archive has no file that ends in "
              + finder.endings()
              + ". Unpack it, and name its files");
    }
    return List.copyOf(byName.values());
  }

  private static String nameOf(String archive, ZipEntry entry) {
    return archive + "!/" + entry.getName();
  }

  /** The JDK compares an entry with neither its size nor its checksum. */
  private static InputStream checked(ZipFile zip, ZipEntry entry) throws IOException {
    CRC32 checksum = new CRC32();
    return new WatchedStream(zip.getInputStream(entry)) {
      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        try {
          return super.read(into, offset, length);
        } catch (ZipException | EOFException e) {
          throw new IOException("the archive is damaged: " + e.getMessage() + AGAIN, e);
        }
      }

      @Override
      void passed(byte[] bytes, int offset, int count) throws ZipException {
        checksum.update(bytes, offset, Math.max(count, 0));
        if (total() > entry.getSize() || (count < 0 && checksum.getValue() != entry.getCrc())) {
          throw new ZipException("the size or the checksum does not fit");
        }
      }
    };
  }
}
