package org.megmark.report.assessment;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.megmark.anatomy.Brain;
import org.megmark.anatomy.Parcellation;
import org.megmark.assess.Assessment;
import org.megmark.assess.ColumnSummary;
import org.megmark.assess.Driver;
import org.megmark.assess.NormProfile;
import org.megmark.assess.NormedMeasure;
import org.megmark.assess.Norms;
import org.megmark.assess.RecordingSet;
import org.megmark.base.Text;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.recipe.ArraySpec;
import org.megmark.recording.Band;
import org.megmark.report.PowerUnit;
import org.megmark.report.page.Chart;
import org.megmark.report.page.ColourScale;
import org.megmark.report.page.Colours;
import org.megmark.report.page.CortexMap;
import org.megmark.report.page.ScalpMap;
import org.megmark.report.page.Section;
import org.megmark.source.Anatomy;

/**
 * The figures of an assessment: the spectrum, each input's contribution, and the deviation maps.
 */
record AssessmentFigures(AssessmentPage page, Section section) {
  private static final String PERSON = "This person";
  private static final String RANGE = "95% of controls";
  private static final String EARLIER = "Earlier visit";
  private static final double FULL_Z = 4;
  private static final int CHART_PIXELS = 260;
  private static final int MOST_DRIVERS = 10;

  void add() {
    Assessment result = page.result();
    List<String> adjusted =
        page.model().covariates().stream()
            .map(ColumnSummary::name)
            .filter(
                name ->
                    result.cautions().stream()
                        .noneMatch(
                            caution ->
                                caution.code().equals("unadjusted-norms")
                                    && caution.column().equals(name)))
            .toList();
    result
        .norms()
        .forEach(
            (name, profile) -> {
              if (page.model().isMarkers(name)) {
                ClinicalFigures.markers(
                    section,
                    name,
                    profile,
                    adjusted.isEmpty() ? "" : " with this person's " + Text.and(adjusted));
              } else if (profile.isSpectrum() && result.shape() == null) {
                spectrum(name, profile);
              }
            });
    Optional.ofNullable(result.shape()).ifPresent(this::shape);
    if (AssessmentWords.statesProbability(result)) {
      contributions();
    }
    result.norms().entrySet().stream()
        .filter(set -> !set.getValue().isSpectrum() && !page.model().isMarkers(set.getKey()))
        .forEach(set -> maps(set.getKey(), set.getValue()));
  }

  private void shape(NormProfile profile) {
    onRange(
        "The shape of the spectrum, averaged over the head and less its overall level,",
        Chart.of("Frequency (Hz)", "Power against the person's own mean (dB)").xRange(1, 30),
        profile,
        earlierVisit().map(Assessment::shape),
        0);
  }

  private void spectrum(String name, NormProfile profile) {
    boolean wavelet = normed(name).has(ArraySpec.Axis.WAVELET);
    PowerUnit unit = PowerUnit.of(requireNonNull(page.sensors().get(name)));
    Chart axes =
        wavelet
            ? Chart.overFrequency(profile.frequencies(), unit.axis())
            : Chart.of("Frequency (Hz)", "Power (dB)");
    onRange(
        "The spectrum (" + name + "), averaged over the head,",
        axes,
        profile,
        earlier(name),
        wavelet ? unit.decibels() : 0);
  }

  private void onRange(
      String what, Chart axes, NormProfile profile, Optional<NormProfile> earlier, double shiftDb) {
    Function<double[][], double[]> shown =
        rows -> Arrays.stream(rows[0]).map(value -> value + shiftDb).toArray();
    double[] hz = profile.frequencies();
    Chart chart =
        axes.height(CHART_PIXELS)
            .colour(RANGE, Colours.CONTROL)
            .colour(PERSON, Colours.CASE)
            .colour(EARLIER, Colours.INK)
            .shade("", hz, marked(profile, 0))
            .band(RANGE, hz, shown.apply(profile.low()), shown.apply(profile.high()));
    earlier.ifPresent(then -> chart.guide(EARLIER, hz, shown.apply(then.value())));
    section.figure(
        what
            + " on the normal range."
            + (anyMarked(profile)
                ? " Upright stripes mark where it differs beyond chance."
                : " Healthy people leave it here and there too."),
        chart.line(PERSON, hz, shown.apply(profile.value())));
  }

  /** The largest parts of the log odds, and the rest as one. */
  private void contributions() {
    List<Driver> all = page.result().drivers();
    List<Driver> drivers =
        new ArrayList<>(all.subList(0, all.size() > MOST_DRIVERS ? MOST_DRIVERS - 1 : all.size()));
    List<Driver> rest = all.subList(drivers.size(), all.size());
    if (!rest.isEmpty()) {
      drivers.add(
          new Driver(
              "",
              rest.size() + " others",
              Double.NaN,
              Vectors.sum(Vectors.of(rest, Driver::logOdds))));
    }
    double[] values = Vectors.of(drivers, Driver::logOdds);
    double reach = Math.ceil(Arrays.stream(values).map(Math::abs).reduce(1, Math::max));
    section.figure(
        "What the probability rests on. Bars to the right speak for "
            + AssessmentWords.group(page.result().cohort(), true)
            + ".",
        Chart.intervals(
                "← controls · log odds · cases →",
                drivers.stream().map(Driver::what).toList(),
                values,
                Arrays.stream(values).map(value -> Math.min(0, value)).toArray(),
                Arrays.stream(values).map(value -> Math.max(0, value)).toArray())
            .xRange(-reach, reach)
            .vertical(0, "")
            .height(Math.max(CHART_PIXELS, 60 + 18 * values.length)));
  }

  private void maps(String name, NormProfile profile) {
    RecordingSet set = page.model().recording(name).orElseThrow();
    Anatomy template = set.setup().template();
    ColourScale scale = ColourScale.diverging("z", FULL_Z);
    section.paragraph(
        (normed(name).kind() == ArraySpec.Kind.SHARE ? "Relative" : "Absolute")
            + " band power ("
            + name
            + ") as z-scores: red is more than in controls and blue less, and −2 to 2 is normal."
            + (template != null
                ? " Each map shows the hemispheres from outside (lateral) and inside (medial), the"
                    + " left one on the left."
                : anyMarked(profile)
                    ? " White discs mark the sensors that differ beyond chance."
                    : ""));
    for (int b = 0; b < profile.bands().size(); b++) {
      Band band = set.bands().get(b);
      double[] z = profile.z()[b];
      int row = b;
      String caption =
          Text.format(
              "%s, %s–%s Hz: mean\u00a0z\u00a0%s%s",
              band.name(),
              Text.number(band.fromHz()),
              Text.number(band.toHz()),
              mean(z),
              earlier(name).map(then -> " (earlier\u00a0" + mean(then.z()[row]) + ")").orElse(""));
      if (template == null) {
        section.figure(
            caption,
            ScalpMap.of(requireNonNull(page.sensors().get(name)), z, marked(profile, b), scale));
      } else {
        regions(name, template.brain(), profile)
            .ifPresentOrElse(
                atlas ->
                    section.figure(
                        caption, CortexMap.ofParcels(template.brain(), atlas, z, scale).half()),
                () -> section.paragraph(caption));
      }
    }
  }

  /** The regions that vertices were pooled in, or the atlas whose parcels were imaged. */
  private Optional<Parcellation> regions(String name, Brain brain, NormProfile profile) {
    return Stream.concat(
            page.model().norms().stream()
                .map(Norms::measure)
                .filter(measure -> measure.set().equals(name))
                .map(NormedMeasure::regions),
            brain.left().atlases().keySet().stream()
                .sorted()
                .flatMap(atlas -> brain.atlas(atlas).stream()))
        .filter(
            atlas ->
                atlas.labels().length == brain.size() && atlas.names().equals(profile.regions()))
        .findFirst();
  }

  private ArraySpec normed(String name) {
    return page.model()
        .recording(name)
        .orElseThrow()
        .setup()
        .options()
        .definition()
        .normed()
        .orElseThrow();
  }

  /** An earlier visit that was refused is not drawn. */
  private Optional<Assessment> earlierVisit() {
    return Optional.ofNullable(page.previous()).filter(Assessment::inDistribution);
  }

  private Optional<NormProfile> earlier(String name) {
    return earlierVisit().map(visit -> visit.norms().get(name));
  }

  static boolean anyMarked(NormProfile profile) {
    return Arrays.stream(profile.correctedP())
        .flatMapToDouble(Arrays::stream)
        .anyMatch(p -> p < AssessmentWords.ALPHA);
  }

  private static String mean(double[] values) {
    return Text.fixed(Vectors.finiteMean(values), 1);
  }

  private static boolean[] marked(NormProfile profile, int row) {
    double[] p = profile.correctedP()[row];
    return Indices.flags(p.length, k -> p[k] < AssessmentWords.ALPHA);
  }
}
