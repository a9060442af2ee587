package org.megmark.report.spectra;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.megmark.analysis.spectra.Contrast;
import org.megmark.analysis.spectra.Measure;
import org.megmark.analysis.spectra.SpectraOptions;
import org.megmark.analysis.spectra.SpectraResult;
import org.megmark.base.Text;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Vectors;
import org.megmark.report.PowerUnit;
import org.megmark.report.page.Chart;
import org.megmark.report.page.ColourScale;
import org.megmark.report.page.Colours;
import org.megmark.report.page.ScalpMap;
import org.megmark.report.page.Section;
import org.megmark.table.Rows;
import org.megmark.table.Table;

/** The figures of one measure: the spectra, their difference, its tests, and where on the head. */
final class ContrastFigures {
  private static final int MAPS = 8;
  private static final int MOST_CLUSTERS = 12;

  /** Two maps are at least this ratio apart in frequency. */
  private static final double MAP_SPACING = 1.2;

  private final SpectraOptions options;
  private final SpectraResult result;
  private final SpectraWords words;
  private final Measure measure;
  private final Contrast contrast;
  private final double[] hz;
  private final String significant;
  private final String differenceTitle;

  ContrastFigures(
      SpectraOptions options,
      SpectraResult result,
      SpectraWords words,
      Measure measure,
      Contrast contrast) {
    this.options = options;
    this.result = result;
    this.words = words;
    this.measure = measure;
    this.contrast = contrast;
    hz = result.frequencies();
    significant = "Corrected p < " + Text.number(options.alpha());
    differenceTitle =
        measure == Measure.POWER
            ? "Difference (dB)"
            : measure == Measure.DWPLI ? "Difference in dwPLI" : "Difference in r";
  }

  /** Which p-values are below a level. */
  static boolean[] below(double[] p, double alpha) {
    return Indices.flags(p.length, i -> p[i] < alpha);
  }

  /** The uncorrected and the corrected p over frequency, on a logarithmic axis. */
  static Chart pValues(
      double[] hz, double[] raw, double[] corrected, String correction, double alpha) {
    double least =
        DoubleStream.concat(Arrays.stream(raw), Arrays.stream(corrected))
            .filter(p -> p > 0)
            .reduce(alpha, Math::min);
    return Chart.overFrequency(hz, "p")
        .logY()
        .yRange(Math.pow(10, Math.floor(Math.log10(least) + 1e-3)), 1)
        .colour("Uncorrected", Colours.GREY)
        .colour(correction, Colours.INK)
        .line("Uncorrected", hz, raw)
        .line(correction, hz, corrected)
        .horizontal(alpha, Text.number(alpha));
  }

  void addTo(Section section) {
    String adjusted =
        options.adjust().isEmpty() ? "" : ", adjusted for " + Text.and(options.adjust());
    section.figure(
        "Group means over all sensors"
            + adjusted
            + ", with 95% intervals. Upright stripes, if any, mark the frequencies that differ"
            + " after correction.",
        spectra());
    section.figure(
        words.cases()
            + " minus "
            + words.controls()
            + adjusted
            + ", with its 95% bootstrap interval. The interval and the dots are not corrected for"
            + " the number of frequencies.",
        difference());
    if (measure == Measure.POWER || !contrast.clusters().isEmpty()) {
      addMaps(section);
    } else {
      section.folded("Scalp maps (no sensor is significant)", this::addMaps);
    }
    section.folded("Test statistics, clusters and each person's curve", this::addDetails);
  }

  private Chart shaded(String title) {
    return Chart.overFrequency(hz, title)
        .shade(significant, hz, below(contrast.pTfce(), options.alpha()));
  }

  private Chart spectra() {
    Chart chart = shaded(valueTitle()).groups(words.cases(), words.controls());
    addCurve(chart, words.cases(), contrast.cases());
    addCurve(chart, words.controls(), contrast.controls());
    return chart;
  }

  private void addCurve(Chart chart, String name, Contrast.Curve curve) {
    chart
        .band(name, hz, shown(curve.ciLow()), shown(curve.ciHigh()))
        .line(name, hz, shown(curve.mean()));
  }

  private Chart difference() {
    int[] marked = Indices.where(hz.length, f -> contrast.p()[f] < options.alpha());
    String dots = "Uncorrected p < " + Text.number(options.alpha());
    return shaded(differenceTitle)
        .colour("", Colours.INK)
        .colour(dots, Colours.INK)
        .horizontal(0, "")
        .band("", hz, contrast.ciLow(), contrast.ciHigh())
        .line("", hz, contrast.difference())
        .points(
            dots, Vectors.pick(hz, marked), Vectors.pick(contrast.difference(), marked), List.of());
  }

  private void addMaps(Section section) {
    double[][] differences = Dense.transpose(contrast.maps().difference().toRows());
    double[][] p = Dense.transpose(contrast.maps().pTfce().toRows());
    int[] chosen = mapFrequencies();
    ColourScale scale =
        ColourScale.diverging(
            differenceTitle,
            Arrays.stream(chosen)
                .boxed()
                .flatMapToDouble(f -> Arrays.stream(differences[f]))
                .toArray());
    section.paragraph(
        "Seen from above, nose up: red where "
            + words.cases()
            + " is higher, blue where it is lower. White discs mark sensors that are significant"
            + " after correction over all sensors and frequencies.");
    for (int f : chosen) {
      long marked = Arrays.stream(p[f]).filter(value -> value < options.alpha()).count();
      section.figure(
          Text.number(hz[f])
              + " Hz: "
              + (marked == 0 ? "no sensor" : Text.count(marked, "sensor", "sensors"))
              + " significant",
          ScalpMap.of(result.sensors(), differences[f], below(p[f], options.alpha()), scale));
    }
  }

  /**
   * The peaks of the findings, then whichever frequencies lie farthest from those already taken.
   */
  private int[] mapFrequencies() {
    TreeSet<Integer> chosen = new TreeSet<>();
    int strongest = Indices.best(hz.length, f -> contrast.tfce()[f]);
    Stream.of(
            contrast.ranges().stream().map(Contrast.Range::peakHz),
            contrast.clusters().stream().map(Contrast.Cluster::peakHz),
            Stream.of(hz[strongest]))
        .flatMap(peaks -> peaks)
        .map(peak -> Arrays.binarySearch(hz, peak))
        .forEachOrdered(
            f -> {
              if (chosen.size() < MAPS && gap(chosen, f) > Math.log(MAP_SPACING)) {
                chosen.add(f);
              }
            });
    while (chosen.size() < Math.min(MAPS, hz.length)) {
      chosen.add(Indices.best(hz.length, f -> gap(chosen, f)));
    }
    return chosen.stream().mapToInt(f -> f).toArray();
  }

  private double gap(Set<Integer> chosen, int f) {
    return chosen.stream()
        .mapToDouble(other -> Math.abs(Math.log(hz[f] / hz[other])))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private void addDetails(Section section) {
    section.figure(
        "The F statistic of the sensor mean, before threshold-free cluster enhancement (TFCE).",
        shaded("F")
            .colour("", Colours.INK)
            .line("", hz, Arrays.stream(contrast.t()).map(t -> t * t).toArray()));
    section.figure(
        "Permutation p of the sensor mean.",
        pValues(hz, contrast.p(), contrast.pTfce(), "Corrected by TFCE", options.alpha()));
    double[] t = contrast.maps().t().values();
    if (hz.length > 1) {
      double[] masked =
          Vectors.of(
              t.length,
              i -> contrast.maps().pTfce().values()[i] < options.alpha() ? t[i] : Double.NaN);
      ColourScale scale = ColourScale.diverging("t", t);
      section.figure(
          "t at every sensor and frequency: red where " + words.cases() + " is higher.",
          Chart.rowsOverFrequency(hz, result.channels(), contrast.maps().t().toRows(), scale));
      if (!contrast.clusters().isEmpty()) {
        section.figure(
            "The same, grey where it is not significant.",
            Chart.rowsOverFrequency(
                hz,
                result.channels(),
                NdArray.wrap(masked, contrast.maps().t().shape()).toRows(),
                scale));
      }
    }
    Chart people =
        Chart.overFrequency(hz, valueTitle()).groups(words.cases(), words.controls()).wide();
    double[][] curves = contrast.maps().people().toRows();
    for (int i = 0; i < curves.length; i++) {
      people.faintLine(result.isCase()[i] ? words.cases() : words.controls(), hz, shown(curves[i]));
    }
    section.figure(
        "Each person's mean over the sensors, unadjusted. One curve far from the rest deserves a"
            + " look at that recording.",
        people);
    if (!contrast.clusters().isEmpty()) {
      section.table(
          "Significant clusters of sensors and frequencies, the strongest first"
              + (contrast.clusters().size() > MOST_CLUSTERS
                  ? "; clusters.tsv has all " + contrast.clusters().size()
                  : "")
              + ". A cluster shows that there is a difference; its exact borders are uncertain.",
          clusters());
    }
  }

  private Table clusters() {
    return Rows.of(contrast.clusters().stream().limit(MOST_CLUSTERS).toList())
        .with("Frequencies", c -> Text.span(c.fromHz(), c.toHz()))
        .with("Sensors", c -> c.sensors().size())
        .with("Peak", c -> c.peakSensor() + ", " + Text.number(c.peakHz()) + " Hz")
        .with(differenceTitle, Contrast.Cluster::difference)
        .with("t", Contrast.Cluster::t)
        .with("Corrected p", c -> Text.p(c.pTfce()))
        .build();
  }

  private String valueTitle() {
    return measure == Measure.POWER
        ? PowerUnit.of(result.sensors()).axis()
        : measure == Measure.DWPLI ? "dwPLI" : "Envelope correlation (r)";
  }

  /** Power moves from SI to the unit that clinicians read. */
  private double[] shown(double[] values) {
    double shift = measure == Measure.POWER ? PowerUnit.of(result.sensors()).decibels() : 0;
    return Arrays.stream(values).map(value -> value + shift).toArray();
  }
}
