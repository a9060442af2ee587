package org.megmark.report.fingerprint;

import static java.util.Objects.requireNonNull;
import static org.megmark.report.PredictionFigures.percent;

import java.util.List;
import java.util.Map;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.fingerprint.FingerprintOptions;
import org.megmark.analysis.fingerprint.FingerprintResult;
import org.megmark.analysis.fingerprint.Mismatch;
import org.megmark.analysis.fingerprint.ScoreComparison;
import org.megmark.analysis.fingerprint.TimeEffects;
import org.megmark.analysis.fingerprint.Trend;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.report.Presenter;
import org.megmark.report.page.Section;
import org.megmark.table.Table;

/** The report section of a {@code fingerprint} analysis. */
@Internal
public final class FingerprintPresenter
    implements Presenter<FingerprintOptions, FingerprintResult> {

  @Override
  public void present(
      FingerprintOptions options, FingerprintResult result, Cohort cohort, Section section) {
    FingerprintPools pools = new FingerprintPools(result, cohort.people().groups());
    FingerprintFigures figures = new FingerprintFigures(result, pools, section);
    FingerprintResult.Accuracy accuracy = result.accuracy();
    section
        .title("Spectral fingerprints")
        .finding(
            Text.format(
                "The spectrum identified %d of %d people (%s) both from their first recording and"
                    + " from their second; a guess is right in %s. A person's two recordings"
                    + " correlated at %.3f on average, and those of two people at %.3f.",
                Math.round(accuracy.both() * result.n()),
                result.n(),
                percent(accuracy.both()),
                percent(result.chance()),
                result.selfSimilarity(),
                result.otherSimilarity()))
        .headline(
            "Identified both ways",
            percent(accuracy.both()),
            percent(accuracy.row())
                + " from the first recording, "
                + percent(accuracy.column())
                + " from the second")
        .headline(
            "Self-similarity",
            Text.fixed(result.selfSimilarity(), 3),
            "mean r between a person's recordings")
        .headline(
            "Differentiability",
            Text.fixed(result.meanDifferentiability(), 2),
            "standard deviations by which that r exceeds the r with other people");
    figures.overview();
    mismatches(result, section);
    groups(result, pools, figures, section);
    section.heading("What identification depends on");
    figures.subsampling(options.subsamples());
    figures.model();
    bands(result, section);
    figures.reliability(cohort.features(options.first()));
    time(result, figures, section);
    FingerprintDetails.present(result, pools, section);
    methods(options, result, section);
  }

  private static void mismatches(FingerprintResult result, Section section) {
    section.heading("Swapped or duplicated files");
    if (result.mismatches().isEmpty()) {
      section.paragraph("None was found. A swap shows only where most people are identified.");
      return;
    }
    Table.Builder table =
        Table.builder("Person", "Recording", "Matches", "r with them", "r with self", "Suggests");
    for (Mismatch m : result.mismatches()) {
      table.row(
          m.id(),
          m.recording(),
          m.matches(),
          Text.fixed(m.similarity(), 3),
          Text.fixed(m.selfSimilarity(), 3),
          m.kind().equals("other") ? "noise, real change or a wrong label" : "a " + m.kind());
    }
    String who = Names.list(result.mismatches().stream().map(Mismatch::id).distinct().toList());
    section
        .finding(
            result.mismatches().stream().allMatch(m -> m.kind().equals("other"))
                ? "A recording of "
                    + who
                    + " is nearer to someone else's than to their own other one. Noise or a real"
                    + " change can do that, and so can a wrong label."
                : "Check the files of "
                    + who
                    + ": a recording matches someone else clearly better than its owner.")
        .table("These people stay in the analysis.", table.build());
  }

  private static void groups(
      FingerprintResult result,
      FingerprintPools pools,
      FingerprintFigures figures,
      Section section) {
    Map<String, ScoreComparison> groups = result.groups();
    if (groups == null) {
      return;
    }

    Table.Builder table =
        Table.builder(
            "Score", pools.name("case"), pools.name("control"), "Test", "p", "Permutation p");
    groups.forEach(
        (name, c) ->
            table.row(
                FingerprintDetails.name(name),
                describe(name, c.first()),
                describe(name, c.second()),
                (c.test().equals("welch") ? "Welch's t = " : "Mann-Whitney U = ")
                    + Text.number(c.statistic()),
                Text.p(c.p()),
                Text.p(c.pPermutation())));
    ScoreComparison d = requireNonNull(groups.get("differentiability"));
    section
        .finding(
            Text.format(
                "Differentiability %s between the groups (mean %.2f in %s and %.2f in %s; %s %s).",
                d.p() < 0.05 ? "differed" : "did not differ significantly",
                d.first().mean(),
                pools.name("case"),
                d.second().mean(),
                pools.name("control"),
                d.test().equals("welch") ? "Welch" : "Mann-Whitney",
                Text.pEquals(d.p())))
        .heading("By group")
        .table(
            "Mean (standard deviation), or the share of people. The p-values are not corrected for"
                + " the number of scores.",
            table.build());
    figures.distributions();
    for (var outliers : result.outliers().entrySet()) {
      List<String> ids = outliers.getValue();
      if (!ids.isEmpty()) {
        String stay = ids.size() == 1 ? "stays" : "stay";
        section.bullets(
            List.of(
                Text.format(
                    "%s is an outlier in %s, who %s in the analysis.",
                    FingerprintDetails.name(outliers.getKey()), Names.list(ids), stay)));
      }
    }
  }

  private static void bands(FingerprintResult result, Section section) {
    Table.Builder table =
        Table.builder("Fingerprint", "From the first", "From the second", "Both ways", "Mean ICC");
    row(table, "Whole spectrum", result.accuracy(), "");
    if (result.withoutAperiodic() != null) {
      row(table, "Without the aperiodic part", result.withoutAperiodic(), "");
    }
    result
        .bands()
        .forEach(
            (name, band) ->
                row(
                    table,
                    name + ", " + Text.span(band.fromHz(), band.toHz()),
                    band.accuracy(),
                    Text.fixed(band.icc(), 2)));
    section
        .heading("Bands and regions")
        .table(
            "People identified from parts of the spectrum, and the reliability (intraclass"
                + " correlation) of each band.",
            table.build());
  }

  private static void time(FingerprintResult result, FingerprintFigures figures, Section section) {
    TimeEffects time = result.time();
    if (time == null || Double.isNaN(time.selfSimilarity().r())) {
      return;
    }
    Trend self = time.selfSimilarity();
    String how =
        !(self.p() < 0.05)
            ? "showed no significant trend with the time to diagnosis"
            : self.r() > 0 ? "was lower nearer to diagnosis" : "was higher nearer to diagnosis";
    section
        .finding(
            Text.format(
                "Self-similarity %s (r = %.2f with %s in %d people, %s).",
                how, self.r(), time.column(), time.n(), Text.pEquals(self.p())))
        .heading("Time to diagnosis");
    figures.time(time);
    if (!Double.isNaN(time.oddsP())) {
      section.paragraph(
          Text.format(
              "The odds ratio of being identified is %s for each further year to diagnosis (%s)."
                  + " Identified people were on average %.1f months from diagnosis and the others"
                  + " %.1f (Welch's t = %s, %s, Cohen's d = %s).",
              Text.number(time.oddsRatioPerYear()),
              Text.pEquals(time.oddsP()),
              time.monthsIdentified(),
              time.monthsMissed(),
              Text.number(time.t()),
              Text.pEquals(time.p()),
              Text.number(time.cohensD())));
    }
  }

  private static void methods(
      FingerprintOptions options, FingerprintResult result, Section section) {
    section.method(
        Text.format(
            "A recording's fingerprint was its log power at %d locations and all frequencies, and"
                + " similarity was Pearson's r between one person's first and another's second"
                + " fingerprint (Fortoul 2025). Differentiability was the self-similarity's z-score"
                + " among the rest of its row and of its column, averaged. A person counted as"
                + " identified when their self-similarity was strictly the highest of both."
                + " Accuracy by cohort size came from %d random subsamples of each size."
                + " Reliability was the one-way intraclass correlation of the z-scored fingerprints"
                + " (da Silva Castanheira et al. 2021).",
            result.locations().size(), options.subsamples()));
    if (result.groups() != null) {
      section.method(
          Text.format(
              "Groups were compared by Welch's t-test, or for self-similarity and differentiability"
                  + " by the Mann-Whitney test unless both groups passed the Shapiro-Wilk test, and"
                  + " by %d permutations of Welch's t.",
              options.permutations()));
    }
    section
        .cite(
            "Fortoul T (2025). MEG spectral fingerprinting in Alzheimer's disease: a longitudinal"
                + " and cross-sectional analysis. Report, McGill University.")
        .cite(
            "da Silva Castanheira J, Orozco Perez HD, Misic B, Baillet S (2021). Brief segments of"
                + " neurophysiological activity enable individual differentiation. Nature"
                + " Communications 12:5713.");
  }

  private static void row(
      Table.Builder table, String name, FingerprintResult.Accuracy accuracy, String icc) {
    table.row(
        name, percent(accuracy.row()), percent(accuracy.column()), percent(accuracy.both()), icc);
  }

  private static String describe(String score, ScoreComparison.Summary s) {
    return List.of("row", "column", "both").contains(score)
        ? percent(s.mean())
        : Text.format("%.3f (%.3f)", s.mean(), s.sd());
  }
}
