package org.megmark.clean.rest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.megmark.base.Internal;
import org.megmark.clean.Stretch;
import org.megmark.clean.filter.Filtering;
import org.megmark.clean.step.ChannelIndices;
import org.megmark.clean.step.SampleScans;
import org.megmark.numeric.Biquads;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * Finds stretches that are no EEG: one calibration wave on all channels, an idle amplifier, or
 * constant values. All lack what makes electrodes differ, so each second is measured by what its
 * median channel holds from 1 to 30 Hz beside the median of all channels.
 */
@Internal
public final class NoEeg {
  /** Electrodes on a scalp differ by more, in volts. */
  private static final double NOISE = 1.5e-6;

  /** The noise of two amplifiers has a squared correlation below this, and EEG has not. */
  private static final double UNRELATED = 0.08;

  /** Amplifiers' gains differ by less. */
  private static final double GAIN_ERROR = 0.03;

  /** Of the difference between channels in the recording's livelier seconds. */
  private static final double QUIET = 0.4;

  private static final int FEWEST_SECONDS = 2;
  private static final int MOST_CHANNELS = 32;
  private static final int SECONDS_AT_ONCE = 32;

  private final RecordingSource source;
  private final int[] channels;
  private final double volts;
  private final List<Span> usable;
  private final List<Span> windows;
  private final List<Level> levels = new ArrayList<>();
  private final int factor;
  private final Biquads band;
  private double lively = Double.NaN;

  /**
   * RMS of the median channel: whole, and less what all channels share.
   *
   * @param alike the mean squared correlation between what is left of the channels
   * @param offset the median channel's mean
   */
  private record Level(double whole, double own, double alike, double offset) {}

  /**
   * A search of these spans, which reads no more than it is asked about.
   *
   * @param volts in one unit of the stored values
   */
  public NoEeg(RecordingSource source, int[] electrodes, double volts, List<Span> usable) {
    this.source = source;
    this.channels = ChannelIndices.sample(source.header(), electrodes, MOST_CHANNELS);
    this.volts = volts;
    this.usable = usable;
    double rateHz = source.header().rateHz();
    int second = Math.max(16, Spans.samples(1, rateHz));
    windows = Spans.cut(Spans.atLeast(usable, second), second);
    // Sums over a period of the mains keep its hum from ringing at a window's ends.
    factor = (int) Math.max(1, Math.round(rateHz / 55));
    band = Filtering.band(1, 30, rateHz / factor);
  }

  /** The stretches that begin before this sample, as calibration, idle or dropout. */
  public List<Stretch> before(int sample) {
    List<Stretch> found = new ArrayList<>();
    for (int w = 0; w < windows.size() && windows.get(w).from() < sample; w++) {
      int end = w;
      while (end < windows.size()
          && (end == w || windows.get(end).from() == windows.get(end - 1).to())
          && isQuiet(level(end))) {
        end++;
      }
      if (end - w >= FEWEST_SECONDS) {
        List<Level> run = levels.subList(w, end);
        // A square wave may switch just between the windows.
        double whole =
            Vectors.quantile(
                Vectors.of(
                    run.size() - 1,
                    k ->
                        Math.max(
                            run.get(k).whole(),
                            Math.abs(run.get(k + 1).offset() - run.get(k).offset()) / 2)),
                0.75);
        double own = Vectors.quantile(Vectors.of(run, Level::own), 0.75);
        found.add(
            Stretch.of(
                new Span(edge(windows.get(w), -1), edge(windows.get(end - 1), 1)),
                source.header().rateHz(),
                whole < 1e-6 * lively ? "dropout" : whole > 3 * own ? "calibration" : "idle",
                ""));
      }
      w = Math.max(w, end - 1);
    }
    return found;
  }

  private boolean isQuiet(Level level) {
    boolean noise = level.own() < NOISE && (channels.length < 8 || level.alike() < UNRELATED);
    if (!noise && !(level.own() < GAIN_ERROR * level.whole())) {
      return false;
    }
    if (Double.isNaN(lively)) {
      double[] own =
          Vectors.finite(
              Vectors.of(Spans.spread(windows, 40), window -> measure(read(window)).own()));
      lively = own.length == 0 ? 0 : Vectors.quantile(own, 0.9);
    }
    return level.own() < QUIET * lively;
  }

  private Level level(int w) {
    while (levels.size() <= w) {
      int from = windows.get(levels.size()).from();
      double lastStart = from + SECONDS_AT_ONCE * source.header().rateHz();
      List<Span> next =
          windows.subList(levels.size(), windows.size()).stream()
              .takeWhile(window -> window.from() <= lastStart)
              .toList();
      Signal part = read(new Span(from, next.get(next.size() - 1).to()));
      for (Span window : next) {
        levels.add(measure(part.crop(new Span(window.from() - from, window.to() - from))));
      }
    }
    return levels.get(w);
  }

  private Signal read(Span span) {
    return source.read(channels, span);
  }

  private Level measure(Signal window) {
    double[][] rows = Dense.rows(channels.length, c -> SampleScans.means(window.copy(c), factor));
    double offset =
        volts * Vectors.median(Vectors.of(rows.length, c -> SampleScans.center(rows[c])));
    band.filter(rows);
    double[] shared = shared(rows);
    double[][] own = Dense.mapRows(rows, row -> Vectors.minus(row, shared));
    double whole = volts * Vectors.median(Vectors.of(rows.length, c -> Vectors.sd(rows[c])));
    double size = volts * Vectors.median(Vectors.of(rows.length, c -> Vectors.sd(own[c])));
    double squares = 0;
    for (int a = 0; a < own.length && size < NOISE; a++) {
      for (int b = 0; b < a; b++) {
        double r = Vectors.correlation(own[a], own[b]);
        squares += Double.isFinite(r) ? r * r : 0;
      }
    }
    return new Level(whole, size, 2 * squares / Math.max(1, own.length * (own.length - 1)), offset);
  }

  /** The median over channels at each sample; with under three, they share nothing. */
  private static double[] shared(double[][] rows) {
    double[] shared = new double[rows[0].length];
    double[] column = new double[rows.length];
    for (int t = 0; t < shared.length && rows.length >= 3; t++) {
      for (int c = 0; c < rows.length; c++) {
        column[c] = rows[c][t];
      }
      Arrays.sort(column);
      shared[t] = (column[rows.length / 2] + column[(rows.length - 1) / 2]) / 2;
    }
    return shared;
  }

  /** Goes on from a quiet window, forwards (1) or back (-1), until the channels part. */
  private int edge(Span window, int step) {
    Span home = usable.stream().filter(span -> span.to() >= window.to()).findFirst().orElse(window);
    Span near =
        new Span(
            Math.max(home.from(), window.from() - window.length()),
            Math.min(home.to(), window.to() + window.length()));
    Signal signal = read(near);
    Span inside = new Span(window.from() - near.from(), window.to() - near.from());
    double[][] rows = Dense.rows(channels.length, signal::copy);
    for (int c = 0; c < rows.length; c++) {
      SampleScans.shift(rows[c], -Vectors.mean(signal.copy(c, inside)));
    }
    double[] shared = shared(rows);
    double[] spread =
        Vectors.of(
            shared.length,
            t -> Vectors.median(Vectors.of(rows.length, c -> Math.abs(rows[c][t] - shared[t]))));
    double limit =
        2.5 * Vectors.quantile(Arrays.copyOfRange(spread, inside.from(), inside.to()), 0.8);
    int t = step > 0 ? inside.to() : inside.from() - 1;
    while (t >= 0 && t < spread.length && spread[t] <= limit) {
      t += step;
    }
    return near.from() + (step > 0 ? t : t + 1);
  }
}
