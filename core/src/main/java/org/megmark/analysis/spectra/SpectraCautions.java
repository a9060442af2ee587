package org.megmark.analysis.spectra;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.analysis.Levels;
import org.megmark.analysis.TwoGroups;
import org.megmark.base.Caution;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.numeric.Vectors;
import org.megmark.recipe.FeatureInfo;
import org.megmark.recording.SensorLayout;
import org.megmark.stats.Contingency;
import org.megmark.stats.PValues;

/** Cautions about what could make a comparison mislead. */
final class SpectraCautions {
  private static final double UNLIKELY = 0.05;
  private static final double SERIOUS = 0.01;

  /** The groups' clean data must differ by this share as well before it is worth a caution. */
  private static final double NOTABLE_SHARE = 0.1;

  private SpectraCautions() {}

  static List<Caution> of(SpectraOptions options, ComparedSpectra sample) {
    return Stream.of(
            resolution(options, sample), site(options, sample), duration(sample), unplaced(sample))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<Caution> resolution(SpectraOptions options, ComparedSpectra sample) {
    int cases = sample.groups().cases();
    int controls = sample.groups().controls();
    double groupings = cases == controls ? 0.5 : 1;
    for (int i = 1; i <= cases; i++) {
      groupings *= (double) (controls + i) / i;
    }
    if (1 / groupings >= options.alpha()) {
      return Optional.of(
          Caution.check(
              "few-permutations",
              Text.format(
                  "Groups of %d and %d are too small for a permutation test to reach p < %s.",
                  cases, controls, Text.number(options.alpha()))));
    }
    return 1.0 / (1 + options.permutations()) < options.alpha()
        ? Optional.empty()
        : Optional.of(
            Caution.check(
                "few-permutations",
                Text.format(
                    "With permutations = %d no corrected test can reach p < %s.",
                    options.permutations(), Text.number(options.alpha()))));
  }

  private static Optional<Caution> site(SpectraOptions options, ComparedSpectra sample) {
    String site = sample.people().siteColumn();
    if (site == null
        || options.adjust().stream()
            .anyMatch(name -> name.strip().equalsIgnoreCase(site.strip()))) {
      return Optional.empty();
    }
    return sample
        .people()
        .table()
        .find(site)
        .flatMap(
            column -> Contingency.test(TwoGroups.crossTable(sample.groups(), Levels.of(column))))
        .filter(test -> test.p() < UNLIKELY)
        .map(
            test ->
                confound(
                        test.p(),
                        Text.format(
                            "The groups are spread unevenly over the sites (%s), so a difference between"
                                + " sites could pass for one between the groups",
                            Text.pEquals(test.p())))
                    .withRemedy("repeat the analysis with adjust = [\"" + site + "\"].")
                    .aboutColumn(site));
  }

  private static Optional<Caution> duration(ComparedSpectra sample) {
    double[] seconds =
        sample.people().ids().stream()
            .flatMap(id -> sample.set().info(id).stream())
            .mapToDouble(FeatureInfo::secondsUsed)
            .toArray();
    if (seconds.length < sample.people().size()) {
      return Optional.empty();
    }
    double[] cases = Vectors.pick(seconds, sample.groups().members(true));
    double[] controls = Vectors.pick(seconds, sample.groups().members(false));
    double gap = Math.abs(Vectors.mean(cases) - Vectors.mean(controls));
    double error =
        Math.sqrt(
            Vectors.variance(cases) / cases.length + Vectors.variance(controls) / controls.length);
    double p = PValues.ofT(gap / error, seconds.length - 2);
    return gap > NOTABLE_SHARE * Vectors.mean(seconds) && p < UNLIKELY
        ? Optional.of(
            confound(
                p,
                Text.format(
                    "The groups differ in how much clean data they have (%s s against %s s on average)."
                        + " Fewer windows raise dwPLI and make every matrix noisier, which can pass for"
                        + " a group difference.",
                    Text.number(Vectors.mean(cases)), Text.number(Vectors.mean(controls)))))
        : Optional.empty();
  }

  private static Optional<Caution> unplaced(ComparedSpectra sample) {
    SensorLayout layout = SensorLayout.of(sample.sensors());
    List<String> names =
        IntStream.range(0, sample.channels())
            .filter(c -> !layout.isPlaced(c))
            .mapToObj(sample.set().locations()::get)
            .toList();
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

  private static Caution confound(double p, String message) {
    return p < SERIOUS ? Caution.serious("confound", message) : Caution.check("confound", message);
  }
}
