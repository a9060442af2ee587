package org.megmark.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PointTreeTest {
  @Test
  void agreesWithASearchOfEveryPointEvenAmongTies() {
    Draws draws = new Seed(1).draws();
    List<Vec3> points =
        Stream.generate(() -> new Vec3(draws.below(9), draws.below(9), draws.below(4)))
            .limit(500)
            .toList();
    PointTree tree = new PointTree(points);
    for (int i = 0; i < 100; i++) {
      Vec3 to = new Vec3(draws.below(20) / 2.0, draws.below(20) / 2.0, draws.below(9) - 2);
      int[] expected =
          IntStream.range(0, points.size())
              .boxed()
              .sorted(Comparator.comparingDouble(p -> points.get(p).distance(to)))
              .limit(8)
              .mapToInt(p -> p)
              .toArray();
      assertThat(tree.nearest(to, 8)).containsExactly(expected);
    }
  }
}
