package org.megmark.analysis;

import java.util.Map;
import org.megmark.base.Internal;

/**
 * The visits of a longitudinal study: whose each row is, and when it was.
 *
 * @param byId a row that is absent is someone's only visit
 * @param unit of time, in the singular, such as "year"
 * @param declared whether {@code [data]} asks for visits, and not just one analysis
 */
@Internal
public record Visits(Map<String, Entry> byId, String unit, boolean declared) {
  public static final Visits NONE = new Visits(Map.of(), "visit", false);

  /** Which visits an analysis takes. */
  public enum Use {
    /** Each person's earliest. */
    FIRST,
    /** All, where {@code [data]} has {@code person} or {@code time}; else the first. */
    DECLARED,
    /** All that have a time. The sessions of a BIDS data set become visits for it. */
    ALL
  }

  /**
   * One row.
   *
   * @param name its id as the table has it, which the person's other rows may share
   * @param number 0 for the person's first visit
   * @param time since the person's first visit; NaN where it is not known
   * @param session its BIDS label, or empty
   * @param when the cell of the time column, or empty
   */
  public record Entry(
      String person, String name, int number, double time, String session, String when) {}

  public Entry of(String id) {
    Entry entry = byId.get(id);
    return entry == null ? new Entry(id, id, 0, 0, "", "") : entry;
  }
}
