package org.megmark.source.inverse;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.base.SettingException;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Blas;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Matrix;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Span;
import org.megmark.source.SourceOptions;
import org.megmark.source.SourceOptions.Orientation;
import org.megmark.source.forward.HeadModel;

/**
 * The depth-weighted minimum norm, normalised by its noise. Dale et al. (2000), Neuron 26:55-67.
 *
 * <p>With L the whitened lead field after depth and orientation weights, M = L' (lambda L L' +
 * I)^-1 where lambda = SNR^2 n / trace(L L') for n sensors. Each source's rows of M are then
 * divided by their joint norm.
 */
@Internal
public final class Dspm {
  /** The weakest source counts as this share of the strongest, so depth weights span 1 to 10. */
  private static final double DEPTH_LIMIT = 0.01;

  private static final double LOOSE = 0.2;

  private final HeadModel head;
  private final Orientation orientation;

  /** Each source's unwhitened field strength, the Frobenius norm of its three lead fields. */
  private final double[] strength;

  private Dspm(HeadModel head, Orientation orientation) {
    this.head = head;
    this.orientation = orientation;
    strength = new double[head.sources().size()];
  }

  /** {@code toSensors} maps the head model's coils to the channels that the whitener takes. */
  public static InverseOperator kernel(
      HeadModel head, double[][] toSensors, double[][] whitener, SourceOptions options) {
    boolean single =
        options.orientation() == Orientation.CONSTRAINED
            && head.normals().size() == head.sources().size();
    InverseOperator kernel = new InverseOperator(head.sources().size(), single ? 1 : 3, whitener);
    Dspm dspm = new Dspm(head, options.orientation());

    try (Matrix mix = Matrix.of(toSensors);
        Matrix whiten = Matrix.of(whitener)) {
      kernel.forBlocks(block -> dspm.orient(block, mix, whiten, kernel.rows(block)));
    }
    dspm.weighByDepth(kernel);
    try (Matrix inverse = Matrix.of(inverse(kernel, options.snr(), toSensors.length))) {
      kernel.forBlocks(block -> invert(kernel, block, inverse));
    }
    return kernel;
  }

  /** Fills a block's rows with the whitened fields of its sources' directions. */
  private void orient(Span block, Matrix toSensors, Matrix whiten, Matrix into) {
    int each = into.rows() / block.length();
    try (Matrix coils = head.leadField(block.from(), block.to());
        Matrix lead = Blas.multiply(coils, true, toSensors, true);
        Matrix oriented = Matrix.zeros(into.rows(), lead.columns())) {
      for (int i = 0; i < block.length(); i++) {
        double[][] axes = lead.view(3 * i, 0, 3, lead.columns()).toArray();
        strength[block.from() + i] = norm(axes);
        List<Vec3> directions = directions(block.from() + i);
        for (int k = 0; k < directions.size(); k++) {
          double[] row = Vectors.scale(axes[0], directions.get(k).x());
          Vectors.addTo(row, directions.get(k).y(), axes[1]);
          Vectors.addTo(row, directions.get(k).z(), axes[2]);
          oriented.setRow(each * i + k, row);
        }
      }
      Blas.gemm(1, oriented, false, whiten, true, 0, into);
    }
  }

  /** A cerebellar source has no normal, and takes any direction. */
  private List<Vec3> directions(int source) {
    Affine axes = Affine.IDENTITY;
    if (orientation == Orientation.UNCONSTRAINED || source >= head.normals().size()) {
      return List.of(axes.ex(), axes.ey(), axes.ez());
    }
    Vec3 normal = head.normals().get(source);
    if (orientation == Orientation.CONSTRAINED || normal.norm() == 0) {
      return List.of(normal);
    }
    Vec3 tangent = normal.cross(Math.abs(normal.x()) < 0.5 ? axes.ex() : axes.ey()).unit();
    return List.of(normal, tangent.times(LOOSE), normal.cross(tangent).times(LOOSE));
  }

  private void weighByDepth(InverseOperator kernel) {
    double strongest = Arrays.stream(strength).max().orElseThrow();
    for (int source = 0; source < strength.length; source++) {
      double weight = 1 / Math.sqrt(Math.max(strength[source] / strongest, DEPTH_LIMIT));
      kernel.set(source, scaled(kernel.get(source), weight));
    }
  }

  private static double[][] inverse(InverseOperator kernel, double snr, int sensors) {
    int rank = kernel.rows().columns();
    try (Matrix gram = Matrix.zeros(rank, rank)) {
      Blas.syrk(1, kernel.rows(), true, 0, gram);
      Blas.mirror(gram);
      double trace = IntStream.range(0, rank).mapToDouble(k -> gram.get(k, k)).sum();
      double[][] system = scaled(gram.toArray(), snr * snr * sensors / trace);
      for (int k = 0; k < rank; k++) {
        system[k][k] += 1;
      }
      return Dense.invertPositive(system)
          .orElseThrow(
              () ->
                  new SettingException(
                      "snr", "snr is too high to invert with", "lower it; 3 is usual"));
    }
  }

  private static void invert(InverseOperator kernel, Span block, Matrix inverse) {
    try (Matrix lead = kernel.rows(block).copy()) {
      Blas.gemm(1, lead, false, inverse, false, 0, kernel.rows(block));
    }
    for (int source = block.from(); source < block.to(); source++) {
      double[][] rows = kernel.get(source);
      double norm = norm(rows);
      kernel.set(source, scaled(rows, norm > 0 ? 1 / norm : 0));
    }
  }

  /** The Frobenius norm. */
  static double norm(double[][] rows) {
    double sum = 0;
    for (double[] row : rows) {
      sum += Vectors.dot(row, row);
    }
    return Math.sqrt(sum);
  }

  private static double[][] scaled(double[][] rows, double factor) {
    return Arrays.stream(rows).map(row -> Vectors.scale(row, factor)).toArray(double[][]::new);
  }
}
