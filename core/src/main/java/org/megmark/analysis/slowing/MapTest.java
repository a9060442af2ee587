package org.megmark.analysis.slowing;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;

/**
 * A t map tested by TFCE over all its locations.
 *
 * @param alpha the family-wise level that a cluster must reach
 * @param pFwe the least family-wise p
 * @param significant the number of locations below alpha
 * @param peak the strongest location, significant or not
 * @param clusters the peak of each significant cluster, the strongest first
 */
@Internal
public record MapTest(
    int n,
    int df,
    double alpha,
    double pFwe,
    int significant,
    Peak peak,
    List<Peak> clusters,
    @JsonIgnore double[] t,
    @JsonIgnore double[] p) {
  /**
   * A location with the largest TFCE score of its surroundings.
   *
   * @param index its place in the arrays, from 0
   * @param size the number of locations in its cluster; 0 when it is not significant
   */
  public record Peak(
      int index,
      String location,
      @Nullable String region,
      @Nullable List<Double> positionMm,
      double t,
      double pFwe,
      int size) {}
}
