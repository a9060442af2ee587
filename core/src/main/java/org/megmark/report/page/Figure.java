package org.megmark.report.page;

import j2html.tags.DomContent;
import org.megmark.base.Internal;

/** Anything that a {@link Section} shows with a caption. */
@Internal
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
