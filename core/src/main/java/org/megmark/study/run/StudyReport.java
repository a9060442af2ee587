package org.megmark.study.run;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.megmark.analysis.People;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.base.Text;
import org.megmark.base.Version;
import org.megmark.report.page.Page;
import org.megmark.report.page.Section;
import org.megmark.stats.Classes;
import org.megmark.study.Roster;
import org.megmark.study.cohort.CohortFeatures;
import org.megmark.study.cohort.MissingFeatures;

/** Assembles {@code report.html}. It holds nothing that differs between runs of the same study. */
final class StudyReport {
  private StudyReport() {}

  static String html(
      CohortFeatures features, List<AnalysisStage.Done> analyses, RecordingOverview overview) {
    Page page = new Page(features.plan().study().top().title(), cohort(features.cohort().people()));
    alerts(page, features);
    page.addGroundwork(
        new Section("")
            .method(
                "The study included "
                    + cohort(features.cohort().people())
                    + leftOut(features)
                    + ". Data were analysed with megmark "
                    + Version.current()
                    + ", with the random seed "
                    + features.plan().study().top().seed()
                    + ".")
            .save());
    analyses.forEach(analysis -> page.add(analysis.section()));
    overview.sections().forEach(page::addGroundwork);
    return page.html();
  }

  /** Such as "49 people: 27 cases (Group A) and 22 controls (Group C)". */
  static String cohort(People people) {
    String all = Text.count(people.size(), "person", "people");
    if (!(people.outcome() instanceof Classes groups)) {
      return all;
    }
    return Text.format(
        "%s: %s (%s = %s) and %s (%s = %s)",
        all,
        Text.count(groups.cases(), "case", "cases"),
        groups.column(),
        groups.name(true),
        Text.count(people.size() - groups.cases(), "control", "controls"),
        groups.column(),
        groups.name(false));
  }

  private static String leftOut(CohortFeatures features) {
    int others = features.participants().excluded().size();
    return others == 0 ? "" : "; " + Text.count(others, "other was", "others were") + " left out";
  }

  private static void alerts(Page page, CohortFeatures features) {
    Roster roster = features.participants();
    Set<String> planned = new HashSet<>(features.plan().people().ids());
    List<String> failed =
        roster.excluded().stream()
            .filter(person -> planned.contains(person.id()))
            .map(person -> person.id() + ": " + person.reason())
            .toList();
    alert(
        page,
        Text.count(failed.size(), "person was", "people were")
            + " left out for want of usable data",
        failed);
    long incomplete = roster.incomplete().stream().map(Roster.Lack::id).distinct().count();
    alert(
        page,
        Text.count(incomplete, "person takes", "people take") + " part with some features missing",
        roster.incomplete().stream().map(MissingFeatures::line).toList());

    alert(
        page,
        Text.count(features.plan().participants().excluded().size(), "person", "people")
            + " in the participants table did not take part",
        features.plan().nonParticipants().stream().map(Caution::message).toList());
    List<String> notices = merged(features.cautions());
    alert(page, Text.count(notices.size(), "notice", "notices") + " about the data", notices);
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

  private static void alert(Page page, String headline, List<String> items) {
    if (!items.isEmpty()) {
      page.alert(headline, items);
    }
  }
}
