package org.megmark.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RigidTest {
  private static Vec3 draw(Draws draws) {
    return new Vec3(draws.normal(), draws.normal(), draws.normal());
  }

  @Test
  void threePointsGiveTheMapBackWithoutAReflection() {
    Draws draws = new Seed(2).draws();
    for (int trial = 0; trial < 50; trial++) {
      Affine map = Affine.rigid(draw(draws), draw(draws));
      List<Vec3> from = Stream.generate(() -> draw(draws)).limit(3).toList();
      Affine found = Rigid.fit(from, from.stream().map(map::apply).toList());
      Vec3 other = draw(draws);
      assertThat(found.apply(other).distance(map.apply(other))).isLessThan(1e-9);
    }
  }

  @Test
  void theMeanOfTwoTurnsAboutOneAxisIsMidway() {
    Affine mean =
        Rigid.mean(
            List.of(
                Affine.rigid(new Vec3(0, 0, 0.2), Vec3.ZERO),
                Affine.rigid(new Vec3(0, 0, 0.6), new Vec3(2, 0, 0))),
            new double[] {5, 5});
    Vec3 expected = new Vec3(1 + Math.cos(0.4), Math.sin(0.4), 0);
    assertThat(mean.apply(new Vec3(1, 0, 0)).distance(expected)).isLessThan(1e-12);
  }
}
