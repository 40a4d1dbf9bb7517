package dev.cmjoin.cli.source;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The options of sources. Each holds for all of them, or as {@code name=value} for one. */
public final class SourceFlags {
  @Option(
      names = "--input",
      paramLabel = "FORMAT",
      description = "csv, json, xml, parquet or xlsx, where the name and the content mislead.")
  List<String> input = new ArrayList<>();

  @Option(names = "--separator", paramLabel = "CHAR", description = "Between cells; also tab.")
  List<String> separator = new ArrayList<>();

  @Option(names = "--quote", paramLabel = "CHAR", description = "Around cells.")
  List<String> quote = new ArrayList<>();

  @Option(
      names = "--no-quotes",
      arity = "0..1",
      paramLabel = "NAME",
      preprocessor = OnlyAttached.class,
      description = "Every quote is text.")
  List<String> noQuotes = new ArrayList<>();

  @Option(names = "--escape", paramLabel = "CHAR", description = "Before a quote inside quotes.")
  List<String> escape = new ArrayList<>();

  @Option(
      names = "--charset",
      paramLabel = "NAME",
      description = "Of CSV files with no byte-order mark.")
  List<String> charset = new ArrayList<>();

  @Option(
      names = "--no-header",
      arity = "0..1",
      paramLabel = "NAME",
      preprocessor = OnlyAttached.class,
      description = "The first row is data. The columns are column1, column2...")
  List<String> noHeader = new ArrayList<>();

  @Option(
      names = "--columns",
      paramLabel = "A,B",
      description = "The columns to look for in the header, or their names if there is none.")
  List<String> columns = new ArrayList<>();

  @Option(
      names = "--row-names",
      arity = "0..1",
      paramLabel = "NAME",
      preprocessor = OnlyAttached.class,
      description = "Rows start with a name that the header lacks.")
  List<String> rowNames = new ArrayList<>();

  @Option(names = "--footer-rows", paramLabel = "N", description = "Last rows that are not data.")
  List<String> footerRows = new ArrayList<>();

  @Option(names = "--sheet", paramLabel = "NAME", description = "Of a workbook.")
  List<String> sheet = new ArrayList<>();

  @Option(
      names = "--locale",
      paramLabel = "TAG",
      description = "Of numbers and dates, such as de-DE.")
  List<String> locale = new ArrayList<>();

  @Option(
      names = "--date-pattern",
      paramLabel = "PATTERN",
      description = "Such as d/M/yy. May be repeated.")
  List<String> datePattern = new ArrayList<>();

  @Option(
      names = "--null",
      paramLabel = "TEXT",
      description = "Stands for no value. May be repeated.")
  List<String> nullMarker = new ArrayList<>();

  @Option(names = "--zone", paramLabel = "ZONE", description = "Of times without an offset.")
  List<String> zone = new ArrayList<>();

  @Option(names = "--percentages", paramLabel = "HOW", description = "as-written or as-fraction.")
  List<String> percentages = new ArrayList<>();

  @Option(
      names = "--numeric-dates",
      paramLabel = "HOW",
      description =
          "spreadsheet-serial, spreadsheet-serial-1904, epoch-seconds or epoch-milliseconds.")
  List<String> numericDates = new ArrayList<>();

  @Option(
      names = "--namespace",
      paramLabel = "PREFIX=URI",
      description = "As @Namespace. May be repeated.")
  List<String> namespace = new ArrayList<>();

  @Option(names = "--key", paramLabel = "A,B", description = "As @Key on these columns.")
  List<String> key = new ArrayList<>();

  @Option(names = "--single", paramLabel = "A,B", description = "As @Single.")
  List<String> single = new ArrayList<>();

  @Option(names = "--unique", paramLabel = "A,B", description = "As @Unique.")
  List<String> unique = new ArrayList<>();

  @Option(names = "--flat", paramLabel = "A,B", description = "As @Flat.")
  List<String> flat = new ArrayList<>();

  /** Keeps a switch from taking the next argument for the name of a source. */
  static final class OnlyAttached implements IParameterPreprocessor {
    @Override
    public boolean preprocess(
        Stack<String> arguments, CommandSpec command, ArgSpec option, Map<String, Object> info) {
      if (" ".equals(info.get("separator"))) {
        arguments.push("");
      }
      return false;
    }
  }
}
