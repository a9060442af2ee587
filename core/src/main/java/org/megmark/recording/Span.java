package org.megmark.recording;

import static org.megmark.base.Checks.require;

/** A range of samples: {@code from} is included and {@code to} is not. */
public record Span(int from, int to) {
  public Span {
    require(0 <= from && from <= to, "need 0 <= from <= to, got %d and %d", from, to);
  }

  public int length() {
    return to - from;
  }
}
