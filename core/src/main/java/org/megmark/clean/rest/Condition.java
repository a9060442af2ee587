package org.megmark.clean.rest;

/**
 * What a mark can say about a person or an amplifier, and how long that lasts where neither a
 * length nor an end mark tells.
 */
enum Condition {
  EYES_CLOSED,
  EYES_OPEN,
  /** Rest, by a text under {@code crop.keep}. */
  REST,
  /** Ends sleep and drowsiness. */
  AWAKE,
  /** The ordinary recording goes on, which ends a procedure. */
  RESUMED,
  ARTEFACT(0, 2, 0),
  CALIBRATION(0, 10, 120),
  IMPEDANCE(0, 5, 120),
  PHOTIC(10, 30, 120),
  HYPERVENTILATION(0, 180, 0),
  DROWSINESS(0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY),
  SLEEP(0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY),
  SEIZURE(30, 120, 600),
  /** By a text under {@code crop.drop}. */
  LISTED(0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** The mark of another state ends it if it comes from this long after it... */
  final double leastS;

  /** ...up to this long. */
  final double reachS;

  /** Its length where nothing ends it; 0 for a state that is not dropped. */
  final double usualS;

  Condition() {
    this(0, 0, 0);
  }

  Condition(double leastS, double usualS, double reachS) {
    this.leastS = leastS;
    this.usualS = usualS;
    this.reachS = reachS;
  }

  boolean isDropped() {
    return usualS > 0;
  }

  /** Whether it tells what kind of rest this is. */
  boolean isRest() {
    return this == EYES_CLOSED || this == EYES_OPEN || this == REST;
  }

  /** Whether a mark of another condition shows that this one is over. */
  boolean yieldsTo(Condition other) {
    return other.isRest()
        || switch (this) {
          case DROWSINESS, SLEEP, SEIZURE -> other == AWAKE;
          case CALIBRATION, IMPEDANCE, PHOTIC -> other == RESUMED;
          default -> false;
        };
  }
}
