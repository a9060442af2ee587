package org.megmark.report;

import java.util.List;
import org.megmark.analysis.Analysis;
import org.megmark.analysis.Result;
import org.megmark.analysis.change.ChangeAnalysis;
import org.megmark.analysis.change.ChangeOptions;
import org.megmark.analysis.cohort.CohortAnalysis;
import org.megmark.analysis.cohort.CohortOptions;
import org.megmark.analysis.fingerprint.FingerprintAnalysis;
import org.megmark.analysis.fingerprint.FingerprintOptions;
import org.megmark.analysis.fusion.FusionAnalysis;
import org.megmark.analysis.fusion.FusionOptions;
import org.megmark.analysis.glm.GlmAnalysis;
import org.megmark.analysis.glm.GlmOptions;
import org.megmark.analysis.risk.RiskAnalysis;
import org.megmark.analysis.risk.RiskOptions;
import org.megmark.analysis.slowing.SlowingAnalysis;
import org.megmark.analysis.slowing.SlowingOptions;
import org.megmark.analysis.spectra.SpectraAnalysis;
import org.megmark.analysis.spectra.SpectraOptions;
import org.megmark.analysis.stacking.StackingAnalysis;
import org.megmark.analysis.stacking.StackingOptions;
import org.megmark.analysis.survival.SurvivalAnalysis;
import org.megmark.analysis.survival.SurvivalOptions;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.SettingException;
import org.megmark.report.cohort.CohortPresenter;
import org.megmark.report.fingerprint.FingerprintPresenter;
import org.megmark.report.fusion.FusionPresenter;
import org.megmark.report.glm.ChangePresenter;
import org.megmark.report.glm.GlmPresenter;
import org.megmark.report.risk.RiskPresenter;
import org.megmark.report.slowing.SlowingPresenter;
import org.megmark.report.spectra.SpectraPresenter;
import org.megmark.report.stacking.StackingPresenter;
import org.megmark.report.survival.SurvivalPresenter;

/** The list of analyses, each with its section of the report. */
@Internal
public final class Methods {
  /** An analysis under its name in the study file, with its default options and its section. */
  public record Method<O extends Record, R extends Result>(
      String name, O defaults, Analysis<O, R> analysis, Presenter<O, R> presenter) {}

  /** Every method that a study file can name. */
  public static final List<Method<?, ?>> ALL =
      List.of(
          new Method<>(
              "cohort", CohortOptions.DEFAULTS, new CohortAnalysis(), new CohortPresenter()),
          new Method<>(
              "spectra", SpectraOptions.DEFAULTS, new SpectraAnalysis(), new SpectraPresenter()),
          new Method<>("risk", RiskOptions.DEFAULTS, new RiskAnalysis(), new RiskPresenter()),
          new Method<>(
              "stacking",
              StackingOptions.DEFAULTS,
              new StackingAnalysis(),
              new StackingPresenter()),
          new Method<>(
              "fusion", FusionOptions.DEFAULTS, new FusionAnalysis(), new FusionPresenter()),
          new Method<>(
              "slowing", SlowingOptions.DEFAULTS, new SlowingAnalysis(), new SlowingPresenter()),
          new Method<>(
              "fingerprint",
              FingerprintOptions.DEFAULTS,
              new FingerprintAnalysis(),
              new FingerprintPresenter()),
          new Method<>("glm", GlmOptions.DEFAULTS, new GlmAnalysis(), new GlmPresenter()),
          new Method<>(
              "change", ChangeOptions.DEFAULTS, new ChangeAnalysis(), new ChangePresenter()),
          new Method<>(
              "survival",
              SurvivalOptions.DEFAULTS,
              new SurvivalAnalysis(),
              new SurvivalPresenter()));

  private Methods() {}

  /** The method of this name. */
  public static Method<?, ?> named(String method) {
    List<String> names = ALL.stream().map(Method::name).toList();
    if (!names.contains(method)) {
      throw new SettingException(
          "method", "unknown method \"" + method + "\"", Names.suggest(method, names));
    }
    return ALL.get(names.indexOf(method));
  }
}
