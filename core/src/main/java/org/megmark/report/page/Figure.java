package org.megmark.report.page;

import j2html.tags.DomContent;

/** Anything that a {@link Section} shows with a caption. */
public abstract class Figure {
  /** How much of the page's width a figure takes. */
  public enum Width {
    /** Four in a row. */
    SMALL,
    /** Two in a row. */
    HALF,
    WIDE
  }

  Figure() {}

  abstract Width width();

  abstract DomContent html();
}
