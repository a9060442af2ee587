package org.megmark.assess;

import static java.util.Objects.requireNonNull;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.megmark.base.Grouping;
import org.megmark.base.Internal;
import org.megmark.learn.stack.Dataset;
import org.megmark.learn.stack.InputModel;
import org.megmark.learn.stack.Stack;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;

/**
 * One-way digests of the training people's rounded features, by which a validation recognises a
 * recording or a row that the model has seen. A digest is 48 bits of SHA-256 over values that hold
 * more than that, so nothing can be read back from it. Values that could be guessed get none.
 *
 * @param input the place of the input among the model's
 * @param stepSd what its z-scores are rounded to
 * @param digests sorted, and so in no person's order
 */
@Internal
public record SeenPeople(int input, double stepSd, long[] digests) {
  private static final int MOST_VALUES = 16;
  private static final int DIGEST_BITS = 48;
  private static final double COARSEST_SD = 0.25;
  private static final double FINEST_SD = 1e-4;

  /**
   * Shifted copies of the rounding, so that a recording exported again is not lost at one grid's
   * edge.
   */
  private static final int GRIDS = 4;

  /**
   * The two most alike people stay so many steps apart, so that a stranger is not taken for either.
   */
  private static final double STEPS_APART = 4;

  private static final int MOST_COMPARED = 1000;

  /** For each input whose values tell people apart. */
  static List<SeenPeople> of(Stack stack, Dataset data) {
    return IntStream.range(0, data.inputs().size())
        .filter(k -> data.inputs().get(k).isScored())
        .mapToObj(
            k ->
                of(
                    k,
                    Arrays.stream(data.rows(k))
                        .map(row -> chosen(stack.inputs().get(k), row))
                        .filter(z -> z.length > 0)
                        .toList()))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<SeenPeople> of(int input, List<double[]> people) {
    double step = Math.min(COARSEST_SD, nearest(people) / STEPS_APART);
    while (step >= FINEST_SD && bits(people, step) < DIGEST_BITS) {
      step /= 2;
    }
    double chosen = step;
    return step < FINEST_SD
        ? Optional.empty()
        : Optional.of(
            new SeenPeople(
                input,
                step,
                people.stream()
                    .flatMapToLong(z -> digests(z, chosen))
                    .sorted()
                    .distinct()
                    .toArray()));
  }

  /** Whether someone in the training cohort had these values of the input. */
  boolean holds(Stack stack, List<double[]> values) {
    double[] z = chosen(stack.inputs().get(input), values.get(input));
    return z.length > 0
        && digests(z, stepSd).anyMatch(digest -> Arrays.binarySearch(digests, digest) >= 0);
  }

  /**
   * Evenly spread z-scores; none where most are missing, and so the same for anyone who lacks them.
   */
  private static double[] chosen(InputModel model, double[] values) {
    double[] z = model.standardized(values, 0);
    int[] varying =
        z.length == 0
            ? new int[0]
            : Indices.where(z.length, j -> requireNonNull(model.scaler()).gains()[0][j] != 0);
    int count = Math.min(MOST_VALUES, varying.length);
    double[] chosen =
        Vectors.of(count, j -> z[varying[(int) ((j + 0.5) * varying.length / count)]]);
    return 4 * Arrays.stream(chosen).filter(value -> value == 0).count() > count
        ? new double[0]
        : chosen;
  }

  /** The least distance between two people who differ, as their largest difference in any value. */
  private static double nearest(List<double[]> people) {
    double least = Double.POSITIVE_INFINITY;
    for (int a = 0; a < Math.min(MOST_COMPARED, people.size()); a++) {
      for (double[] other : people.subList(a + 1, people.size())) {
        double largest = 0;
        for (int j = 0; j < other.length; j++) {
          largest = Math.max(largest, Math.abs(people.get(a)[j] - other[j]));
        }
        least = largest > STEPS_APART * FINEST_SD ? Math.min(least, largest) : least;
      }
    }
    return least;
  }

  /** How hard the rounded values are to guess: the sum of each one's collision entropy. */
  private static double bits(List<double[]> people, double step) {
    double bits = 0;
    for (double[] value : Dense.transpose(people.toArray(double[][]::new))) {
      double ties =
          Grouping.by(Arrays.stream(value).boxed().toList(), z -> Math.floor(z / step))
              .values()
              .stream()
              .mapToDouble(alike -> alike.size() * (alike.size() - 1.0))
              .sum();
      bits -= Math.log((ties + 1) / (value.length * (value.length - 1.0) + 1)) / Math.log(2);
    }
    return bits;
  }

  private static LongStream digests(double[] z, double step) {
    return IntStream.range(0, GRIDS)
        .mapToObj(
            grid ->
                grid
                    + Arrays.toString(
                        Arrays.stream(z)
                            .mapToLong(
                                value -> (long) Math.floor(value / step + (grid + 0.5) / GRIDS))
                            .toArray()))
        .mapToLong(
            text ->
                Long.parseLong(
                    ModelFile.sha256(text.getBytes(StandardCharsets.UTF_8))
                        .substring(0, DIGEST_BITS / 4),
                    16));
  }
}
