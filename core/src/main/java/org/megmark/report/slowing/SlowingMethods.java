package org.megmark.report.slowing;

import java.util.List;
import org.megmark.analysis.slowing.MapTest;
import org.megmark.analysis.slowing.Pathology;
import org.megmark.analysis.slowing.SlowingOptions;
import org.megmark.analysis.slowing.SlowingResult;
import org.megmark.analysis.slowing.Subtypes;
import org.megmark.base.Protocol;
import org.megmark.base.Text;
import org.megmark.report.References;
import org.megmark.report.page.Section;
import org.megmark.stats.linear.Mediation;

/** The methods text of a {@code slowing} analysis. */
final class SlowingMethods {
  private SlowingMethods() {}

  static void describe(SlowingOptions options, SlowingResult result, Section section) {
    section
        .method(
            Text.format(
                "Relative band power in %d cases was z-scored against %d controls at each location."
                    + " The slowing index (POSI) is the least-squares slope of the z-scores over"
                    + " the band centres, %s Hz (Wiesman et al. 2022). %s Maps of t were enhanced"
                    + " by TFCE (E = 1, H = 2; Smith and Nichols 2009) and tested two-sided against"
                    + " the maximum of %d permutations.%s",
                result.nCase(),
                result.nControl(),
                Text.and(
                    result.bands().values().stream()
                        .map(band -> Text.number(band.centreHz()))
                        .toList()),
                options.protocol() == Protocol.PAPER
                    ? "The cases' mean index was tested against zero by Student's t without"
                        + " covariates, and their maps by sign flips."
                    : result.studentised()
                        ? "Cases were compared with controls. " + References.STUDENTISED
                        : "Cases were compared with controls by permuting the labels and recomputing"
                            + " the z-scores each time.",
                options.permutations(),
                options.adjust().isEmpty()
                    ? ""
                    : " Models were adjusted for "
                        + Text.and(options.adjust())
                        + ", permuting residuals by the Freedman-Lane scheme."))
        .cite(
            "Wiesman AI, Murman DL, Losh RA, et al. (2022). Spatially resolved neural slowing"
                + " predicts impairment and amyloid burden in Alzheimer's disease. Brain.")
        .cite(References.SMITH);
    MapTest map = result.map();
    if (map != null && map.peak().region() != null) {
      section
          .method("Peaks were named by the Desikan-Killiany atlas (Desikan et al. 2006).")
          .cite(
              "Desikan RS, Ségonne F, Fischl B, et al. (2006). An automated labeling system for"
                  + " subdividing the human cerebral cortex on MRI scans into gyral based regions"
                  + " of interest. NeuroImage 31:968-980.");
    }
    scores(options, result, section);
    if (result.subgroup() != null) {
      section.method(
          "Subgroups by "
              + options.subgroup()
              + " were compared in their maps, and entered the other models as an interaction.");
    }
    Subtypes subtypes = result.subtypes();
    if (subtypes != null) {
      section.method(
          Text.format(
              "The cases' maps were clustered by k-means (Euclidean distance, 100 k-means++ starts,"
                  + " k = %d%s).",
              subtypes.k(), options.subtypes() == 0 ? " by the largest silhouette" : ""));
    }
    Pathology pathology = result.pathology();
    if (pathology != null) {
      pathology(options, pathology, section);
    }
  }

  private static void scores(SlowingOptions options, SlowingResult result, Section section) {
    List<String> scores = options.scores();
    if (scores.isEmpty() || result.scores().get(scores.get(0)) == null) {
      return;
    }
    section.method(
        Text.format(
            "Among cases, the index was regressed on %s at each location%s. Each score was then"
                + " regressed on the index at the peak for %s. Bayes factors use the Zellner-Siow"
                + " prior with scale 0.354.",
            Text.and(scores),
            scores.size() > 2
                ? ", at a family-wise level of 0.05 for the first and 0.05 / "
                    + (scores.size() - 1)
                    + " for the others"
                : "",
            scores.get(0)));
    if (options.protocol() == Protocol.STRICT) {
      section.method(
          "Every p at a peak is from permutations in which the peak was chosen again, and intervals of mediation were widened to match.");
    }
    Mediation mediation = result.mediation();
    if (mediation != null) {
      section.method(
          Text.format(
              "Mediation through %s%s was the product of the two paths, with percentile intervals"
                  + " from %d bootstrap draws.",
              options.mediators().size() > 1 ? "the mean of standardised " : "",
              Text.and(options.mediators()),
              mediation.draws()));
    }
  }

  private static void pathology(SlowingOptions options, Pathology pathology, Section section) {
    section.method(
        Text.format(
            "The index was regressed on %s over %d cortical values, with a random intercept for"
                + " each case (REML). Each case's correlation of the two was Fisher-transformed and"
                + " tested against zero, with the controls' jackknife variance added to the cases'."
                + " Models of %s on the index or on one band were compared by AIC (ML).",
            options.pathology(), pathology.rows(), options.pathology()));
    if (options.protocol() == Protocol.STRICT && !options.adjust().isEmpty()) {
      section.method(
          "For the correlations, the index at each vertex was first adjusted for "
              + Text.and(options.adjust())
              + ".");
    }
    if (pathology.networks() != null) {
      section
          .method(
              Text.format(
                  "With networks (Yeo et al. 2011) as a level within cases, the model without each"
                      + " was compared with %d that lacked as many random vertices from the"
                      + " others.",
                  options.networkDraws()))
          .cite(
              "Yeo BT, Krienen FM, Sepulcre J, et al. (2011). The organization of the human"
                  + " cerebral cortex estimated by intrinsic functional connectivity. Journal of"
                  + " Neurophysiology 106:1125-1165.");
    }
  }
}
