package dev.cmjoin.benchmarks.paper;

import dev.cmjoin.annotations.Cmcq;
import dev.cmjoin.annotations.CmcqRepository;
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

  @Cmcq(
      """
      Q(IN, NNP, NP, PP, S, VP) :-
          S[NP]/VP//PP[IN]//NNP, R1(NP, VP)
      """)
  List<Match> q1();

  @Cmcq(
      """
      Q(IN, NNP, NP, PP, S, VP) :-
          S[NP]/VP//PP[IN]//NNP, R1(NP, VP), R2(NP, PP)
      """)
  List<Match> q2();

  @Cmcq(
      """
      Q(IN, NNP, NP, PP, S, VP) :-
          S[NP]/VP//PP[IN]//NNP, R1(NP, VP), R3(NP, NNP)
      """)
  List<Match> q3();

  @Cmcq(
      """
      Q(IN, NNP, NP, PP, S, VP) :-
          S[NP]/VP//PP[IN]//NNP, S/VP/PP/IN, R1(NP, VP)
      """)
  List<Match> q4();

  @Cmcq(
      """
      Q(IN, NNP, NP, PP, S, VP) :-
          S[NP]/VP//PP[IN]//NNP, S/VP/PP/IN, R1(NP, VP), R2(NP, PP)
      """)
  List<Match> q5();

  @Cmcq(
      """
      Q(IN, NNP, NP, PP, S, VP) :-
          S[NP]/VP//PP[IN]//NNP, S/VP/PP/IN, R1(NP, VP), R3(NP, NNP)
      """)
  List<Match> q6();
}
