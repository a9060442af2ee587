package org.megmark.study.run;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.megmark.analysis.People;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.base.Version;
import org.megmark.report.page.Page;
import org.megmark.report.page.Section;
import org.megmark.study.Roster;
import org.megmark.study.cohort.CohortFeatures;
import org.megmark.study.cohort.MissingFeatures;
import org.megmark.study.files.Participants;

/** Assembles {@code report.html}. It holds nothing that differs between runs of the same study. */
final class StudyReport {
  private StudyReport() {}

  static String html(
      CohortFeatures gathered, List<AnalysisStage.Done> analyses, RecordingOverview overview) {
    Page page = new Page(gathered.plan().study().top().title(), cohort(gathered.cohort().people()));
    alerts(page, gathered);
    page.addGroundwork(
        new Section("")
            .method(
                "The study included "
                    + cohort(gathered.cohort().people())
                    + leftOut(gathered)
                    + ". Data were analysed with megmark "
                    + Version.current()
                    + ", with the random seed "
                    + gathered.plan().study().top().seed()
                    + "."));
    analyses.forEach(analysis -> page.add(Section.restore(analysis.told().section())));
    overview.sections().forEach(section -> page.addGroundwork(Section.restore(section)));
    return page.html();
  }

  /** Such as "49 people: 27 cases (Group A) and 22 controls (Group C)". */
  static String cohort(People people) {
    String all = Text.count(people.size(), "person", "people");
    People.Groups groups = people.groups();
    if (groups == null) {
      return all;
    }
    long cases = IntStream.range(0, people.size()).filter(i -> groups.isCase()[i]).count();
    return Text.format(
        "%s: %s (%s = %s) and %s (%s = %s)",
        all,
        Text.count(cases, "case", "cases"),
        groups.column(),
        groups.caseName(),
        Text.count(people.size() - cases, "control", "controls"),
        groups.column(),
        groups.controlName());
  }

  private static String leftOut(CohortFeatures gathered) {
    int others = gathered.features().participants().excluded().size();
    return others == 0 ? "" : "; " + Text.count(others, "other was", "others were") + " left out";
  }

  private static void alerts(Page page, CohortFeatures gathered) {
    Roster roster = gathered.features().participants();
    Set<String> planned = new HashSet<>(gathered.plan().people().ids());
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
    List<Participants.Exclusion> others = gathered.plan().participants().excluded();
    alert(
        page,
        Text.count(others.size(), "person", "people")
            + " in the participants table did not take part",
        byReason(others));
    List<String> notices = merged(gathered.features().notices());
    alert(page, Text.count(notices.size(), "notice", "notices") + " about the data", notices);
  }

  /**
   * Notices of the form "place: text" that share their text become one, which names every place.
   */
  static List<String> merged(List<String> notices) {
    Map<String, List<String>> places = new LinkedHashMap<>();
    for (String notice : notices) {
      int end = Math.max(0, notice.indexOf(": "));
      places
          .computeIfAbsent(notice.substring(end), text -> new ArrayList<>())
          .add(notice.substring(0, end));
    }
    return places.entrySet().stream()
        .map(
            text -> String.join("; ", text.getValue().stream().distinct().toList()) + text.getKey())
        .toList();
  }

  /** One line for each reason. */
  static List<String> byReason(List<Participants.Exclusion> excluded) {
    Map<String, List<String>> ids = new LinkedHashMap<>();
    excluded.forEach(
        person ->
            ids.computeIfAbsent(person.reason(), reason -> new ArrayList<>()).add(person.id()));
    return ids.entrySet().stream()
        .map(
            group ->
                group.getKey()
                    + " ("
                    + Text.count(group.getValue().size(), "person", "people")
                    + "): "
                    + Names.list(group.getValue()))
        .toList();
  }

  private static void alert(Page page, String headline, List<String> items) {
    if (!items.isEmpty()) {
      page.alert(headline, items);
    }
  }
}
