package org.megmark.analysis;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.base.Internal;

/** The people of a study with their features. Someone may lack one feature set and have another. */
@Internal
public record Cohort(People people, Map<String, FeatureSet> features) {
  /** The feature set of a name that {@link Analysis#check} has accepted. */
  public FeatureSet features(String name) {
    return requireNonNull(features.get(name), name);
  }

  public StudyOutline design() {
    return new StudyOutline(people, Grouping.values(features, FeatureSet::outline));
  }

  /** Only the people who have a feature set; a caution names the others. */
  public Cohort having(FeatureSet set, List<Caution> cautions) {
    String name = set.outline().name();
    IntPredicate has = i -> set.has(people.ids().get(i));
    people.tell(
        cautions,
        Caution.check("left-out", "Left out of this analysis for lack of " + name).inFeatures(name),
        has.negate());
    return where(has);
  }

  /** Only the people, by number, who pass a test. */
  public Cohort where(IntPredicate test) {
    return new Cohort(people.where(test), features);
  }

  /** Only each person's first visit. */
  public Cohort firstVisits() {
    return new Cohort(people.firstVisits(), features);
  }
}
