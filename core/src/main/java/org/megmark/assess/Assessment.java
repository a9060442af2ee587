package org.megmark.assess;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Caution;
import org.megmark.spectral.markers.PosteriorRhythm;

/**
 * What a model says of one person: the contents of {@code assessment.json}. A number that is
 * withheld or does not exist is NaN here and null there.
 *
 * @param model the model's checksum
 * @param given the person's values as they were typed
 * @param probability of being a case, where {@code prevalence} of all people are
 * @param logOdds at the cohort's own share of cases: the intercept plus the contributions
 * @param contributions each input's part of the log odds, against the cohort's mean
 * @param imputed the inputs that the person lacks
 * @param posi in z per Hz; negative is slowing
 * @param deviations z by band and region, in the first set of norms that has bands
 * @param norms every comparison with the controls, by feature set
 * @param refusals why the probability is withheld
 * @param warnings the refusals, and then every other doubt
 * @param cautions the warnings with their codes, and the doubts about the model itself
 * @param change null without an earlier assessment
 * @param date of the recording, as year-month-day; null where its file gives none
 * @param posteriorRhythm null where it could not be looked for
 * @param shape the mean spectrum less its level, against the controls'; null without such norms
 * @param drivers the contributions by marker, band or column, the largest first
 * @param recalibration null for a model as it was trained
 */
public record Assessment(
    int format,
    String version,
    String model,
    String recording,
    Map<String, String> given,
    boolean inDistribution,
    double probability,
    double @Nullable [] probabilityCi,
    double prevalence,
    double logOdds,
    double intercept,
    Map<String, Double> contributions,
    List<String> imputed,
    double posi,
    Map<String, Map<String, Double>> deviations,
    RecordingQuality quality,
    List<String> refusals,
    List<String> warnings,
    List<Caution> cautions,
    Map<String, Distance> distances,
    Population cohort,
    Performance performance,
    @Nullable Change change,
    Map<String, NormProfile> norms,
    @Nullable String date,
    @Nullable PosteriorRhythm posteriorRhythm,
    @Nullable NormProfile shape,
    @JsonSetter(nulls = Nulls.AS_EMPTY) List<Driver> drivers,
    @Nullable Recalibration recalibration) {
  /** The format of {@code assessment.json}. */
  public static final int FORMAT = 1;

  /**
   * How far an input lies from the cohort, as a root mean square of z-scores, and how far it may.
   */
  public record Distance(double distance, double cutOff) {}
}
