package dev.cmjoin.benchmarks.paper;

import dev.cmjoin.annotations.Cmcq;
import dev.cmjoin.annotations.CmcqRepository;
import dev.cmjoin.annotations.Mode;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.Tree;
import java.util.List;

/** The paper's queries 1 to 6. A phrase's value is its words. */
@CmcqRepository
@SuppressWarnings({"cmjoin:bound"})
public interface Treebank {

  record NpVp(String np, String vp) {}

  record NpPp(String np, String pp) {}

  record NpNnp(String np, String nnp) {}

  record Match(String in, String nnp, String np, String pp, String s, String vp) {}

  Table<NpVp> R1();

  Table<NpPp> R2();

  Table<NpNnp> R3();

  Tree corpus();

  String Q1 =
      """
      Q(IN, NNP, NP, PP, S, VP) :-
          S[NP]/VP//PP[IN]//NNP, R1(NP, VP)
      """;

  String Q2 =
      """
      Q(IN, NNP, NP, PP, S, VP) :-
          S[NP]/VP//PP[IN]//NNP, R1(NP, VP), R2(NP, PP)
      """;

  String Q3 =
      """
      Q(IN, NNP, NP, PP, S, VP) :-
          S[NP]/VP//PP[IN]//NNP, R1(NP, VP), R3(NP, NNP)
      """;

  String Q4 =
      """
      Q(IN, NNP, NP, PP, S, VP) :-
          S[NP]/VP//PP[IN]//NNP, S/VP/PP/IN, R1(NP, VP)
      """;

  String Q5 =
      """
      Q(IN, NNP, NP, PP, S, VP) :-
          S[NP]/VP//PP[IN]//NNP, S/VP/PP/IN, R1(NP, VP), R2(NP, PP)
      """;

  String Q6 =
      """
      Q(IN, NNP, NP, PP, S, VP) :-
          S[NP]/VP//PP[IN]//NNP, S/VP/PP/IN, R1(NP, VP), R3(NP, NNP)
      """;

  @Cmcq(Q1)
  List<Match> q1();

  @Cmcq(Q2)
  List<Match> q2();

  @Cmcq(Q3)
  List<Match> q3();

  @Cmcq(Q4)
  List<Match> q4();

  @Cmcq(Q5)
  List<Match> q5();

  @Cmcq(Q6)
  List<Match> q6();

  /** The same queries, forced to one table per step. */
  @CmcqRepository
  interface Nodes extends Treebank {
    @Override
    @Cmcq(value = Q1, mode = Mode.NODES)
    List<Match> q1();

    @Override
    @Cmcq(value = Q2, mode = Mode.NODES)
    List<Match> q2();

    @Override
    @Cmcq(value = Q3, mode = Mode.NODES)
    List<Match> q3();

    @Override
    @Cmcq(value = Q4, mode = Mode.NODES)
    List<Match> q4();

    @Override
    @Cmcq(value = Q5, mode = Mode.NODES)
    List<Match> q5();

    @Override
    @Cmcq(value = Q6, mode = Mode.NODES)
    List<Match> q6();
  }
}
