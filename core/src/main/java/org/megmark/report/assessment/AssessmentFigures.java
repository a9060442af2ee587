package org.megmark.report.assessment;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.megmark.anatomy.Brain;
import org.megmark.anatomy.Parcellation;
import org.megmark.assess.Assessment;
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

  void add() {
    Map<String, NormProfile> norms = page.result().norms();
    norms.entrySet().stream()
        .filter(set -> set.getValue().isSpectrum())
        .forEach(set -> spectrum(set.getKey(), set.getValue()));
    if (page.result().inDistribution()) {
      contributions();
    }
    norms.entrySet().stream()
        .filter(set -> !set.getValue().isSpectrum())
        .forEach(set -> maps(set.getKey(), set.getValue()));
  }

  private void spectrum(String name, NormProfile profile) {
    boolean wavelet = normed(name).has(ArraySpec.Axis.WAVELET);
    PowerUnit unit = PowerUnit.of(requireNonNull(page.sensors().get(name)));
    Function<double[][], double[]> shown =
        rows ->
            Arrays.stream(rows[0]).map(value -> value + (wavelet ? unit.decibels() : 0)).toArray();
    double[] hz = profile.frequencies();
    Chart chart =
        (wavelet ? Chart.overFrequency(hz, unit.axis()) : Chart.of("Frequency (Hz)", "Power (dB)"))
            .height(CHART_PIXELS)
            .colour(RANGE, Colours.CONTROL)
            .colour(PERSON, Colours.CASE)
            .colour(EARLIER, Colours.INK)
            .shade("", hz, marked(profile, 0))
            .band(RANGE, hz, shown.apply(profile.low()), shown.apply(profile.high()));
    earlier(name).ifPresent(then -> chart.guide(EARLIER, hz, shown.apply(then.value())));
    section.figure(
        "The spectrum ("
            + name
            + "), averaged over the head, on the normal range."
            + (anyMarked(profile)
                ? " Upright stripes mark where it differs beyond chance."
                : " Healthy people leave it here and there too."),
        chart.line(PERSON, hz, shown.apply(profile.value())));
  }

  private void contributions() {
    double[] values =
        page.result().contributions().values().stream().mapToDouble(value -> value).toArray();
    double reach = Math.ceil(Arrays.stream(values).map(Math::abs).reduce(1, Math::max));
    List<String> meanings =
        page.model().inputs().stream()
            .flatMap(
                input ->
                    page
                        .model()
                        .recording(input.set())
                        .map(set -> set.array(input.source()))
                        .stream())
            .filter(array -> !array.meaning().isEmpty())
            .map(array -> array.name() + " is " + array.meaning())
            .distinct()
            .toList();
    section.figure(
        "What the probability rests on"
            + (meanings.isEmpty() ? "" : ": " + Text.and(meanings))
            + ".",
        Chart.intervals(
                "← controls · log odds · cases →",
                page.result().contributions().keySet().stream()
                    .map(
                        name -> page.result().imputed().contains(name) ? name + " (imputed)" : name)
                    .toList(),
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
  private Optional<NormProfile> earlier(String name) {
    return Optional.ofNullable(page.previous())
        .filter(Assessment::inDistribution)
        .map(visit -> visit.norms().get(name));
  }

  private static boolean anyMarked(NormProfile profile) {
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
