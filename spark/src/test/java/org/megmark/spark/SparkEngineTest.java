package org.megmark.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.megmark.testing.SmallStudy.outputs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.base.InputException;
import org.megmark.base.Progress;
import org.megmark.recording.Signal;
import org.megmark.study.Effort;
import org.megmark.study.Engine;
import org.megmark.study.RunOptions;
import org.megmark.testing.SmallStudy;

@Timeout(600)
class SparkEngineTest {
  private static final int PEOPLE = 24;

  @TempDir Path folder;

  @Test
  void localSparkGivesTheOutputsOfTheLocalEngine() throws IOException {
    SmallStudy study = study();
    Path out = folder.resolve("spark");
    try (Engine spark = Engine.named("spark", "local[2]")) {
      assertThat(
              study
                  .read()
                  .run(out, RunOptions.cachedIn(out.resolve("cache")).withEngine(spark))
                  .effort())
          .isEqualTo(new Effort(PEOPLE - 1, 0, 1));
    }
    assertThat(outputs(out)).isEqualTo(outputs(folder.resolve("local")));
    assertThat(SmallStudy.results(out).at("/provenance/engine").asText()).isEqualTo("spark");
  }

  @Test
  void killingOneOfTwoWorkersLosesNothing() throws IOException, InterruptedException {
    SmallStudy study = study();
    Path out = folder.resolve("spark");
    try (StandaloneCluster cluster = new StandaloneCluster(folder.resolve("home"))) {
      cluster.startMaster();
      Process doomed = cluster.startWorker();
      cluster.startWorker();
      SparkConf conf =
          SparkSettings.of(cluster.url())
              .set("spark.executor.memory", "512m")
              .set("spark.executor.extraJavaOptions", "-XX:+UseSerialGC -XX:TieredStopAtLevel=1")
              // Work starts only when both executors are there, so the doomed one dies with a task
              // in hand.
              .set("spark.cores.max", "2")
              .set("spark.scheduler.minRegisteredResourcesRatio", "1")
              .set("spark.scheduler.maxRegisteredResourcesWaitingTime", "300s");
      AtomicInteger done = new AtomicInteger();
      Progress killer =
          new Progress() {
            @Override
            public void advance(String unit) {
              if (done.incrementAndGet() == 2) {
                assertThat(doomed.descendants()).as("its executor").isNotEmpty();
                StandaloneCluster.kill(doomed);
              }
            }
          };
      try (Engine spark = new SparkEngine(conf)) {
        study.read().run(out, new RunOptions(out.resolve("cache"), false, spark, killer));
      }
      assertThat(doomed.isAlive()).isFalse();
    }
    assertThat(outputs(out)).isEqualTo(outputs(folder.resolve("local")));
  }

  @Test
  void listensOnLoopbackWithoutItsPagesUnlessToldOtherwise() {
    SparkConf conf = SparkSettings.of(null);
    assertThat(
            Stream.of("spark.driver.host", "spark.driver.bindAddress", "spark.ui.enabled")
                .map(conf::get))
        .containsExactly("127.0.0.1", "127.0.0.1", "false");
    assertThatThrownBy(() -> SparkSettings.of("yarn"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("spark.driver.host");
  }

  /**
   * One recording is flat, so that a failure travels too. The local engine's outputs are in
   * "local".
   */
  private SmallStudy study() {
    SmallStudy study = SmallStudy.in(folder, PEOPLE);
    study.record(
        5,
        SmallStudy.noise(5, SmallStudy.CHANNELS, 100, 20)
            .withSignal(Signal.wrap(new double[8][2000])));
    study.read().run(folder.resolve("local"));
    return study;
  }
}
