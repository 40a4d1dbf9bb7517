package dev.cmjoin.benchmarks.paper;

import dev.cmjoin.annotations.Cmcq;
import dev.cmjoin.annotations.CmcqRepository;
import dev.cmjoin.annotations.Flat;
import dev.cmjoin.annotations.Mode;
import dev.cmjoin.annotations.Single;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.Tree;
import java.util.List;

/** The paper's queries 7 to 12. An item stands for its id, not for all its text. */
@CmcqRepository
@SuppressWarnings({"cmjoin:bound"})
public interface Xmark {

  record Interest(String incategory, int quantity, String email) {}

  record Enquiry(String item, String incategory, String email) {}

  record Bid(String item, int quantity, String email) {}

  record Match(String email, String incategory, String item, int quantity) {}

  record Located(String email, String incategory, String item, String location, int quantity) {}

  Table<Interest> R1();

  Table<Enquiry> R2();

  Table<Bid> R3();

  @Single({"location", "quantity"})
  @Flat("item")
  Tree auction();

  String Q7 =
      """
      Q(email, incategory, item, quantity) :-
          R1(incategory, quantity, email), R2(item, incategory, email), R3(item, quantity, email),
          //item[@id = item][incategory]/quantity
      """;

  String Q8 =
      """
      Q(email, incategory, item, location, quantity) :-
          R1(incategory, quantity, email), R2(item, incategory, email), R3(item, quantity, email),
          //item[@id = item][incategory][location][quantity]//email
      """;

  String Q9 =
      """
      Q(email, incategory, item, location, quantity) :-
          R1(incategory, quantity, email), R2(item, incategory, email), R3(item, quantity, email),
          //item[@id = item][location]//email
      """;

  String Q10 =
      """
      Q(email, incategory, item, location, quantity) :-
          R1(incategory, quantity, email), R2(item, incategory, email), R3(item, quantity, email),
          //item[@id = item][incategory]/quantity,
          //item[@id = item][incategory][location][quantity]//email
      """;

  String Q11 =
      """
      Q(email, incategory, item, location, quantity) :-
          R1(incategory, quantity, email), R2(item, incategory, email), R3(item, quantity, email),
          //item[@id = item][incategory]/quantity,
          //item[@id = item][location]//email
      """;

  String Q12 =
      """
      Q(email, incategory, item, location, quantity) :-
          R1(incategory, quantity, email), R2(item, incategory, email), R3(item, quantity, email),
          //item[@id = item][incategory]/quantity,
          //item[@id = item][incategory][location][quantity]//email,
          //item[@id = item][location]//email
      """;

  @Cmcq(Q7)
  List<Match> q7();

  @Cmcq(Q8)
  List<Located> q8();

  @Cmcq(Q9)
  List<Located> q9();

  @Cmcq(Q10)
  List<Located> q10();

  @Cmcq(Q11)
  List<Located> q11();

  @Cmcq(Q12)
  List<Located> q12();

  /** The same queries, forced to one table per step. */
  @CmcqRepository
  interface Nodes extends Xmark {
    @Override
    @Cmcq(value = Q7, mode = Mode.NODES)
    List<Match> q7();

    @Override
    @Cmcq(value = Q8, mode = Mode.NODES)
    List<Located> q8();

    @Override
    @Cmcq(value = Q9, mode = Mode.NODES)
    List<Located> q9();

    @Override
    @Cmcq(value = Q10, mode = Mode.NODES)
    List<Located> q10();

    @Override
    @Cmcq(value = Q11, mode = Mode.NODES)
    List<Located> q11();

    @Override
    @Cmcq(value = Q12, mode = Mode.NODES)
    List<Located> q12();
  }
}
