package org.megmark.bench.calibration;

import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import org.megmark.numeric.Seed;

/** The p-values and intervals of one method. {@link CalibrationBenchmark} lists them. */
interface Calibration {
  /**
   * A kind of cohort, and a column of the table.
   *
   * @param cohort draws one from the seed, analyses it, and hands each figure to the tally
   */
  record Scenario(String name, BiConsumer<Seed, Tally> cohort) {}

  List<Scenario> scenarios();

  /** {@code x} for {@code XCalibration}. */
  default String name() {
    return getClass().getSimpleName().replace("Calibration", "").toLowerCase(Locale.ROOT);
  }
}
