package org.megmark.spectral.markers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.Collectors;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;

class ComplexityTest {
  private static Complexity of(double[] window) {
    Complexity complexity = new Complexity(window.length);
    complexity.take(window);
    return complexity;
  }

  /** Lempel and Ziv's own example: 0.001.10.100.1000.101. */
  @Example
  void theExampleOf1976HasSixPhrases() {
    assertThat(of("0001101001000101".chars().asDoubleStream().toArray()).phrases()).isEqualTo(6);
  }

  /**
   * Bandt and Pompe's own example has two rising triples, two of one other order and one of a
   * third.
   */
  @Example
  void theExampleOf2002HasItsThreePatterns() {
    assertThat(of(new double[] {4, 7, 9, 10, 6, 11, 3}).patterns())
        .containsExactlyInAnyOrder(2, 2, 1, 0, 0, 0);
  }

  @Property(seed = "1", tries = 40)
  void countsInBitsAreThoseOfTheDefinitions(
      @ForAll long seed, @ForAll @IntRange(min = 60, max = 200) int n) {
    double[] x =
        Arrays.stream(new Seed(seed).draws().normals(n)).map(v -> Math.rint(8 * v)).toArray();
    double tolerance = 0.2 * Vectors.sd(x) * Math.sqrt((n - 1.0) / n);
    double[] matches = new double[2];
    for (int i = 0; i < n - 2; i++) {
      for (int j = 0; j < i; j++) {
        for (int k = 0; k < 3 && Math.abs(x[i + k] - x[j + k]) <= tolerance; k++) {
          matches[Math.max(0, k - 1)] += Math.min(k, 1);
        }
      }
    }
    double median = Vectors.median(x);
    String bits =
        Arrays.stream(x).mapToObj(v -> v > median ? "1" : "0").collect(Collectors.joining());
    int phrases = 0;
    int start = 0;
    for (int end = 1; end <= n; end++) {
      if (end == n || !bits.substring(0, end - 1).contains(bits.substring(start, end))) {
        phrases++;
        start = end;
      }
    }
    assertThat(of(x).matches()).containsExactly(matches);
    assertThat(of(x).phrases()).isEqualTo(phrases);
  }
}
