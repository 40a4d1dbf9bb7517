package dev.cmjoin.runtime.tree;

import dev.cmjoin.runtime.Tree;
import dev.cmjoin.runtime.TreeOptions;
import dev.cmjoin.runtime.read.cut.Cut;
import dev.cmjoin.runtime.read.node.Forest;
import dev.cmjoin.runtime.read.node.Recorder;
import dev.cmjoin.runtime.read.tree.Scanner;
import dev.cmjoin.runtime.read.tree.TreeFormat;
import dev.cmjoin.runtime.read.tree.TreeRequest;
import dev.cmjoin.runtime.read.tree.TreeSource;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A source that only the scanner or only the library reads, so that a test can tell who did. */
final class OneReader implements TreeSource {
  private final TreeFormat format;
  private final List<byte[]> inputs;
  private final Path file;
  private final boolean scans;

  private OneReader(TreeFormat format, List<byte[]> inputs, Path file, boolean scans) {
    this.format = format;
    this.inputs = inputs;
    this.file = file;
    this.scans = scans;
  }

  /** Fails where the scanner gives up. */
  static Tree scanner(TreeFormat format, List<byte[]> inputs) {
    return new OneReader(format, inputs, null, true);
  }

  static Tree scanner(TreeFormat format, Path file) throws IOException {
    return new OneReader(format, List.of(Files.readAllBytes(file)), file, true);
  }

  static Tree library(TreeFormat format, byte[] input) {
    return new OneReader(format, List.of(input), null, false);
  }

  static Tree library(TreeFormat format, Path file) throws IOException {
    return new OneReader(format, List.of(Files.readAllBytes(file)), file, false);
  }

  @Override
  public TreeOptions options() {
    return TreeOptions.defaults();
  }

  @Override
  public Forest read(TreeRequest request) {
    Recorder recorder = scans ? request.scanningRecorder() : request.recorder();
    TreeFormat.Parser parser = scans ? format.scanner(recorder) : format.parser(recorder);
    for (byte[] input : inputs) {
      InputStream in = new ByteArrayInputStream(input);
      recorder.read(
          file == null ? "the stream" : file.toString(),
          parser instanceof Scanner scanner
              ? () -> scanner.scan(Cut.at(0), in, Cut.at(input.length), file)
              : () -> parser.parse(in, false, file));
    }
    return request.join(List.of(recorder.finish()));
  }
}
