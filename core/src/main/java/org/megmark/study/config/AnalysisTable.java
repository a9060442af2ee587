package org.megmark.study.config;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.People;
import org.megmark.analysis.Result;
import org.megmark.analysis.StudyOutline;
import org.megmark.analysis.Visits;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.SettingException;
import org.megmark.base.Settings;
import org.megmark.base.Text;
import org.megmark.numeric.Seed;
import org.megmark.report.CalibrationLimits;
import org.megmark.report.Methods;
import org.megmark.report.Methods.Method;
import org.megmark.report.page.Section;
import org.megmark.stats.Classes;

/**
 * One {@code [analysis.NAME]} with its method and bound options.
 *
 * @param pair the groups that it is narrowed to
 */
@Internal
public record AnalysisTable<O extends Record, R extends Result>(
    String name, Method<O, R> kind, O options, GroupPair pair) {
  private static final String METHOD = "method";

  static AnalysisTable<?, ?> bind(String name, Map<String, Object> table, DataOptions data) {
    Map<String, Object> rest = new LinkedHashMap<>(table);
    Object method = rest.remove(METHOD);
    if (method == null) {
      throw SettingsTree.missing(
          METHOD,
          table.keySet(),
          List.of(METHOD),
          "set it to one of " + Names.list(Methods.ALL.stream().map(Method::name).toList()));
    }
    return bind(name, Methods.named(method.toString()), rest, data);
  }

  private static <O extends Record, R extends Result> AnalysisTable<O, R> bind(
      String name, Method<O, R> kind, Map<String, Object> table, DataOptions data) {
    List<String> pairKeys = Settings.keys(GroupPair.DEFAULTS);
    Map<String, Object> chosen = new LinkedHashMap<>(table);
    chosen.keySet().retainAll(pairKeys);
    table.keySet().removeAll(pairKeys);
    O options = Settings.bind(kind.defaults(), table);
    if (kind.analysis().comparesPair(options) && !data.groups().isEmpty()) {
      Optional.ofNullable(data.caseName()).ifPresent(value -> chosen.putIfAbsent("case", value));
      Optional.ofNullable(data.controlName())
          .ifPresent(value -> chosen.putIfAbsent("control", value));
    }
    return new AnalysisTable<>(name, kind, options, Settings.bind(GroupPair.DEFAULTS, chosen));
  }

  public String method() {
    return kind.name();
  }

  /** The table's dotted name in the study file. */
  public String key() {
    return "analysis." + name;
  }

  public Map<String, @Nullable Object> settings() {
    Map<String, @Nullable Object> settings = new LinkedHashMap<>();
    settings.put(METHOD, method());
    settings.putAll(Settings.toMap(options));
    if (!pair.equals(GroupPair.DEFAULTS)) {
      settings.putAll(Settings.toMap(pair));
    }
    return settings;
  }

  public Visits.Use visits() {
    return kind.analysis().visits(options);
  }

  /** The groups and visits that the analysis takes. */
  public People people(People all) {
    People people = pair.of(all);
    if (kind.analysis().comparesPair(options)
        && people.outcome() instanceof Classes groups
        && groups.names().size() > 2) {
      throw new SettingException(
          METHOD,
          method() + " compares two groups, and the study has " + groups.names().size(),
          "set case and control, here or under [data], to two of " + Names.list(groups.names()));
    }
    double[] times = people.times();
    return switch (visits()) {
      case ALL -> people.where(row -> !Double.isNaN(times[row]));
      case DECLARED -> people.roles().visits().declared() ? people : people.firstVisits();
      case FIRST -> people.firstVisits();
    };
  }

  public void check(StudyOutline outline) {
    kind.analysis().check(options, new StudyOutline(people(outline.people()), outline.features()));
  }

  /** Computes, and tells the result in the section. */
  public Result run(Cohort whole, Seed seed, Section section) {
    Cohort cohort = new Cohort(people(whole.people()), whole.features());
    if (whole.people().hasVisits() && visits() != Visits.Use.ALL) {
      People people = cohort.people();
      String taken =
          people.hasVisits()
              ? Text.format(
                  "All %d visits of %d people were used, and a person's visits were never split between training and testing.",
                  people.size(), people.observations().people())
              : "Only each person's first visit was used.";
      section.paragraph(taken).method(taken);
    }
    R result = kind.analysis().run(options, cohort, seed);
    new Adjustment(method(), settings()).confounds(cohort.people()).forEach(section::caution);
    result.cautions().forEach(section::caution);
    kind.presenter().present(options, result, cohort, section);
    CalibrationLimits.tell(method(), section);
    return result;
  }
}
