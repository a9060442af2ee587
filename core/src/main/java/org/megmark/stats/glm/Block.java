package org.megmark.stats.glm;

import java.util.Arrays;
import java.util.List;

/** All the columns that the same people have, with those people's model. */
record Block(int[] rows, Projection model, List<Tile> tiles) {
  /**
   * A permutation of everyone, as one of these rows. A row whose partner is absent follows the
   * cycle on to the next who is present. That is uniform, and keeps the other pairs, so
   * neighbouring columns of different blocks still move together.
   */
  int[] restrict(int[] permutation) {
    if (rows.length == permutation.length) {
      return permutation;
    }
    int[] places = new int[permutation.length];
    Arrays.fill(places, -1);
    for (int i = 0; i < rows.length; i++) {
      places[rows[i]] = i;
    }
    int[] own = new int[rows.length];
    for (int i = 0; i < own.length; i++) {
      int partner = permutation[rows[i]];
      while (places[partner] < 0) {
        partner = permutation[partner];
      }
      own[i] = places[partner];
    }
    return own;
  }
}
