package org.megmark.learn.validation;

import static org.megmark.base.Checks.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.numeric.Seed;

/** Ways to split people. A person, with all their recordings, is on one side of a split. */
@Internal
public final class Folds {
  private Folds() {}

  /** Repeated k-fold, with the share of cases as even across folds as it can be. */
  public static List<Split> stratified(boolean[] isCase, int folds, int repeats, Seed seed) {
    return stratified(isCase, new int[isCase.length], folds, repeats, seed);
  }

  /** Repeated k-fold that spreads each site evenly within each class. */
  public static List<Split> stratified(
      boolean[] isCase, int[] site, int folds, int repeats, Seed seed) {
    require(folds >= 2 && folds <= isCase.length, "%d folds of %d people", folds, isCase.length);
    List<Split> splits = new ArrayList<>();
    for (int repeat = 0; repeat < repeats; repeat++) {
      List<Integer> dealt =
          Arrays.stream(seed.child(repeat).draws().permutation(isCase.length))
              .boxed()
              .sorted(
                  Comparator.<Integer, Boolean>comparing(i -> isCase[i])
                      .thenComparingInt(i -> site[i]))
              .toList();
      int[] fold = new int[isCase.length];
      for (int at = 0; at < fold.length; at++) {
        fold[dealt.get(at)] = at % folds;
      }
      splits.addAll(holdOut(repeat, fold));
    }
    return splits;
  }

  /** Holds out each group, such as a site, in turn. */
  public static List<Split> byGroup(int[] group) {
    return holdOut(0, group);
  }

  /**
   * The folds of Vaghari et al. (2022): both classes are cut to the size of the smaller and dealt
   * into folds, so training is balanced. The surplus of the larger class is tested in every fold.
   */
  public static List<Split> balanced(boolean[] isCase, int folds, int repeat, Seed seed) {
    int cases = count(isCase);
    int smaller = Math.min(cases, isCase.length - cases);
    require(folds >= 2 && folds <= smaller, "%d folds of a class of %d", folds, smaller);
    int[] fold = new int[isCase.length];
    int[] dealt = new int[2];
    for (int person : seed.child(repeat).draws().permutation(isCase.length)) {
      int at = dealt[isCase[person] ? 1 : 0]++;
      fold[person] = at < smaller ? at % folds : -1;
    }
    return IntStream.range(0, folds)
        .mapToObj(k -> split(repeat, k, fold.length, i -> fold[i] == k || fold[i] < 0))
        .toList();
  }

  /** The number of cases. */
  public static int count(boolean[] isCase) {
    return (int) IntStream.range(0, isCase.length).filter(i -> isCase[i]).count();
  }

  /** The labels of these people. */
  public static boolean[] pick(boolean[] isCase, int[] people) {
    boolean[] picked = new boolean[people.length];
    for (int i = 0; i < people.length; i++) {
      picked[i] = isCase[people[i]];
    }
    return picked;
  }

  /** The rows of these people, shared. */
  public static double[][] pick(double[][] rows, int[] people) {
    return Arrays.stream(people).mapToObj(i -> rows[i]).toArray(double[][]::new);
  }

  /** 1 for a case and -1 for a control. */
  public static double[] signs(boolean[] isCase) {
    return IntStream.range(0, isCase.length).mapToDouble(i -> isCase[i] ? 1 : -1).toArray();
  }

  private static List<Split> holdOut(int repeat, int[] group) {
    return Arrays.stream(group)
        .distinct()
        .sorted()
        .mapToObj(k -> split(repeat, k, group.length, i -> group[i] == k))
        .toList();
  }

  private static Split split(int repeat, int fold, int people, IntPredicate tested) {
    return new Split(
        repeat,
        fold,
        IntStream.range(0, people).filter(tested.negate()).toArray(),
        IntStream.range(0, people).filter(tested).toArray());
  }
}
