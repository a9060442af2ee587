package org.megmark.recording;

import static org.megmark.base.Checks.require;

/** Samples from {@code from} up to, but without, {@code to}. */
public record Span(int from, int to) {
  public Span {
    require(0 <= from && from <= to, "need 0 <= from <= to, got %d and %d", from, to);
  }

  public int length() {
    return to - from;
  }
}
