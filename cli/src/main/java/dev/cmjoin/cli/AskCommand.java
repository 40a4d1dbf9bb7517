package dev.cmjoin.cli;

import dev.cmjoin.cli.console.Console;
import dev.cmjoin.cli.output.OutputFlags;
import dev.cmjoin.cli.query.ClassCompiler;
import dev.cmjoin.cli.query.Engine;
import dev.cmjoin.cli.query.Question;
import dev.cmjoin.runtime.load.Version;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "cmjoin",
    separator = "=",
    sortOptions = false,
    customSynopsis = {
      "cmjoin [OPTION]... QUERY SOURCE...  prints the query's rows",
      "   or: cmjoin describe SOURCE...         the columns and paths, with samples",
      "   or: cmjoin explain QUERY SOURCE...    the bound and the plan",
      "   or: cmjoin java QUERY SOURCE...       the annotated interface",
      "   or: cmjoin shell SOURCE...            one query after another"
    },
    description = {
      "",
      "A source is a file, a folder or a glob of CSV, JSON, XML, Parquet or Excel. It is named by its stem, or as name=path; name=- is standard input.",
      "",
      "  cmjoin 'Q(city, count(*)) :- people[city, age > 30]' people.csv",
      "  cmjoin 'Q(sku, sum(qty)) :- $orders/line[sku, qty]' orders.json",
      ""
    })
final class AskCommand implements Action {
  @Mixin QueryArguments query = new QueryArguments();
  @Mixin OutputFlags output = new OutputFlags();
  @Mixin FileArguments files = new FileArguments();

  @Option(names = "--version", description = "Shows the version.")
  boolean version;

  @Override
  public int run(Console console, ClassCompiler javac) {
    if (version) {
      console.print("cmjoin " + Version.CURRENT.replaceAll("\\+.*", ""));
      return 0;
    }
    Question question = query.question();
    Engine engine = files.open(query.sources(), console, javac);
    output.write(engine.load(question), engine.sources(), console);
    return 0;
  }
}
