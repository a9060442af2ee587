package org.megmark.clean.channels;

import org.megmark.base.Internal;

/** The keys of the {@code reference} step: none, since the reference is always the average. */
@Internal
public record ReferenceOptions() {
  public static final ReferenceOptions DEFAULTS = new ReferenceOptions();
}
