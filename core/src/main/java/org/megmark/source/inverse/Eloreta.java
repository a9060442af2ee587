package org.megmark.source.inverse;

import java.util.List;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.base.SettingException;
import org.megmark.numeric.Blas;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Matrix;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Span;
import org.megmark.source.forward.HeadModel;

/**
 * Exact low-resolution electromagnetic tomography: the weighted minimum norm that puts the peak of
 * a lone source at its place. Pascual-Marqui (2007), arXiv:0710.3341.
 *
 * <p>With L the three whitened lead fields of a source, as rows, its kernel is R L N. Here N = (G +
 * I / SNR^2)^-1, G is the sum of L' R L over all sources, scaled to a mean eigenvalue of 1, and R
 * is in proportion to (L N L')^(-1/2). R and N are found in turn.
 */
@Internal
public final class Eloreta {
  private static final int MOST_ROUNDS = 100;
  private static final double SETTLED = 1e-6;

  /**
   * Below this share of the strongest, a direction's power is rounding error: a sphere's radial
   * one.
   */
  private static final double SILENT = 1e-12;

  /** Partial sums, fixed in number so that the thread count does not change the rounding. */
  private static final int LANES = 8;

  private Eloreta() {}

  /** {@code toSensors} maps the head model's coils to the channels that the whitener takes. */
  public static InverseOperator kernel(
      HeadModel head, double[][] toSensors, double[][] whitener, double snr) {
    InverseOperator kernel = InverseOperator.ofLeadField(head, toSensors, whitener);
    int rank = whitener.length;
    double[][] inverse = Dense.identity(rank);
    double scale = 1;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double[][] gram = gram(kernel, inverse);
      scale = rank / IntStream.range(0, rank).mapToDouble(k -> gram[k][k]).sum();
      double[][] system = Dense.of(rank, rank, (i, j) -> i == j ? 1 / (snr * snr) : 0);
      Dense.addTo(system, scale, gram);
      double[][] next =
          Dense.invertPositive(system)
              .orElseThrow(
                  () ->
                      new SettingException(
                          "snr", "snr is too high to invert with", "lower it; 3 is usual"));
      Dense.addTo(inverse, -1, next);
      boolean settled = Dspm.norm(inverse) < SETTLED * Dspm.norm(next);
      inverse = next;
      if (settled) {
        break;
      }
    }
    double factor = scale;
    try (Matrix middle = Matrix.of(inverse)) {
      kernel.forBlocks(
          block -> {
            try (Matrix weighted = weighted(kernel.rows(block), middle)) {
              Blas.gemm(factor, weighted, false, middle, false, 0, kernel.rows(block));
            }
          });
    }
    return kernel;
  }

  /** The sum of L' R L, for the weights that N gives. */
  private static double[][] gram(InverseOperator lead, double[][] inverse) {
    List<Span> blocks = lead.blocks();
    double[][] gram = new double[inverse.length][inverse.length];
    try (Matrix middle = Matrix.of(inverse)) {
      Parallel.map(
              LANES,
              lane -> {
                try (Matrix sum = Matrix.zeros(gram.length, gram.length)) {
                  for (int b = lane; b < blocks.size(); b += LANES) {
                    Matrix rows = lead.rows(blocks.get(b));
                    try (Matrix weighted = weighted(rows, middle)) {
                      Blas.gemm(1, rows, true, weighted, false, 1, sum);
                    }
                  }
                  return sum.toArray();
                }
              })
          .forEach(part -> Dense.addTo(gram, 1, part));
    }
    return gram;
  }

  /** R L for each source of a block. The caller closes it. */
  private static Matrix weighted(Matrix lead, Matrix middle) {
    Matrix result = Blas.multiply(lead, middle);
    int rank = lead.columns();
    double[][] own = new double[3][rank];
    double[] row = new double[rank];
    double[][] power = new double[3][3];
    for (int first = 0; first < lead.rows(); first += 3) {
      for (int i = 0; i < 3; i++) {
        lead.read(first + i, 0, own[i], 0, rank);
        result.read(first + i, 0, row, 0, rank);
        for (int j = 0; j <= i; j++) {
          power[i][j] = Vectors.dot(row, own[j]);
          power[j][i] = power[i][j];
        }
      }
      double[][] weights = inverseRoot(power);
      for (int i = 0; i < 3; i++) {
        for (int k = 0; k < rank; k++) {
          row[k] =
              weights[i][0] * own[0][k] + weights[i][1] * own[1][k] + weights[i][2] * own[2][k];
        }
        result.setRow(first + i, row);
      }
    }
    return result;
  }

  /**
   * Of a 3 x 3 matrix, which it overwrites, by Jacobi's rotations; a call to LAPACK would cost far
   * more.
   */
  private static double[][] inverseRoot(double[][] a) {
    double[][] vectors = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    double trace = a[0][0] + a[1][1] + a[2][2];
    for (int step = 0;
        step < 30 && Math.abs(a[0][1]) + Math.abs(a[1][2]) + Math.abs(a[0][2]) > 1e-14 * trace;
        step++) {
      int p = step % 3;
      int q = (p + 1) % 3;
      int r = (p + 2) % 3;
      double half = (a[q][q] - a[p][p]) / 2;
      double off = a[p][q];
      double tangent =
          off == 0 ? 0 : off / (half + Math.copySign(Math.sqrt(half * half + off * off), half));
      double cosine = 1 / Math.sqrt(1 + tangent * tangent);
      double sine = tangent * cosine;
      a[p][p] -= tangent * off;
      a[q][q] += tangent * off;
      a[p][q] = 0;
      a[q][p] = 0;
      rotate(a[r], p, q, cosine, sine);
      a[p][r] = a[r][p];
      a[q][r] = a[r][q];
      for (double[] component : vectors) {
        rotate(component, p, q, cosine, sine);
      }
    }
    double[][] root = new double[3][3];
    for (int k = 0; k < 3; k++) {
      double weight = a[k][k] > SILENT * trace ? 1 / Math.sqrt(a[k][k]) : 0;
      for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++) {
          root[i][j] += weight * vectors[i][k] * vectors[j][k];
        }
      }
    }
    return root;
  }

  private static void rotate(double[] row, int p, int q, double cosine, double sine) {
    double before = row[p];
    row[p] = cosine * before - sine * row[q];
    row[q] = sine * before + cosine * row[q];
  }
}
