package org.megmark.report.spectra;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.spectra.Contrast;
import org.megmark.analysis.spectra.Measure;
import org.megmark.analysis.spectra.SpectraOptions;
import org.megmark.analysis.spectra.SpectraResult;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.report.GroupNames;
import org.megmark.report.Presenter;
import org.megmark.report.page.Chart;
import org.megmark.report.page.Colours;
import org.megmark.report.page.ScalpMap;
import org.megmark.report.page.Section;
import org.megmark.stats.Classes;

/** The report section of a {@code spectra} analysis, measure by measure. */
@Internal
public final class SpectraPresenter implements Presenter<SpectraOptions, SpectraResult> {

  @Override
  public void present(
      SpectraOptions options, SpectraResult result, Cohort cohort, Section section) {
    Classes groups = cohort.people().classes();
    SpectraWords words =
        new SpectraWords(
            options, result, GroupNames.of(groups, true), GroupNames.of(groups, false));
    section.title("Spectra: " + words.cases() + " against " + words.controls());
    boolean mapped = false;
    for (Measure measure : options.measures()) {
      Contrast contrast = result.contrast(measure).orElse(null);
      if (contrast != null) {
        mapped = true;
        section
            .finding(words.finding(measure, contrast))
            .heading(SpectraWords.name(measure))
            .paragraph(meaning(measure));
        new ContrastFigures(options, result, words, measure, contrast).addTo(section);
      }
    }
    if (!result.manova().isEmpty()) {
      section.finding(words.manovaFinding());
      addManova(options, result, words, section);
    }
    if (mapped) {
      section
          .heading("Neighbouring sensors")
          .figure(
              "The cluster test joins sensors along these lines. They come from the positions of"
                  + " the channels analysed.",
              ScalpMap.neighbours(result.sensors()));
    }
    words.methods(section);
  }

  private static String meaning(Measure measure) {
    return switch (measure) {
      case POWER, COVARIANCE ->
          "How strong the activity is at each frequency. A difference of 3 dB is twice the power.";
      case DWPLI ->
          "How steadily one sensor's rhythm leads or lags another's, from about 0 to 1. Activity"
              + " that reaches both sensors at the same instant does not count.";
      case ENVELOPE ->
          "How closely the power at two sensors rises and falls together. One source seen by both"
              + " sensors raises it too, so it is not by itself a connection between brain"
              + " regions.";
    };
  }

  private static void addManova(
      SpectraOptions options, SpectraResult result, SpectraWords words, Section section) {
    double[] hz = result.frequencies();
    section
        .heading("The pattern over all pairs of sensors")
        .paragraph(
            "The Riemannian MANOVA compares whole matrices, so it can find differences that"
                + " averaging over sensors hides. It gives no direction, and it also responds when"
                + " one group is more varied than the other.");
    Map<String, Chart> pValues = new LinkedHashMap<>();
    for (Measure measure : options.measures()) {
      SpectraResult.Manova test = result.manova().get(measure.label());
      if (test != null && Arrays.stream(test.p()).anyMatch(Double::isFinite)) {
        List<String> ranges = words.ranges(test.pFdr());
        section.figure(
            Text.format(
                "%s in %s: %s.",
                SpectraWords.name(measure),
                Text.count(test.rank(), "dimension", "dimensions"),
                ranges.isEmpty()
                    ? "no frequency is significant"
                    : "significant at " + Text.and(ranges)),
            Chart.overFrequency(hz, "Pseudo-F")
                .shade(
                    "False discovery rate < " + Text.number(options.alpha()),
                    hz,
                    ContrastFigures.below(test.pFdr(), options.alpha()))
                .colour("", Colours.INK)
                .line("", hz, test.f()));
        pValues.put(
            SpectraWords.name(measure),
            ContrastFigures.pValues(
                hz, test.p(), test.pFdr(), "Corrected (false discovery rate)", options.alpha()));
      }
    }
    section.folded(
        "The MANOVA's p-values",
        inner -> pValues.forEach((name, chart) -> inner.figure(name + ".", chart)));
  }
}
