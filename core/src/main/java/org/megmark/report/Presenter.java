package org.megmark.report;

import org.megmark.analysis.Analysis;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.Result;
import org.megmark.base.Internal;
import org.megmark.report.page.Section;

/** Pairs an analysis with the section of the report that tells its result. */
@Internal
public interface Presenter<O extends Record, R extends Result> {
  Analysis<O, R> analysis();

  /**
   * Fills the section: its title, findings, figures, tables and methods. Notices are added for it.
   */
  void present(O options, R result, Cohort cohort, Section section);
}
