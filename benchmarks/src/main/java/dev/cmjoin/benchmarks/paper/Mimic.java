package dev.cmjoin.benchmarks.paper;

import dev.cmjoin.annotations.Cmcq;
import dev.cmjoin.annotations.CmcqRepository;
import dev.cmjoin.annotations.Key;
import dev.cmjoin.annotations.Single;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.Tree;
import java.util.List;

/** The paper's queries 22 to 24, over clinical events in JSON. */
@CmcqRepository
@SuppressWarnings({"cmjoin:bound"})
public interface Mimic {

  record Care(@Key int rowID, int stayID, int itemID, int cgID) {}

  record Stay(@Key int rowID, int subjectID, int stayID, int itemID) {}

  record Prescription(int subjectID, int itemID) {}

  record Admission(@Key int rowID, int subjectID, int hadmID) {}

  record Event(int cgID, int hadmID, int itemID, int rowID, int stayID, int subjectID) {}

  Table<Care> R1();

  Table<Stay> R2();

  Table<Prescription> R3();

  Table<Admission> R4();

  @Single({"rowID", "subjectID", "hadmID", "stayID", "itemID", "cgID"})
  Tree events();

  @Cmcq(
      """
      Q(cgID, hadmID, itemID, rowID, stayID, subjectID) :-
          R1(rowID, stayID, itemID, cgID), R2(rowID, subjectID, stayID, itemID),
          $[rowID, subjectID, hadmID]
      """)
  List<Event> q22();

  @Cmcq(
      """
      Q(cgID, hadmID, itemID, rowID, stayID, subjectID) :-
          R1(rowID, stayID, itemID, cgID), R3(subjectID, itemID), $[rowID, subjectID, hadmID]
      """)
  List<Event> q23();

  @Cmcq(
      """
      Q(cgID, hadmID, itemID, rowID, stayID, subjectID) :-
          R1(rowID, stayID, itemID, cgID), R2(rowID, subjectID, stayID, itemID),
          R4(rowID, subjectID, hadmID), $[rowID, subjectID, hadmID],
          $[rowID, stayID, itemID, cgID], $[rowID, subjectID, hadmID, stayID, itemID, cgID]
      """)
  List<Event> q24();
}
