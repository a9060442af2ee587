package org.megmark.analysis;

import java.util.List;
import java.util.Map;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.SettingException;

/** A study before any recording is read: what an analysis checks its options against. */
@Internal
public record StudyOutline(People people, Map<String, FeatureOutline> features) {
  /** The feature set that the setting {@code key} names, of one of these kinds if any are given. */
  public FeatureOutline features(String key, String name, String... kinds) {
    FeatureOutline outline = features.get(name);
    if (outline == null) {
      throw new SettingException(
          key, "the study has no [features." + name + "]", Names.suggest(name, features.keySet()));
    }
    if (kinds.length > 0 && !List.of(kinds).contains(outline.kind())) {
      throw new SettingException(
          key,
          "[features." + name + "] is of the kind " + outline.kind(),
          "name one of the kind " + String.join(" or ", kinds));
    }
    return outline;
  }
}
