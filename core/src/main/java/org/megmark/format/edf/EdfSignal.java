package org.megmark.format.edf;

import org.megmark.recording.Unit;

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
  /**
   * An empty range counts as one of width 1, which keeps the shape of the signal.
   *
   * @param range the physical minimum and maximum, then the digital ones
   */
  static EdfSignal of(
      String label, Unit unit, double[] range, String filters, int perRecord, long at) {
    double physical = range[1] - range[0];
    double digital = range[3] - range[2];
    double gain = (physical == 0 ? 1 : physical) / (digital == 0 ? 1 : digital);
    double offset = range[0] - range[2] * gain;
    boolean finite = Double.isFinite(gain * 0x1p24 + offset);
    boolean scaled = finite && physical != 0 && digital != 0;
    return new EdfSignal(
        label, unit, finite ? gain : 1, finite ? offset : 0, scaled, filters, perRecord, at);
  }

  boolean holdsAnnotations() {
    return holdsAnnotations(label);
  }

  static boolean holdsAnnotations(String label) {
    return label.equalsIgnoreCase("EDF Annotations") || label.equalsIgnoreCase("BDF Annotations");
  }
}
