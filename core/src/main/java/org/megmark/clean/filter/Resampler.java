package org.megmark.clean.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.clean.step.CleaningStep;
import org.megmark.clean.step.Replay;
import org.megmark.clean.step.WorkingRecording;
import org.megmark.numeric.Biquads;
import org.megmark.numeric.Blas;
import org.megmark.numeric.Matrix;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Acquisition;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.Recording;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * The {@code resample} step: band-limited interpolation between any two rates. The response is flat
 * up to 0.9 of the lower Nyquist frequency and 90 dB down from that frequency on. A block of new
 * samples is one matrix product of all channels with the kernel at those times.
 */
@Internal
public final class Resampler {
  public static final CleaningStep<ResampleOptions> STEP =
      new CleaningStep<>(
          "resample",
          ResampleOptions.DEFAULTS,
          (options, plan) -> work -> lower(work, options.rateHz()),
          (options, text) ->
              text.tell(
                  done -> "Data were resampled to " + Text.number(done.number("rate_hz")) + " Hz"));

  /** The share of the Nyquist frequency that passes unchanged. */
  static final double PASSES = 0.9;

  private static final double STOP_DB = 90;
  private static final int BLOCK = 64;
  private static final int BLOCKS_AT_ONCE = 16;
  private static final int MOST_KERNELS = 32;

  /** Times are rounded to this many parts of an old sample, so that blocks can share a kernel. */
  private static final int PHASES = 1 << 20;

  /** Entries of the kernel's table for each sample at the lower rate. */
  private static final int DENSITY = 512;

  private final double fromHz;
  private final double toHz;
  private final int half;
  private final int width;
  private final double entriesPerSample;
  private final double[] table;
  private final Map<Long, double[]> kernels = new ConcurrentHashMap<>();

  private Resampler(double fromHz, double toHz) {
    this.fromHz = fromHz;
    this.toHz = toHz;
    double nyquist = Math.min(fromHz, toHz) / 2 / fromHz;
    half = KaiserFir.order(STOP_DB, (1 - PASSES) * nyquist) / 2 + 1;
    width = (int) Math.ceil(BLOCK * fromHz / toHz) + 2 * half + 2;
    entriesPerSample = DENSITY * 2 * nyquist;
    table = new double[(int) (half * entriesPerSample) + 2];
    for (int i = 0; i < table.length; i++) {
      double lag = i / entriesPerSample;
      table[i] =
          KaiserFir.ideal((1 + PASSES) / 2 * nyquist, lag) * KaiserFir.window(STOP_DB, lag / half);
    }
  }

  /** Nothing is replayed, since an empty room is always brought to the rate of its recording. */
  private static Replay<WorkingRecording> lower(WorkingRecording work, double rateHz) {
    double old = work.header().rateHz();
    String from = Text.number(old);
    String to = Text.number(rateHz);
    if (old <= rateHz * (1 + 1e-9)) {
      work.log.skipped(STEP, "the rate of " + from + " Hz is not above " + to + " Hz");
    } else {
      work.log.applied(
          STEP, "from " + from + " to " + to + " Hz", Map.of("from_hz", old, "rate_hz", rateHz));
      work.set(resample(work.recording(), rateHz));
    }
    return Replay.none();
  }

  /** The recording at another rate, piece by piece. Annotations keep their times. */
  public static Recording resample(Recording recording, double rateHz) {
    Header header = recording.header();
    double ratio = rateHz / header.rateHz();
    int samples = (int) Math.max(1, Math.round(recording.samples() * ratio));
    Acquisition acquisition = header.acquisition();
    double edge = PASSES * Math.min(rateHz, header.rateHz()) / 2;
    acquisition =
        acquisition
            .withFirstSample(Math.round(acquisition.firstSample() * ratio))
            .withPassBand(
                acquisition.highPassHz(),
                Math.min(edge, Objects.requireNonNullElse(acquisition.lowPassHz(), edge)));
    return new Recording(
        header.withRateHz(rateHz).withAcquisition(acquisition),
        new Resampler(header.rateHz(), rateHz).run(recording, samples));
  }

  private Signal run(Recording recording, int samples) {
    Header header = recording.header();
    List<Span> before = FilterSegments.of(header, fromHz, recording.samples());
    List<Span> after = FilterSegments.of(header, toHz, samples);
    List<Span[]> tasks = new ArrayList<>();
    for (int i = 0; i < after.size(); i++) {
      Span old = before.get(i);
      int nearest = Math.min(old.from(), recording.samples() - 1);
      Span source = old.length() > 0 ? old : new Span(nearest, nearest + 1);
      for (Span target : Spans.pieces(after.get(i), BLOCK * BLOCKS_AT_ONCE)) {
        tasks.add(new Span[] {source, target});
      }
    }
    Signal.Builder result = Signal.builder(header.channels().size(), samples);
    Parallel.forEach(
        tasks.size(), i -> fill(recording.signal(), tasks.get(i)[0], tasks.get(i)[1], result));
    for (int channel : header.where(c -> c.type() == ChannelType.STIM)) {
      result.write(channel, 0, codes(recording.signal().copy(channel), samples));
    }
    return result.build();
  }

  private void fill(Signal signal, Span piece, Span target, Signal.Builder result) {
    int blocks = (target.length() + BLOCK - 1) / BLOCK;
    int first = start(target.from());
    double[] row = new double[start(target.from() + (blocks - 1) * BLOCK) + width - first];
    try (Matrix old = Matrix.zeros(signal.channels(), row.length);
        Matrix fresh = Matrix.zeros(signal.channels(), blocks * BLOCK)) {
      for (int c = 0; c < signal.channels(); c++) {
        readMirrored(signal, c, piece, first, row);
        old.setRow(c, row);
      }
      multiply(old, target.from(), fresh);
      double[] values = new double[target.length()];
      for (int c = 0; c < signal.channels(); c++) {
        fresh.read(c, 0, values, 0, values.length);
        result.write(c, target.from(), values);
      }
    }
  }

  private void multiply(Matrix old, int from, Matrix fresh) {
    try (Matrix kernel = Matrix.zeros(BLOCK, width)) {
      long loaded = -1;
      for (int at = 0; at < fresh.columns(); at += BLOCK) {
        long phase = time(from + at) % PHASES;
        if (phase != loaded) {
          double[] weights =
              kernels.size() < MOST_KERNELS || kernels.containsKey(phase)
                  ? kernels.computeIfAbsent(phase, this::weights)
                  : weights(phase);
          for (int j = 0; j < BLOCK; j++) {
            kernel.write(j, 0, weights, j * width, width);
          }
          loaded = phase;
        }
        Matrix part = old.view(0, start(from + at) - start(from), old.rows(), width);
        Blas.gemm(1, part, false, kernel, true, 0, fresh.view(0, at, old.rows(), BLOCK));
      }
    }
  }

  /** The time of a new sample, in parts of an old one. */
  private long time(int sample) {
    return Math.round(sample * fromHz / toHz * PHASES);
  }

  /** The first old sample that a block reads. */
  private int start(int sample) {
    return (int) (time(sample) / PHASES) - half;
  }

  /** [new sample][old sample]. Each row sums to 1, so that an offset leaves no ripple. */
  private double[] weights(long phase) {
    double[] weights = new double[BLOCK * width];
    double[] row = new double[width];
    for (int j = 0; j < BLOCK; j++) {
      double centre = half + (double) phase / PHASES + j * fromHz / toHz;
      for (int k = 0; k < width; k++) {
        double place = Math.abs(k - centre) * entriesPerSample;
        int i = (int) place;
        row[k] = i + 1 < table.length ? table[i] + (place - i) * (table[i + 1] - table[i]) : 0;
      }
      System.arraycopy(Vectors.scale(row, 1 / Vectors.sum(row)), 0, weights, j * width, width);
    }
    return weights;
  }

  private static void readMirrored(
      Signal signal, int channel, Span piece, int first, double[] row) {
    if (first >= piece.from() && first + row.length <= piece.to()) {
      signal.read(channel, first, row, 0, row.length);
      return;
    }
    Span near =
        new Span(
            Math.max(piece.from(), first - row.length),
            Math.min(piece.to(), first + 2 * row.length));
    double[] values = signal.copy(channel, near);
    for (int t = 0; t < row.length; t++) {
      int at = first + t - near.from();
      row[t] = values[at >= 0 && at < values.length ? at : Biquads.reflect(at, values.length)];
    }
  }

  /** Trigger codes cannot be averaged: each new sample takes the first code in its interval. */
  private double[] codes(double[] old, int samples) {
    double[] codes = new double[samples];
    for (int j = 0; j < samples; j++) {
      int from = (int) Math.min(old.length - 1, time(j) / PHASES);
      int to = (int) Math.min(old.length, Math.max(from + 1, time(j + 1) / PHASES));
      for (int t = from; t < to && codes[j] == 0; t++) {
        codes[j] = old[t];
      }
    }
    return codes;
  }
}
