package org.megmark.stats.resampling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megmark.numeric.Seed;

class ResamplingTest {
  private static final Seed SEED = new Seed(7);

  /** Eight people with one to three visits each, which are not adjacent. */
  private static final List<String> IDS = List.of("abcdefghabcdefab".split(""));

  private static final Observations VISITS = Observations.of(IDS);
  private static final int[] SITE = IDS.stream().mapToInt(id -> id.charAt(0) % 2).toArray();
  private static final Resampling BY_SITE = Resampling.of(VISITS).within(SITE);

  /** Each of a person's rows is there equally often. */
  private static void assertWholePeople(int[] rows) {
    int[] times = new int[IDS.size()];
    Arrays.stream(rows).forEach(row -> times[row]++);
    for (int row = 0; row < times.length; row++) {
      assertThat(times[row]).isEqualTo(times[IDS.indexOf(IDS.get(row))]);
    }
  }

  @Test
  void withOneRowEachTheDrawsAreThePlainOnes() {
    Resampling plan = Resampling.ofPeople(9);
    assertThat(plan.permutation(SEED, 3)).isEqualTo(SEED.child(3).draws().permutation(9));
    assertThat(plan.bootstrap(SEED, 3)).isEqualTo(SEED.child(3).draws().resample(9));
  }

  @Test
  void peopleTradePlacesWholeAndWithinTheirSite() {
    Set<String> seen = new HashSet<>();
    for (int round = 0; round < 60; round++) {
      int[] order = BY_SITE.permutation(SEED, round);
      assertThat(order).containsExactlyInAnyOrder(IntStream.range(0, IDS.size()).toArray());
      for (int person = 0; person < VISITS.people(); person++) {
        int[] places = VISITS.rowsOf(person);
        assertThat(Arrays.stream(places).map(row -> order[row]).toArray())
            .isEqualTo(VISITS.rowsOf(VISITS.personOf(order[places[0]])));
        assertThat(SITE[order[places[0]]]).isEqualTo(SITE[places[0]]);
      }
      seen.add(Arrays.toString(order));
    }
    // Only c with e, and d with f, share a site and a number of visits.
    assertThat(seen).hasSize(4);
  }

  @Test
  void aPersonsRowsFlipTogether() {
    int sum = 0;
    for (int round = 0; round < 400; round++) {
      int[] signs = BY_SITE.signs(SEED, round);
      assertWholePeople(IntStream.range(0, signs.length).filter(row -> signs[row] < 0).toArray());
      sum += signs[0];
    }
    assertThat(sum).isBetween(-60, 60);
  }

  @Test
  void aBootstrapDrawsWholePeopleAndKeepsTheSizeOfEachSite() {
    for (int round = 0; round < 30; round++) {
      int[] rows = BY_SITE.bootstrap(SEED, round);
      assertWholePeople(rows);
      assertThat(Arrays.stream(rows).filter(row -> row < 8 && SITE[row] == 0)).hasSize(4);
      assertThat(Arrays.stream(rows).filter(row -> row < 8 && SITE[row] == 1)).hasSize(4);
    }
  }

  @Test
  void subsetsAreOfWholePeopleAndReachEveryChoice() {
    Supplier<int[]> subsets = BY_SITE.subsets(2, SEED);
    Set<String> seen = new HashSet<>();
    for (int round = 0; round < 400; round++) {
      int[] rows = subsets.get();
      assertWholePeople(rows);
      assertThat(VISITS.pick(rows).people()).isEqualTo(2);
      seen.add(Arrays.toString(Arrays.stream(rows).sorted().toArray()));
    }
    assertThat(seen).hasSize(8 * 7 / 2);
  }

  @Test
  void noPersonIsOnBothSidesOfASplit() {
    for (List<Split> splits :
        List.of(
            BY_SITE.folds(4, 1, SEED),
            BY_SITE.balancedFolds(2, 0, SEED),
            BY_SITE.leaveStratumOut())) {
      assertThat(splits.stream().flatMapToInt(split -> Arrays.stream(split.test())).toArray())
          .containsExactlyInAnyOrder(IntStream.range(0, IDS.size()).toArray());
      for (Split split : splits) {
        assertWholePeople(split.test());
        assertThat(split.train()).doesNotContain(split.test());
        assertThat(split.train().length + split.test().length).isEqualTo(IDS.size());
      }
    }
  }

  @Test
  void foldsCountPeopleAndNotRows() {
    for (Split split : BY_SITE.folds(4, 3, SEED)) {
      assertThat(Arrays.stream(split.test()).filter(row -> row < 8).map(row -> SITE[row]))
          .containsExactlyInAnyOrder(0, 1);
    }
  }
}
