package org.megmark.numeric;

import org.bytedeco.openblas.global.openblas;
import org.megmark.platform.OpenBlasFiles;

/**
 * Loads OpenBLAS on first use and keeps it on one thread, since {@link Parallel} shares out work.
 */
final class OpenBlas {
  static {
    System.setProperty("org.bytedeco.javacpp.nopointergc", "true");
    OpenBlasFiles.load();
    openblas.blas_set_num_threads(1);
  }

  private OpenBlas() {}

  /** Call before any native routine. */
  static void load() {}
}
