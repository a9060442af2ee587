package org.megmark.report;

import java.util.Map;
import org.megmark.base.Internal;
import org.megmark.report.page.Section;

/**
 * The tests and intervals that miss their limits in the calibration benchmark, in words for the
 * reader of a report. docs/validation.md has the figures.
 */
@Internal
public final class CalibrationLimits {
  /** For the page of an assessment that states a probability. */
  public static final String MODEL =
      "Where the smaller group varies more, the AUC's interval is a little too narrow.";

  /** For the page of an assessment with norms. */
  public static final String NORMS =
      "The ranges assume one spread for all controls; where that differs with a covariate such as the site, differences are named too often and POSI's range is too narrow.";

  private static final Map<String, String> BY_METHOD =
      Map.of(
          "cohort",
              "Fisher's test of two categories is cautious in small groups, and rejects under 2.5% of true null hypotheses. Student's t, kept for comparison with papers, rejects too often where the smaller group varies more.",
          "fingerprint",
              "The test of the odds of identification over time is cautious with few cases, and rejects under 2.5% of true null hypotheses.",
          "risk",
              "The interval of an in-sample AUC is a little too narrow in a model of four terms. Intervals of held-out AUCs and of differences are too wide where a term says little or nothing.",
          "stacking",
              "Where the smaller group varies more, the stack's interval is a little too narrow, and that of an importance much too narrow. Intervals of AUCs are too wide for inputs of pure noise, and with two held-out sites the test of an importance rejects under 2.5% of true null hypotheses.",
          "fusion",
              "The interval of a balanced accuracy is a little too wide for inputs of pure noise, and that of a difference where the groups differ in site and age.");

  private CalibrationLimits() {}

  /** Adds a method's limits to its section, if it has any. */
  public static void tell(String method, Section section) {
    String limits = BY_METHOD.get(method);
    if (limits != null) {
      section.folded(
          "Where p-values and intervals miss their level",
          inner -> inner.paragraph("Measured on simulated cohorts. " + limits));
    }
  }
}
