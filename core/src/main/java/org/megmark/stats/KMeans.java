package org.megmark.stats;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.ml.clustering.CentroidCluster;
import org.apache.commons.math3.ml.clustering.Clusterable;
import org.apache.commons.math3.ml.clustering.KMeansPlusPlusClusterer;
import org.apache.commons.math3.ml.distance.EuclideanDistance;
import org.apache.commons.math3.random.Well512a;
import org.megmark.base.Internal;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;

/**
 * A k-means clustering, with its silhouette.
 *
 * @param labels each point's cluster, from 0
 * @param squares the summed squared distances to the clusters' means
 * @param silhouette the mean of (b - a) / max(a, b), where a is a point's mean distance within its
 *     cluster and b to the nearest other one; a point that is alone counts 0
 */
@Internal
public record KMeans(int k, int[] labels, double squares, double silhouette) {
  private static final int MOST_ITERATIONS = 200;

  /** The same distances in no more dimensions than there are points. */
  public static double[][] compact(double[][] points) {
    Dense.Eigen eigen = Dense.eigen(Dense.gram(points));
    double[][] axes =
        Dense.rows(
            points.length,
            i -> Vectors.scale(eigen.vectors()[i], Math.sqrt(Math.max(0, eigen.values()[i]))));
    return Dense.transpose(axes);
  }

  /** The tightest of several k-means++ starts; empty when fewer than k points differ. */
  public static Optional<KMeans> kMeans(double[][] points, int k, int starts, Seed seed) {
    if (Arrays.stream(points).map(Arrays::toString).distinct().count() < k) {
      return Optional.empty();
    }
    List<Point> items =
        IntStream.range(0, points.length).mapToObj(i -> new Point(i, points[i])).toList();
    return IntStream.range(0, starts)
        .mapToObj(
            start ->
                new KMeansPlusPlusClusterer<Point>(
                        k,
                        MOST_ITERATIONS,
                        new EuclideanDistance(),
                        new Well512a(seed.child(start).value()))
                    .cluster(items))
        .filter(clusters -> clusters.stream().noneMatch(c -> c.getPoints().isEmpty()))
        .min(Comparator.comparingDouble(KMeans::squares))
        .map(clusters -> describe(clusters, items));
  }

  private static double squares(List<CentroidCluster<Point>> clusters) {
    double sum = 0;
    for (CentroidCluster<Point> cluster : clusters) {
      for (Point point : cluster.getPoints()) {
        sum += Math.pow(point.distance(cluster.getCenter()), 2);
      }
    }
    return sum;
  }

  private static KMeans describe(List<CentroidCluster<Point>> clusters, List<Point> points) {
    int[] labels = new int[points.size()];
    double widths = 0;
    for (int own = 0; own < clusters.size(); own++) {
      for (Point point : clusters.get(own).getPoints()) {
        labels[point.index] = own;
        double inside = 0;
        double outside = Double.POSITIVE_INFINITY;
        for (int other = 0; other < clusters.size(); other++) {
          List<Point> members = clusters.get(other).getPoints();
          double sum = members.stream().mapToDouble(point::distance).sum();
          if (other == own) {
            inside = sum / (members.size() - 1);
          } else {
            outside = Math.min(outside, sum / members.size());
          }
        }
        double width = (outside - inside) / Math.max(inside, outside);
        widths += Double.isNaN(width) ? 0 : width;
      }
    }
    return new KMeans(clusters.size(), labels, squares(clusters), widths / labels.length);
  }

  private record Point(int index, double[] position) implements Clusterable {
    @Override
    public double[] getPoint() {
      return position;
    }

    double distance(Clusterable other) {
      return new EuclideanDistance().compute(position, other.getPoint());
    }
  }
}
