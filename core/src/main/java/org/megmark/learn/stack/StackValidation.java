package org.megmark.learn.stack;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.learn.prepare.Scaler;
import org.megmark.learn.validation.CrossValidation;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.stats.resampling.Split;

/**
 * Cross-validates a stack: a fresh one for each split, scored on the people whom it has not seen.
 *
 * @param permutations for the importances, in each split
 */
@Internal
public record StackValidation(Dataset data, StackSettings settings, int permutations, Seed seed) {
  /** The features of an input exist about this many times over while it is fitted. */
  private static final int COPIES = 3;

  /**
   * One split's results.
   *
   * @param probabilities of the test people
   * @param alone [input][test person], a score from that input only; NaN where they lack it
   * @param shrinkages chosen for each input; NaN for one without matrices
   */
  public record SplitResult(
      Combiner combiner,
      double[] probabilities,
      double[][] alone,
      double[] importance,
      double[] shrinkages) {}

  /** Nothing that is fitted in a split depends on its test people. */
  public CrossValidation<SplitResult> nested(List<Split> splits) {
    return CrossValidation.run(
        splits,
        bytesEach(),
        k -> {
          Split split = splits.get(k);
          Stack.Fitted fitted = Stack.train(data.pick(split.train()), settings);
          TestTerms test = testTerms(fitted.stack().inputs(), split);
          return score(split, fitted.stack().combiner(), fitted.terms(), test);
        });
  }

  /**
   * As Gaubert et al. (2025): the second layer trains on the held-out scores of the repeat's other
   * folds, which come from models that have seen this fold's test people.
   */
  public CrossValidation<SplitResult> crossFitted(List<Split> splits) {
    CrossValidation<TestTerms> first =
        CrossValidation.run(splits, bytesEach(), k -> firstLayer(splits.get(k)));
    double[][] testedIn =
        first.perRow(IntStream.range(0, splits.size()).asDoubleStream().toArray());
    return CrossValidation.run(
        splits, k -> crossFitted(first, testedIn[splits.get(k).repeat()], k));
  }

  /** One split, given the index of the split that tests each row in its repeat. */
  private SplitResult crossFitted(CrossValidation<TestTerms> first, double[] testedIn, int index) {
    Split split = first.splits().get(index);
    int[] source = Arrays.stream(split.train()).map(row -> (int) testedIn[row]).toArray();
    double[][] train = new double[source.length][];
    for (int i = 0; i < train.length; i++) {
      int at = Arrays.binarySearch(first.splits().get(source[i]).test(), split.train()[i]);
      train[i] = first.results().get(source[i]).terms[at];
    }
    Combiner combiner = Combiner.fitFree(data.pick(split.train()), train, source);
    return score(split, combiner, train, first.results().get(index));
  }

  /** What the first layer gives a split's test rows, [row][term], and the shrinkages it chose. */
  private record TestTerms(double[][] terms, double[] shrinkages) {}

  private TestTerms firstLayer(Split split) {
    List<InputModel.Fitted> fitted = Stack.firstLayer(data.pick(split.train()), settings);
    return testTerms(fitted.stream().map(InputModel.Fitted::model).toList(), split);
  }

  private TestTerms testTerms(List<InputModel> models, Split split) {
    int[] test = split.test();
    return new TestTerms(
        Parallel.map(test.length, i -> Stack.terms(models, data.samples().get(test[i])))
            .toArray(double[][]::new),
        models.stream().mapToDouble(InputModel::shrinkage).toArray());
  }

  private SplitResult score(Split split, Combiner combiner, double[][] train, TestTerms test) {
    Dataset known = data.pick(split.train());
    double[][] alone =
        Dense.rows(
            data.inputs().size(),
            input -> alone(combiner.owners(), input, train, known, test.terms));
    return new SplitResult(
        combiner,
        Arrays.stream(test.terms)
            .mapToDouble(terms -> combiner.predict(terms).probability())
            .toArray(),
        alone,
        Importance.of(
            combiner,
            train,
            known.observations(),
            test.terms,
            data.pick(split.test()),
            permutations,
            seed.child(split.repeat()).child(split.fold())),
        test.shrinkages);
  }

  /**
   * A standardised ridge score, or a column's log odds. Neither has an intercept, which in pooled
   * folds would rank people by the share of cases that their training set happened to have.
   */
  private double[] alone(
      int[] owners, int input, double[][] train, Dataset known, double[][] test) {
    int[] own = Indices.where(owners.length, j -> owners[j] == input);
    int[] having = Indices.where(train.length, i -> !Double.isNaN(train[i][own[0]]));
    double[] scores = new double[test.length];
    Arrays.fill(scores, Double.NaN);
    if (having.length == 0) {
      return scores;
    }
    double[][] rows =
        Arrays.stream(having).mapToObj(i -> Vectors.pick(train[i], own)).toArray(double[][]::new);
    Scaler scaler = Scaler.fit(rows);
    double[] weights = {1};
    if (!data.inputs().get(input).isScored()) {
      double[][] z = scaler.apply(rows);
      double[] coefficients = Combiner.regression(z, known.pick(having), 1).coefficients();
      weights = Arrays.copyOfRange(coefficients, 1, coefficients.length);
    }
    for (int i = 0; i < test.length; i++) {
      if (!Double.isNaN(test[i][own[0]])) {
        scores[i] = Vectors.dot(weights, scaler.apply(Vectors.pick(test[i], own), 0));
      }
    }
    return scores;
  }

  /** The memory that fitting one split takes. */
  private long bytesEach() {
    long widest =
        data.samples().stream()
            .flatMap(sample -> sample.values().stream())
            .mapToLong(values -> values.length)
            .max()
            .orElse(1);
    return Math.max(1, widest) * data.size() * Double.BYTES * COPIES;
  }
}
