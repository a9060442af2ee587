package org.megmark.study.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.megmark.recipe.FeatureOptions;
import org.megmark.recording.RecordingSource;
import org.megmark.study.extract.MemoryNeed;
import org.megmark.testing.SmallStudy;

class MemoryBudgetTest {
  private static final long MB = 1 << 20;

  @Test
  void noMoreIsInFlightThanFits() {
    MemoryBudget budget = new MemoryBudget(100 * MB);
    AtomicInteger held = new AtomicInteger();
    List<CompletableFuture<Integer>> seen =
        IntStream.of(40, 40, 40, 10, 70, 40, 10, 40)
            .mapToObj(
                size ->
                    CompletableFuture.supplyAsync(
                        () ->
                            budget.run(
                                size * MB,
                                () -> {
                                  int together = held.addAndGet(size);
                                  LockSupport.parkNanos(10_000_000);
                                  held.addAndGet(-size);
                                  return together;
                                }),
                        task -> new Thread(task).start()))
            .toList();
    assertThat(seen.stream().map(CompletableFuture::join)).allMatch(together -> together <= 100);
    assertThat(Stream.of(10 * MB, 40 * MB, 500 * MB).map(budget::fitting)).containsExactly(9, 2, 1);
  }

  @Test
  void theNeedFollowsWhatIsRead() {
    RecordingSource source = RecordingSource.of(SmallStudy.noise(1, List.of("Cz"), 1000, 600));
    long cropped = MemoryNeed.of(FeatureOptions.defaults("wavelet"), source, 100);
    long whole = MemoryNeed.of(FeatureOptions.defaults("spectrum"), source, 100);
    assertThat(cropped).isGreaterThan(100L * 120_000 * Double.BYTES).isLessThan(whole / 3);
  }

  @Test
  void workThatRunsOutOfMemoryIsTriedOnceMoreAlone() {
    AtomicInteger attempts = new AtomicInteger();
    int answer =
        new MemoryBudget(100 * MB)
            .run(
                MB,
                () -> {
                  if (attempts.incrementAndGet() == 1) {
                    throw new OutOfMemoryError();
                  }
                  return attempts.get();
                });
    assertThat(answer).isEqualTo(2);
  }
}
