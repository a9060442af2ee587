package org.megmark.base;

/**
 * The choice between megmark's procedure for an analysis and the paper's, where megmark's is
 * stricter.
 */
@Internal
public enum Protocol {
  /** Figures that would hold for new people. */
  STRICT,
  /** The procedure as published. */
  PAPER
}
