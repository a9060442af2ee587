package org.megmark.report.spectra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.megmark.analysis.Impute;
import org.megmark.analysis.spectra.Contrast;
import org.megmark.analysis.spectra.Measure;
import org.megmark.analysis.spectra.SpectraOptions;
import org.megmark.analysis.spectra.SpectraResult;
import org.megmark.base.Protocol;
import org.megmark.base.Text;
import org.megmark.numeric.Indices;
import org.megmark.report.References;
import org.megmark.report.page.Section;

/** The sentences of a {@code spectra} section: its findings and its methods. */
record SpectraWords(SpectraOptions options, SpectraResult result, String cases, String controls) {
  private static final int MOST_RANGES = 4;

  /** The measure at the start of a sentence or a heading. */
  static String name(Measure measure) {
    return switch (measure) {
      case POWER -> "Power";
      case COVARIANCE -> "Covariance";
      case DWPLI -> "Phase coupling (dwPLI)";
      case ENVELOPE -> "Envelope correlation";
    };
  }

  /** What the corrected tests of a measure's means found. */
  String finding(Measure measure, Contrast contrast) {
    if (contrast.ranges().isEmpty()) {
      return Text.format(
              "%s, averaged over the sensors, did not differ significantly between the groups at"
                  + " any frequency%s (smallest corrected %s).",
              name(measure),
              adjusted(),
              Text.pEquals(Arrays.stream(contrast.pTfce()).min().orElse(1)))
          + bySensor(contrast);
    }
    String unit = measure == Measure.POWER ? " dB" : "";
    List<String> ranges =
        contrast.ranges().stream()
            .map(
                range ->
                    Text.format(
                        "%s at %s (by %s%s%s, corrected %s)",
                        range.t() > 0 ? "higher" : "lower",
                        Text.span(range.fromHz(), range.toHz()),
                        Text.number(Math.abs(range.difference())),
                        unit,
                        range.fromHz() == range.toHz()
                            ? ""
                            : " at " + Text.number(range.peakHz()) + " Hz",
                        Text.pEquals(range.pTfce())))
            .toList();
    return Text.format(
            "%s in %s, averaged over the sensors and compared with %s%s, was %s.",
            name(measure), cases, controls, adjusted(), Text.and(ranges))
        + bySensor(contrast);
  }

  /** What the MANOVAs found, in one sentence. */
  String manovaFinding() {
    List<String> parts = new ArrayList<>();
    List<String> none = new ArrayList<>();
    List<String> untested = new ArrayList<>();
    result
        .manova()
        .forEach(
            (label, test) -> {
              String name =
                  label.equals(Measure.DWPLI.label())
                      ? "dwPLI"
                      : label.equals(Measure.ENVELOPE.label()) ? "envelope correlation" : label;
              List<String> ranges = ranges(test.pFdr());
              if (Arrays.stream(test.p()).allMatch(Double::isNaN)) {
                untested.add(name);
              } else if (ranges.isEmpty()) {
                none.add(name);
              } else {
                parts.add(
                    name
                        + (ranges.size() <= MOST_RANGES
                            ? " at " + Text.and(ranges)
                            : Text.format(
                                " at %d of %d frequencies",
                                Arrays.stream(test.pFdr()).filter(p -> p < options.alpha()).count(),
                                test.pFdr().length)));
              }
            });
    List<String> outcomes = new ArrayList<>();
    if (!parts.isEmpty()) {
      outcomes.add("differed in " + String.join("; in ", parts));
    }
    if (!none.isEmpty()) {
      outcomes.add("did not differ significantly in " + Text.and(none));
    }
    if (!untested.isEmpty()) {
      outcomes.add("could not be tested in " + Text.and(untested));
    }
    return Text.format(
        "The pattern over all pairs of sensors (Riemannian MANOVA%s, false discovery rate %s) %s.",
        adjusted(), Text.number(options.alpha()), String.join(". It ", outcomes));
  }

  /** The runs of frequencies with p below alpha. */
  List<String> ranges(double[] p) {
    double[] hz = result.frequencies();
    return Indices.runs(ContrastFigures.below(p, options.alpha())).stream()
        .map(run -> Text.span(hz[run[0]], hz[run[1]]))
        .toList();
  }

  void methods(Section section) {
    double[] hz = result.frequencies();
    section.method(
        Text.format(
            "Wavelet features of %s (n = %d) and %s (n = %d) were compared at %d frequencies from"
                + " %s and %d sensors, following Gaubert et al. (2025). Each measure was corrected"
                + " on its own, at a level of %s.",
            cases,
            result.nCase(),
            controls,
            result.nControl(),
            hz.length,
            Text.span(hz[0], hz[hz.length - 1]),
            result.channels().size(),
            Text.number(options.alpha())));
    section.cite(References.GAUBERT);
    if (Arrays.stream(Measure.values())
        .flatMap(measure -> result.contrast(measure).stream())
        .anyMatch(Contrast::studentised)) {
      section.method(References.STUDENTISED);
    }
    if (!options.adjust().isEmpty()) {
      section.method(
          "Every test was adjusted for "
              + Text.and(options.adjust())
              + ", by permuting the residuals of the covariates' fit (the Freedman-Lane scheme)."
              + (options.protocol() == Protocol.STRICT && !result.manova().isEmpty()
                  ? " The MANOVA permuted people within the levels of any categories among them."
                  : "")
              + (options.impute() == Impute.MEAN
                  ? " Missing numbers among them were replaced by the mean of the whole"
                      + " participants table."
                  : ""));
    }
    if (Arrays.stream(Measure.values()).anyMatch(measure -> result.contrast(measure).isPresent())) {
      section.method(
          Text.format(
              "Power was taken in decibels, and a matrix was reduced to each sensor's mean with all"
                  + " others. The difference of the sensor means was given a bias-corrected and"
                  + " accelerated 95%% bootstrap interval and an uncorrected two-sided permutation"
                  + " p (%,d draws each). The family-wise error was controlled by threshold-free"
                  + " cluster enhancement of the F map (exact integral, E = 0.5, H = 2, %,d"
                  + " permutations; Smith and Nichols 2009), once over frequency and once over"
                  + " frequency and neighbouring sensors.",
              options.draws(), options.permutations()));
      section.cite(References.SMITH);
    }
    if (!result.manova().isEmpty()) {
      manovaMethods(section);
    }
  }

  private void manovaMethods(Section section) {
    List<String> ranks =
        result.manova().entrySet().stream()
            .map(e -> e.getKey() + " " + e.getValue().rank())
            .toList();
    section.method(
        Text.format(
            "Whole matrices were compared at each frequency by a distance MANOVA (Anderson 2001;"
                + " %,d permutations) on affine-invariant distances, after projection on the"
                + " leading eigenvectors of their mean (dimensions: %s; Sabbagh et al. 2020) and"
                + " shrinkage by %s toward the identity scaled to the same trace.%s The false"
                + " discovery rate over frequencies was controlled by the Benjamini-Hochberg"
                + " procedure.",
            options.permutations(),
            String.join(", ", ranks),
            Text.number(options.shrinkage()),
            result.manova().containsKey(Measure.DWPLI.label())
                ? " Each dwPLI matrix was first replaced by the nearest positive semidefinite one."
                : ""));
    section.cite(
        "Anderson MJ (2001). A new method for non-parametric multivariate analysis of variance."
            + " Austral Ecology 26:32-46.");
    section.cite(
        "Sabbagh D, Ablin P, Varoquaux G, Gramfort A, Engemann DA (2020). Predictive regression"
            + " modeling with MEG/EEG: from source power to signals and cognitive states."
            + " NeuroImage 222:116893.");
  }

  /** The strongest cluster of either sign. */
  private String bySensor(Contrast contrast) {
    Map<Boolean, String> bySign = new LinkedHashMap<>();
    for (Contrast.Cluster cluster : contrast.clusters()) {
      bySign.putIfAbsent(
          cluster.t() > 0,
          Text.format(
              "%s at %s (%d of %d sensors, peak at %s, corrected %s)",
              cluster.t() > 0 ? "higher" : "lower",
              Text.span(cluster.fromHz(), cluster.toHz()),
              cluster.sensors().size(),
              result.channels().size(),
              cluster.peakSensor(),
              Text.pEquals(cluster.pTfce())));
    }
    return bySign.isEmpty()
        ? ""
        : " Sensor by sensor, in "
            + cases
            + " it was most clearly "
            + Text.and(List.copyOf(bySign.values()))
            + ".";
  }

  private String adjusted() {
    return options.adjust().isEmpty() ? "" : " after adjusting for " + Text.and(options.adjust());
  }
}
