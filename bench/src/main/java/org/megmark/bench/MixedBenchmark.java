package org.megmark.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.megmark.base.Text;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Seed;
import org.megmark.stats.linear.Moments;
import org.megmark.stats.mixed.MixedModel;

/** The mixed model of slowing on amyloid, from its rows, beside R's nlme. */
final class MixedBenchmark implements Benchmark {
  private static final int PEOPLE = 38;
  private static final int VERTICES = 15_002;

  @Override
  public void run(Bench bench) throws IOException {
    List<double[][]> people = IntStream.range(0, PEOPLE).mapToObj(MixedBenchmark::person).toList();
    double seconds = bench.warm(() -> fit(people));

    Path file = bench.scratch().resolve("rows.bin");
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * 3 * PEOPLE * VERTICES);
    people.stream()
        .flatMap(Arrays::stream)
        .flatMapToDouble(Arrays::stream)
        .forEach(bytes::putDouble);
    Files.write(file, bytes.array());
    Optional<JsonNode> peer = bench.peer("mixed.R", file, PEOPLE, VERTICES);
    bench.compare(
        "Mixed model, 570,076 rows",
        seconds,
        "nlme (one intercept a person)",
        Bench.seconds(peer),
        20);
    double t = fit(people).terms().get(0).t();
    peer.ifPresent(
        result ->
            bench.report(
                "Its t, relative difference from nlme",
                Text.number(Math.abs(t / result.get("t").asDouble() - 1)),
                ""));
  }

  private static MixedModel fit(List<double[][]> people) {
    return MixedModel.fit(people.stream().map(Moments::of).toList(), MixedModel.Criterion.REML)
        .orElseThrow();
  }

  /** Amyloid, age and the index. */
  private static double[][] person(int number) {
    Draws draws = new Seed(number).draws();
    double age = draws.uniform(60, 85);
    double level = 0.1 * draws.normal();
    double[][] columns = new double[3][VERTICES];
    for (int v = 0; v < VERTICES; v++) {
      columns[0][v] = 1.4 + 0.2 * draws.normal();
      columns[1][v] = age;
      columns[2][v] = level - 0.03 * columns[0][v] + 0.08 * draws.normal();
    }
    return columns;
  }
}
