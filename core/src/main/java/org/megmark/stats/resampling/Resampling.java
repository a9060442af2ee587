package org.megmark.stats.resampling;

import static org.megmark.base.Checks.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Seed;

/**
 * A resampling plan: permutations, sign flips, bootstraps and cross-validation folds. It draws
 * people and answers in rows, so a person's rows always move together. {@link #within} adds strata,
 * such as groups or sites, and a person belongs to the stratum of their first row. Round {@code r}
 * draws from child {@code r} of the seed, so any thread may ask for any round.
 */
@Internal
public final class Resampling {
  private final Observations observations;
  private final Partition strata;

  /** The strata, cut further by the number of rows: only people of one block can trade places. */
  private final Partition blocks;

  private Resampling(Observations observations, Partition strata) {
    this.observations = observations;
    this.strata = strata;
    blocks = strata.cutBy(person -> observations.rowsOf(person).length);
  }

  /** Everyone in one stratum. */
  public static Resampling of(Observations observations) {
    return new Resampling(observations, Partition.byKey(observations.people(), person -> 0));
  }

  /** So many people with one row each, in one stratum. */
  public static Resampling ofPeople(int people) {
    return of(Observations.independent(people));
  }

  /** This plan with each stratum cut by a code of each row, such as its class or site. */
  public Resampling within(int[] codes) {
    require(codes.length == rows(), "%d codes for %d rows", codes.length, rows());
    return new Resampling(
        observations, strata.cutBy(person -> codes[observations.rowsOf(person)[0]]));
  }

  public Observations observations() {
    return observations;
  }

  public int rows() {
    return observations.rows();
  }

  /**
   * For each row, the row that takes its place. People trade places whole, with others of their
   * stratum who have as many rows: the whole-block exchangeability of Winkler et al. (2014).
   */
  public int[] permutation(Seed seed, int round) {
    return arrange(seed.child(round).draws().permutation(observations.people()));
  }

  /** A {@link #permutation} on each call, from one stream for one thread. */
  public Supplier<int[]> permutations(Seed seed) {
    Draws draws = seed.draws();
    int[] shuffled = people().toArray();
    return () -> {
      draws.shuffle(shuffled);
      return arrange(shuffled);
    };
  }

  private int[] arrange(int[] shuffled) {
    int[] order = new int[rows()];
    int[] filled = new int[blocks.members().length];
    for (int person : shuffled) {
      int block = blocks.setOf()[person];
      int[] places = observations.rowsOf(blocks.members()[block][filled[block]++]);
      for (int visit = 0; visit < places.length; visit++) {
        order[places[visit]] = observations.rowsOf(person)[visit];
      }
    }
    return order;
  }

  /** 1 or -1 for each row, the same for all of a person's. */
  public int[] signs(Seed seed, int round) {
    Draws draws = seed.child(round).draws();
    int[] signs = people().map(person -> 1 - 2 * draws.below(2)).toArray();
    return IntStream.range(0, rows()).map(row -> signs[observations.personOf(row)]).toArray();
  }

  /** The rows of people drawn with replacement, as many from each stratum as it has. */
  public int[] bootstrap(Seed seed, int round) {
    Draws draws = seed.child(round).draws();
    return rowsOf(
        people()
            .mapToObj(person -> strata.members()[strata.setOf()[person]])
            .mapToInt(stratum -> stratum[draws.below(stratum.length)]));
  }

  /**
   * On each call, the rows of {@code size} people drawn without replacement, whatever their strata.
   * It is one stream for one thread, for statistics that cost less than seeding a round.
   */
  public Supplier<int[]> subsets(int size, Seed seed) {
    Draws draws = seed.draws();
    int[] pool = people().toArray();
    return () -> {
      for (int i = 0; i < size; i++) {
        int j = i + draws.below(pool.length - i);
        int drawn = pool[j];
        pool[j] = pool[i];
        pool[i] = drawn;
      }
      return rowsOf(Arrays.stream(pool, 0, size));
    };
  }

  /** Repeated k-fold, with each stratum spread over the folds as evenly as it can be. */
  public List<Split> folds(int folds, int repeats, Seed seed) {
    int people = observations.people();
    require(folds >= 2 && folds <= people, "%d folds of %d people", folds, people);
    List<Split> splits = new ArrayList<>();
    for (int repeat = 0; repeat < repeats; repeat++) {
      List<Integer> dealt =
          Arrays.stream(seed.child(repeat).draws().permutation(people))
              .boxed()
              .sorted(Comparator.comparingInt(person -> strata.setOf()[person]))
              .toList();
      int[] fold = new int[people];
      people().forEach(at -> fold[dealt.get(at)] = at % folds);
      splits.addAll(holdOut(repeat, folds, fold));
    }
    return splits;
  }

  /**
   * The folds of Vaghari et al. (2022): all strata are cut to the size of the smallest and dealt
   * into folds, so training is balanced. The surplus of a larger stratum is tested in every fold.
   */
  public List<Split> balancedFolds(int folds, int repeat, Seed seed) {
    int smallest = Arrays.stream(strata.members()).mapToInt(set -> set.length).min().orElse(0);
    require(folds >= 2 && folds <= smallest, "%d folds of a class of %d", folds, smallest);
    int[] fold = new int[observations.people()];
    int[] dealt = new int[strata.members().length];
    for (int person : seed.child(repeat).draws().permutation(fold.length)) {
      int at = dealt[strata.setOf()[person]]++;
      fold[person] = at < smallest ? at % folds : -1;
    }
    return holdOut(repeat, folds, fold);
  }

  /** Holds out each stratum, such as a site, in turn. Folds count from 0 in the codes' order. */
  public List<Split> leaveStratumOut() {
    return holdOut(0, strata.members().length, strata.setOf());
  }

  /** A split for each fold. People whose fold is negative are tested in all of them. */
  private List<Split> holdOut(int repeat, int folds, int[] fold) {
    List<Split> splits = new ArrayList<>();
    for (int k = 0; k < folds; k++) {
      int own = k;
      IntPredicate tested = person -> fold[person] == own || fold[person] < 0;
      splits.add(new Split(repeat, k, rowsWhere(tested.negate()), rowsWhere(tested)));
    }
    return splits;
  }

  private IntStream people() {
    return IntStream.range(0, observations.people());
  }

  private int[] rowsOf(IntStream people) {
    return rows() == observations.people()
        ? people.toArray()
        : people.flatMap(person -> Arrays.stream(observations.rowsOf(person))).toArray();
  }

  private int[] rowsWhere(IntPredicate person) {
    return Indices.where(rows(), row -> person.test(observations.personOf(row)));
  }
}
