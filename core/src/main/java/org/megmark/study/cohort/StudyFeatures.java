package org.megmark.study.cohort;

import java.util.List;
import java.util.Map;
import org.megmark.analysis.Cohort;
import org.megmark.base.Internal;
import org.megmark.recipe.FeatureOptions;
import org.megmark.study.Roster;

/**
 * A study's cohort with its features, which are read from the cache on demand.
 *
 * @param recipes by name, the options that the feature sets from recordings were computed with
 * @param channels by name, the channels that all of a set's recordings share; none in source space
 */
@Internal
public record StudyFeatures(
    Cohort cohort,
    Roster participants,
    Map<String, FeatureOptions> recipes,
    Map<String, List<String>> channels,
    List<String> notices) {}
