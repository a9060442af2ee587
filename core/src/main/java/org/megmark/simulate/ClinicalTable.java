package org.megmark.simulate;

import java.util.List;
import org.megmark.numeric.Draws;
import org.megmark.table.Table;

/**
 * The participants table of a simulated cohort. Scores fall with severity; nothing else differs.
 */
final class ClinicalTable {
  private static final double SHARE_WITHOUT_EDUCATION = 0.1;

  private ClinicalTable() {}

  static Table of(List<SimulatedPerson> people) {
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
    for (SimulatedPerson person : people) {
      Draws draws = person.seed().child("clinic").draws();
      double ageing = (person.age() - 72) / 30;
      double attention = -1.5 * person.severity() - ageing + 0.3 * draws.normal();
      table.row(
          person.id(),
          person.isCase() ? "case" : "control",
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
    return table.build();
  }

  private static double points(double score) {
    return Math.max(0, Math.min(30, Math.rint(score)));
  }
}
