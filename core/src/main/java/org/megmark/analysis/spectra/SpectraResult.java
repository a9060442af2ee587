package org.megmark.analysis.spectra;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.Result;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.numeric.NdArray;
import org.megmark.recording.Channel;
import org.megmark.table.Table;

/**
 * The result of a {@code spectra} analysis. A measure that was not compared is null.
 *
 * @param frequencies those that were tested, in Hz
 * @param participants those who were compared
 * @param manova by measure
 * @param isCase for each of the participants
 */
@Internal
public record SpectraResult(
    double[] frequencies,
    int nCase,
    int nControl,
    List<String> participants,
    List<String> channels,
    @Nullable Contrast power,
    @Nullable Contrast dwpli,
    @Nullable Contrast envelope,
    Map<String, Manova> manova,
    List<Caution> cautions,
    @JsonIgnore List<Channel> sensors,
    @JsonIgnore boolean[] isCase)
    implements Result {
  /**
   * The Riemannian MANOVA of one measure, by frequency; NaN where a caution says why there is none.
   *
   * @param pFdr adjusted for the false discovery rate over the frequencies
   */
  public record Manova(int rank, double[] f, double[] p, double[] pFdr) {}

  /** The comparison of a measure's means, where there is one. */
  public Optional<Contrast> contrast(Measure measure) {
    return Optional.ofNullable(
        switch (measure) {
          case POWER -> power;
          case COVARIANCE -> null;
          case DWPLI -> dwpli;
          case ENVELOPE -> envelope;
        });
  }

  @Override
  public Map<String, Table> tables() {
    return SpectraFiles.tables(this);
  }

  @Override
  public Map<String, NdArray> arrays() {
    return SpectraFiles.arrays(this);
  }
}
