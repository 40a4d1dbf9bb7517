package dev.cmjoin.examples.clinic;

import dev.cmjoin.annotations.Cmcq;
import dev.cmjoin.annotations.CmcqRepository;
import dev.cmjoin.annotations.Column;
import dev.cmjoin.annotations.Key;
import dev.cmjoin.annotations.Single;
import dev.cmjoin.runtime.Input;
import dev.cmjoin.runtime.ProgressListener;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.Tree;
import java.time.LocalDate;
import java.util.List;

/** Questions about a clinic's patients and their lab results. */
@CmcqRepository
public interface Clinic {
  record Patient(
      @Key @Column("Patient ID") long id,
      String ward,
      @Column("Marital status") String marital,
      LocalDate born) {}

  record Finding(long id, String ward, String test) {}

  record Alarms(String ward, long results) {}

  Table<Patient> patients();

  @Single({"patientId", "code", "text", "flag"})
  Tree reports();

  @Cmcq(
      """
      Finding(id, ward, test) :-
          patients[id, ward, marital = :marital],
          $reports[patientId = id]/result[flag = "abnormal", code/text = test]
      order by id, test
      """)
  List<Finding> abnormalFindings(String marital);

  @Cmcq(
      """
      Alarms(ward, count(#result)) :-
          patients[id, ward],
          optional $reports[patientId = id]/result#result[flag = "abnormal"]
      order by count(#result) desc, ward
      """)
  List<Alarms> alarmsByWard();

  /** Reads the sample files. */
  static Clinic load(ProgressListener progress) {
    return ClinicImpl.builder()
        .patients(Table.csv(Input.resource(Clinic.class, "patients.csv")))
        .reports(Tree.json(Input.resource(Clinic.class, "reports.ndjson")))
        .progress(progress)
        .build();
  }
}
