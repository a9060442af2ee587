package org.megmark.format.megin;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.format.fif.FifBlock;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Crosstalk;

/** A cross-talk file: FIF with one sparse matrix and its channels' names. */
@Internal
public final class CrosstalkFile {
  private static final String REMEDY = "give the machine's cross-talk file, such as ct_sparse.fif";
  private static final int DECOUPLER_BLOCK = 501;
  private static final int MATRIX = 800;
  private static final int NAMES = 3417;
  private static final int DATA_CORRECTION_BLOCK = 500;

  private CrosstalkFile() {}

  public static Crosstalk read(Path file) {
    // A filtered recording stores the matrix too, but transposed and outside this block.
    FifBlock block =
        FifBlock.read(file)
            .first(DATA_CORRECTION_BLOCK)
            .flatMap(correction -> correction.first(DECOUPLER_BLOCK))
            .orElseThrow(() -> new InputException(file, "it holds no cross-talk matrix", REMEDY));
    double[][] weights = block.need(MATRIX, "cross-talk matrix").matrix();
    List<String> names = block.need(NAMES, "list of channels").names();
    if (weights.length != names.size()
        || Arrays.stream(weights)
            .anyMatch(row -> row.length != names.size() || !Double.isFinite(Vectors.sum(row)))) {
      throw new InputException(
          file, "the cross-talk matrix does not fit its " + names.size() + " channels", REMEDY);
    }
    return new Crosstalk(names, weights);
  }
}
