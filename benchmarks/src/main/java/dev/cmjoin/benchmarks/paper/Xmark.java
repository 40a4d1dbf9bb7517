package dev.cmjoin.benchmarks.paper;

import dev.cmjoin.annotations.Cmcq;
import dev.cmjoin.annotations.CmcqRepository;
import dev.cmjoin.annotations.Flat;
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

  @Cmcq(
      """
      Q(email, incategory, item, quantity) :-
          R1(incategory, quantity, email), R2(item, incategory, email), R3(item, quantity, email),
          //item[@id = item][incategory]/quantity
      """)
  List<Match> q7();

  @Cmcq(
      """
      Q(email, incategory, item, location, quantity) :-
          R1(incategory, quantity, email), R2(item, incategory, email), R3(item, quantity, email),
          //item[@id = item][incategory][location][quantity]//email
      """)
  List<Located> q8();

  @Cmcq(
      """
      Q(email, incategory, item, location, quantity) :-
          R1(incategory, quantity, email), R2(item, incategory, email), R3(item, quantity, email),
          //item[@id = item][location]//email
      """)
  List<Located> q9();

  @Cmcq(
      """
      Q(email, incategory, item, location, quantity) :-
          R1(incategory, quantity, email), R2(item, incategory, email), R3(item, quantity, email),
          //item[@id = item][incategory]/quantity,
          //item[@id = item][incategory][location][quantity]//email
      """)
  List<Located> q10();

  @Cmcq(
      """
      Q(email, incategory, item, location, quantity) :-
          R1(incategory, quantity, email), R2(item, incategory, email), R3(item, quantity, email),
          //item[@id = item][incategory]/quantity,
          //item[@id = item][location]//email
      """)
  List<Located> q11();

  @Cmcq(
      """
      Q(email, incategory, item, location, quantity) :-
          R1(incategory, quantity, email), R2(item, incategory, email), R3(item, quantity, email),
          //item[@id = item][incategory]/quantity,
          //item[@id = item][incategory][location][quantity]//email,
          //item[@id = item][location]//email
      """)
  List<Located> q12();
}
