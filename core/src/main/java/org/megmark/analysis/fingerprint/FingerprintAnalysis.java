package org.megmark.analysis.fingerprint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.Analysis;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.FeatureSet;
import org.megmark.analysis.People;
import org.megmark.analysis.StudyOutline;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.recipe.Space;
import org.megmark.recording.Band;

/** The {@code fingerprint} method. */
@Internal
public final class FingerprintAnalysis implements Analysis<FingerprintOptions, FingerprintResult> {
  private static final int FEWEST_PEOPLE = 3;

  /** The people whom one swap costs their identification. */
  private static final int ONE_SWAP = 2;

  @Override
  public String method() {
    return "fingerprint";
  }

  @Override
  public FingerprintOptions defaults() {
    return FingerprintOptions.DEFAULTS;
  }

  @Override
  public void check(FingerprintOptions options, StudyOutline design) {
    Space first = design.features("first", options.first(), "spectrum").space();
    if (options.second().equals(options.first())) {
      throw new SettingException(
          "second",
          "first and second name the same feature set",
          "name one made from each person's other run or session");
    }
    if (design.features("second", options.second(), "spectrum").space() != first) {
      throw new SettingException(
          "second",
          "one feature set is in sensor space and the other in source space",
          "give both the same space");
    }
    String time = options.time();
    if (time != null && !design.people().column("time", time).isNumeric()) {
      throw new SettingException(
          "time",
          "column \"" + time + "\" of " + design.people().source() + " holds text",
          "name a column of months to diagnosis");
    }
  }

  @Override
  public FingerprintResult run(FingerprintOptions options, Cohort everyone, Seed seed) {
    FeatureSet first = everyone.features(options.first());
    FeatureSet second = everyone.features(options.second());
    Predicate<String> hasBoth = id -> first.has(id) && second.has(id);
    List<String> leftOut = everyone.people().ids().stream().filter(hasBoth.negate()).toList();
    People people = everyone.people().where(i -> hasBoth.test(everyone.people().ids().get(i)));
    List<String> ids = people.ids();
    if (ids.size() < FEWEST_PEOPLE) {
      throw new SettingException(
          "second",
          "only " + Text.count(ids.size(), "person has", "people have") + " both recordings",
          "fingerprints need at least "
              + FEWEST_PEOPLE
              + "; check run and session in both feature sets");
    }
    Fingerprints prints = Fingerprints.read(first, second, ids);
    double[][] similarity = prints.similarity();
    Lineup lineup = Lineup.ofEveryone(similarity);
    List<String> notices = notices(ids, leftOut, prints, lineup);
    if (prints.locations().size() < Math.max(first.locations().size(), second.locations().size())
        || first.frequencies().length != second.frequencies().length) {
      notices.add(
          Text.format(
              "The two feature sets differ, so only the %d locations and %d frequencies that they"
                  + " share are compared.",
              prints.locations().size(), prints.hz().length));
    }
    IdentificationScores scores = new IdentificationScores(people, lineup);
    String time = options.time();
    double[] months = time == null ? new double[0] : scores.months(time, notices);
    Map<String, Double> differentiability = new LinkedHashMap<>();
    IntStream.range(0, ids.size())
        .forEach(i -> differentiability.put(ids.get(i), lineup.differentiability(i)));
    double self = Vectors.mean(lineup.each(lineup::selfSimilarity));
    return new FingerprintResult(
        ids.size(),
        ids,
        leftOut,
        self,
        self - Vectors.mean(lineup.each(lineup::difference)),
        scores.otherSimilarities(similarity),
        lineup.accuracy(),
        1.0 / ids.size(),
        differentiability,
        Vectors.mean(lineup.each(lineup::differentiability)),
        scores.trends(),
        scores.slopeDifference(),
        scores.outliers(),
        scores.outliersInGroup(),
        scores.compareGroups(options.permutations(), seed.child("groups"), notices),
        scores.model(notices),
        scores.subsample(similarity, options.subsamples(), seed.child("subsamples")),
        time == null ? null : TimeEffects.of(time, months, lineup, notices),
        bands(prints, options, notices),
        withoutAperiodic(prints.withoutLines(first, second, ids), notices),
        mismatches(ids, similarity, lineup, options, notices),
        notices,
        prints.locations(),
        similarity,
        scores.table(months));
  }

  private static List<String> notices(
      List<String> ids, List<String> leftOut, Fingerprints prints, Lineup lineup) {
    List<String> notices = new ArrayList<>();
    Function<IntPredicate, List<String>> who =
        test -> IntStream.range(0, ids.size()).filter(test).mapToObj(ids::get).toList();
    name(notices, "These people lack one of the two recordings and are left out", leftOut);
    name(
        notices,
        "A constant fingerprint has no correlation, so its similarities count as 0",
        who.apply(
            i ->
                Fingerprints.isConstant(prints.first()[i])
                    || Fingerprints.isConstant(prints.second()[i])));
    name(
        notices,
        "These people match someone else exactly as well as themselves, as duplicated files do, and"
            + " count as not identified",
        who.apply(lineup::isTied));
    name(
        notices,
        "The two recordings of these people hold the same data, which inflates every figure; check"
            + " run and session",
        who.apply(i -> lineup.selfSimilarity(i) > Mismatch.SAME_DATA));
    return notices;
  }

  /** Where few people match themselves, matching someone else says nothing about the files. */
  private static List<Mismatch> mismatches(
      List<String> ids,
      double[][] similarity,
      Lineup lineup,
      FingerprintOptions options,
      List<String> notices) {
    List<Mismatch> found = Mismatch.find(ids, similarity, options.mismatchRatio());
    if (ids.size() * lineup.accuracy().column() + ONE_SWAP >= ids.size() / 2.0) {
      return found;
    }
    notices.add(
        "Under half of the people are identified, so only duplicated files can be found, not"
            + " swapped ones. If that is unexpected, check that the two sets of files bear the"
            + " right ids.");
    return found.stream().filter(mismatch -> mismatch.kind().equals("duplicate")).toList();
  }

  private static void name(List<String> notices, String what, List<String> ids) {
    if (!ids.isEmpty()) {
      notices.add(what + ": " + Names.list(ids) + ".");
    }
  }

  private static Map<String, FingerprintResult.InBand> bands(
      Fingerprints prints, FingerprintOptions options, List<String> notices) {
    double[][] icc =
        NdArray.wrap(prints.intraclassCorrelations(), prints.locations().size(), prints.hz().length)
            .toRows();
    Map<String, FingerprintResult.InBand> bands = new LinkedHashMap<>();
    for (Band band : Band.fromSetting(options.bands())) {
      int[] bins = prints.bins(band.fromHz(), band.toHz());
      if (bins.length == 0) {
        notices.add(
            "Band " + band.name() + " holds none of the spectrum's frequencies and is left out.");
        continue;
      }
      double[] byLocation =
          Arrays.stream(icc).mapToDouble(row -> Vectors.mean(Vectors.pick(row, bins))).toArray();
      var accuracy =
          Lineup.ofEveryone(prints.between(band.fromHz(), band.toHz()).similarity()).accuracy();
      bands.put(
          band.name(),
          new FingerprintResult.InBand(
              band.fromHz(),
              Math.min(band.toHz(), prints.hz()[prints.hz().length - 1]),
              accuracy,
              Vectors.mean(byLocation),
              byLocation));
    }
    return bands;
  }

  private static FingerprintResult.@Nullable Accuracy withoutAperiodic(
      Fingerprints flattened, List<String> notices) {
    double[][] similarity = flattened.similarity();
    if (Arrays.stream(similarity).anyMatch(row -> Double.isNaN(Vectors.sum(row)))) {
      notices.add(
          "Some spectra have no aperiodic fit, so there is no accuracy without the aperiodic"
              + " part.");
      return null;
    }
    return Lineup.ofEveryone(similarity).accuracy();
  }
}
