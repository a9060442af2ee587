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
import org.megmark.base.Caution;
import org.megmark.base.Names;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.numeric.Graph;
import org.megmark.numeric.Indices;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.stats.Classes;
import org.megmark.stats.linear.DesignMatrix;

/**
 * The sample of a {@code spectra} analysis: the people and the frequencies that it compares.
 * Everyone has a value at each of them.
 *
 * @param kept the frequencies' places on the feature set's axis
 */
record SpectraSample(People people, FeatureSet set, int[] kept, DesignMatrix covariates) {
  private static final String POWER = "power";

  /** One short recording may cost the cohort at most this share of its frequencies. */
  private static final double MOST_LACKING = 0.25;

  /** Leaves out the people and the frequencies that cannot be used, each with a caution. */
  static SpectraSample of(SpectraOptions options, Cohort cohort, List<Caution> cautions) {
    FeatureSet set = cohort.features(options.features());
    People present =
        new Cohort(adjustable(options, cohort.people(), cautions), Map.of())
            .having(set, cautions)
            .people();
    TwoGroups.requireTwoEach(present.classes(), present.source());

    List<BitSet> usable =
        Parallel.map(present.size(), i -> usable(set.read(present.ids().get(i), POWER)));
    BitSet usual = new BitSet();
    IntStream.range(0, set.frequencies().length)
        .filter(f -> 2 * usable.stream().filter(own -> own.get(f)).count() >= usable.size())
        .forEach(usual::set);
    IntPredicate enough =
        i ->
            usual.stream().filter(f -> !usable.get(i).get(f)).count()
                <= MOST_LACKING * usual.cardinality();
    present.tell(
        cautions,
        Caution.check(
                "left-out",
                "Left out of this analysis because their clean stretches are too short for over a"
                    + " quarter of the frequencies")
            .inFeatures(options.features()),
        enough.negate());
    People people = present.where(enough);
    DesignMatrix covariates = covariates(options, people);

    int[] staying = Indices.where(present.size(), enough);
    int all = set.frequencies().length;
    int[] kept =
        Indices.where(all, f -> Arrays.stream(staying).allMatch(i -> usable.get(i).get(f)));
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
      List<String> lacking =
          present.idsWhere(i -> enough.test(i) && usable.get(i).cardinality() < all);
      cautions.add(
          Caution.check(
                  "not-tested",
                  Text.format(
                      "Not tested: %s (%s%s Hz), with too few clean windows in %s.",
                      Text.count(lost.length, "frequency", "frequencies"),
                      lost.length == 1 ? "" : Text.number(lost[0]) + " to ",
                      Text.number(lost[lost.length - 1]),
                      Names.list(lacking)))
              .inFeatures(options.features())
              .aboutPeople(lacking));
    }
    return new SpectraSample(people, set, kept, covariates);
  }

  /** Those who have every covariate, once any are imputed. */
  static People adjustable(SpectraOptions options, People everyone, List<Caution> cautions) {

    People filled = options.impute().fill(everyone, "adjust", options.adjust(), cautions);

    return Covariates.completeCases(
            new Cohort(filled, Map.of()), "adjust", options.adjust(), cautions)
        .people();
  }

  /**
   * The design matrix of people who have every covariate; refuses one that cannot test the group.
   */
  static DesignMatrix covariates(SpectraOptions options, People people) {
    TwoGroups.requireTwoEach(people.classes(), people.source());
    DesignMatrix covariates = Covariates.of(people, "adjust", options.adjust());
    Covariates.requireApart(covariates, "adjust", people.classes());
    return covariates;
  }

  Classes groups() {
    return people.classes();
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
    double[] power = set.read(people.ids().get(person), POWER).values();
    int all = power.length / channels();
    return Vectors.of(
        channels() * kept.length,
        i -> 10 * Math.log10(power[i / kept.length * all + kept[i % kept.length]]));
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
}
