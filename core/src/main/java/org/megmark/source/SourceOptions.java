package org.megmark.source;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;
import org.megmark.base.Key;
import org.megmark.base.SettingException;
import org.megmark.base.Settings;

/** How a recording is imaged. The keys sit in the feature table and apply in source space. */
@Internal
public record SourceOptions(
    @Key("The inverse operator: lcmv, dspm or eloreta.") Inverse inverse,
    @Key(
            "MEG's head model: spheres, or bem for one layer of boundary elements. EEG always has three.")
        Conductor headModel,
    @Key("Of the brain, the skull and the scalp in EEG's head model, in S/m.")
        List<Double> conductivities,
    @Key(
            "Directions of dSPM's sources: constrained, loose or unconstrained; LCMV and eLORETA are"
                + " unconstrained.")
        Orientation orientation,
    @Key(
            "How the covariance is regularised: median, reg, none, or auto (median for LCMV, else"
                + " reg).")
        Regularization regularization,
    @Key(
            "The data and noise covariances reach from 0 Hz to this frequency; by default 40, or the"
                + " highest that is analysed. 0 is up to Nyquist, which makes features depend on the"
                + " sampling rate.")
        @Nullable Double covarianceToHz,
    @Key("The amplitude signal-to-noise ratio that dSPM and eLORETA assume.") double snr,
    @Key(
            value = "A finer cortex is reduced to about this many vertices, both sides together.",
            range = {200, 10_000_000})
        int vertices,
    @Key("Whether to add a grid of sources in the cerebellar cortex of aseg.mgz.")
        boolean cerebellum,
    @Key("Full width at half maximum of smoothing on the template's cortex, in mm; 0 is none.")
        double smoothingMm,
    @Key("The share of head points, the farthest from the scalp, that coregistration leaves out.")
        double headPointOutliers) {
  /** The beamformer of Wiesman et al. (2022). */
  public static final SourceOptions DEFAULTS =
      new SourceOptions(
          Inverse.LCMV,
          Conductor.SPHERES,
          List.of(0.3, 0.006, 0.3),
          Orientation.CONSTRAINED,
          Regularization.AUTO,
          null,
          3,
          15_000,
          false,
          0,
          0);

  /** Below any mains, and inside the pass band of a recording at 100 Hz. */
  private static final double USUAL_TOP_HZ = 40;

  /** The inverse operators. */
  public enum Inverse {
    LCMV,
    DSPM,
    ELORETA
  }

  /** The head models of MEG. */
  public enum Conductor {
    SPHERES,
    BEM
  }

  /** The directions that a cortical source may take. */
  public enum Orientation {
    CONSTRAINED,
    LOOSE,
    UNCONSTRAINED
  }

  /** What is done to the small eigenvalues of a covariance before it is inverted. */
  public enum Regularization {
    AUTO,
    /** Those below the median are raised to it. */
    MEDIAN,
    /** A tenth of the mean sensor variance is added to each. */
    REG,
    NONE
  }

  public SourceOptions {
    conductivities = List.copyOf(conductivities);
    SettingException.check(
        conductivities.size() == 3
            && conductivities.stream().allMatch(value -> value >= 1e-4 && value <= 10)
            && conductivities.get(1) <= conductivities.get(0),
        "conductivities",
        conductivities,
        "three numbers from 0.0001 to 10, the skull's no higher than the brain's, such as [0.3, 0.006, 0.3]");
    SettingException.check(
        covarianceToHz == null || covarianceToHz == 0 || covarianceToHz >= 10,
        "covariance_to_hz",
        covarianceToHz,
        "0, or at least 10");
    SettingException.check(snr > 0, "snr", snr, "above 0");
    SettingException.check(vertices >= 200, "vertices", vertices, "at least 200");
    SettingException.check(
        smoothingMm >= 0 && smoothingMm <= 100, "smoothing_mm", smoothingMm, "from 0 to 100");
    SettingException.check(
        headPointOutliers >= 0 && headPointOutliers <= 0.5,
        "head_point_outliers",
        headPointOutliers,
        "from 0 to 0.5");
  }

  public SourceOptions withInverse(Inverse value) {
    return Settings.bind(this, Map.of("inverse", Settings.label(value)));
  }

  /** Refuses the keys that have no meaning for a recipe whose locations are parcels. */
  public void checkForParcels(String recipe) {
    SettingException.check(
        !cerebellum,
        "cerebellum",
        true,
        "false for " + recipe + ", whose parcels are cortical; band-power maps the cerebellum");
    SettingException.check(
        smoothingMm == 0,
        "smoothing_mm",
        smoothingMm,
        "0 for " + recipe + ", which averages over parcels");
  }

  /** For a recipe that analyses frequencies up to this one. */
  public SourceOptions reaching(double topHz) {
    return covarianceToHz != null
        ? this
        : Settings.bind(this, Map.of("covariance_to_hz", Math.max(USUAL_TOP_HZ, topHz)));
  }

  /** The top of the covariances' band; 0 for none. */
  double chosenCovarianceHz() {
    return covarianceToHz == null ? USUAL_TOP_HZ : covarianceToHz;
  }

  /** The regularisation in force, never {@code AUTO}. */
  Regularization chosenRegularization() {
    if (regularization != Regularization.AUTO) {
      return regularization;
    }
    return inverse == Inverse.LCMV ? Regularization.MEDIAN : Regularization.REG;
  }

  /** Whether the rows of neighbouring sources point in directions that can be compared. */
  public boolean hasSignedSources() {
    return inverse == Inverse.ELORETA
        || (inverse == Inverse.DSPM && orientation != Orientation.LOOSE);
  }

  /** Whether the operator whitens by the noise, which an empty room gives for MEG. */
  public boolean usesNoise() {
    return inverse != Inverse.LCMV;
  }
}
