package org.megmark.source.inverse;

import java.util.Arrays;
import java.util.Comparator;
import org.megmark.base.Internal;
import org.megmark.numeric.Vectors;
import org.megmark.source.forward.HeadModel;

/**
 * The unconstrained beamformer as a pseudo neural activity index. With W from the data's
 * covariance, a source's rows are an orthonormal basis of its three whitened lead fields W G: up to
 * a rotation, (G' C^-1 G)^(-1/2) G' C^-1. Van Veen et al. (1997), IEEE Transactions on Biomedical
 * Engineering 44:867-880.
 */
@Internal
public final class Lcmv {
  /** Below this share of the strongest, a direction is rounding error: a sphere's radial one. */
  private static final double SILENT = 1e-7;

  private Lcmv() {}

  /** {@code toSensors} maps the head model's coils to the channels that the whitener takes. */
  public static InverseOperator kernel(HeadModel head, double[][] toSensors, double[][] whitener) {
    InverseOperator kernel = InverseOperator.ofLeadField(head, toSensors, whitener);
    kernel.forBlocks(
        block -> {
          for (int source = block.from(); source < block.to(); source++) {
            kernel.set(source, orthonormal(kernel.get(source)));
          }
        });
    return kernel;
  }

  /** Gram-Schmidt, longest row first. */
  private static double[][] orthonormal(double[][] rows) {
    double first = 0;
    for (int k = 0; k < rows.length; k++) {
      Arrays.sort(rows, k, rows.length, Comparator.comparingDouble(row -> -Vectors.dot(row, row)));
      double length = Vectors.norm(rows[k]);
      first = Math.max(first, length);
      rows[k] = Vectors.scale(rows[k], length > SILENT * first ? 1 / length : 0);
      for (int later = k + 1; later < rows.length; later++) {
        Vectors.addTo(rows[later], -Vectors.dot(rows[later], rows[k]), rows[k]);
      }
    }
    return rows;
  }
}
