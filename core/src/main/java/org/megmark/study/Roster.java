package org.megmark.study;

import java.util.List;

/**
 * Who takes part in a study, in the order of the participants table.
 *
 * @param excluded those of other groups, and those who have no features at all
 * @param incomplete those who take part but lack a feature set; one entry for each lack
 */
public record Roster(List<String> included, List<Exclusion> excluded, List<Lack> incomplete) {
  /** Someone who is left out. */
  public record Exclusion(String id, String reason) {}

  /** A feature set that someone does not have. */
  public record Lack(String id, String features, String reason) {}
}
