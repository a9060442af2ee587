package org.megmark.report;

import org.megmark.analysis.Cohort;
import org.megmark.analysis.Result;
import org.megmark.base.Internal;
import org.megmark.report.page.Section;

/** Tells an analysis's result in a section of the report. */
@Internal
public interface Presenter<O extends Record, R extends Result> {

  /**
   * Fills the section: its title, findings, figures, tables and methods. Notices are added for it.
   */
  void present(O options, R result, Cohort cohort, Section section);
}
