package org.megmark.stats;

/** Irregular numbers that R can make exactly alike, in place of a stored table. */
public final class StoredCases {
  private StoredCases() {}

  /** In R: {@code ((i * i * s + i * 7919 + s * 31) %% 1009) / 1009 - 0.5}. */
  public static double noise(long i, long s) {
    return (i * i * s + i * 7919 + s * 31) % 1009 / 1009.0 - 0.5;
  }
}
