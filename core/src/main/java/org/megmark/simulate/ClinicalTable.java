package org.megmark.simulate;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.megmark.numeric.Draws;
import org.megmark.table.Column;
import org.megmark.table.Table;

/**
 * The participants table of a simulated cohort. Scores fall with severity; nothing else differs.
 */
final class ClinicalTable {
  private static final double SHARE_WITHOUT_EDUCATION = 0.1;
  private static final double YEARLY_HAZARD = 0.1;

  /** For each unit of severity. */
  private static final double LOG_HAZARD_RATIO = 1.5;

  private ClinicalTable() {}

  static Table of(List<SimulatedPerson> people, StudyDesign design) {
    Table.Builder table =
        Table.builder(
            "participant_id",
            "group",
            "age",
            "sex",
            "site",
            "education",
            "MMSE",
            "MoCA",
            "attention",
            "memory",
            "stage",
            "months_to_diagnosis");
    for (int index = 0; index < people.size(); index++) {
      SimulatedPerson person = people.get(index);
      Draws draws = person.seed().child("clinic").draws();
      double ageing = (person.age() - 72) / 30;
      double attention = -1.5 * person.severity() - ageing + 0.3 * draws.normal();
      table.row(
          person.id(),
          design.groupOf(index),
          person.age(),
          draws.below(2) == 0 ? "F" : "M",
          person.site() == 0 ? "north" : "south",
          draws.uniform() < SHARE_WITHOUT_EDUCATION ? null : 8 + draws.below(12),
          points(27.5 - 1.5 * person.severity() - ageing + 1.5 * draws.normal()),
          points(27 + 3 * attention - 3 * person.severity() + 0.7 * draws.normal()),
          Math.rint(100 * attention) / 100,
          Math.rint(100 * (-person.severity() - ageing + 0.7 * draws.normal())) / 100,
          person.isCase() ? (person.stage() < 1 ? "early" : "late") : null,
          person.monthsToDiagnosis());
    }
    return design.conversion() ? withConversion(table.build(), people) : table.build();
  }

  /**
   * A person's {@code sessions.tsv}: the date of each visit, and a score that falls with severity.
   */
  static Table sessions(SimulatedPerson person, int followUps) {
    Draws draws = person.seed().child("sessions").draws();
    LocalDate first = LocalDate.of(2020, 1, 1).plusDays(draws.below(365));
    double level = 0.5 * draws.normal();
    double ownSlope = 0.1 * draws.normal();
    Table.Builder table = Table.builder("session_id", "acq_time", "cognition");
    for (int visit = 0; visit <= followUps; visit++) {
      double score = level + ownSlope * visit - person.at(visit).severity() + 0.1 * draws.normal();
      table.row(
          "ses-" + (visit + 1),
          first.plusDays(person.daysTo(visit)) + "T10:00:00",
          Math.rint(100 * score) / 100);
    }
    return table.build();
  }

  /** Exponential times to the event, censored after 2 to 6 years. */
  private static Table withConversion(Table table, List<SimulatedPerson> people) {
    double[] years = new double[people.size()];
    double[] converted = new double[people.size()];
    for (int i = 0; i < years.length; i++) {
      Draws draws = people.get(i).seed().child("conversion").draws();
      double hazard = YEARLY_HAZARD * Math.exp(LOG_HAZARD_RATIO * people.get(i).severity());
      double event = -Math.log1p(-draws.uniform()) / hazard;
      double end = draws.uniform(2, 6);
      years[i] = Math.ceil(100 * Math.min(event, end)) / 100;
      converted[i] = event <= end ? 1 : 0;
    }
    List<Column> columns = new ArrayList<>(table.columns());
    columns.addAll(List.of(Column.of("years_followed", years), Column.of("converted", converted)));
    return new Table(columns);
  }

  private static double points(double score) {
    return Math.max(0, Math.min(30, Math.rint(score)));
  }
}
