package org.megmark.clean;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.megmark.base.Caution;
import org.megmark.clean.maxwell.Maxwell;
import org.megmark.clean.step.CleaningLog;
import org.megmark.clean.step.SourceView;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Header;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * Maxwell filtering that a file has lost its record of. Sensor noise gives raw MEG full rank, while
 * filtered MEG spans only its multipoles, so the eigenvalues fall off a cliff there.
 */
final class UnrecordedMaxwell {
  /** The internal components that an expansion of order 7 to 10 keeps. */
  private static final int FEWEST = 40;

  private static final int MOST = 120;

  /** In raw data, neighbouring eigenvalues in that range differ by a few per cent. */
  private static final double CLIFF = 10;

  private static final int STRETCHES = 12;
  private static final double STRETCH_S = 0.5;

  private UnrecordedMaxwell() {}

  /** The source with a Maxwell history in its header if its samples show one; else as it is. */
  static RecordingSource recognised(RecordingSource source, CleaningLog log) {
    Header header = source.header();
    int rank = Maxwell.rebuildsChannels(header) ? cliff(source) : 0;
    if (rank == 0) {
      return source;
    }
    log.caution(
        Caution.note(
            "already-filtered",
            "the MEG sensors span only "
                + rank
                + " components, so the recording is taken as Maxwell filtered, although the file has"
                + " no record of that"));
    int[] all = header.where(channel -> true);
    return new SourceView(
        source,
        header.withMeg(header.meg().withMaxwell(Maxwell.presumedHistory(header, rank))),
        all,
        new Span(0, source.samples()),
        Vectors.constant(all.length, 1),
        false);
  }

  /** The number of components above the cliff; 0 where there is none. */
  private static int cliff(RecordingSource source) {
    Header header = source.header();
    int[] sensors = header.where(channel -> channel.type().isMeg() && !channel.bad());
    int length = Math.max(2, Spans.samples(STRETCH_S, header.rateHz()));
    List<Span> stretches = Spans.spread(Spans.tile(Spans.segments(source), length), STRETCHES);
    double passedHz = Objects.requireNonNullElse(header.acquisition().lowPassHz(), 0.0);
    double independent =
        Spans.seconds(stretches, header.rateHz())
            * (passedHz > 0 ? Math.min(2 * passedHz, header.rateHz()) : header.rateHz());
    // Too few samples limit the rank as well.
    if (independent < 1.5 * MOST) {
      return 0;
    }
    double[][] rows = new double[sensors.length][length * stretches.size()];
    for (int i = 0; i < stretches.size(); i++) {
      Signal read = source.read(sensors, stretches.get(i));
      for (int c = 0; c < sensors.length; c++) {
        read.read(c, 0, rows[c], i * length, length);
      }
    }
    double[][] live =
        Arrays.stream(rows).filter(row -> Vectors.sd(row) > 0).toArray(double[][]::new);
    if (live.length <= 2 * FEWEST) {
      return 0;
    }
    double[] values =
        Rank.eigenvalues(
            Signal.wrap(live), Spans.tile(List.of(new Span(0, live[0].length)), length));
    // Below this lies the rounding of the eigenvalues themselves, whose ratios mean nothing.
    double floor = 1e-14 * values[0];
    double[] falls =
        Vectors.of(
            Math.min(MOST, live.length - 1) - FEWEST + 1,
            k -> values[FEWEST + k - 1] / Math.max(values[FEWEST + k], floor));
    int steepest = Indices.best(falls.length, k -> falls[k]);
    return falls[steepest] > CLIFF ? FEWEST + steepest : 0;
  }
}
