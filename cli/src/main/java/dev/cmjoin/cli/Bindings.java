package dev.cmjoin.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The parameters and types that are given for a query. */
final class Bindings {
  @Option(
      names = {"-p", "--param"},
      paramLabel = "NAME=VALUE",
      description = "The value of :NAME. Repeat it for one that stands after `in`.")
  List<String> parameters = new ArrayList<>();

  @Option(
      names = {"-t", "--type"},
      paramLabel = "NAME=TYPE",
      description =
          "The type of a variable, a parameter or a table.column: text, int, long, decimal, double, boolean, date, datetime, instant, offsetdatetime or uuid.")
  List<String> types = new ArrayList<>();
}
