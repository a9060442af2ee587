package org.megmark.study.config;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.Result;
import org.megmark.analysis.StudyOutline;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.Settings;
import org.megmark.numeric.Seed;
import org.megmark.report.Methods;
import org.megmark.report.Methods.Method;
import org.megmark.report.page.Section;

/** One {@code [analysis.NAME]} with its method and bound options. */
@Internal
public record AnalysisTable<O extends Record, R extends Result>(
    String name, Method<O, R> kind, O options) {
  private static final String METHOD = "method";

  static AnalysisTable<?, ?> bind(String name, Map<String, Object> table) {
    Map<String, Object> rest = new LinkedHashMap<>(table);
    Object method = rest.remove(METHOD);
    if (method == null) {
      throw SettingsTree.missing(
          METHOD,
          table.keySet(),
          List.of(METHOD),
          "set it to one of " + Names.list(Methods.ALL.stream().map(Method::name).toList()));
    }
    return bind(name, Methods.named(method.toString()), rest);
  }

  private static <O extends Record, R extends Result> AnalysisTable<O, R> bind(
      String name, Method<O, R> kind, Map<String, Object> table) {
    return new AnalysisTable<>(name, kind, Settings.bind(kind.defaults(), table));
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
    return settings;
  }

  public void check(StudyOutline outline) {
    kind.analysis().check(options, outline);
  }

  /** Computes, and tells the result in the section. */
  public Result run(Cohort cohort, Seed seed, Section section) {
    R result = kind.analysis().run(options, cohort, seed);
    result.cautions().forEach(section::caution);
    kind.presenter().present(options, result, cohort, section);
    return result;
  }
}
