package org.megmark.clean;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.megmark.clean.step.WorkingRecording;
import org.megmark.numeric.Blas;
import org.megmark.numeric.Lapack;
import org.megmark.numeric.Matrix;
import org.megmark.numeric.Vectors;
import org.megmark.recording.ChannelNames;
import org.megmark.recording.MaxwellHistory;
import org.megmark.recording.Projections;
import org.megmark.recording.Projector;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/** The rank of the analysed channels: counted through the steps, then checked on the data. */
final class Rank {
  private static final int STRETCHES = 24;
  private static final int STRETCH = 400;

  /** Eigenvalues under this share of the largest are rounding error. */
  private static final double ROUNDING = 1e-13;

  /** A fall by this factor from one eigenvalue to the next ends the signal's subspace. */
  private static final double CLIFF = 300;

  private Rank() {}

  static int of(WorkingRecording work) {
    return observed(work.rankSignal(), work.epochs(), tracked(work));
  }

  /** What the steps leave: channels or SSS components, less interpolations and projections. */
  private static int tracked(WorkingRecording work) {
    int[] analysed = work.analysed();
    List<String> names = work.names(analysed);
    int rank = (int) Arrays.stream(analysed).filter(c -> !work.interpolated().contains(c)).count();
    MaxwellHistory maxwell = work.header().meg().maxwell();
    if (maxwell != null && work.analysedType().isMeg()) {
      rank = Math.min(rank, maxwell.rank());
    }
    List<Projector> projectors = new ArrayList<>(work.removed());
    // A stored projector costs a subset of its channels nothing.
    work.header().projectors().stream()
        .filter(
            p ->
                p.applied()
                    && Arrays.stream(ChannelNames.find(p.channels(), names)).allMatch(i -> i >= 0))
        .forEach(projectors::add);
    return Math.max(1, rank - Projections.basis(projectors, names).length);
  }

  /**
   * The rank that the data show, up to a limit: where the eigenvalues of the channels' correlations
   * last fall off a cliff, as after ICA. A cliff among the first eighth is one strong artefact, and
   * counts only if nothing but rounding error follows.
   */
  static int observed(Signal signal, List<Span> spans, int most) {
    int longest = spans.stream().mapToInt(Span::length).max().orElse(0);
    List<Span> stretches =
        Spans.spread(Spans.tile(spans, Math.max(2, Math.min(STRETCH, longest))), STRETCHES);
    if (stretches.isEmpty() || most == 1) {
      return most;
    }
    double[] values = eigenvalues(signal, stretches);
    int rank =
        (int)
            Math.min(
                most, Arrays.stream(values).filter(value -> value > ROUNDING * values[0]).count());
    for (int i = rank - 1; i >= Math.max(3, values.length / 8); i--) {
      if (values[i - 1] > CLIFF * values[i]) {
        return i;
      }
    }
    return Math.max(1, rank);
  }

  static double[] eigenvalues(Signal signal, List<Span> stretches) {
    int length = stretches.get(0).length();
    double[] row = new double[length * stretches.size()];
    try (Matrix rows = Matrix.zeros(signal.channels(), row.length)) {
      for (int c = 0; c < signal.channels(); c++) {
        for (int i = 0; i < stretches.size(); i++) {
          System.arraycopy(
              Vectors.centered(signal.copy(c, stretches.get(i))), 0, row, i * length, length);
        }
        double norm = Vectors.norm(row);
        rows.setRow(c, Vectors.scale(row, norm > 0 ? 1 / norm : 0));
      }
      try (Matrix correlations = Blas.gram(rows)) {
        double[] rising = Lapack.eigen(correlations, false);
        return Vectors.of(rising.length, i -> rising[rising.length - 1 - i]);
      }
    }
  }
}
