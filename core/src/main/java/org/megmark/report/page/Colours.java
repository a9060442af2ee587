package org.megmark.report.page;

import java.util.List;
import org.megmark.base.Internal;

/**
 * The Okabe-Ito colours, for readers with a common colour blindness. Two dark ones stand in for
 * black, which is the ink, and for yellow.
 */
@Internal
public final class Colours {
  public static final String CASE = "#d55e00";
  public static final String CONTROL = "#0072b2";
  public static final String INK = "#1c2430";
  public static final String GREY = "#9aa3b0";

  private static final List<String> SERIES =
      List.of(CONTROL, CASE, "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#882255", "#8c8420");

  private Colours() {}

  /** The colour of the n-th series. */
  public static String series(int index) {
    return SERIES.get(index % SERIES.size());
  }
}
