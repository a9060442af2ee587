package org.megmark.study.run;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.megmark.analysis.People;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.base.Text;
import org.megmark.base.Version;
import org.megmark.numeric.Indices;
import org.megmark.report.page.Page;
import org.megmark.report.page.Section;
import org.megmark.stats.Classes;
import org.megmark.study.cohort.CohortFeatures;
import org.megmark.study.cohort.MissingFeatures;
import org.megmark.study.cohort.Plan;
import org.megmark.study.config.StudyOptions;

/** Assembles {@code report.html}. It holds nothing that differs between runs of the same study. */
final class StudyReport {
  private StudyReport() {}

  static String html(
      CohortFeatures features,
      List<AnalysisStage.Done> analyses,
      RecordingOverview overview,
      List<Caution> cautions) {
    StudyOptions top = features.plan().study().top();
    String cohort = cohort(features.cohort().people());
    Page page = new Page(top.title(), cohort);
    absences(page, cautions, MissingFeatures.LEFT_OUT, "left out for want of usable data");
    absences(page, cautions, MissingFeatures.INCOMPLETE, "taking part with some features missing");
    absences(page, cautions, Plan.NOT_SELECTED, "in the participants table and not taking part");
    List<String> notices = merged(features.cautions());
    if (!notices.isEmpty()) {
      page.alert(Text.count(notices.size(), "notice", "notices") + " about the data", notices);
    }
    String methods =
        Text.format(
            "The study included %s%s. Data were analysed with megmark %s, with the random seed %d.",
            cohort, leftOut(features), Version.current(), top.seed());
    page.addGroundwork(new Section("").method(methods + features.plan().review().methods()).save());
    analyses.forEach(analysis -> page.add(analysis.section()));
    overview.sections().forEach(page::addGroundwork);
    return page.html();
  }

  /** Such as "49 people: 27 cases (Group = A) and 22 controls (Group = C)". */
  static String cohort(People rows) {
    People people = rows.oneRowEach();
    String all =
        Text.count(people.size(), "person", "people")
            + (rows.hasVisits() ? " at " + Text.count(rows.size(), "visit", "visits") : "");
    if (!(people.outcome() instanceof Classes groups)) {
      return all;
    }
    IntFunction<String> name =
        code ->
            groups
                .labels()
                .getOrDefault(
                    groups.names().get(code), groups.column() + " = " + groups.names().get(code));
    return all
        + ": "
        + (groups.names().size() > 2
            ? Text.and(
                Indices.map(
                    groups.names().size(),
                    code -> name.apply(code) + " (" + groups.count(code) + ")"))
            : Text.format(
                "%s (%s) and %s (%s)",
                Text.count(groups.cases(), "case", "cases"),
                name.apply(1),
                Text.count(groups.controls(), "control", "controls"),
                name.apply(0)));
  }

  private static String leftOut(CohortFeatures features) {
    int others = features.participants().excluded().size();
    return others == 0 ? "" : "; " + Text.count(others, "other was", "others were") + " left out";
  }

  private static void absences(Page page, List<Caution> all, String code, String what) {
    List<Caution> cautions = all.stream().filter(caution -> caution.code().equals(code)).toList();
    long people =
        cautions.stream().flatMap(caution -> caution.participants().stream()).distinct().count();
    if (people > 0) {
      page.alert(
          Text.count(people, "person is ", "people are ") + what,
          Caution.texts(cautions).stream().distinct().toList());
    }
  }

  /** The weightiest first. Cautions that say the same become one line, which names every place. */
  static List<String> merged(List<Caution> cautions) {
    List<Caution> ranked =
        cautions.stream().sorted(Comparator.comparing(Caution::severity).reversed()).toList();
    return Grouping.by(ranked, caution -> caution.at("").text()).values().stream()
        .map(
            alike ->
                alike
                    .get(0)
                    .at(
                        alike.stream()
                            .map(Caution::place)
                            .filter(place -> !place.isEmpty())
                            .distinct()
                            .collect(Collectors.joining("; ")))
                    .text())
        .toList();
  }
}
