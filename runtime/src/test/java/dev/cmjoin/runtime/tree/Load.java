package dev.cmjoin.runtime.tree;

import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.cmjoin.runtime.CmjoinException;
import dev.cmjoin.runtime.Input;
import dev.cmjoin.runtime.Log;
import dev.cmjoin.runtime.Node;
import dev.cmjoin.runtime.Options;
import dev.cmjoin.runtime.Tree;
import dev.cmjoin.runtime.load.Domain;
import dev.cmjoin.runtime.load.IdColumn;
import dev.cmjoin.runtime.load.Loader;
import dev.cmjoin.runtime.load.Step;
import dev.cmjoin.runtime.load.TreeStore;
import dev.cmjoin.runtime.read.json.JsonFormat;
import dev.cmjoin.runtime.read.xml.XmlFormat;
import dev.cmjoin.runtime.value.ValueType;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Loads one tree named {@code t}, declared as generated code would declare it. */
final class Load {

  private static final Pattern STEP = Pattern.compile("(//?)((?:`[^`]*`|[^/])+)");

  final TreeStore store;
  final List<String> warnings = new ArrayList<>();
  private final Loader loader;
  private final Map<ValueType<?>, Domain<?>> domains = new HashMap<>();

  Load(Tree tree) {
    this(tree, new Options());
  }

  Load(Tree tree, Options options) {
    loader = options.loader();
    store = loader.tree("t", tree);
  }

  static Tree xml(String text) {
    return Tree.xml(Input.text(text));
  }

  static Tree json(String text) {
    return Tree.json(Input.text(text));
  }

  /** Read by the library alone, where any other source goes to the scanner first. */
  static Tree parsedXml(String text) {
    return OneReader.library(new XmlFormat(), text.getBytes(StandardCharsets.UTF_8));
  }

  static Tree parsedJson(String text) {
    return OneReader.library(new JsonFormat(), text.getBytes(StandardCharsets.UTF_8));
  }

  static Input stream(byte[] bytes) {
    return Input.stream("the stream", () -> new ByteArrayInputStream(bytes));
  }

  static Input stream(String text) {
    return stream(text.getBytes(StandardCharsets.UTF_8));
  }

  static List<String> strings(Tree tree, String path) {
    return new Load(tree).values(path, ValueType.STRING);
  }

  static String failure(Tree tree, String path) {
    return new Load(tree).failure(path, ValueType.STRING);
  }

  Load declare(Consumer<TreeStore> declarations) {
    declarations.accept(store);
    return this;
  }

  Step step(String path) {
    List<Step> steps = steps(path);
    return steps.get(steps.size() - 1);
  }

  /** The documents, and each step from them. */
  List<Step> steps(String path) {
    Step step = store.documents();
    List<Step> steps = new ArrayList<>(List.of(step));
    for (Matcher next = STEP.matcher(path); next.find(); ) {
      step = next.group(1).equals("/") ? step.child(next.group(2)) : step.descendant(next.group(2));
      steps.add(step);
    }
    return steps;
  }

  IdColumn column(Step step, ValueType<?> type) {
    return step.values(domain(type));
  }

  /** The one domain that all columns of a type share. */
  Domain<?> domain(ValueType<?> type) {
    return domains.computeIfAbsent(type, loader::domain);
  }

  Domain<?> newDomain(ValueType<?> type) {
    return loader.domain(type);
  }

  /** Loads, and collects the warnings. */
  void run() {
    Log.collect(
        warnings,
        () -> {
          loader.load();
          return loader;
        });
  }

  /** Loads, and returns the value of each node on the path, in document order. */
  <T> List<T> values(String path, ValueType<T> type) {
    Domain<T> domain = loader.domain(type);
    IdColumn column = step(path).values(domain);
    run();
    return Arrays.stream(column.ids()).skip(1).mapToObj(domain.dictionary()::getOrNull).toList();
  }

  List<Node> nodes(String path) {
    Step step = step(path).keepContent();
    run();
    return IntStream.rangeClosed(1, step.size()).mapToObj(step::node).toList();
  }

  String failure(String path, ValueType<?> type) {
    return assertThrows(CmjoinException.class, () -> values(path, type)).getMessage();
  }
}
