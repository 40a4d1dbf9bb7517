package dev.cmjoin.runtime.tree;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cmjoin.runtime.CmjoinException;
import dev.cmjoin.runtime.Input;
import dev.cmjoin.runtime.Limits;
import dev.cmjoin.runtime.Options;
import dev.cmjoin.runtime.Tree;
import dev.cmjoin.runtime.load.Step;
import dev.cmjoin.runtime.value.ValueType;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Enumeration;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The loads that {@link TreeLimitsTest} runs in a JVM of their own. Prints a line for each. */
final class SmallHeap {
  /** So many repeats that no heap here could hold them. */
  private static final long ENDLESS = 1_000_000_000;

  private static final int CHAIN = 50_000;

  private SmallHeap() {}

  public static void main(String[] folder) throws IOException {
    refusals();
    entities();
    Path file = Path.of(folder[0], "large");
    Files.copy(repeated("[\"", "x", 30_000_000, "\"]"), file);
    count("long string in a file", Tree.json(file), "");
    linear();
  }

  private static void refusals() {
    count("deep XML", xml("", "<a>", ENDLESS, ""), "//a");
    count("deep skipped XML", xml("", "<a>", ENDLESS, ""), "/b");
    count("deep JSON", json("", "{\"a\":", ENDLESS, ""), "//a");
    count("deep skipped JSON", json("{\"a\":", "[", ENDLESS, ""), "/b");
    count("long text", xml("<a>", "x", ENDLESS, ""), "/a");
    count("long text in pieces", xml("<a>", "<b>xxxxxxxxxxxxxxxxxxxx</b>", ENDLESS, ""), "/a");
    count("long own text", xml("<a>", "xxxxxxxxxxxxxxxxxxxx<b/>", ENDLESS, ""), "/a/text()");
    count("long CDATA", xml("<a><![CDATA[", "x", ENDLESS, ""), "/a");
    count("long attribute", xml("<a b='", "x", ENDLESS, ""), "/a");
    count("long comment", xml("<a><!--", "x", ENDLESS, ""), "/a");
    count("long XML name", xml("<a", "x", ENDLESS, ""), "/a");
    count("long entity value", xml("<!DOCTYPE a [<!ENTITY e '", "x", ENDLESS, ""), "/a");
    count("long string", json("\"", "x", ENDLESS, ""), "");
    count("long number", json("", "1", ENDLESS, ""), "");
    count("long key", json("{\"", "x", ENDLESS, ""), "/a");
    Options few = new Options().limits(Limits.defaults().withNodes(100_000));
    report(
        "many nodes",
        () ->
            new Load(json("", "{\"a\":1}\n", ENDLESS, ""), few).values("/a", ValueType.INT).size());
  }

  private static void entities() {
    String laughs = "<!DOCTYPE a [" + tower("haha");
    count("entities in text", Load.xml(laughs + "]><a>&e12;</a>"), "/a");
    count("entities in skipped text", Load.xml(laughs + "]><a>&e12;</a>"), "/b");
    count("entities in an attribute", Load.xml(laughs + "]><a b='&e12;'/>"), "/a");
    count("entities in a default", Load.xml(laughs + "<!ATTLIST a b CDATA '&e12;'>]><a/>"), "/a");
    count("empty entities", Load.xml("<!DOCTYPE a [" + tower("") + "]><a>&e12;</a>"), "/a");
    count(
        "entities of elements", Load.xml("<!DOCTYPE a [" + tower("<b/>") + "]><a>&e12;</a>"), "/a");
    count("entities in a namespace", Load.xml(laughs + "]><a xmlns='&e12;'/>"), "/a");
    String large = "<!DOCTYPE a [<!ENTITY e '" + "x".repeat(100_000) + "'>]><a>";
    String inDefault = large.replace("]><a>", "<!ATTLIST a b CDATA '");
    count("one large entity in a default", xml(inDefault, "&e;", ENDLESS, ""), "/a");
    count("one large entity in a namespace", xml(large + "<b xmlns='", "&e;", ENDLESS, ""), "/a");
    count("one large entity", xml(large, "<b>&e;</b>", ENDLESS, ""), "/b");
  }

  private static void linear() {
    String chain = "<a>ten bytes!".repeat(CHAIN) + "</a>".repeat(CHAIN);
    count("deep chains as text", Load.xml("<r>" + chain + chain + "</r>"), "//a");
    count(
        "deep chains as text, by the library",
        Load.parsedXml("<r>" + chain + chain + "</r>"),
        "//a[last()]");
    report("deep chain of nodes", () -> new Load(Load.xml(chain)).nodes("//a").size());
    count(
        "one huge object",
        json("{", "\"skipped\":\"" + "x".repeat(1000) + "\",", 300_000, "\"a\":1}"),
        "/a");
    String honest = "<!DOCTYPE a [<!ENTITY uuml '&#252;'>]><a>";
    count("many small entities", xml(honest, "<b>&uuml;</b>", 500_000, "</a>"), "//b");
    // "Aa" and "BB" have one String.hashCode, and so do all these names and values.
    List<String> colliding =
        IntStream.range(1 << 16, 1 << 17)
            .mapToObj(n -> Integer.toBinaryString(n).replace("0", "Aa").replace("1", "BB"))
            .toList();
    String members =
        colliding.stream()
            .map(n -> "\"" + n + "\":\"" + n + "\"")
            .collect(Collectors.joining(",", "{", "}"));
    String elements =
        colliding.stream()
            .map(n -> "<" + n + ">" + n + "</" + n + ">")
            .collect(Collectors.joining("", "<r>", "</r>"));
    count("colliding JSON", Load.json(members), "/*");
    count("colliding JSON, by the library", Load.parsedJson(members), "/*");
    count("colliding XML", Load.xml(elements), "/r/*");
    count("colliding XML, by the library", Load.parsedXml(elements), "/r/*");
  }

  /** Entities that each stand for ten of the one before. */
  private static String tower(String bottom) {
    return IntStream.rangeClosed(1, 12)
        .mapToObj(n -> "<!ENTITY e" + n + " '" + ("&e" + (n - 1) + ";").repeat(10) + "'>")
        .collect(Collectors.joining("", "<!ENTITY e0 '" + bottom + "'>", ""));
  }

  private static void count(String name, Tree tree, String path) {
    report(
        name,
        () -> {
          Load load = new Load(tree);
          Step step = load.step(path);
          load.column(step, ValueType.STRING);
          load.run();
          return step.size();
        });
  }

  private static void report(String name, Supplier<Object> load) {
    Object outcome;

    try {
      outcome = load.get();
    } catch (CmjoinException | OutOfMemoryError e) {
      outcome = e.toString().replaceAll("(?s).* passes the (limit \\w+).*", "$1");
    }
    System.out.println(name + ": " + outcome);
  }

  private static Tree xml(String start, String unit, long times, String end) {
    return Tree.xml(Input.stream("stream", repeated(start, unit, times, end)));
  }

  private static Tree json(String start, String unit, long times, String end) {
    return Tree.json(Input.stream("stream", repeated(start, unit, times, end)));
  }

  @SuppressWarnings("JdkObsolete") // SequenceInputStream takes nothing newer.
  private static InputStream repeated(String start, String unit, long times, String end) {
    int perBlock = 1000;
    byte[] block = unit.repeat(perBlock).getBytes(UTF_8);
    return new SequenceInputStream(
        new Enumeration<InputStream>() {
          private long next = -1;

          @Override
          public boolean hasMoreElements() {
            return next <= times / perBlock;
          }

          @Override
          public InputStream nextElement() {
            long index = next++;
            String edge = index < 0 ? start : end;
            return new ByteArrayInputStream(
                index < 0 || index == times / perBlock ? edge.getBytes(UTF_8) : block);
          }
        });
  }
}
