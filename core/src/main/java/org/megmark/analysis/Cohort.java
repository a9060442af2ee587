package org.megmark.analysis;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import org.megmark.base.Internal;

/** The people of a study with their features. Someone may lack one feature set and have another. */
@Internal
public record Cohort(People people, Map<String, FeatureSet> features) {
  /** The feature set of a name that {@link Analysis#check} has accepted. */
  public FeatureSet features(String name) {
    return requireNonNull(features.get(name), name);
  }

  public StudyOutline design() {
    Map<String, FeatureOutline> outlines = new LinkedHashMap<>();
    features.forEach((name, set) -> outlines.put(name, set.outline()));
    return new StudyOutline(people, outlines);
  }

  /** Only the people, by number, who pass a test. */
  public Cohort where(IntPredicate test) {
    return new Cohort(people.where(test), features);
  }
}
