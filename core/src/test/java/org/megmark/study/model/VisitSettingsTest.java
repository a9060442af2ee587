package org.megmark.study.model;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.megmark.recipe.FeatureOptions;

class VisitSettingsTest {
  @Test
  void aProjectionThatTheCohortDidNotHaveCannotBeAdded() {
    FeatureOptions trained = FeatureOptions.bind(Map.of("ssp", Map.of("eyes", false)));
    assertThatThrownBy(() -> new VisitSettings(List.of("ssp.eyes=true")).over(trained))
        .hasMessageStartingWith("--set ssp.eyes=true: the cohort's recordings did not have");
  }
}
