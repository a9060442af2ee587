package org.megmark.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.megmark.format.npy.Npy;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Draws;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.stats.glm.Hypothesis;
import org.megmark.stats.glm.MassUnivariate;
import org.megmark.stats.glm.Variance;
import org.megmark.stats.linear.DesignMatrix;
import org.megmark.stats.linear.Term;

/** Family-wise p by the maximum statistic on a cortex, beside nilearn's {@code permuted_ols}. */
final class GlmBenchmark implements Benchmark {
  private static final int PEOPLE = 100;
  private static final int VERTICES = 20_484;
  private static final int PERMUTATIONS = 5000;

  @Override
  public void run(Bench bench) throws IOException {
    Draws draws = new Seed(1).draws();
    int[] groups = IntStream.range(0, PEOPLE).map(i -> i % 2).toArray();
    double[] age = Vectors.of(PEOPLE, i -> draws.uniform(60, 85));
    double[][] values =
        Dense.of(
            PEOPLE,
            VERTICES,
            (i, v) -> draws.normal() + age[i] / 20 + (v < 200 ? 0.8 * groups[i] : 0));
    Term group = Term.factor("group", List.of("control", "case"), groups);
    Hypothesis hypothesis =
        new Hypothesis(
            DesignMatrix.intercept(PEOPLE).with("age", age),
            group,
            groups,
            Dense.identity(1),
            Variance.EQUAL);
    List<double[]> p = new ArrayList<>();
    double seconds =
        bench.warm(
            () ->
                p.add(
                    new MassUnivariate(values, hypothesis)
                        .test(null, PERMUTATIONS, new Seed(2))
                        .pFwe()));
    Npy.write(bench.scratch().resolve("values.npy"), NdArray.of(values));
    Npy.write(
        bench.scratch().resolve("design.npy"),
        NdArray.of(new double[][] {group.columns().get(0), age}));
    Npy.write(bench.scratch().resolve("p.npy"), NdArray.wrap(p.get(0)));
    Optional<JsonNode> peer = bench.peer("glm.py", bench.scratch(), PERMUTATIONS);
    bench.compare(
        "`glm`, 5,000 permutations of 100 people by 20,484 vertices",
        seconds,
        "nilearn",
        Bench.seconds(peer),
        5);
    bench.report(
        "Its family-wise p, largest difference from nilearn's own draws",
        peer,
        "difference",
        "",
        "");
  }
}
