package org.megmark.spectral.markers;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.megmark.base.Internal;

/** A standard marker of resting activity. docs/methods/markers.md defines each. */
@Internal
public enum Marker {
  TOTAL_POWER("total power"),
  RELATIVE_DELTA("relative delta power"),
  RELATIVE_THETA("relative theta power"),
  RELATIVE_ALPHA("relative alpha power"),
  RELATIVE_BETA("relative beta power"),
  THETA_ALPHA("theta/alpha ratio"),
  SLOW_FAST("slow/fast ratio"),
  MEDIAN_HZ("median frequency"),
  EDGE_HZ("spectral edge frequency"),
  SPECTRAL_ENTROPY("spectral entropy"),
  APERIODIC_EXPONENT("steepness of the 1/f slope"),
  APERIODIC_OFFSET("offset of the 1/f slope"),
  PEAK_HEIGHT("height of the alpha peak"),
  PEAK_HZ("frequency of the alpha peak"),
  PERMUTATION_ENTROPY("permutation entropy"),
  SAMPLE_ENTROPY("sample entropy"),
  LEMPEL_ZIV("Lempel-Ziv complexity"),
  AEC_DELTA("coupling of delta amplitudes"),
  AEC_THETA("coupling of theta amplitudes"),
  AEC_ALPHA("coupling of alpha amplitudes"),
  AEC_BETA("coupling of beta amplitudes"),
  PLI_DELTA("coupling of delta phases"),
  PLI_THETA("coupling of theta phases"),
  PLI_ALPHA("coupling of alpha phases"),
  PLI_BETA("coupling of beta phases");

  /** Every marker, in the order of the tables. */
  public static final List<Marker> ALL = List.of(values());

  /** Those that a model takes when their set is named alone. */
  public static final List<Marker> CORE =
      List.of(
          RELATIVE_DELTA,
          RELATIVE_THETA,
          RELATIVE_ALPHA,
          RELATIVE_BETA,
          THETA_ALPHA,
          PEAK_HZ,
          PEAK_HEIGHT,
          APERIODIC_EXPONENT);

  /** The relative powers, band by band. */
  public static final List<Marker> SHARES = CORE.subList(0, 4);

  static final List<Marker> AEC = List.of(AEC_DELTA, AEC_THETA, AEC_ALPHA, AEC_BETA);
  static final List<Marker> PLI = List.of(PLI_DELTA, PLI_THETA, PLI_ALPHA, PLI_BETA);

  /** Band b holds the frequencies from edge b up to edge b + 1, which is left out. */
  static final List<Integer> EDGES_HZ = List.of(1, 4, 8, 13, 30);

  private final String words;

  Marker(String words) {
    this.words = words;
  }

  /** The marker that tables and study files call so. */
  public static Optional<Marker> named(String label) {
    return ALL.stream().filter(marker -> marker.label().equals(label)).findFirst();
  }

  /** Its name in tables and study files. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Its name in a sentence. */
  public String words() {
    return words;
  }

  /** Its place in {@link #ALL}, and so in a row of values. */
  public int index() {
    return ALL.indexOf(this);
  }

  /** Whether it is a power, a share or a ratio, which enter tests and models as logarithms. */
  public boolean isSkewed() {
    return compareTo(SLOW_FAST) <= 0;
  }
}
