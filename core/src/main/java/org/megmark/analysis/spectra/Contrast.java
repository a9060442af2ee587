package org.megmark.analysis.spectra;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.List;
import org.megmark.base.Internal;
import org.megmark.numeric.NdArray;

/**
 * One measure compared between the groups. Every array has one value for each frequency and is of
 * the mean over the sensors. Power is in dB.
 *
 * @param difference cases less controls, adjusted for any covariates
 * @param p by permutation, uncorrected
 * @param pTfce corrected over the frequencies
 * @param studentised whether t has each group's own variance, since the smaller group varies more
 * @param tfce the scores of F, the square of t
 * @param ranges where {@code pTfce} is below alpha, by rising frequency
 * @param clusters where the test over sensors and frequencies is, the strongest first
 */
@Internal
public record Contrast(
    double[] difference,
    double[] ciLow,
    double[] ciHigh,
    double[] p,
    double[] pTfce,
    double[] t,
    boolean studentised,
    double[] tfce,
    Curve cases,
    Curve controls,
    List<Range> ranges,
    List<Cluster> clusters,
    @JsonIgnore Maps maps) {
  /** A group's mean at the cohort's mean covariates, with its 95% interval from Student's t. */
  public record Curve(double[] mean, double[] ciLow, double[] ciHigh) {}

  /** Neighbouring frequencies that differ in one direction, with the figures at their peak of t. */
  public record Range(
      double fromHz,
      double toHz,
      double peakHz,
      double difference,
      double ciLow,
      double ciHigh,
      double t,
      double pTfce) {}

  /**
   * Connected sensors and frequencies that differ in one direction, with the figures at their peak.
   */
  public record Cluster(
      double fromHz,
      double toHz,
      List<String> sensors,
      int points,
      String peakSensor,
      double peakHz,
      double difference,
      double t,
      double pTfce) {}

  /**
   * The arrays behind the means: {@code people} is [person, frequency], unadjusted, and the others
   * are [sensor, frequency].
   */
  public record Maps(NdArray people, NdArray difference, NdArray t, NdArray tfce, NdArray pTfce) {}
}
