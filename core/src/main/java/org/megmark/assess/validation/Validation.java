package org.megmark.assess.validation;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.megmark.assess.Performance;
import org.megmark.assess.Population;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.learn.appraisal.Accuracy;
import org.megmark.learn.appraisal.BaselineGain;
import org.megmark.learn.appraisal.Calibration;
import org.megmark.learn.appraisal.NetBenefit;
import org.megmark.learn.appraisal.SampleSize;
import org.megmark.learn.appraisal.Weight;

/**
 * How a frozen model did in another cohort: the contents of {@code validation.json}. All figures
 * but {@code withRefused} are of those who got a probability. Intervals are 95%, and a figure that
 * does not exist is NaN here and null there.
 *
 * @param model its checksum
 * @param n everyone of the two groups, refused or not; each visit counts
 * @param nSeen those whose features were in the training cohort
 * @param threshold above which sensitivity and specificity call someone a case: the model's own
 *     share of cases
 * @param subgroups by column (sex, age, site), and then by its value
 * @param baseline null unless the model has one and the table its columns
 * @param enough whether at least {@link #LEAST_IN_GROUP} cases and as many controls got a
 *     probability
 * @param trainingSampleSize null for a model of format 1
 */
public record Validation(
    int format,
    String version,
    String model,
    String title,
    int n,
    int nCase,
    int nRefused,
    int nSeen,
    double threshold,
    double auc,
    double[] aucCi,
    double brier,
    double[] brierCi,
    double sensitivity,
    double[] sensitivityCi,
    double specificity,
    double[] specificityCi,
    Calibration calibration,
    Map<String, Map<String, Accuracy>> subgroups,
    List<NetBenefit> netBenefit,
    @Nullable BaselineGain baseline,
    WithRefused withRefused,
    boolean enough,
    Population trainingCohort,
    Performance trainingPerformance,
    @Nullable SampleSize trainingSampleSize,
    List<Weight> weights,
    List<Caution> cautions) {

  /**
   * The usual least number of cases, and of controls, for a validation (Collins, Ogundimu and
   * Altman 2016).
   */
  public static final int LEAST_IN_GROUP = 100;

  /** Later releases may add components. */
  @Internal
  public Validation {}

  /** Of everyone whose features could be computed, as if nobody were refused. */
  public record WithRefused(int n, double auc, double brier) {}
}
