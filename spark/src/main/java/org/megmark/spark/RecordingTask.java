package org.megmark.spark;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.Function;
import org.megmark.numeric.Parallel;
import org.megmark.study.engine.Worker;

/** One job on an executor. */
final class RecordingTask implements Function<String, String> {
  private static final long serialVersionUID = 1L;

  /** LAPACK keeps large work arrays on the stack, and Spark's threads have small ones. */
  private static final long STACK_BYTES = 32L << 20;

  private final boolean ownProcess;

  /** In an executor's own process, a task keeps to the cores that Spark gave it. */
  RecordingTask(boolean ownProcess) {
    this.ownProcess = ownProcess;
  }

  @Override
  public String call(String job) throws InterruptedException, ExecutionException {
    if (ownProcess) {
      Parallel.setThreads(TaskContext.get().cpus());
    }
    FutureTask<String> work = new FutureTask<>(() -> Worker.run(job));
    Thread thread = new Thread(null, work, "megmark-task", STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    return work.get();
  }
}
