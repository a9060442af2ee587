package org.megmark.clean.rest;

import org.megmark.recording.Annotation;

/** An annotation with one of the conditions that its text names. */
record Mark(Annotation annotation, Condition condition, Meaning.Edge edge) {
  /** Some writers give every moment a length: one sample, or for a state up to a second. */
  boolean lasts(double rateHz) {
    boolean moment = condition == Condition.ARTEFACT || condition == Condition.LISTED;
    return annotation.durationS() > (moment ? 1.5 / rateHz : 1);
  }

  double onsetS() {
    return annotation.onsetS();
  }

  boolean ends() {
    return edge == Meaning.Edge.END;
  }

  boolean starts() {
    return edge == Meaning.Edge.START;
  }
}
