package org.megmark.study.engine;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.megmark.base.Internal;
import org.megmark.format.Json;
import org.megmark.numeric.Parallel;
import org.megmark.study.Engine;

/** Runs jobs on this process's threads. */
@Internal
public final class LocalEngine implements Engine {
  @Override
  public String name() {
    return "local";
  }

  @Override
  public void run(List<String> jobs, Replies replies) {
    if (jobs.isEmpty()) {
      return;
    }
    // A thread that waited for memory would idle; left in the pool, it helps the recordings in
    // flight.
    long[] needs =
        jobs.stream().mapToLong(job -> Json.read(job, Job.class).needBytes()).sorted().toArray();
    int lanes = Math.min(Parallel.threads(), MemoryBudget.PROCESS.fitting(needs[needs.length / 2]));
    AtomicInteger next = new AtomicInteger();
    Parallel.forEach(
        lanes,
        lane -> {
          try {
            for (int job = next.getAndIncrement();
                job < jobs.size();
                job = next.getAndIncrement()) {
              replies.accept(job, Worker.run(jobs.get(job)));
            }
          } finally {
            next.set(jobs.size());
          }
        });
  }
}
