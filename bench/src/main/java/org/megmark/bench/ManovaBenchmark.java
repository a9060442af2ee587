package org.megmark.bench;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.megmark.base.Text;
import org.megmark.format.npy.Npy;
import org.megmark.numeric.Dense;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Spd;
import org.megmark.stats.Classes;
import org.megmark.stats.linear.DesignMatrix;
import org.megmark.stats.linear.DistanceManova;
import org.megmark.stats.resampling.Resampling;

/** The Riemannian MANOVA of one frequency, beside pyRiemann. */
final class ManovaBenchmark implements Benchmark {
  private static final int PEOPLE = 117;
  private static final int CASES = 64;
  private static final int SIZE = 65;

  @Override
  public void run(Bench bench) throws IOException {
    List<double[][]> matrices =
        IntStream.range(0, PEOPLE)
            .mapToObj(
                person ->
                    Dense.gram(
                        NdArray.wrap(new Seed(person).draws().normals(SIZE * 200), SIZE, 200)
                            .toRows()))
            .toList();
    Path file = bench.scratch().resolve("matrices.npy");
    double[] values =
        matrices.stream().flatMap(Arrays::stream).flatMapToDouble(Arrays::stream).toArray();
    Npy.write(file, NdArray.wrap(values, PEOPLE, SIZE, SIZE));
    // megmark's default, and the number in Gaubert et al.'s code, which suits the peer better.
    compare(bench, matrices, file, 10_000);
    compare(bench, matrices, file, 1000);
  }

  private static void compare(Bench bench, List<double[][]> matrices, Path file, int rounds)
      throws IOException {
    boolean[] isCase = SyntheticSet.isCase(PEOPLE, CASES);
    Supplier<DistanceManova.PseudoF> work =
        () ->
            new DistanceManova(
                    Classes.of("group", "case", "control", isCase),
                    DesignMatrix.intercept(PEOPLE),
                    Resampling.ofPeople(PEOPLE),
                    rounds,
                    new Seed(0))
                .test(Spd.squaredDistances(matrices));
    double seconds = bench.warm(() -> requireNonNull(work.get()));
    Optional<JsonNode> peer = bench.peer("manova.py", file, CASES, rounds);
    bench.compare(
        Text.format("Riemannian MANOVA, 117 matrices of 65 x 65, %,d permutations", rounds),
        seconds,
        "pyRiemann (one job, its default)",
        Bench.seconds(peer),
        5);
    peer.ifPresent(
        result ->
            bench.report(
                "Its relative difference in F from pyRiemann",
                Text.number(Math.abs(work.get().f() / result.get("f").asDouble() - 1)),
                "1e-9"));
  }
}
