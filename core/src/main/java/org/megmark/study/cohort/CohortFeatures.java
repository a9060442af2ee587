package org.megmark.study.cohort;

import java.util.List;
import java.util.Map;
import org.megmark.analysis.Cohort;
import org.megmark.base.Internal;
import org.megmark.study.Effort;
import org.megmark.study.Roster;
import org.megmark.study.files.FileFeatures;

/**
 * A study's features, with what a run needs to write them out and to key its analyses.
 *
 * @param checksums of every input, by path
 * @param fingerprint changes whenever the cohort or any of its features does
 */
@Internal
public record CohortFeatures(
    Plan plan,
    StudyFeatures features,
    Map<String, CachedFeatureSet> computed,
    Map<String, FileFeatures.Loaded> loaded,
    List<Roster.Lack> lacks,
    Map<String, String> checksums,
    String fingerprint,
    Effort effort) {
  public Cohort cohort() {
    return features.cohort();
  }
}
