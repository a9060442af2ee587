package org.megmark.clean.maxwell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;

class MultipoleBasisTest {
  private static Sensor point(Vec3 at, Vec3 normal) {
    return new Sensor(
        Channel.of("MEG0111", ChannelType.MAG),
        List.of(new Sensor.Loop(normal, new double[] {at.x(), at.y(), at.z(), 1})));
  }

  private static double[] reading(Vec3 at, Vec3 normal) {
    return MultipoleBasis.of(List.of(point(at, normal)), Affine.IDENTITY)[0];
  }

  @Test
  void theAxialDipoleHasItsClosedFormOnTheAxis() {
    double expected = 4e-7 * Math.PI * Math.sqrt(3 / (4 * Math.PI)) * 2 / Math.pow(0.1, 3);
    assertThat(reading(new Vec3(0, 0, 0.1), new Vec3(0, 0, 1))[1] / expected)
        .isCloseTo(1, within(1e-12));
  }

  @Test
  void radialFieldsOfOneDegreeObeyTheAdditionTheorem() {
    Draws draws = new Seed(1).draws();
    for (int trial = 0; trial < 20; trial++) {
      Vec3 out = new Vec3(draws.normal(), draws.normal(), draws.normal()).unit();
      double radius = draws.uniform(0.08, 0.14);
      double[] row = reading(out.times(radius), out);
      for (int l = 1; l <= MultipoleBasis.INTERNAL_ORDER; l++) {
        double[] degree = Arrays.copyOfRange(row, l * l - 1, l * (l + 2));
        double expected =
            4e-7
                * Math.PI
                * (l + 1)
                * Math.sqrt((2 * l + 1) / (4 * Math.PI))
                / Math.pow(radius, l + 2);
        assertThat(Vectors.norm(degree) / expected).isCloseTo(1, within(1e-10));
      }
    }
  }

  @Test
  void everyFieldIsFreeOfDivergenceAndCurl() {
    Vec3 at = new Vec3(0.05, -0.07, 0.06);
    List<Vec3> axes = List.of(new Vec3(1, 0, 0), new Vec3(0, 1, 0), new Vec3(0, 0, 1));
    double[][][] slope = new double[3][3][];
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 3; j++) {
        Vec3 step = axes.get(j).times(1e-6);
        slope[i][j] =
            Scenes.minus(reading(at.plus(step), axes.get(i)), reading(at.minus(step), axes.get(i)));
      }
    }
    for (int k = 0; k < MultipoleBasis.SIZE; k++) {
      int component = k;
      double field = axes.stream().mapToDouble(n -> Math.abs(reading(at, n)[component])).sum();
      assertThat(field).isPositive();
      assertThat(
              List.of(
                  slope[0][0][k] + slope[1][1][k] + slope[2][2][k],
                  slope[0][1][k] - slope[1][0][k],
                  slope[0][2][k] - slope[2][0][k],
                  slope[1][2][k] - slope[2][1][k]))
          .allMatch(value -> Math.abs(value) < 1e-10 * field);
    }
  }
}
