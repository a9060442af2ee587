package org.megmark.analysis.slowing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.Analysis;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.FeatureSet;
import org.megmark.analysis.Levels;
import org.megmark.analysis.People;
import org.megmark.analysis.StudyOutline;
import org.megmark.analysis.TwoGroups;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Protocol;
import org.megmark.base.Text;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.stats.linear.DesignMatrix;

/** The {@code slowing} method: the maps and models of Wiesman et al. (2022). */
@Internal
public final class SlowingAnalysis implements Analysis<SlowingOptions, SlowingResult> {
  private static final int FEW_CONTROLS = 10;
  private static final int PROFILES = 4;

  @Override
  public void check(SlowingOptions options, StudyOutline design) {
    SlowingChecks.check(options, design);
  }

  @Override
  public SlowingResult run(SlowingOptions options, Cohort cohort, Seed seed) {
    List<Caution> cautions = new ArrayList<>();
    FeatureSet set = cohort.features(options.features());
    People people = SlowingChecks.adjustable(options, cohort.having(set, cautions), cautions);
    SlowingChecks.requireSlope(options.features(), set.bands());
    Locations locations = new Locations(set);
    BandZScores zScores = new BandZScores(set, people);
    DesignMatrix covariates = SlowingChecks.covariates(options, people);
    String column = options.subgroup();
    Levels levels = column == null ? null : Subgroups.levels(SlowingChecks.cases(people), column);
    List<String> subgroups = levels == null ? List.of() : levels.names();
    CaseMaps cases = cases(options, people, zScores, covariates, levels);
    noteLimits(options, zScores, cases, people.size() - cases.size(), cautions);
    PathologyMaps maps =
        options.pathology() == null
            ? null
            : PathologyMaps.read(cohort.features(options.pathology()), cases, locations, cautions);

    MapTester tester = new MapTester(locations, zScores, options.permutations());

    SlowingContext context = new SlowingContext(options, cases, subgroups, tester, seed, cautions);
    GroupTest group =
        options.protocol() == Protocol.PAPER
            ? GroupTest.againstZero(cases, tester, seed.child("group"))
            : GroupTest.byRelabelling(zScores, people, covariates, tester, seed.child("group"));
    if (options.protocol() == Protocol.STRICT) {
      double[] everyone = Vectors.of(people.size(), i -> Vectors.finiteMean(zScores.posi(i)));
      TwoGroups.unevenSpread(people.classes(), "the index", group.studentised(), everyone)
          .ifPresent(cautions::add);
    }
    if (group.map() == null) {
      context.notTested("There are too few people to test for slowing beside the covariates.");
    }
    Map<String, ChosenPeak> peaks = new HashMap<>();
    Map<String, @Nullable ScoreEffect> scores = ScoreEffect.of(context, peaks);
    ScoreEffect first = scores.isEmpty() ? null : scores.get(options.scores().get(0));
    double[] means = cases.means();
    return new SlowingResult(
        cases.size(),
        people.size() - cases.size(),
        Vectors.mean(means),
        group.t(),
        group.df(),
        group.p(),
        group.studentised(),
        Grouping.zip(cases.ids(), i -> means[i]),
        group.map(),
        BandShare.of(zScores, cases),
        scores,
        first == null ? null : PowerComparison.of(context, options.scores().get(0)),
        first == null || options.mediators().isEmpty()
            ? null
            : Mediators.of(context, requireNonNull(peaks.get(options.scores().get(0)))),
        column == null ? null : Subgroups.of(context, column),
        Subtypes.of(context),
        maps == null
            ? null
            : Pathology.of(
                context,
                maps,
                zScores,
                ControlLevel.of(options, zScores, people, covariates),
                locations.brain().orElseThrow()),
        List.copyOf(cautions),
        new SlowingResult.Detail(
            set,
            cases.posi(),
            CaseMaps.meanMap(cases.posi()),
            profiles(group.map(), zScores, cases)));
  }

  private static CaseMaps cases(
      SlowingOptions options,
      People people,
      BandZScores zScores,
      DesignMatrix covariates,
      @Nullable Levels levels) {
    int[] members = people.classes().members(true);
    double[] subgroup =
        Vectors.of(
            members.length,
            i -> levels == null || levels.codes()[i] < 0 ? Double.NaN : levels.codes()[i]);
    return new CaseMaps(
        people.pick(members),
        Parallel.map(members.length, i -> zScores.posi(members[i])),
        Arrays.stream(members).mapToObj(zScores::power).toList(),
        options.protocol() == Protocol.PAPER ? covariates : covariates.pick(members),
        subgroup);
  }

  private static void noteLimits(
      SlowingOptions options,
      BandZScores zScores,
      CaseMaps cases,
      int controls,
      List<Caution> cautions) {
    long undefined =
        IntStream.range(0, zScores.size()).filter(at -> !zScores.isDefined(at)).count();
    if (undefined == zScores.size()) {
      throw new InputException(
          cases.people().source(),
          "the controls' band power does not vary at any location, so there are no z-scores",
          "check that the controls' recordings are not copies of one file");
    }
    if (undefined > 0) {
      cautions.add(
          Caution.note(
              "undefined-locations",
              Text.format(
                  "The index is undefined at %s, where the controls do not vary or a value is missing.",
                  Text.count(undefined, "location", "locations"))));
    }
    if (controls < FEW_CONTROLS) {
      cautions.add(
          Caution.check(
              "few-controls",
              Text.format(
                  "With only %d controls the standard deviations are uncertain, and the size of the"
                      + " index with them.",
                  controls)));
    }
    double labellings =
        options.protocol() == Protocol.PAPER
            ? Math.pow(2, cases.size())
            : TwoGroups.labellings(cases.size(), controls);
    if (Math.min(labellings, options.permutations() + 1) * MapTester.ALPHA < 2) {
      cautions.add(
          Caution.check(
              "few-permutations",
              "With so few people or permutations, a permutation test can hardly reach p < 0.05 however"
                  + " large the effect."));
    }
    Stream.concat(options.scores().stream(), options.mediators().stream())
        .distinct()
        .forEach(name -> cases.tellAbsent(cautions, cases.having(List.of(name)), name));
    if (options.subgroup() != null) {
      cases.tellAbsent(cautions, cases.grouped(), options.subgroup());
    }
  }

  private static List<SlowingResult.Profile> profiles(
      @Nullable MapTest map, BandZScores zScores, CaseMaps cases) {
    if (map == null) {
      return List.of();
    }
    return (map.clusters().isEmpty() ? List.of(map.peak()) : map.clusters())
        .stream()
            .limit(PROFILES)
            .map(peak -> new SlowingResult.Profile(peak, zScores.z(cases.power(), peak.index())))
            .toList();
  }
}
