package org.megmark.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.FeatureOutline;
import org.megmark.analysis.FeatureSet;
import org.megmark.analysis.People;
import org.megmark.anatomy.Brain;
import org.megmark.numeric.Indices;
import org.megmark.numeric.NdArray;
import org.megmark.recording.Band;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.stats.Classes;
import org.megmark.table.Column;
import org.megmark.table.Table;

/**
 * A feature set of made-up values, for people and locations that are named by their numbers.
 *
 * @param size the number of locations
 * @param arrays gives a person's array of a name
 */
public record SyntheticSet(
    FeatureOutline outline,
    int size,
    double[] frequencies,
    Optional<Brain> brain,
    BiFunction<Integer, String, NdArray> arrays)
    implements FeatureSet {

  private static final List<String> ELECTRODES =
      List.of("Fp1 Fp2 F7 F3 Fz F4 F8 T7 C3 Cz C4 T8 P7 P3 Pz P4 P8 O1 O2".split(" "));

  /** The cases come first. */
  static Cohort cohort(int people, int cases, Map<String, FeatureSet> sets) {
    Table table = Table.of(Column.of("participant_id", numbers(people)));
    Classes groups = Classes.of("group", "case", "control", isCase(people, cases));
    People.Roles none = new People.Roles(null, null, null, null);
    return new Cohort(new People(numbers(people), table, "bench", groups, none, table), sets);
  }

  static boolean[] isCase(int people, int cases) {
    boolean[] isCase = new boolean[people];
    Arrays.fill(isCase, 0, cases, true);
    return isCase;
  }

  public static List<String> numbers(int count) {
    return IntStream.range(0, count).mapToObj(Integer::toString).toList();
  }

  @Override
  public List<String> locations() {
    return numbers(size);
  }

  /** Electrodes of the 10-20 system, for a set at sensors that needs no more than it has. */
  @Override
  public List<Channel> sensors() {
    return brain.isPresent() || size > ELECTRODES.size()
        ? List.of()
        : Indices.map(size, k -> Channel.of(ELECTRODES.get(k), ChannelType.EEG));
  }

  @Override
  public List<Band> bands() {
    return outline.bands();
  }

  @Override
  public boolean has(String id) {
    return true;
  }

  @Override
  public NdArray read(String id, String array) {
    return arrays.apply(Integer.parseInt(id), array);
  }
}
