package dev.cmjoin.spark.read;

import dev.cmjoin.runtime.CmjoinException;
import dev.cmjoin.runtime.Input;
import dev.cmjoin.runtime.read.tree.Forest;
import dev.cmjoin.runtime.read.tree.Recorder;
import dev.cmjoin.runtime.read.tree.TreeFormat;
import dev.cmjoin.runtime.read.tree.TreeSource;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A share of a tree: texts that each hold whole documents. */
final class TextTrees implements TreeSource {
  /**
   * One file, piece of a file, or cell of a column.
   *
   * @param isString whether the bytes are UTF-8, whatever they declare
   * @param file where a DTD is looked for, if the file system is the local one
   * @param content can be opened again
   */
  record Text(
      String name, long linesBefore, boolean isString, @Nullable Path file, Input.Opener content) {}

  private final TreeFormat format;
  private final List<Text> texts;

  TextTrees(Syntax syntax, List<Text> texts) {
    this.format = syntax.format();
    this.texts = texts;
  }

  @Override
  public boolean isWhole() {
    return false;
  }

  @Override
  public Forest read(Request request) {
    if (request.trie().steps().stream().noneMatch(step -> step.keepsContent())) {
      try {
        Recorder recorder = new Recorder(request.context(), request.trie(), false);
        return read(request, recorder, format.scanner(recorder));
      } catch (CmjoinException unusualOrBadData) {
        // The library reads what the scanner does not, and knows the place of any fault.
      }
    }
    Recorder recorder = request.recorder();
    return read(request, recorder, format.parser(recorder));
  }

  private Forest read(Request request, Recorder recorder, TreeFormat.Parser parser) {
    for (Text text : texts) {
      recorder.read(
          text.name,
          text.linesBefore,
          () -> {
            try (InputStream in = text.content.open()) {
              parser.parse(in, text.isString, text.file);
            }
          });
    }
    return request.join(List.of(recorder.finish()));
  }
}
