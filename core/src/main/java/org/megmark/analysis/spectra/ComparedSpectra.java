package org.megmark.analysis.spectra;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.Covariates;
import org.megmark.analysis.FeatureSet;
import org.megmark.analysis.People;
import org.megmark.analysis.TwoGroups;
import org.megmark.base.Names;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.numeric.Graph;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.stats.FreedmanLane;

/**
 * The people and the frequencies that a comparison uses. Everyone has a value at each of them.
 *
 * @param kept the frequencies' places on the feature set's axis
 * @param covariates [person][covariate]
 */
record ComparedSpectra(People people, FeatureSet set, int[] kept, double[][] covariates) {
  /** One short recording may cost the cohort at most this share of its frequencies. */
  private static final double MOST_LACKING = 0.25;

  /** Leaves out the people and the frequencies that cannot be used, each with a notice. */
  static ComparedSpectra of(SpectraOptions options, Cohort cohort, List<String> notices) {
    FeatureSet set = cohort.features(options.features());
    People complete = adjustable(options, cohort.people(), notices);
    People present =
        keep(complete, i -> set.has(complete.ids().get(i)), "they lack these features", notices);
    TwoGroups.requireTwoEach(present.requireGroups(), present.source());

    List<BitSet> usable =
        Parallel.map(present.size(), i -> usable(set.read(present.ids().get(i), "power")));
    BitSet usual = new BitSet();
    IntStream.range(0, set.frequencies().length)
        .filter(f -> 2 * usable.stream().filter(own -> own.get(f)).count() >= usable.size())
        .forEach(usual::set);
    IntPredicate enough =
        i ->
            usual.stream().filter(f -> !usable.get(i).get(f)).count()
                <= MOST_LACKING * usual.cardinality();
    People people =
        keep(
            present,
            enough,
            "their clean stretches are too short for over a quarter of the frequencies",
            notices);
    double[][] covariates = covariates(options, people);

    int[] staying = IntStream.range(0, present.size()).filter(enough).toArray();
    int all = set.frequencies().length;
    int[] kept =
        IntStream.range(0, all)
            .filter(f -> Arrays.stream(staying).allMatch(i -> usable.get(i).get(f)))
            .toArray();
    if (kept.length == 0) {
      throw new SettingException(
          "features",
          "no frequency of [features." + options.features() + "] has a value for everyone",
          "raise its from_hz, or reject less");
    }
    if (kept.length < all) {
      double[] lost =
          IntStream.range(0, all)
              .filter(f -> Arrays.binarySearch(kept, f) < 0)
              .mapToDouble(f -> set.frequencies()[f])
              .toArray();
      notices.add(
          Text.format(
              "Not tested: %s (%s%s Hz), with too few clean windows in %s.",
              Text.count(lost.length, "frequency", "frequencies"),
              lost.length == 1 ? "" : Text.number(lost[0]) + " to ",
              Text.number(lost[lost.length - 1]),
              Names.list(
                  Arrays.stream(staying)
                      .filter(i -> usable.get(i).cardinality() < all)
                      .mapToObj(present.ids()::get)
                      .toList())));
    }
    return new ComparedSpectra(people, set, kept, covariates);
  }

  /** Those who have every covariate, once any are imputed. */
  static People adjustable(SpectraOptions options, People everyone, List<String> notices) {
    People filled = options.impute().fill(everyone, "adjust", options.adjust(), notices);
    return Covariates.complete(new Cohort(filled, Map.of()), "adjust", options.adjust(), notices)
        .people();
  }

  /**
   * The design matrix of people who have every covariate; refuses one that cannot test the group.
   */
  static double[][] covariates(SpectraOptions options, People people) {
    TwoGroups.requireTwoEach(people.requireGroups(), people.source());
    Covariates covariates = Covariates.of(people, "adjust", options.adjust());
    covariates.requireApart(
        "adjust", FreedmanLane.indicator(people.requireGroups().isCase()), "the group");
    return covariates.values();
  }

  People.Groups groups() {
    return people.requireGroups();
  }

  double[] frequencies() {
    return Vectors.pick(set.frequencies(), kept);
  }

  int channels() {
    return set.locations().size();
  }

  /** The channels with their geometry, or by name alone where the features carry none. */
  List<Channel> sensors() {
    return set.sensors().isEmpty()
        ? set.locations().stream().map(name -> Channel.of(name, ChannelType.EEG)).toList()
        : set.sensors();
  }

  /** The frequencies in a line, cut where one was left out. */
  Graph frequencyGraph() {
    return Graph.of(
        kept.length,
        IntStream.range(1, kept.length)
            .filter(f -> kept[f] == kept[f - 1] + 1)
            .mapToObj(f -> new int[] {f - 1, f})
            .toList());
  }

  /** One person's power in dB, [sensor, frequency]. */
  double[] decibels(int person) {
    double[] power = set.read(people.ids().get(person), "power").values();
    int all = power.length / channels();
    double[] decibels = new double[channels() * kept.length];
    Arrays.setAll(
        decibels, i -> 10 * Math.log10(power[i / kept.length * all + kept[i % kept.length]]));
    return decibels;
  }

  /** Everyone's matrix at one of the kept frequencies. */
  List<double[][]> matrices(Measure measure, int frequency) {
    return Parallel.map(
        people.size(),
        i -> set.read(people.ids().get(i), measure.label(), kept[frequency]).toRows());
  }

  private static BitSet usable(NdArray power) {
    double[] values = power.values();
    int count = power.shape()[1];
    BitSet usable = new BitSet();
    usable.set(0, count);
    for (int i = 0; i < values.length; i++) {
      if (!(values[i] > 0 && Double.isFinite(values[i]))) {
        usable.clear(i % count);
      }
    }
    return usable;
  }

  private static People keep(
      People people, IntPredicate test, String reason, List<String> notices) {
    List<String> lost = people.idsWhere(test.negate());
    if (!lost.isEmpty()) {
      notices.add(
          "Left out of this analysis because " + reason + ": " + String.join(", ", lost) + ".");
    }
    return people.where(test);
  }
}
