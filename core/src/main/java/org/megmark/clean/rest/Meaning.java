package org.megmark.clean.rest;

import java.util.Set;

/**
 * What the text of a mark says.
 *
 * @param known whether it was understood, if only as having no bearing on rest
 */
record Meaning(Set<Condition> conditions, Edge edge, boolean known) {
  /** Whether a text says that its condition begins or ends. */
  enum Edge {
    NONE,
    START,
    END
  }
}
