package org.megmark.base;

/** Whose procedure an analysis follows where megmark's default is stricter than the paper's. */
@Internal
public enum Protocol {
  /** Figures that would hold for new people. */
  STRICT,
  /** The procedure as published. */
  PAPER
}
