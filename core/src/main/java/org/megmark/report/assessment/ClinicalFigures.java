package org.megmark.report.assessment;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.megmark.assess.NormProfile;
import org.megmark.assess.RecordingView;
import org.megmark.base.Text;
import org.megmark.numeric.Vectors;
import org.megmark.recording.ChannelType;
import org.megmark.report.page.Colours;
import org.megmark.report.page.Figure;
import org.megmark.report.page.Section;
import org.megmark.report.page.Sketch;
import org.megmark.spectral.markers.Marker;
import org.megmark.spectral.markers.Region;
import org.megmark.table.Table;

/** The table of markers against their normal ranges, and a page of the cleaned trace. */
final class ClinicalFigures {
  private static final int LABEL_PIXELS = 90;
  private static final int PIXELS_PER_S = 90;
  private static final int ROW_PIXELS = 22;

  /** Rows are at least so many typical standard deviations apart. */
  private static final double SPACING_SD = 6;

  private ClinicalFigures() {}

  /** The core markers, with the others folded. */
  static void markers(Section section, String set, NormProfile profile, String adjusted) {
    Map<Boolean, List<Integer>> core =
        IntStream.range(0, profile.bands().size())
            .boxed()
            .collect(
                Collectors.partitioningBy(
                    row -> Marker.CORE.contains(ClinicalWords.marker(profile, row))));
    section
        .table(
            "The markers ("
                + set
                + ") beside the range of 19 in 20 controls"
                + adjusted
                + ". The alpha peak is occipital, and the others are of the whole head.",
            table(profile, requireNonNull(core.get(true))))
        .folded(
            "Further markers",
            folded ->
                folded.table(
                    "The other markers, of the whole head.",
                    table(profile, requireNonNull(core.get(false)))));
  }

  private static Table table(NormProfile profile, List<Integer> rows) {
    Table.Builder table =
        Table.builder("Marker", "Value", "Normal range", "Against it", "Beyond chance");
    for (int row : rows) {
      Marker marker = ClinicalWords.marker(profile, row);
      int at =
          Region.EVERY.indexOf(
              marker == Marker.PEAK_HZ || marker == Marker.PEAK_HEIGHT
                  ? Region.OCCIPITAL
                  : Region.ALL);
      double value = profile.value()[row][at];
      double low = profile.low()[row][at];
      // A range of logarithms may reach past the whole.
      double high =
          Math.min(
              profile.high()[row][at],
              Marker.SHARES.contains(marker) ? 1 : Double.POSITIVE_INFINITY);
      boolean hertz = marker.label().endsWith("_hz");
      DoubleFunction<String> shown =
          number -> Text.fixed(number, hertz ? 1 : marker.compareTo(Marker.PEAK_HZ) > 0 ? 3 : 2);
      String unit = hertz ? " Hz" : "";
      String departures = ClinicalWords.departures(profile, row);
      table.row(
          marker.words(),
          shown.apply(value) + unit,
          shown.apply(low) + " to " + shown.apply(high) + unit,
          Double.isNaN(value + low)
              ? "n/a"
              : value < low ? "below" : value > high ? "above" : "within",
          departures.isEmpty() ? "no" : departures);
    }
    return table.build();
  }

  /** One row for each channel, with negative upwards for EEG as in the clinic. */
  static void trace(Section section, RecordingView view) {
    double[][] trace = view.trace();
    double seconds = trace[0].length / view.rateHz();
    String unit = view.channels().get(0).unit();
    double scale = unit.equals("V") ? 1e6 : unit.equals("T") ? 1e15 : unit.equals("T/m") ? 1e13 : 1;
    double spacing =
        roundUp(SPACING_SD * scale * Vectors.median(Vectors.of(List.of(trace), Vectors::sd)));
    int bottom = ROW_PIXELS * (trace.length + 1);
    Sketch sketch =
        new Sketch(LABEL_PIXELS + 10 * PIXELS_PER_S + 20, bottom + 20, Figure.Width.WIDE);
    for (int s = 0; s <= Math.round(seconds); s++) {
      double x = LABEL_PIXELS + s * PIXELS_PER_S;
      sketch.line("#e3e6ea", 1, x, 0, x, bottom).text(x, bottom + 14, s + " s");
    }
    boolean eeg = view.channels().get(0).type() == ChannelType.EEG;
    for (int c = 0; c < trace.length; c++) {
      double y = ROW_PIXELS * (c + 1.0);
      sketch.text(LABEL_PIXELS / 2.0, y + 4, view.channels().get(c).name());
      sketch.line(
          Colours.INK,
          0.7,
          points(trace[c], view.rateHz(), y, (eeg ? 1 : -1) * ROW_PIXELS * scale / spacing));
    }
    section.figure(
        Text.format(
            "%s seconds of the cleaned trace, from %s s on. Rows are %s %s apart%s.",
            Text.number(Math.round(10 * seconds) / 10.0),
            Text.fixed(view.onsetS(), 1),
            Text.number(spacing),
            unit.equals("V")
                ? "µV"
                : unit.equals("T") ? "fT" : unit.equals("T/m") ? "fT/cm" : "units",
            eeg ? ", and negative is up" : ""),
        sketch);
  }

  /** A fast recording gives the mean of a few samples for each half pixel. */
  private static double[] points(double[] samples, double rateHz, double y, double pixelsPerUnit) {
    int step = (int) Math.max(1, rateHz / (2 * PIXELS_PER_S));
    return IntStream.range(0, samples.length / step)
        .mapToObj(
            k ->
                new double[] {
                  LABEL_PIXELS + k * step * PIXELS_PER_S / rateHz,
                  y
                      + pixelsPerUnit
                          * Vectors.mean(Arrays.copyOfRange(samples, k * step, (k + 1) * step))
                })
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  /** To 1, 2, 5 or 7 times a power of ten, as the gains of a reading station are. */
  private static double roundUp(double value) {
    double decade = Math.pow(10, Math.floor(Math.log10(value)));
    return DoubleStream.of(1, 2, 5, 7, 10)
        .map(factor -> factor * decade)
        .filter(own -> own >= value)
        .findFirst()
        .orElse(1);
  }
}
