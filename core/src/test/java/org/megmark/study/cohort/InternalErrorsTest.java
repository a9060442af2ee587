package org.megmark.study.cohort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.study.Effort;
import org.megmark.study.Engine;
import org.megmark.study.RunOptions;
import org.megmark.study.Shard;
import org.megmark.testing.SmallStudy;

/**
 * A fault of the program on one recording costs the others nothing, and never passes as success.
 */
class InternalErrorsTest {
  @TempDir Path folder;

  /** Sends the jobs of these people without their settings, on which the worker trips. */
  private record Faulty(String people) implements Engine {
    @Override
    public void run(List<String> jobs, Replies replies) {
      Engine.local()
          .run(
              jobs.stream()
                  .map(
                      job ->
                          job.matches(".*sub-0[" + people + "]\\.edf.*")
                              ? job.replaceFirst("\"code\":\"\\w+\"", "\"code\":null")
                              : job)
                  .toList(),
              replies);
    }

    @Override
    public String name() {
      return "faulty";
    }
  }

  @Test
  void theRestIsFinishedAndThenTheCallFails() {
    SmallStudy study = SmallStudy.in(folder, 6);
    RunOptions options = RunOptions.cachedIn(study.out().resolve("cache"));
    RunOptions faulty = options.withEngine(new Faulty("3"));
    List<Runnable> calls =
        List.of(
            () -> study.read().run(study.out(), faulty),
            () -> study.read().run(study.out(), faulty),
            () -> study.read().run(study.out(), faulty.withStrict(true)),
            () -> study.read().run(study.out(), options.withEngine(new Faulty("1-6"))),
            () -> study.read().prepare(new Shard(1, 2), faulty),
            () -> SmallStudy.features(study.file(), faulty));
    for (Runnable call : calls) {
      assertThatThrownBy(call::run)
          .isInstanceOf(IllegalStateException.class)
          .hasMessageContainingAll("sub-03", "NullPointerException", "Worker.java");
    }
    JsonNode people = SmallStudy.results(study.out()).get("participants");
    assertThat(people.get("included")).hasSize(5);
    assertThat(people.at("/excluded/0/reason").asText()).contains("sub-03.edf", "met a bug");
    assertThat(study.read("data.exclude=sub-03").run(study.out(), faulty).effort())
        .isEqualTo(new Effort(0, 5, 0));
  }
}
