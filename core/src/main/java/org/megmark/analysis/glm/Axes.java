package org.megmark.analysis.glm;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.FeatureSet;
import org.megmark.anatomy.Brain;
import org.megmark.base.Internal;
import org.megmark.numeric.Graph;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Channel;
import org.megmark.recording.SensorLayout;

/**
 * What the values of an input stand for. Value {@code location * entries.size() + entry} is one
 * entry, such as a frequency or a marker, at one location, such as a sensor or a pair of them.
 *
 * @param locations one empty name if there is no such axis
 * @param entries likewise
 * @param set null unless the locations are all those of this feature set, in its order
 */
@Internal
public record Axes(List<String> locations, List<Entry> entries, @Nullable FeatureSet set) {
  /**
   * One frequency, band or marker.
   *
   * @param name as tables have it
   * @param words as a sentence has it
   * @param unit "dB", "log10", "Hz", "r", or empty
   * @param hz NaN unless it is a frequency
   */
  public record Entry(String name, String words, String unit, double hz) {
    static Entry of(String name, String unit) {
      return new Entry(name, name, unit, Double.NaN);
    }
  }

  /** Those of a single number. */
  public static Axes scalar(String unit) {
    return new Axes(List.of(""), List.of(Entry.of("", unit)), null);
  }

  public int size() {
    return locations.size() * entries.size();
  }

  public String location(int value) {
    return locations.get(value / entries.size());
  }

  public Entry entry(int value) {
    return entries.get(value % entries.size());
  }

  /** Such as "O1 8 Hz" or "theta_alpha.occipital"; empty for a single number. */
  public String name(int value) {
    return (location(value) + " " + entry(value).name).strip();
  }

  /** Of one figure for each value, those of one entry at every location. */
  public double[] atEntry(double[] figures, int entry) {
    return Vectors.of(locations.size(), at -> figures[at * entries.size() + entry]);
  }

  /** The frequencies; empty if the entries are something else. */
  public double[] hz() {
    return Vectors.finite(Vectors.of(entries, Entry::hz));
  }

  /** The cortex, if the locations are its vertices. */
  public Optional<Brain> brain() {
    return Optional.ofNullable(set)
        .flatMap(FeatureSet::brain)
        .filter(brain -> brain.size() == locations.size());
  }

  /** The sensors, if the locations are they; else empty. */
  public List<Channel> sensors() {
    return set != null && locations.size() > 1 && set.sensors().size() == locations.size()
        ? set.sensors()
        : List.of();
  }

  /** Steps to the next sensor, vertex or frequency; null where no axis has neighbours. */
  @Nullable Graph neighbours() {
    boolean spectrum = hz().length > 1;
    Optional<Graph> space =
        sensors().isEmpty()
            ? brain().map(Brain::graph)
            : Optional.of(SensorLayout.of(sensors()).neighbours());
    return space.isEmpty() && !spectrum
        ? null
        : space
            .orElseGet(() -> Graph.of(locations.size(), List.of()))
            .times(spectrum ? Graph.chain(entries.size()) : Graph.of(entries.size(), List.of()));
  }
}
