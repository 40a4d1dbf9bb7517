package dev.cmjoin.processor.oracle;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cmjoin.processor.catalog.QueryMethod;
import dev.cmjoin.processor.catalog.Repository;
import dev.cmjoin.processor.check.Checker;
import dev.cmjoin.processor.message.CompileError;
import dev.cmjoin.processor.oracle.data.Database;
import dev.cmjoin.processor.oracle.query.Rule;
import dev.cmjoin.processor.oracle.shrink.Shrinker;
import dev.cmjoin.processor.report.QueryPrinter;
import dev.cmjoin.processor.syntax.QueryLimits;
import dev.cmjoin.processor.testing.Checked;
import dev.cmjoin.processor.testing.Compiled;
import dev.cmjoin.processor.testing.Instance;
import dev.cmjoin.runtime.CmjoinException;
import dev.cmjoin.runtime.join.choice.ForcedPlan;
import dev.cmjoin.runtime.join.worker.EagerSplitting;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs one round through generated code, and describes the smallest failure that it can find. */
final class Trial {
  private static final int THREADS = 3;
  private static final int MOST_CHARACTERS = 3000;

  /** A random order may be a cross product, and is then left to the smaller databases. */
  private static final double MOST_STEPS = 1e8;

  private static final Pattern KIND = Pattern.compile("cmjoin:[-a-z]+|\\w+(Exception|Error)\\b");

  private final Round round;
  private final Path directory;
  private int calls;
  private int callsWithRows;

  /** A database loaded twice, for one thread and for several. */
  private record Loaded(
      Instance alone,
      Instance split,
      Database data,
      Map<String, Double> bounds,
      Map<String, Integer> alternatives) {
    static Loaded from(Compiled compiled, Database data, Path directory) {
      Instance builder = new Sources(compiled, directory).builder(data);
      return new Loaded(
          builder.with("parallelism", 1).build(),
          builder.with("parallelism", THREADS).build(),
          data,
          exponents(compiled, "resultBound"),
          alternativesByMethod(compiled));
    }

    Optional<String> objection(Probe probe) {
      return probe
          .objection(alone)
          .or(() -> objectionWhenSplit(probe))
          .or(() -> objectionToOtherPlans(probe))
          .or(() -> ResultBound.objection(probe, bounds.get(probe.query().name()), data));
    }

    @SuppressWarnings("try") // The resource acts by being open.
    private Optional<String> objectionWhenSplit(Probe probe) {
      try (EagerSplitting eager = new EagerSplitting()) {
        return probe
            .objection(split)
            .or(() -> disagreement(probe))
            .map(why -> "on " + THREADS + " threads only, " + why);
      }
    }

    @SuppressWarnings("try") // The resources act by being open.
    private Optional<String> objectionToOtherPlans(Probe probe) {
      for (int plan = 1; plan <= alternatives.get(probe.query().name()); plan++) {
        try (ForcedPlan forced = new ForcedPlan(plan);
            EagerSplitting eager = new EagerSplitting()) {
          Optional<String> objection = probe.objection(split);
          if (objection.isPresent()) {
            return Optional.of("with plan " + plan + " only, " + objection.get());
          }
        }
      }
      return Optional.empty();
    }

    /** The language promises one order for the same data, whichever threads ran. */
    private Optional<String> disagreement(Probe probe) {
      if (probe.mayThrow()) {
        return Optional.empty();
      }
      List<List<Object>> first = probe.rows(alone);
      List<List<Object>> second = probe.rows(split);
      return first.equals(second)
          ? Optional.empty()
          : Optional.of("the rows differ\none thread " + first + "\nseveral    " + second);
    }
  }

  Trial(Round round, Path directory) {
    Stream<QueryCase> printed =
        round.cases().stream()
            .filter(query -> query.name().endsWith("_auto"))
            .map(QueryCase::printed);
    this.round =
        new Round(
            round.seed(),
            round.schema(),
            round.databases(),
            Stream.concat(round.cases().stream(), printed).toList());
    this.directory = directory;
  }

  /** How many calls were compared with the naive evaluator, each on one thread and on several. */
  int calls() {
    return calls;
  }

  int callsWithRows() {
    return callsWithRows;
  }

  Optional<String> failure() {
    Compiled compiled = compile(round.cases());
    if (flaw(compiled).isPresent()) {
      return Optional.of(ofWholeBatch(Trial::flaw));
    }
    Map<String, Double> work = exponents(compiled, "workBound");

    for (Database data : round.databases()) {
      Loaded loaded;
      try {
        loaded = Loaded.from(compiled, data, directory);
      } catch (RuntimeException e) {
        return Optional.of(ofWholeBatch(batch -> refusal(batch, data)));
      }
      List<Probe> probes =
          round.probes(data).stream()
              .filter(
                  probe ->
                      probe.query().order().isEmpty()
                          || Math.pow(data.size(), work.get(probe.query().name())) <= MOST_STEPS)
              .toList();
      calls += probes.size();
      callsWithRows += (int) probes.stream().filter(probe -> probe.answer().matches() > 0).count();
      Optional<String> failure =
          probes.stream()
              .sorted(Comparator.comparing(Probe::query, QueryCase.SHORTEST_FIRST))
              .flatMap(
                  probe -> loaded.objection(probe).map(why -> shrunk(probe, why, data)).stream())
              .findFirst();
      if (failure.isPresent()) {
        return failure;
      }
    }
    return Optional.empty();
  }

  private Compiled compile(List<QueryCase> cases) {
    return Compiled.of(RepositoryText.NAME, RepositoryText.of(round.schema(), spelt(cases)));
  }

  /** Gives the printed twins their text. One that the checker refuses keeps its own, to fail on. */
  private List<QueryCase> spelt(List<QueryCase> cases) {
    List<QueryCase> twins = cases.stream().filter(QueryCase::isPrinted).toList();
    if (twins.isEmpty()) {
      return cases;
    }
    Repository repository =
        Checked.repository(RepositoryText.NAME, RepositoryText.of(round.schema(), twins));
    Map<String, String> texts = new HashMap<>();
    for (QueryMethod method : repository.queries()) {
      try {
        texts.put(
            method.name(),
            QueryPrinter.of(
                    Checker.check(repository.catalog(), method, QueryLimits.DEFAULT, warning -> {}))
                .replaceAll("\n *", " "));
      } catch (CompileError refused) {
        texts.put(method.name(), method.text());
      }
    }
    return cases.stream()
        .map(query -> query.withText(texts.getOrDefault(query.name(), query.text())))
        .toList();
  }

  private static Map<String, Double> exponents(Compiled compiled, String key) {
    Map<String, Double> byMethod = new HashMap<>();
    for (JsonNode query : compiled.report(RepositoryText.NAME).get("queries")) {
      byMethod.put(query.get("method").asText(), Compiled.exponent(query, key).doubleValue());
    }
    return byMethod;
  }

  private static Map<String, Integer> alternativesByMethod(Compiled compiled) {
    Map<String, Integer> byMethod = new HashMap<>();
    for (JsonNode query : compiled.report(RepositoryText.NAME).get("queries")) {
      byMethod.put(query.get("method").asText(), query.path("alternatives").size());
    }
    return byMethod;
  }

  private static Optional<String> flaw(Compiled compiled) {
    if (!compiled.succeeded()) {
      return Optional.of(
          compiled.problems().stream().map(Object::toString).collect(Collectors.joining("\n")));
    }
    return compiled.methodSizes().entrySet().stream()
        .filter(method -> method.getValue() > MethodSizeTest.MOST_BYTES)
        .map(method -> "HotSpot would not compile " + method)
        .findFirst();
  }

  private Optional<String> refusal(Compiled compiled, Database data) {
    try {
      new Sources(compiled, directory).builder(data).build();
      return Optional.empty();
    } catch (RuntimeException e) {
      return Optional.of(Probe.trace(e));
    }
  }

  private String ofWholeBatch(Function<Compiled, Optional<String>> fault) {
    Function<List<QueryCase>, Optional<String>> ofCases = batch -> fault.apply(compile(batch));
    List<QueryCase> guilty =
        Shrinker.batch(
            round.cases().stream().sorted(QueryCase.SHORTEST_FIRST).toList(),
            batch -> ofCases.apply(batch).isPresent());
    if (guilty.size() == 1) {
      guilty = List.of(smallest(guilty.get(0), query -> ofCases.apply(List.of(query))));
    }
    return describe(guilty, ofCases.apply(guilty).orElse("It failed only once."));
  }

  private String shrunk(Probe probe, String why, Database data) {
    Database small = smallest(probe, data);
    QueryCase query =
        smallest(
            probe.query(),
            smaller -> {
              Compiled compiled = compile(List.of(smaller));
              Probe same = new Probe(smaller, probe.arguments(), probe.answer());
              return compiled.succeeded() ? objection(same, compiled, small) : Optional.empty();
            });
    Probe least = new Probe(query, probe.arguments(), probe.answer());
    Database smallest = smallest(least, small);
    return describe(
        List.of(query),
        "%s\narguments %s\n%s"
            .formatted(
                abridged(smallest.toString()),
                probe.arguments(),
                objection(least, compile(List.of(query)), smallest)
                    .orElse("Only beside other queries, or on more data: " + why)));
  }

  private Database smallest(Probe probe, Database data) {
    Compiled compiled = compile(List.of(probe.query()));
    return Shrinker.data(data, smaller -> objection(probe, compiled, smaller).isPresent());
  }

  /** The smallest query that fails in the same way, and not for what it has lost. */
  private static QueryCase smallest(QueryCase query, Function<QueryCase, Optional<String>> fault) {
    Optional<String> kind = fault.apply(query).map(Trial::kind);
    if (kind.isEmpty()) {
      return query;
    }
    Rule rule =
        Shrinker.rule(
            query.rule(),
            smaller -> fault.apply(query.with(smaller)).map(Trial::kind).equals(kind));
    return rule.equals(query.rule()) ? query : query.with(rule);
  }

  /** The key of a message or the class of an exception; wrong rows have neither. */
  private static String kind(String fault) {
    return KIND.matcher(fault).results().map(MatchResult::group).findFirst().orElse("");
  }

  private Optional<String> objection(Probe probe, Compiled compiled, Database data) {
    try {
      Loaded loaded = Loaded.from(compiled, data, directory);
      return probe.on(data).flatMap(loaded::objection);
    } catch (CmjoinException e) {
      return Optional.of(Probe.trace(e));
    }
  }

  private String describe(List<QueryCase> cases, String fault) {
    String methods =
        Stream.concat(cases.stream(), spelt(cases).stream())
            .distinct()
            .map(QueryCase::declaration)
            .collect(Collectors.joining());
    String sources =
        RepositoryText.sources(
            round.schema(), name -> Pattern.compile("\\b" + name + "\\b").matcher(methods).find());
    return "Repeat with %s\n%s%s%s".formatted(round, sources, abridged(methods), abridged(fault));
  }

  private static String abridged(String text) {
    return text.length() > MOST_CHARACTERS ? text.substring(0, MOST_CHARACTERS) + " ...\n" : text;
  }
}
