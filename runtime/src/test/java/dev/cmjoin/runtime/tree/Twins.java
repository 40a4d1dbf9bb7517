package dev.cmjoin.runtime.tree;

import dev.cmjoin.runtime.load.TreeStore;
import java.util.function.Consumer;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cmjoin.runtime.CmjoinException;
import dev.cmjoin.runtime.Input;
import dev.cmjoin.runtime.Limits;
import dev.cmjoin.runtime.Options;
import dev.cmjoin.runtime.Tables;
import dev.cmjoin.runtime.Tree;
import dev.cmjoin.runtime.load.IdColumn;
import dev.cmjoin.runtime.load.Step;
import dev.cmjoin.runtime.read.json.JsonFormat;
import dev.cmjoin.runtime.read.tree.TreeFormat;
import dev.cmjoin.runtime.read.xml.XmlFormat;
import dev.cmjoin.runtime.value.ValueType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A scanner and its library. Whatever the scanner accepts, the library accepts too, and reads
 * alike.
 */
final class Twins {
  static final Twins JSON =
      new Twins(new JsonFormat(), Tree::json, all("//a[2]", "//*[last()]", "/a/`$date`"));
  static final Twins XML =
      new Twins(
          new XmlFormat(),
          Tree::xml,
          all("//n:a", "//p:b", "//@a", "//@n:a", "//@xml:id", "//text()"));

  private final Consumer<TreeStore> declarations;
  private final List<Asked> asked;
  private final TreeFormat format;
  private final Function<Input, Tree> library;

  /** The values on a path. */
  record Asked(String path, ValueType<?> type) {}

  private Twins(TreeFormat format, Function<Input, Tree> library, List<Asked> asked) {
    this(format, library, store -> store.namespace("n", "urn:p"), asked);
  }

  private Twins(
      TreeFormat format,
      Function<Input, Tree> library,
      Consumer<TreeStore> declarations,
      List<Asked> asked) {
    this.format = format;
    this.library = library;
    this.declarations = declarations;
    this.asked = asked;
  }

  private static List<Asked> all(String... paths) {
    return Stream.concat(Stream.of("", "//*", "//*/*", "//a"), Stream.of(paths))
        .map(path -> new Asked(path, ValueType.STRING))
        .toList();
  }

  /** The same two readers under another load. */
  Twins asking(Consumer<TreeStore> declared, Asked... values) {
    return new Twins(format, library, declared, List.of(values));
  }

  /** For Jazzer. The first byte sizes the scanner's window. */
  void fuzz(byte[] data) {
    if (data.length > 0) {
      compare(Arrays.copyOfRange(data, 1, data.length), 100 + (data[0] & 0xFF));
    }
  }

  /**
   * Tells whether the scanner accepted the bytes. Its window is no larger than the longest value.
   */
  boolean compare(byte[] bytes, int longestValue) {
    Limits limits = Limits.defaults().withValueLength(longestValue);
    Optional<List<Object>> scanned = read(new OnlyScanner(format, List.of(bytes)), limits);
    Optional<List<Object>> parsed = read(library.apply(Load.stream(bytes)), limits);
    if (scanned.isPresent()) {
      assertWithMessage("%s", new String(bytes, UTF_8)).that(scanned).isEqualTo(parsed);
    }
    return scanned.isPresent();
  }

  private Optional<List<Object>> read(Tree tree, Limits limits) {
    Load load = new Load(tree, new Options().limits(limits).parallelism(1));
    load.declare(declarations);
    List<Step> steps = asked.stream().map(values -> load.step(values.path)).toList();
    List<IdColumn> columns =
        asked.stream().map(values -> load.column(load.step(values.path), values.type)).toList();
    try {
      load.run();
    } catch (CmjoinException refused) {
      return Optional.empty();
    }
    List<Object> found = new ArrayList<>();
    steps.forEach(step -> found.add(Arrays.toString(step.parents())));
    columns.forEach(column -> found.add(Tables.decode(column)));
    found.add(load.warnings);
    return Optional.of(found);
  }
}
