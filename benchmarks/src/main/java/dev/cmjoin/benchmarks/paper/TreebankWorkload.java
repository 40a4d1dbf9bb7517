package dev.cmjoin.benchmarks.paper;

import static dev.cmjoin.benchmarks.workload.Step.value;

import dev.cmjoin.benchmarks.data.Generation;
import dev.cmjoin.benchmarks.workload.Conjunction;
import dev.cmjoin.benchmarks.workload.Field;
import dev.cmjoin.benchmarks.workload.Query;
import dev.cmjoin.benchmarks.workload.Sheet;
import dev.cmjoin.benchmarks.workload.Suite;
import dev.cmjoin.benchmarks.workload.Tuning;
import dev.cmjoin.benchmarks.workload.Twig;
import dev.cmjoin.benchmarks.workload.Workload;
import dev.cmjoin.benchmarks.workload.XmlInput;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.Tree;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Deep, recursive XML with Zipfian tables. */
public final class TreebankWorkload implements Workload<Treebank> {
  private static final String CORPUS = "corpus.xml";
  private static final Sheet R1 = Sheet.input("r1", "NP text, VP text").indexedBy("NP, VP");
  private static final Sheet R2 = Sheet.input("r2", "NP text, PP text").indexedBy("NP, PP");
  private static final Sheet R3 = Sheet.input("r3", "NP text, NNP text").indexedBy("NP, NNP");

  // IN is reserved in SQL. Equal sentences make each range test part of a hash join.
  private static final Twig DEEP =
      new Twig(
          CORPUS,
          value(
              "S",
              value("NP"),
              value("VP", value("PP", value("IN").as("prep"), value("NNP").anyDepth()).anyDepth())),
          """
          SELECT s.words AS S, np.words AS NP, vp.words AS VP, pp.words AS PP,
                 prep.words AS prep, nnp.words AS NNP
          FROM s JOIN np ON np.parent = s.id JOIN vp ON vp.parent = s.id
          JOIN pp ON pp.sentence = vp.sentence AND pp.id > vp.id AND pp.id <= vp.stop
          JOIN prep ON prep.parent = pp.id
          JOIN nnp ON nnp.sentence = pp.sentence AND nnp.id > pp.id AND nnp.id <= pp.stop
          """);
  private static final Twig DIRECT =
      new Twig(
          CORPUS,
          value("S", value("VP", value("PP", value("IN").as("prep")))),
          """
          SELECT s.words AS S, vp.words AS VP, pp.words AS PP, prep.words AS prep
          FROM s JOIN vp ON vp.parent = s.id JOIN pp ON pp.parent = vp.id
          JOIN prep ON prep.parent = pp.id
          """);

  private static final String DIRECT_MATCHES =
      """
      declare variable $direct := map:merge(
        for $s in //S, $vp in $s/VP, $pp in $vp/PP, $in in $pp/IN
        return map:entry(string-join(($s, $vp, $pp, $in), $tab), true()));
      """;
  private static final String IS_DIRECT =
      "map:contains($direct, string-join(($s, $vp, $pp, $in), $tab))";

  @Override
  public String name() {
    return "treebank";
  }

  @Override
  public Suite suite() {
    return Suite.PAPER;
  }

  @Override
  public void generate(Generation target) {
    new TreebankData(target).write();
  }

  @Override
  public Treebank load(Path folder, Tuning tuning) {
    return tuning
        .on(TreebankImpl.builder())
        .R1(Table.csv(R1.file(folder)))
        .R2(Table.csv(R2.file(folder)))
        .R3(Table.csv(R3.file(folder)))
        .corpus(Tree.xml(folder.resolve(CORPUS)))
        .build();
  }

  @Override
  public Optional<Class<Treebank>> forcible() {
    return Optional.of(Treebank.class);
  }

  @Override
  public List<Sheet> sheets() {
    return List.of(
        R1,
        R2,
        R3,
        phrases("s", "S"),
        phrases("np", "NP"),
        phrases("vp", "VP"),
        phrases("pp", "PP"),
        phrases("prep", "IN"),
        phrases("nnp", "NNP"));
  }

  private static Sheet phrases(String table, String tag) {
    return Sheet.shredded(
            table,
            CORPUS,
            tag,
            Field.id(),
            Field.parent(),
            Field.stop(),
            Field.ancestor("sentence", "ROOT"),
            Field.value("words", "text"))
        .indexedBy("id", "parent", "sentence, id");
  }

  @Override
  public Optional<XmlInput> xmlInput() {
    return Optional.of(
        new XmlInput(
            CORPUS,
            List.of(
                new XmlInput.Index("r1", R1, R1.columns(), "VP"),
                new XmlInput.Index("r2", R2, R2.columns(), "PP"),
                new XmlInput.Index("r3", R3, R3.columns(), "NNP"))));
  }

  @Override
  public List<Query<Treebank>> queries() {
    return List.of(
        query("Q1", Treebank::q1, List.of(R1), DEEP),
        query("Q2", Treebank::q2, List.of(R1, R2), DEEP),
        query("Q3", Treebank::q3, List.of(R1, R3), DEEP),
        query("Q4", Treebank::q4, List.of(R1), DEEP, DIRECT),
        query("Q5", Treebank::q5, List.of(R1, R2), DEEP, DIRECT),
        query("Q6", Treebank::q6, List.of(R1, R3), DEEP, DIRECT));
  }

  private static Query<Treebank> query(
      String name, Function<Treebank, ?> call, List<Sheet> tables, Twig... twigs) {
    boolean direct = List.of(twigs).contains(DIRECT);
    return Query.paper(name, call, Conjunction.of("prep, NNP, NP, PP, S, VP", tables, twigs))
        .withXquery(
            """
            %s distinct-values(
              for $s in //S, $np in $s/NP/string(), $vp in $s/VP[map:contains($r1, $np || $tab || .)],
                  $pp in $vp//PP[%s], $in in $pp/IN
              where %s
              for $nnp in $pp//NNP[%s]
              return string-join(($in, $nnp, $np, $pp, $s, $vp), $tab))
            """
                .formatted(
                    direct ? DIRECT_MATCHES : "",
                    tables.contains(R2) ? "map:contains($r2, $np || $tab || .)" : "true()",
                    direct ? IS_DIRECT : "true()",
                    tables.contains(R3) ? "map:contains($r3, $np || $tab || .)" : "true()"));
  }
}
