package org.megmark.clean;

/** The keys of the {@code reference} step: none, since the reference is always the average. */
public record ReferenceOptions() {
  public static final ReferenceOptions DEFAULTS = new ReferenceOptions();
}
