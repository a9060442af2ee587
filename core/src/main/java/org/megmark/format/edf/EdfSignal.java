package org.megmark.format.edf;

import org.megmark.format.support.Unit;

/**
 * One signal of an EDF header.
 *
 * @param at where its samples start in a data record, in bytes
 * @param gain with {@code offset}, maps a stored integer to the stored unit
 * @param scaled whether the header's ranges define that map
 */
record EdfSignal(
    String label,
    Unit unit,
    double gain,
    double offset,
    boolean scaled,
    String filters,
    int perRecord,
    long at) {
  boolean holdsAnnotations() {
    return label.equalsIgnoreCase("EDF Annotations") || label.equalsIgnoreCase("BDF Annotations");
  }
}
