package org.megmark.analysis.fingerprint;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Classes;

/**
 * Identification from a similarity matrix: each person's self-similarity against the rest of their
 * row and column. People join one at a time and all scores follow, so every size of one random
 * order costs no more than the largest.
 */
final class Identification {
  /** Similarities this close are a tie, whatever the rounding of their product. */
  static final double TIE = 1e-12;

  private final double[][] similarity;
  private final double[][] transposed;
  private final int[] members;
  private final double[] self;
  private final Rivals rows;
  private final Rivals columns;
  private int size;

  /** An empty identification that {@code members} will join in order. */
  Identification(double[][] similarity, double[][] transposed, int[] members) {
    this.similarity = similarity;
    this.transposed = transposed;
    this.members = members;
    self = Arrays.stream(members).mapToDouble(i -> similarity[i][i]).toArray();
    rows = new Rivals(members.length);
    columns = new Rivals(members.length);
  }

  static Identification ofEveryone(double[][] similarity) {
    Identification identification =
        new Identification(
            similarity,
            Dense.transpose(similarity),
            IntStream.range(0, similarity.length).toArray());
    identification.growTo(similarity.length);
    return identification;
  }

  void growTo(int count) {
    for (; size < count; size++) {
      double[] row = similarity[members[size]];
      double[] column = transposed[members[size]];
      for (int other = 0; other < size; other++) {
        double across = row[members[other]];
        double down = column[members[other]];
        rows.add(size, across - self[size]);
        columns.add(other, across - self[other]);
        rows.add(other, down - self[other]);
        columns.add(size, down - self[size]);
      }
    }
  }

  double selfSimilarity(int member) {
    return self[member];
  }

  /** The mean of the self-similarity's z-scores among the rest of its row and of its column. */
  double differentiability(int member) {
    return (rows.z(member, size - 1) + columns.z(member, size - 1)) / 2;
  }

  /** The same without dividing by the standard deviations. */
  double difference(int member) {
    return -(rows.sums[member] + columns.sums[member]) / (2 * (size - 1));
  }

  boolean isRowCorrect(int member) {
    return rows.best[member] < -TIE;
  }

  boolean isColumnCorrect(int member) {
    return columns.best[member] < -TIE;
  }

  boolean isCorrect(int member) {
    return isRowCorrect(member) && isColumnCorrect(member);
  }

  boolean isTied(int member) {
    return Math.abs(rows.best[member]) <= TIE || Math.abs(columns.best[member]) <= TIE;
  }

  FingerprintResult.Accuracy accuracy() {
    return new FingerprintResult.Accuracy(
        share(this::isRowCorrect), share(this::isColumnCorrect), share(this::isCorrect));
  }

  double[] each(IntToDoubleFunction score) {
    return Vectors.of(size, score);
  }

  /** 1 for each member who passes, else 0. */
  double[] passing(IntPredicate test) {
    return each(member -> test.test(member) ? 1 : 0);
  }

  /** Those who are identified both ways as the cases, for a logistic model. */
  Classes identified() {
    int[] codes = IntStream.range(0, size).map(member -> isCorrect(member) ? 1 : 0).toArray();
    return new Classes("identified", List.of("no", "yes"), codes);
  }

  private double share(IntPredicate test) {
    return Vectors.mean(passing(test));
  }

  /** For each member, how far the others' similarities lie above the member's own. */
  private static final class Rivals {
    private final double[] sums;
    private final double[] squares;
    private final double[] best;

    Rivals(int count) {
      sums = new double[count];
      squares = new double[count];
      best = new double[count];
      Arrays.fill(best, Double.NEGATIVE_INFINITY);
    }

    void add(int member, double excess) {
      sums[member] += excess;
      squares[member] += excess * excess;
      if (excess > best[member]) {
        best[member] = excess;
      }
    }

    /** With the population standard deviation; 0 when the others do not vary. */
    double z(int member, int others) {
      double mean = sums[member] / others;
      double variance = squares[member] / others - mean * mean;
      return variance > TIE * (TIE + mean * mean) ? -mean / Math.sqrt(variance) : 0;
    }
  }
}
