package org.megmark.report.slowing;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.slowing.BandShare;
import org.megmark.analysis.slowing.MapTest;
import org.megmark.analysis.slowing.PartialRegression;
import org.megmark.analysis.slowing.Pathology;
import org.megmark.analysis.slowing.SlowingOptions;
import org.megmark.analysis.slowing.SlowingResult;
import org.megmark.analysis.slowing.Subgroups;
import org.megmark.analysis.slowing.Subtypes;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.Protocol;
import org.megmark.base.Text;
import org.megmark.report.GroupNames;
import org.megmark.report.Presenter;
import org.megmark.report.page.Section;
import org.megmark.stats.Classes;
import org.megmark.table.Table;

/** The report section of a {@code slowing} analysis. */
@Internal
public final class SlowingPresenter implements Presenter<SlowingOptions, SlowingResult> {

  @Override
  public void present(
      SlowingOptions options, SlowingResult result, Cohort cohort, Section section) {
    Subgroups subgroups = result.subgroup();
    SlowingFigures figures =
        new SlowingFigures(
            cohort.features(options.features()),
            subgroups == null ? Map.of() : subgroups.members());
    section.title("Oscillatory slowing");
    group(options, result, cohort.people().classes(), figures, section);
    bands(result, figures, section);
    if (subgroups != null) {
      subgroups(options, subgroups, figures, section);
    }
    SlowingScores.present(options, result, figures, section);
    Subtypes subtypes = result.subtypes();
    if (subtypes != null) {
      subtypes(options, subtypes, figures, section);
    }
    Pathology pathology = result.pathology();
    if (pathology != null && options.pathology() != null) {
      SlowingPathology.present(
          options.pathology(),
          pathology,
          subgroups == null ? "" : contrast(subgroups),
          figures,
          section);
    }
    SlowingDetails.present(options, result, cohort.people(), figures, section);
    SlowingMethods.describe(options, result, section);
  }

  private static void group(
      SlowingOptions options,
      SlowingResult result,
      Classes groups,
      SlowingFigures figures,
      Section section) {
    MapTest map = result.map();
    String verdict =
        result.p() < 0.05
            ? (result.t() < 0 ? "is slower than in" : "is faster than in")
            : (map == null
                ? "could not be tested against"
                : "does not clearly differ in speed from");
    section.finding(
        Text.format(
            "On average over the %s, brain activity in %s %s %s: the slowing index is %s z per Hz"
                + " (%s%s; %d against %d people).%s",
            figures.places(),
            GroupNames.of(groups, true),
            verdict,
            GroupNames.of(groups, false),
            Text.number(result.meanPosi()),
            Text.pEquals(result.p()),
            options.protocol() == Protocol.PAPER
                ? " by the paper's test against zero, which overstates the evidence"
                : adjusted(options),
            result.nCase(),
            result.nControl(),
            map == null || map.clusters().isEmpty()
                ? ""
                : Text.format(
                    " The map is significant at %s; its peak, %s, shows %s (family-wise %s).",
                    figures.share(map.significant()),
                    SlowingFigures.place(map.peak()),
                    map.peak().t() < 0 ? "slowing" : "speeding",
                    Text.pEquals(map.pFwe()))));
    section
        .headline(
            "Mean slowing index (POSI)",
            Text.number(result.meanPosi()),
            "z per Hz; negative is slowing")
        .headline(
            "p",
            Text.p(result.p()),
            options.protocol() == Protocol.PAPER
                ? "cases against zero"
                : "cases and controls permuted" + adjusted(options))
        .paragraph(
            "The Pathological Oscillatory Slowing Index (POSI) says how a case's spectrum tilts"
                + " against the controls'. It is negative where slow rhythms are stronger than"
                + " theirs and fast ones weaker.");
    if (options.protocol() == Protocol.PAPER) {
      section.caution(
          Caution.serious(
              "liberal-test",
              "Testing the cases against zero takes the controls' mean as exact, so it finds slowing in"
                  + " more than 5% of cohorts that have none. The default protocol does not."));
    }
    figures.maps(
        section,
        Map.of(
            "The cases' mean index. Blue is slower than the controls.", result.detail().meanMap()),
        SlowingFigures.INDEX);
    if (map != null) {
      figures.test(
          section,
          "Cases against controls",
          "The cases are slower where it is blue, and faster where it is red.",
          map);
    }
    double[] hz = result.bands().values().stream().mapToDouble(BandShare::centreHz).toArray();
    for (SlowingResult.Profile profile : result.detail().profiles()) {
      section.figure(
          "Each case's band power at the peak, "
              + SlowingFigures.place(profile.peak())
              + ". A line's slope is that case's index; the shading is the mean line's 95%"
              + " interval.",
          SlowingFigures.profile(hz, profile.z(), List.copyOf(result.cases().keySet())));
    }
  }

  /** ", adjusted for age", or nothing. */
  static String adjusted(SlowingOptions options) {
    return options.adjust().isEmpty() ? "" : ", adjusted for " + Text.and(options.adjust());
  }

  private static void bands(SlowingResult result, SlowingFigures figures, Section section) {
    Table.Builder table =
        Table.builder(
            "Band", "Centre (Hz)", "Mean z", "Part of the mean index", "Mean r with the index");
    Map<String, double[]> z = new LinkedHashMap<>();
    Map<String, double[]> r = new LinkedHashMap<>();
    result
        .bands()
        .forEach(
            (name, band) -> {
              table.row(name, band.centreHz(), band.meanZ(), band.contribution(), band.meanR());
              z.put("The cases' mean deviation in " + name + ".", band.z());
              if (Double.isFinite(band.meanR())) {
                r.put("The index against " + name + " power, across cases.", band.r());
              }
            });
    section
        .heading("Each band's share")
        .table(
            "Means over the "
                + figures.places()
                + ". z is the cases' relative power in standard deviations of the controls; the"
                + " bands' parts add up to the mean index.",
            table.build())
        .folded(
            "Maps of each band",
            inner -> {
              inner.paragraph(
                  "The bands share one colour scale, so a strong band makes the others look pale.");
              figures.maps(inner, z, "Deviation from controls (z)");
              figures.maps(inner, r, "Pearson's r");
            });
  }

  private static String contrast(Subgroups subgroups) {
    List<String> names = List.copyOf(subgroups.n().keySet());
    return GroupNames.of(subgroups.column(), names.get(1))
        + " less "
        + GroupNames.of(subgroups.column(), names.get(0));
  }

  private static void subgroups(
      SlowingOptions options, Subgroups subgroups, SlowingFigures figures, Section section) {
    List<String> names = List.copyOf(subgroups.n().keySet());
    String first = GroupNames.of(subgroups.column(), names.get(0));
    String second = GroupNames.of(subgroups.column(), names.get(1));
    section.heading("Subgroups");
    PartialRegression overall = subgroups.overall();
    if (overall != null) {
      section.paragraph(
          Text.format(
              "The mean index in %s (%d cases) less that in %s (%d) is %s z per Hz (t(%d) = %s,"
                  + " %s).",
              second,
              subgroups.n().get(names.get(1)),
              first,
              subgroups.n().get(names.get(0)),
              Text.number(overall.slope()),
              overall.df(),
              Text.number(overall.t()),
              Text.pEquals(overall.p())));
    }
    String contrast = contrast(subgroups);
    figures.test(
        section,
        "The index, " + contrast,
        "Blue is where " + second + " is slower, red where it is faster.",
        subgroups.map());
    MapTest interaction = subgroups.interaction();
    if (interaction != null) {
      figures.test(
          section,
          "The index's slope on " + options.scores().get(0) + ", " + contrast,
          "Blue is where the slope is lower in " + second + ", red where it is higher.",
          interaction);
    }
  }

  private static void subtypes(
      SlowingOptions options, Subtypes subtypes, SlowingFigures figures, Section section) {
    Map<String, double[]> maps = new LinkedHashMap<>();
    for (int i = 0; i < subtypes.k(); i++) {
      maps.put(
          Text.format(
              "Subtype %d: %s, mean index %s.",
              i + 1,
              Text.count(subtypes.sizes().get(i), "case", "cases"),
              Text.number(subtypes.meanPosi().get(i))),
          subtypes.maps().get(i));
    }
    Table.Builder table = Table.builder("Score", "F", "Degrees of freedom", "p", "Bonferroni p");
    for (String name : subtypes.scores().keySet()) {
      Subtypes.Ancova test = subtypes.scores().get(name);
      if (test != null) {
        table.row(
            name,
            test.f(),
            test.df1() + ", " + test.df2(),
            Text.p(test.p()),
            Text.p(test.pBonferroni()));
      }
    }
    section
        .heading("Spatial subtypes")
        .paragraph(
            Text.format(
                "k-means sorts the cases' maps into %d subtypes, with a silhouette of %s (1 is"
                    + " wholly distinct, 0 is none). It splits any cohort, even along plain"
                    + " severity, so take them as a description.",
                subtypes.k(), Text.fixed(subtypes.silhouette(), 2)))
        .folded("Maps of each subtype", inner -> figures.maps(inner, maps, SlowingFigures.INDEX));
    section.tableIfAny(
        "Whether the scores differ between the subtypes" + adjusted(options) + ".", table);
  }
}
