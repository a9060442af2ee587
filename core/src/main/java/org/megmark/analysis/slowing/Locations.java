package org.megmark.analysis.slowing;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.FeatureSet;
import org.megmark.anatomy.Brain;
import org.megmark.anatomy.Parcellation;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.numeric.Graph;
import org.megmark.recording.SensorLayout;

/** The locations of a map, sensors or template vertices, with their names and neighbours. */
final class Locations {
  private final FeatureSet set;
  private final Optional<Parcellation> regions;

  Locations(FeatureSet set) {
    this.set = set;
    int size = set.brain().map(Brain::size).orElse(set.sensors().size());
    if (size != set.locations().size()) {
      throw new SettingException(
          "features",
          Text.format(
              "[features.%s] has %d locations, but its %s has %d",
              set.outline().name(),
              set.locations().size(),
              set.brain().isPresent() ? "template's mesh" : "sensor layout",
              size),
          "compute the features again for this study");
    }
    regions = set.brain().flatMap(brain -> brain.atlas(Brain.DESIKAN));
  }

  Optional<Brain> brain() {
    return set.brain();
  }

  List<String> names() {
    return set.locations();
  }

  Graph graph() {
    return brain().map(Brain::graph).orElseGet(() -> SensorLayout.of(set.sensors()).neighbours());
  }

  /** The Desikan-Killiany region of a vertex, or "cerebellum"; null where there is none. */
  @Nullable String region(int location) {
    if (brain().filter(brain -> location >= brain.cortexSize()).isPresent()) {
      return "cerebellum";
    }
    return regions
        .filter(atlas -> atlas.labels()[location] >= 0)
        .map(atlas -> atlas.names().get(atlas.labels()[location]))
        .orElse(null);
  }

  /** In the template's surface RAS; null for a sensor. */
  @Nullable List<Double> positionMm(int location) {
    return brain()
        .map(brain -> brain.position(location))
        .map(at -> Stream.of(at.x(), at.y(), at.z()).map(m -> Math.rint(m * 1e4) / 10).toList())
        .orElse(null);
  }
}
