package org.megmark.stats.glm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Classes;
import org.megmark.stats.Estimate;
import org.megmark.stats.TwoSamples;
import org.megmark.stats.linear.DesignMatrix;
import org.megmark.stats.linear.DistanceManova;
import org.megmark.stats.linear.Term;
import org.megmark.stats.resampling.Resampling;
import org.megmark.testing.Cohorts;

class GroupDifferenceTest {
  private static final Classes GROUPS = Cohorts.people(8, 24).classes();
  private static final DesignMatrix NONE = DesignMatrix.intercept(32);

  private static double[] values(double caseSd) {
    double[] z = new Seed(1).draws().normals(32);
    return Vectors.of(32, i -> z[i] * (i < 8 ? caseSd : 1));
  }

  @Test
  void aSmallerGroupThatVariesMoreGetsWelchsTest() {
    TwoSamples samples = TwoSamples.of(values(4), GROUPS);
    Estimate welch = GroupDifference.welch(values(4), GROUPS.indicator(), NONE).orElseThrow();
    assertThat(welch.p()).isCloseTo(samples.welchP(), within(1e-9));
    assertThat(GroupDifference.welch(values(0.3), GROUPS.indicator(), NONE)).isEmpty();
    assertThat(GroupDifference.welch(values(4), Cohorts.people(16, 16).classes().indicator(), NONE))
        .isEmpty();
  }

  @Test
  void theStudentisedManovaOfOneColumnIsWelchsTSquared() {
    double[] y = values(4);
    DistanceManova manova =
        new DistanceManova(GROUPS, NONE, Resampling.ofPeople(32), 9, new Seed(1));
    assertThat(
            manova
                .test(
                    Dense.of(32, 32, (i, j) -> Math.pow(y[i] - y[j], 2)),
                    GroupDifference.MOST_INFLATION)
                .f())
        .isCloseTo(Math.pow(TwoSamples.of(y, GROUPS).welchT(), 2), within(1e-9));
  }

  @Test
  void theLevelsOfADesignAreItsCombinationsOfCategories() {
    DesignMatrix design =
        DesignMatrix.intercept(6)
            .with("age", new double[] {1, 2, 3, 4, 5, 7})
            .with("sex", new double[] {1, 1, 1, 1, 2, 1})
            .with(
                List.of(Term.factor("site", List.of("a", "b", "c"), new int[] {0, 0, 1, 2, 2, 1})));
    assertThat(design.levels()).containsExactly(0, 0, 1, 2, 3, 1);
  }
}
