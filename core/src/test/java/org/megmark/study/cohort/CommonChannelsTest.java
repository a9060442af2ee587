package org.megmark.study.cohort;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Seed;

class CommonChannelsTest {
  private final List<Set<String>> cohort = new ArrayList<>();

  @Test
  void aMissingChannelIsDroppedForEveryone() {
    add(9, 0, 19);
    add(1, 1, 25);
    CommonChannels common = CommonChannels.of(cohort);
    assertThat(common.kept()).hasSize(10);
    assertThat(common.shared()).containsExactlyElementsOf(montage(1, 19));
  }

  @Test
  void oddRecordingsCostThemselvesEvenWhenTheyComeFirst() {
    add(1, 0, 6);
    add(1, 100, 400);
    add(4, 0, 19);
    CommonChannels common = CommonChannels.of(cohort);
    assertThat(common.kept()).containsExactly(2, 3, 4, 5);
    assertThat(common.shared()).hasSize(19);
  }

  @Test
  void aSecondSiteWithASmallerCapStays() {
    add(12, 0, 64);
    add(5, 0, 19);
    add(1, 0, 18);
    add(1, 0, 3);
    CommonChannels common = CommonChannels.of(cohort);
    assertThat(common.kept()).hasSize(18).doesNotContain(18);
    assertThat(common.shared()).hasSize(18);
  }

  @Test
  void ofTwoSystemsThatShareNothingTheFirstStays() {
    add(3, 0, 19);
    add(3, 100, 202);
    assertThat(CommonChannels.of(cohort).kept()).containsExactly(0, 1, 2);
  }

  @Test
  void whateverTheGapsEveryoneKeptHasAtLeastHalfTheUsualChannels() {
    for (int round = 0; round < 300; round++) {
      Draws draws = new Seed(round).draws();
      double gaps = draws.uniform(0, 0.8);
      cohort.clear();
      add(1 + draws.below(30), 0, 20);
      cohort.forEach(
          own ->
              own.removeIf(
                  name ->
                      own.size() > 1
                          && draws.uniform() < gaps
                          && !name.equals("E" + cohort.size() % 20)));
      CommonChannels common = CommonChannels.of(cohort);
      assertThat(common.shared()).isNotEmpty();
      assertThat(2 * common.shared().size()).isGreaterThanOrEqualTo(common.usual().size());
      common.kept().forEach(i -> assertThat(cohort.get(i)).containsAll(common.shared()));
    }
  }

  private void add(int people, int from, int to) {
    IntStream.range(0, people).forEach(person -> cohort.add(montage(from, to)));
  }

  private static Set<String> montage(int from, int to) {
    return IntStream.range(from, to)
        .mapToObj(i -> "E" + i)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }
}
