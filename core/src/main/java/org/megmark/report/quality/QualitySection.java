package org.megmark.report.quality;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.People;
import org.megmark.analysis.TwoGroups;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.clean.CleaningSteps;
import org.megmark.clean.StepRecord;
import org.megmark.clean.step.CleaningStep;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.recipe.FeatureInfo;
import org.megmark.recipe.FeatureOptions;
import org.megmark.recipe.MethodsText;
import org.megmark.report.GroupNames;
import org.megmark.report.page.Chart;
import org.megmark.report.page.Section;
import org.megmark.stats.Classes;
import org.megmark.stats.RankTest;
import org.megmark.table.Rows;
import org.megmark.table.Table;

/**
 * The report's section on how good the recordings of one feature set were, and how they were
 * cleaned.
 */
@Internal
public final class QualitySection {
  private static final int MOST_LISTED = 15;

  private final People people;
  private final @Nullable Classes groups;
  private final Map<String, FeatureInfo> infos;
  private final Section section;

  private QualitySection(String name, People people, Map<String, FeatureInfo> infos) {

    this.people = people;
    groups = people.groups();
    this.infos = infos;
    section = new Section(name).title("Data quality");
  }

  /**
   * The section for one feature set.
   *
   * @param infos by participant id, of those who have the features, in the people's order
   */
  public static Section of(
      String name, FeatureOptions options, People people, Map<String, FeatureInfo> infos) {
    QualitySection quality = new QualitySection(name, people, infos);

    quality.fill();
    CleaningMethods.describe(
        name, options.cleaning(), List.copyOf(infos.values()), quality.section);
    describeEstimate(options, List.copyOf(infos.values()), quality.section);
    return quality.section;
  }

  static void describeEstimate(FeatureOptions options, List<FeatureInfo> people, Section section) {
    MethodsText estimate = options.definition().describe(options, people);
    estimate.references().forEach(section::cite);
    estimate.cautions().forEach(section::caution);
    section.method(estimate.text());
  }

  private void fill() {
    Map<String, List<String>> outliers = QualityOutliers.find(infos);
    Map<String, double[]> seconds = secondsByGroup();
    headlines(outliers.size());
    timeKept(seconds);
    outlying(outliers);
    QualityBalance.cautions(people, infos).forEach(this::warn);
    if (!outliers.isEmpty()) {
      Table.Builder table = Table.builder("Participant", "Stands out for");
      outliers.entrySet().stream()
          .limit(MOST_LISTED)
          .forEach(e -> table.row(e.getKey(), String.join("; ", e.getValue())));
      section.table(
          "Recordings to look at. They stay in the analyses."
              + (outliers.size() > MOST_LISTED
                  ? " The table of everyone, below, flags the rest."
                  : ""),
          table.build());
    }
    QualitySpectra spectra = new QualitySpectra(infos);
    spectra.summary(section);
    Chart chart = Chart.distributions("Clean data (s)", seconds);
    List<String> names = List.copyOf(seconds.keySet());
    section.figure(
        "Clean data of each person; the box shows the median and quartiles.",
        names.size() == 2 ? chart.groups(names.get(0), names.get(1)) : chart);
    section.folded(
        "What each step did",
        inner -> inner.table("Steps, in the order in which they ran.", steps()));
    section.folded(
        "Everyone's figures",
        inner ->
            inner.table(
                "Figures of each recording. The rank is the number of independent signals left"
                    + " after cleaning.",
                everyone(outliers)));
    spectra.byPerson(section, List.copyOf(outliers.keySet()));
  }

  private void headlines(int outliers) {
    double[] kept = values(FeatureInfo::secondsUsed);
    double[] bad = values(info -> info.quality().badChannels().size());
    section
        .headline(
            "Clean data", Text.number(Vectors.median(kept)) + " s", "median; " + range(kept) + " s")
        .headline(
            "Time kept",
            Text.fixed(
                    100
                        * Vectors.mean(
                            values(info -> info.secondsUsed() / info.quality().secondsRead())),
                    0)
                + "%",
            "mean share of what was read")
        .headline("Bad channels", Text.number(Vectors.median(bad)), "median; " + range(bad))
        .headline(
            "Outliers",
            String.valueOf(outliers),
            "of " + Text.count(infos.size(), "recording", "recordings"));
  }

  /** Only a difference between the groups is a finding. */
  private void timeKept(Map<String, double[]> seconds) {
    String all =
        "A median of "
            + Text.number(Vectors.median(values(FeatureInfo::secondsUsed)))
            + " s per person was used";
    List<String> names = List.copyOf(seconds.keySet());
    List<double[]> groups = List.copyOf(seconds.values());
    if (groups.size() < 2 || groups.stream().anyMatch(group -> group.length < 2)) {
      section.paragraph(all + ".");
      return;
    }
    if (groups.stream().flatMapToDouble(Arrays::stream).distinct().count() == 1) {
      section.paragraph(
          all + ", the same in " + (groups.size() == 2 ? "both" : "all") + " groups.");
      return;
    }
    double p = RankTest.p(groups);
    String figures =
        Text.format(
            "(mean %s; %s %s)",
            Text.and(
                Indices.map(
                    names.size(),
                    k -> Text.number(Vectors.mean(groups.get(k))) + " s in " + names.get(k))),
            groups.size() == 2 ? "Mann-Whitney" : "Kruskal-Wallis",
            Text.pEquals(p));
    Optional<Caution> uneven =
        TwoGroups.imbalance(
            "uneven-clean-time",
            p,
            "The time kept differs between the groups "
                + figures
                + ", so differences in noise may pass for differences in the brain.");
    section.paragraph(
        all
            + (uneven.isPresent()
                ? "."
                : ", with no clear difference between the groups " + figures + "."));
    uneven.ifPresent(this::warn);
  }

  private void outlying(Map<String, List<String>> outliers) {
    if (!outliers.isEmpty()) {
      String who = outliers.size() <= 5 ? ": " + Text.and(List.copyOf(outliers.keySet())) : "";
      warn(
          Caution.check(
                  "quality-outliers",
                  Text.count(outliers.size(), "recording stands", "recordings stand")
                      + " out in quality"
                      + who
                      + ".")
              .aboutPeople(List.copyOf(outliers.keySet())));
    }
  }

  private void warn(Caution caution) {
    section.finding(caution.text()).caution(caution);
  }

  /** Of first visits, the reference group last. */
  private Map<String, double[]> secondsByGroup() {
    Map<String, double[]> seconds = new LinkedHashMap<>();
    for (int k = groups == null ? 0 : groups.names().size() - 1; k >= 0; k--) {
      int code = k;
      double[] values =
          people
              .idsWhere(
                  i -> people.isFirstVisit(i) && (groups == null || groups.codes()[i] == code))
              .stream()
              .flatMap(id -> Stream.ofNullable(infos.get(id)))
              .mapToDouble(FeatureInfo::secondsUsed)
              .toArray();
      if (values.length > 0) {
        seconds.put(groups == null ? "Everyone" : GroupNames.of(groups, code), values);
      }
    }
    return seconds;
  }

  /** One row for each step, and another for the recordings in which it was skipped. */
  private Table steps() {
    Table.Builder table = Table.builder("Step", "Outcome", "Recordings", "For example");
    for (CleaningStep<?> step : CleaningSteps.ALL) {
      for (boolean applied : new boolean[] {true, false}) {
        List<StepRecord> records =
            infos.values().stream()
                .flatMap(info -> info.steps().stream())
                .filter(record -> record.step().equals(step.name()) && record.applied() == applied)
                .toList();
        if (!records.isEmpty()) {
          table.row(
              step.name(), applied ? "applied" : "skipped", records.size(), records.get(0).note());
        }
      }
    }
    return table.build();
  }

  private Table everyone(Map<String, List<String>> outliers) {
    List<String> ids = List.copyOf(infos.keySet());
    List<FeatureInfo> all = List.copyOf(infos.values());
    Rows<Integer> table = Rows.upTo(ids.size()).with("Participant", ids::get);
    if (groups != null) {
      Classes own = people.having(infos::containsKey).classes();
      table.with("Group", i -> own.label(own.codes()[i]));
    }
    table
        .with("Read (s)", i -> all.get(i).quality().secondsRead())
        .with("Kept (s)", i -> all.get(i).secondsUsed())
        .with("Rank", i -> all.get(i).rank());
    addIfKnown(table, "Movement (mm)", i -> all.get(i).quality().movementMm());
    addIfKnown(table, "Heartbeats", i -> all.get(i).quality().beats());
    addIfKnown(table, "Blinks", i -> all.get(i).quality().blinks());
    return table
        .with("Bad channels", i -> Names.list(all.get(i).quality().badChannels()))
        .with(
            "Stands out for", i -> String.join("; ", outliers.getOrDefault(ids.get(i), List.of())))
        .build();
  }

  private void addIfKnown(
      Rows<Integer> table, String title, Function<Integer, @Nullable Object> figure) {
    if (IntStream.range(0, infos.size())
        .anyMatch(i -> figure.apply(i) instanceof Number n && Double.isFinite(n.doubleValue()))) {
      table.with(title, figure);
    }
  }

  private double[] values(ToDoubleFunction<FeatureInfo> figure) {
    return infos.values().stream().mapToDouble(figure).toArray();
  }

  private static String range(double[] values) {
    return "range "
        + Text.number(Vectors.quantile(values, 0))
        + " to "
        + Text.number(Vectors.quantile(values, 1));
  }
}
