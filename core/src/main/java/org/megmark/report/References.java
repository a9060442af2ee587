package org.megmark.report;

import org.megmark.base.Internal;

/** The papers that several sections cite. One spelling lets the page list each once. */
@Internal
public final class References {
  public static final String GAUBERT =
      "Gaubert S, Garces P, Hipp J, et al. (2025). Exploring the neuromagnetic signatures of"
          + " cognitive decline from mild cognitive impairment to Alzheimer's disease dementia."
          + " eBioMedicine. doi:10.1016/j.ebiom.2025.105659.";
  public static final String NADEAU =
      "Nadeau C, Bengio Y (2003). Inference for the generalization error. Machine Learning"
          + " 52:239-281.";
  public static final String SMITH =
      "Smith SM, Nichols TE (2009). Threshold-free cluster enhancement: addressing problems of"
          + " smoothing, threshold dependence and localisation in cluster inference. NeuroImage"
          + " 44:83-98.";

  private References() {}

  /** The methods sentence for tests of two groups that vary unequally. */
  public static final String STUDENTISED =
      "Where the smaller group varied more, t had each group's own variance (HC2), and each p is the larger of a wild bootstrap's and that of permuting residuals scaled by group.";
}
