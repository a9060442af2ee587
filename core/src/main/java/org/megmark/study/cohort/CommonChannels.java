package org.megmark.study.cohort;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.megmark.base.Grouping;

/**
 * Chooses the channels that a cohort shares, so that one odd recording costs itself and not
 * everyone's channels.
 *
 * <p>The usual channels are those of more than half of the recordings. A recording with under three
 * quarters of them is left out, unless a fifth of the cohort shares its smaller montage, as a
 * second site would. The rest are intersected. Should their gaps add up to more than half of the
 * montage, the recordings with the rarest gaps leave until they do not.
 *
 * @param shared in the order of the first recording that is kept
 * @param usual the montage that the recordings left out were measured against
 * @param kept the positions of the recordings that stay
 */
record CommonChannels(List<String> shared, List<String> usual, List<Integer> kept) {
  private static final double ENOUGH = 0.75;
  private static final double SECOND_SITE = 0.2;
  private static final int SMALLEST_MONTAGE = 4;

  /** From each recording's channels, under names that are already normalised. */
  static CommonChannels of(List<Set<String>> recordings) {
    List<Integer> all = IntStream.range(0, recordings.size()).boxed().toList();
    List<String> usual = usual(recordings, all);
    List<Integer> kept = covering(recordings, all, usual);
    List<Integer> others = new ArrayList<>(all);
    others.removeAll(new HashSet<>(kept));
    List<String> smaller = usual(recordings, others).stream().filter(usual::contains).toList();
    List<Integer> site = covering(recordings, others, smaller);
    if (smaller.size() >= SMALLEST_MONTAGE
        && site.size() >= Math.max(2, SECOND_SITE * all.size())) {
      usual = smaller;
      kept = covering(recordings, all, usual);
    }
    while (2 * intersection(recordings, kept).size() < usual.size() && kept.size() > 1) {
      kept = withoutRarestGap(recordings, kept, usual);
    }
    return new CommonChannels(intersection(recordings, kept), usual, kept);
  }

  /** Where no channel has a majority, the commonest montage stands in. */
  private static List<String> usual(List<Set<String>> recordings, List<Integer> among) {
    Map<String, Integer> channels = new LinkedHashMap<>();

    for (int i : among) {
      recordings.get(i).forEach(name -> channels.merge(name, 1, Integer::sum));
    }
    channels.values().removeIf(count -> 2 * count <= among.size());
    List<String> majority = List.copyOf(channels.keySet());
    return among.isEmpty()
            || (!majority.isEmpty() && !covering(recordings, among, majority).isEmpty())
        ? majority
        : List.copyOf(Grouping.commonest(among.stream().map(recordings::get)).orElseThrow());
  }

  private static List<Integer> covering(
      List<Set<String>> recordings, List<Integer> among, List<String> montage) {
    return among.stream()
        .filter(
            i ->
                montage.stream().filter(recordings.get(i)::contains).count()
                    >= ENOUGH * montage.size())
        .toList();
  }

  private static List<String> intersection(List<Set<String>> recordings, List<Integer> among) {
    return among.isEmpty()
        ? List.of()
        : recordings.get(among.get(0)).stream()
            .filter(name -> among.stream().allMatch(i -> recordings.get(i).contains(name)))
            .toList();
  }

  private static List<Integer> withoutRarestGap(
      List<Set<String>> recordings, List<Integer> among, List<String> montage) {
    return montage.stream()
        .map(name -> among.stream().filter(i -> recordings.get(i).contains(name)).toList())
        .filter(having -> having.size() < among.size())
        .max(Comparator.comparingInt(List::size))
        .orElseThrow();
  }
}
