package org.megmark.study.cohort;

import java.util.List;
import java.util.Map;
import org.megmark.analysis.Cohort;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.study.Effort;
import org.megmark.study.Roster;
import org.megmark.study.files.FileFeatures;

/**
 * A study's cohort with its features, which are read from the cache on demand, and what a run needs
 * to write them out and to key its analyses.
 *
 * @param cautions about the data of those who take part
 * @param checksums of every input, by path
 * @param fingerprint changes whenever the cohort or any of its features does
 */
@Internal
public record CohortFeatures(
    Plan plan,
    Cohort cohort,
    Roster participants,
    Map<String, CachedFeatureSet> computed,
    Map<String, FileFeatures.Loaded> loaded,
    MissingFeatures missing,
    List<Caution> cautions,
    Map<String, String> checksums,
    String fingerprint,
    Effort effort) {
  /** The text of each caution, once. */
  public List<String> notices() {
    return Caution.texts(cautions).stream().distinct().toList();
  }
}
