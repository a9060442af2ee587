package org.megmark.stats.glm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;

/**
 * The classical t and F, of the data and under permutation. A round permutes the part of the effect
 * that the covariates leave, and takes them out again (Dekker et al. 2007; the Smith method of
 * Winkler et al. 2014). The statistic then rises with the squared projection of a column on those
 * directions alone, so covariates add nothing to the cost.
 */
final class Classical {
  private Classical() {}

  static double[] statistics(Projection model, Tile tile) {
    double[][] fits = model.remove(tile.copy(), model.basis.length);
    return statistics(model, Arrays.copyOfRange(fits, model.nuisance(), fits.length));
  }

  static void permute(Block block, List<int[]> permutations, double[][] maps) {
    int q = block.model().tested;
    double[][] directions = directions(block, permutations);
    for (Tile tile : block.tiles()) {
      double[][] fits = Dense.multiply(directions, tile.residuals());
      for (int round = 0; round < maps.length; round++) {
        double[][] own = Arrays.copyOfRange(fits, round * q, (round + 1) * q);
        tile.scatter(statistics(block.model(), own), maps[round]);
      }
    }
  }

  /** The tested directions of each round in turn; zero where the covariates take one wholly. */
  static double[][] directions(Block block, List<int[]> permutations) {
    Projection model = block.model();
    List<double[]> all = new ArrayList<>();
    for (int[] permutation : permutations) {
      int[] order = block.restrict(permutation);
      List<double[]> taken = new ArrayList<>(List.of(model.basis).subList(0, model.nuisance()));
      for (int k = model.nuisance(); k < model.basis.length; k++) {
        double[] moved = Vectors.pick(model.basis[k], order);
        taken.forEach(direction -> Vectors.addTo(moved, -Vectors.dot(direction, moved), direction));
        double length = Vectors.norm(moved);
        taken.add(Vectors.scale(moved, length > 1e-6 ? 1 / length : 0));
        all.add(taken.get(k));
      }
    }
    return all.toArray(double[][]::new);
  }

  /** The magnitude of t, or the square root of F, from the partial R². */
  static double statistic(Projection model, double explained) {
    return Math.sqrt(
        explained / Math.max(1 - explained, 1e-16) * model.residualDf() / model.tested);
  }

  private static double[] statistics(Projection model, double[][] fits) {
    double[] values = Tile.squares(fits);
    for (int j = 0; j < values.length; j++) {
      values[j] = Math.copySign(statistic(model, values[j]), fits.length == 1 ? fits[0][j] : 1);
    }
    return values;
  }
}
