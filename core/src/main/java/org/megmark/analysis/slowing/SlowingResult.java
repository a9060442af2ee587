package org.megmark.analysis.slowing;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.FeatureSet;
import org.megmark.analysis.Result;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.numeric.NdArray;
import org.megmark.stats.linear.Mediation;
import org.megmark.table.Table;

/**
 * The result of a {@code slowing} analysis. A part is null when the study does not ask for it, or
 * when it cannot be computed, which a caution then says.
 *
 * @param meanPosi over cases and locations, in z per Hz
 * @param t the statistic of {@code meanPosi}, whose test gives {@code p}
 * @param studentised whether t and the map have each group's own variance
 * @param cases each case's mean over the locations, by id, in the order of {@code posi.npy}
 * @param map cases against controls at each location
 * @param aic the index against band power, as predictors of the first score
 */
@Internal
public record SlowingResult(
    int nCase,
    int nControl,
    double meanPosi,
    double t,
    @Nullable Integer df,
    double p,
    boolean studentised,
    Map<String, Double> cases,
    @Nullable MapTest map,
    Map<String, BandShare> bands,
    Map<String, @Nullable ScoreEffect> scores,
    @Nullable PowerComparison aic,
    @Nullable Mediation mediation,
    @Nullable Subgroups subgroup,
    @Nullable Subtypes subtypes,
    @Nullable Pathology pathology,
    List<Caution> cautions,
    @JsonIgnore Detail detail)
    implements Result {
  /**
   * What only the files and the report need.
   *
   * @param posi by case, one value for each location
   * @param meanMap the mean of those
   * @param profiles the cases' z-scores at the strongest peaks of {@code map}
   */
  public record Detail(
      FeatureSet features, List<double[]> posi, double[] meanMap, List<Profile> profiles) {}

  /** The z-scores at one location, [case][band]. */
  public record Profile(MapTest.Peak peak, double[][] z) {}

  @Override
  public Map<String, Table> tables() {
    return SlowingFiles.tables(this);
  }

  @Override
  public Map<String, NdArray> arrays() {
    return SlowingFiles.arrays(this);
  }

  @Override
  public Map<String, Overlay> overlays() {
    return SlowingFiles.overlays(this);
  }
}
