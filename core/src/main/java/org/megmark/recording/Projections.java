package org.megmark.recording;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.megmark.base.Internal;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;

/**
 * The orthonormal basis of signal-space projectors (SSP) over some channels, for the samples and
 * the lead field alike.
 */
@Internal
public final class Projections {
  /** A pattern adds a direction only if it has this share of the strongest one's weight. */
  private static final double INDEPENDENT = 0.01;

  private Projections() {}

  /** Orthonormal rows that span the projectors' vectors, cut to these channels. */
  public static double[][] basis(List<Projector> projectors, List<String> channels) {
    List<double[]> units = new ArrayList<>();
    for (Projector projector : projectors) {
      int[] places = ChannelNames.find(channels, projector.channels());
      for (double[] vector : projector.vectors()) {
        double[] pattern = Arrays.stream(places).mapToDouble(i -> i < 0 ? 0 : vector[i]).toArray();
        if (Vectors.norm(pattern) > 0) {
          units.add(Vectors.scale(pattern, 1 / Vectors.norm(pattern)));
        }
      }
    }
    double[][] rows = units.toArray(double[][]::new);
    if (rows.length <= 1) {
      return rows;
    }
    Dense.Svd svd = Dense.svd(rows);
    long kept =
        Arrays.stream(svd.values()).filter(value -> value >= INDEPENDENT * svd.values()[0]).count();
    return Arrays.copyOf(svd.vt(), (int) kept);
  }
}
