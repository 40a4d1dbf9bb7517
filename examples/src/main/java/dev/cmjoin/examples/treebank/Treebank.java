package dev.cmjoin.examples.treebank;

import dev.cmjoin.annotations.Cmcq;
import dev.cmjoin.annotations.CmcqRepository;
import dev.cmjoin.runtime.Input;
import dev.cmjoin.runtime.ProgressListener;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.Tree;
import java.util.List;

/** Questions about parsed sentences, where phrases nest without limit. */
@CmcqRepository
public interface Treebank {
  record Collocation(String verb, String noun) {}

  record Use(String sentence, String verb, String noun) {}

  Table<Collocation> collocations();

  Tree sentences();

  /**
   * The pattern and the table close a cycle, which a join of two tables at a time handles badly.
   */
  @Cmcq(
      """
      Use(sentence, verb, noun) :-
          $sentences//S[@id = sentence]/VP[VBD = verb, //NN = noun],
          collocations(verb, noun)
      order by sentence
      """)
  List<Use> collocationsInUse();

  /** Reads the sample files. */
  static Treebank load(ProgressListener progress) {
    return TreebankImpl.builder()
        .collocations(Table.csv(Input.resource(Treebank.class, "collocations.csv")))
        .sentences(Tree.xml(Input.resource(Treebank.class, "sentences.xml")))
        .progress(progress)
        .build();
  }
}
