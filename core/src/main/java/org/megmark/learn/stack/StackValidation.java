package org.megmark.learn.stack;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.learn.linear.PenalizedLogistic;
import org.megmark.learn.prepare.Scaler;
import org.megmark.learn.validation.Folds;
import org.megmark.learn.validation.Split;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;

/**
 * Cross-validates a stack: a fresh one for each split, scored on the people whom it has not seen.
 */
@Internal
public final class StackValidation {
  /** The features of an input exist about this many times over while it is fitted. */
  private static final int COPIES = 3;

  private final Dataset data;
  private final StackSettings settings;
  private final int permutations;
  private final Seed seed;

  /**
   * One split's results.
   *
   * @param probabilities of the test people
   * @param alone [input][test person], a score from that input only; NaN where they lack it
   * @param shrinkages chosen for each input; NaN for one without matrices
   */
  public record Outcome(
      Split split,
      Combiner combiner,
      double[] probabilities,
      double[][] alone,
      double[] importance,
      double[] shrinkages) {}

  /** Importance takes this many permutations in each split. */
  public StackValidation(Dataset data, StackSettings settings, int permutations, Seed seed) {
    this.data = data;
    this.settings = settings;
    this.permutations = permutations;
    this.seed = seed;
  }

  /** Nothing that is fitted in a split depends on its test people. */
  public List<Outcome> nested(List<Split> splits) {
    return inBatches(
        splits,
        split -> {
          Stack.Fitted fitted = Stack.train(data.pick(split.train()), settings);
          HeldOut test = heldOut(fitted.stack().inputs(), split);
          return score(split, fitted.stack().combiner(), fitted.terms(), test);
        });
  }

  /**
   * As Gaubert et al. (2025): the second layer trains on the held-out scores of the repeat's other
   * folds, which come from models that have seen this fold's test people.
   */
  public List<Outcome> crossFitted(List<Split> splits) {
    List<HeldOut> held =
        inBatches(
            splits,
            split ->
                heldOut(
                    Stack.firstLayer(data.pick(split.train()), settings).stream()
                        .map(InputModel.Fitted::model)
                        .toList(),
                    split));
    return Parallel.map(splits.size(), k -> crossFitted(splits, held, k));
  }

  private Outcome crossFitted(List<Split> splits, List<HeldOut> held, int index) {
    Split split = splits.get(index);
    double[][] terms = new double[data.size()][];
    int[] fold = new int[data.size()];
    for (int k = 0; k < splits.size(); k++) {
      Split other = splits.get(k);
      for (int i = 0; other.repeat() == split.repeat() && i < other.test().length; i++) {
        terms[other.test()[i]] = held.get(k).terms[i];
        fold[other.test()[i]] = other.fold();
      }
    }
    double[][] train = Folds.pick(terms, split.train());
    Combiner combiner =
        Combiner.fitFree(
            data.inputs(),
            train,
            Folds.pick(data.isCase(), split.train()),
            Arrays.stream(split.train()).map(i -> fold[i]).toArray());
    return score(split, combiner, train, held.get(index));
  }

  private record HeldOut(double[][] terms, double[] shrinkages) {}

  private HeldOut heldOut(List<InputModel> models, Split split) {
    int[] test = split.test();
    return new HeldOut(
        Parallel.map(test.length, i -> Stack.terms(models, data.samples().get(test[i])))
            .toArray(double[][]::new),
        models.stream().mapToDouble(InputModel::shrinkage).toArray());
  }

  private Outcome score(Split split, Combiner combiner, double[][] train, HeldOut test) {
    boolean[] known = Folds.pick(data.isCase(), split.train());
    double[][] alone = new double[data.inputs().size()][];
    Arrays.setAll(alone, input -> alone(combiner.owners(), input, train, known, test.terms));
    return new Outcome(
        split,
        combiner,
        Arrays.stream(test.terms)
            .mapToDouble(terms -> combiner.predict(terms).probability())
            .toArray(),
        alone,
        Importance.of(
            combiner,
            train,
            test.terms,
            Folds.pick(data.isCase(), split.test()),
            permutations,
            seed.child(split.repeat()).child(split.fold())),
        test.shrinkages);
  }

  /**
   * A standardised ridge score, or a column's log odds. Neither has an intercept, which in pooled
   * folds would rank people by the share of cases that their training set happened to have.
   */
  private double[] alone(
      int[] owners, int input, double[][] train, boolean[] isCase, double[][] test) {
    int[] own = IntStream.range(0, owners.length).filter(j -> owners[j] == input).toArray();
    int[] having =
        IntStream.range(0, train.length).filter(i -> !Double.isNaN(train[i][own[0]])).toArray();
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
      double[] coefficients =
          PenalizedLogistic.fit(z, Folds.pick(isCase, having), 1).coefficients();
      weights = Arrays.copyOfRange(coefficients, 1, coefficients.length);
    }
    for (int i = 0; i < test.length; i++) {
      if (!Double.isNaN(test[i][own[0]])) {
        scores[i] = Vectors.dot(weights, scaler.apply(Vectors.pick(test[i], own), 0));
      }
    }
    return scores;
  }

  /** Runs as many splits at once as a quarter of the heap holds. */
  private <T> List<T> inBatches(List<Split> splits, Function<Split, T> work) {
    long widest =
        data.samples().stream()
            .flatMap(sample -> sample.values().stream())
            .mapToLong(values -> values.length)
            .max()
            .orElse(1);
    long bytes = Math.max(1, widest) * data.size() * Double.BYTES * COPIES;
    int batch =
        (int) Math.max(1, Math.min(splits.size(), Runtime.getRuntime().maxMemory() / 4 / bytes));
    int size = batch >= Parallel.threads() ? splits.size() : batch;
    List<T> results = new ArrayList<>();
    for (int from = 0; from < splits.size(); from += size) {
      List<Split> some = splits.subList(from, Math.min(splits.size(), from + size));
      results.addAll(Parallel.map(some.size(), k -> work.apply(some.get(k))));
    }
    return results;
  }
}
