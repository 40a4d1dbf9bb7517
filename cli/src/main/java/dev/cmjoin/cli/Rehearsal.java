package dev.cmjoin.cli;

import dev.cmjoin.cli.console.Console;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Goes through typical commands, so that the launcher can have the JVM archive the classes that
 * they load.
 */
public final class Rehearsal {
  private static final List<List<String>> COMMANDS =
      List.of(
          List.of(
              "Q(name, sum(price * qty) as spent, count(*)) :- people[id, name, born < '2020-01-01'], $orders[customer = id, line[sku, qty]], $stock//item[@sku, price] having spent > 0 order by spent desc limit 3"),
          List.of(
              "--format=table",
              "--type=born=date",
              "Q(name, year(born), list(sku, max(qty) order by sku)) :- people[id, name, born], $orders[customer = id, line[sku, qty], note?] order by name"),
          List.of(
              "--format=json",
              "--param=id=1",
              "R(:id); R(b) :- R(a), people[id = a, boss = b], not $stock//item[@sku = b]"),
          List.of(
              "Q(sku, title) :- $stock//item[@sku, title, price > 1], contains(lower(title), 'p')"),
          List.of("Q(nme) :- people[nme]"),
          List.of("describe"));

  private Rehearsal() {}

  /** Takes an empty folder for its files. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    List<String> files =
        Stream.of(
                Files.writeString(
                    folder.resolve("people.csv"),
                    "id,name,born,boss\n1,Ann,1990-01-31,2\n2,Bo,1980-12-01,\n"),
                Files.writeString(
                    folder.resolve("orders.json"),
                    "{\"customer\": 1, \"note\": \"x\", \"line\": [{\"sku\": \"pen\", \"qty\": 2}]}\n"),
                Files.writeString(
                    folder.resolve("stock.xml"),
                    "<stock><item sku=\"pen\"><title>Pen</title><price>2.50</price></item></stock>"))
            .map(Path::toString)
            .toList();
    Console silent =
        new Console(OutputStream.nullOutputStream(), OutputStream.nullOutputStream(), "");
    COMMANDS.forEach(
        command -> Main.run(Stream.concat(command.stream(), files.stream()).toList(), silent));
    System.exit(0);
  }
}
