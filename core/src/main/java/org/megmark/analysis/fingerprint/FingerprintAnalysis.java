package org.megmark.analysis.fingerprint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.Analysis;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.FeatureSet;
import org.megmark.analysis.People;
import org.megmark.analysis.StudyOutline;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.base.Internal;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.recipe.Space;
import org.megmark.recording.Band;

/**
 * The {@code fingerprint} method: whether people can be identified from the spectra of two
 * recordings, and whether cases are identified less well.
 */
@Internal
public final class FingerprintAnalysis implements Analysis<FingerprintOptions, FingerprintResult> {
  private static final int FEWEST_PEOPLE = 3;

  /** The people whom one swap costs their identification. */
  private static final int ONE_SWAP = 2;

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
    People people = everyone.people().having(hasBoth);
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
    Identification identification = Identification.ofEveryone(similarity);
    List<Caution> cautions = new ArrayList<>();
    everyone
        .people()
        .tell(
            cautions,
            Caution.check(
                "left-out", "These people lack one of the two recordings and are left out"),
            i -> leftOut.contains(everyone.people().ids().get(i)));
    checkRecordings(people, prints, identification, cautions);
    if (prints.locations().size() < Math.max(first.locations().size(), second.locations().size())
        || first.frequencies().length != second.frequencies().length) {
      cautions.add(
          Caution.check(
              "feature-sets-differ",
              Text.format(
                  "The two feature sets differ, so only the %d locations and %d frequencies that they"
                      + " share are compared.",
                  prints.locations().size(), prints.hz().length)));
    }
    IdentificationScores scores = new IdentificationScores(people, identification);
    String time = options.time();
    double[] months = time == null ? new double[0] : scores.months(time, cautions);
    double self = Vectors.mean(identification.each(identification::selfSimilarity));
    return new FingerprintResult(
        ids.size(),
        ids,
        leftOut,
        self,
        self - Vectors.mean(identification.each(identification::difference)),
        scores.otherSimilarities(similarity),
        identification.accuracy(),
        1.0 / ids.size(),
        Grouping.zip(ids, identification::differentiability),
        Vectors.mean(identification.each(identification::differentiability)),
        scores.trends(),
        scores.slopeDifference(),
        scores.outliers(),
        scores.outliersInGroup(),
        scores.compareGroups(options.permutations(), seed.child("groups"), cautions),
        scores.model(cautions),
        scores.subsample(similarity, options.subsamples(), seed.child("subsamples")),
        time == null ? null : TimeEffects.of(time, months, identification, cautions),
        bands(prints, options, cautions),
        withoutAperiodic(prints.withoutLines(first, second, ids), cautions),
        mismatches(ids, similarity, identification, options, cautions),
        cautions,
        prints.locations(),
        similarity,
        scores.table(months),
        scores.groups());
  }

  private static void checkRecordings(
      People people, Fingerprints prints, Identification identification, List<Caution> cautions) {
    people.tell(
        cautions,
        Caution.check(
            "constant-fingerprint",
            "A constant fingerprint has no correlation, so its similarities count as 0"),
        i ->
            Fingerprints.isConstant(prints.first()[i])
                || Fingerprints.isConstant(prints.second()[i]));
    people.tell(
        cautions,
        Caution.check(
            "tied-fingerprints",
            "These people match someone else exactly as well as themselves, as duplicated files"
                + " do, and count as not identified"),
        identification::isTied);
    people.tell(
        cautions,
        Caution.serious(
            "same-recording-twice",
            "The two recordings of these people hold the same data, which inflates every figure;"
                + " check run and session"),
        i -> identification.selfSimilarity(i) > Mismatch.SAME_DATA);
  }

  /** Where few people match themselves, matching someone else says nothing about the files. */
  private static List<Mismatch> mismatches(
      List<String> ids,
      double[][] similarity,
      Identification identification,
      FingerprintOptions options,
      List<Caution> cautions) {
    List<Mismatch> found = Mismatch.find(ids, similarity, options.mismatchRatio());
    if (ids.size() * identification.accuracy().column() + ONE_SWAP >= ids.size() / 2.0) {
      return found;
    }
    cautions.add(
        Caution.check(
                "few-identified",
                "Under half of the people are identified, so only duplicated files can be found, not"
                    + " swapped ones.")
            .withRemedy(
                "If that is unexpected, check that the two sets of files bear the right ids."));
    return found.stream().filter(mismatch -> mismatch.kind().equals("duplicate")).toList();
  }

  private static Map<String, FingerprintResult.InBand> bands(
      Fingerprints prints, FingerprintOptions options, List<Caution> cautions) {
    double[][] icc =
        NdArray.wrap(prints.intraclassCorrelations(), prints.locations().size(), prints.hz().length)
            .toRows();
    Map<String, FingerprintResult.InBand> bands = new LinkedHashMap<>();
    for (Band band : Band.fromSetting(options.bands())) {
      int[] bins = prints.bins(band.fromHz(), band.toHz());
      if (bins.length == 0) {
        cautions.add(
            Caution.note(
                "empty-band",
                "Band "
                    + band.name()
                    + " holds none of the spectrum's frequencies and is left out."));
        continue;
      }
      double[] byLocation =
          Arrays.stream(icc).mapToDouble(row -> Vectors.mean(Vectors.pick(row, bins))).toArray();
      var accuracy =
          Identification.ofEveryone(prints.between(band.fromHz(), band.toHz()).similarity())
              .accuracy();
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
      Fingerprints flattened, List<Caution> cautions) {
    double[][] similarity = flattened.similarity();
    if (Arrays.stream(similarity).anyMatch(row -> Double.isNaN(Vectors.sum(row)))) {
      cautions.add(
          Caution.check(
              "not-tested",
              "Some spectra have no aperiodic fit, so there is no accuracy without the aperiodic"
                  + " part."));
      return null;
    }
    return Identification.ofEveryone(similarity).accuracy();
  }
}
