package org.megmark.analysis.spectra;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.megmark.analysis.TwoGroups;
import org.megmark.base.Caution;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.recipe.FeatureInfo;
import org.megmark.recording.SensorLayout;
import org.megmark.stats.PValues;
import org.megmark.stats.TwoSamples;

/** Cautions about what could make a comparison mislead. */
final class SpectraCautions {

  /** The groups' clean data must differ by this share as well before it is worth a caution. */
  private static final double NOTABLE_SHARE = 0.1;

  private SpectraCautions() {}

  static List<Caution> of(SpectraOptions options, SpectraSample sample) {
    return Stream.of(resolution(options, sample), duration(sample), unplaced(sample))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<Caution> resolution(SpectraOptions options, SpectraSample sample) {
    int cases = sample.groups().cases();
    int controls = sample.groups().controls();
    double groupings = (cases == controls ? 0.5 : 1) * TwoGroups.labellings(cases, controls);
    String level = Text.number(options.alpha());
    if (1 / groupings >= options.alpha()) {
      return fewPermutations(
          Text.format(
              "Groups of %d and %d are too small for a permutation test to reach p < %s.",
              cases, controls, level));
    }
    return 1.0 / (1 + options.permutations()) < options.alpha()
        ? Optional.empty()
        : fewPermutations(
            Text.format(
                "With permutations = %d no corrected test can reach p < %s.",
                options.permutations(), level));
  }

  private static Optional<Caution> fewPermutations(String message) {
    return Optional.of(Caution.check("few-permutations", message));
  }

  private static Optional<Caution> duration(SpectraSample sample) {
    double[] seconds =
        sample.people().ids().stream()
            .flatMap(id -> sample.set().info(id).stream())
            .mapToDouble(FeatureInfo::secondsUsed)
            .toArray();
    if (seconds.length < sample.people().size()) {
      return Optional.empty();
    }
    TwoSamples samples = TwoSamples.of(seconds, sample.groups());
    double p = PValues.ofT(samples.difference() / samples.welchSe(), samples.degreesOfFreedom());
    return Math.abs(samples.difference()) > NOTABLE_SHARE * Vectors.mean(seconds)
        ? TwoGroups.imbalance(
            "confound",
            p,
            Text.format(
                "The groups differ in how much clean data they have (%s s against %s s on average)."
                    + " Fewer windows raise dwPLI and make every matrix noisier, which can pass for"
                    + " a group difference.",
                Text.number(Vectors.mean(samples.first())),
                Text.number(Vectors.mean(samples.second()))))
        : Optional.empty();
  }

  private static Optional<Caution> unplaced(SpectraSample sample) {
    SensorLayout layout = SensorLayout.of(sample.sensors());
    List<String> names = Indices.select(sample.set().locations(), c -> !layout.isPlaced(c));
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Caution.check(
                    "unplaced-sensors",
                    "Sensors without a position have no neighbours in the cluster test and are missing from"
                        + " the scalp maps: "
                        + Names.list(names)
                        + ".")
                .aboutChannels(names));
  }
}
