package org.megmark.report;

import java.util.List;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.SettingException;
import org.megmark.report.cohort.CohortPresenter;
import org.megmark.report.fingerprint.FingerprintPresenter;
import org.megmark.report.fusion.FusionPresenter;
import org.megmark.report.risk.RiskPresenter;
import org.megmark.report.slowing.SlowingPresenter;
import org.megmark.report.spectra.SpectraPresenter;
import org.megmark.report.stacking.StackingPresenter;

/** The list of analyses, each with its section of the report. */
@Internal
public final class Methods {
  /** Every method that a study file can name. */
  public static final List<Presenter<?, ?>> ALL =
      List.of(
          new CohortPresenter(),
          new SpectraPresenter(),
          new RiskPresenter(),
          new StackingPresenter(),
          new FusionPresenter(),
          new SlowingPresenter(),
          new FingerprintPresenter());

  private Methods() {}

  /** The method of this name. */
  public static Presenter<?, ?> named(String method) {
    List<String> names = ALL.stream().map(presenter -> presenter.analysis().method()).toList();
    if (!names.contains(method)) {
      throw new SettingException(
          "method", "unknown method \"" + method + "\"", Names.suggest(method, names));
    }
    return ALL.get(names.indexOf(method));
  }
}
