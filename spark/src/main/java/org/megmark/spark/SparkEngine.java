package org.megmark.spark;

import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.AsyncRDDActions;
import org.jspecify.annotations.Nullable;
import org.megmark.base.InputException;
import org.megmark.study.Engine;
import org.megmark.study.engine.Worker;
import scala.concurrent.ExecutionContext;
import scala.util.Try;

/**
 * Runs each recording as a Spark job of its own. Spark repeats the work of a lost executor, and a
 * recording that keeps bringing executors down fails alone.
 */
final class SparkEngine implements Engine {
  /** Enough jobs wait for executors that join later, and few enough to keep the scheduler quick. */
  private static final int SPARE_JOBS = 16;

  private final SparkConf conf;
  private @Nullable JavaSparkContext context;

  private record Finished(int job, Try<Object> reply) {}

  SparkEngine(SparkConf conf) {
    this.conf = conf;
  }

  @Override
  public String name() {
    return "spark";
  }

  @Override
  public void run(List<String> jobs, Replies replies) {
    BlockingQueue<Finished> finished = new LinkedBlockingQueue<>();
    int sent = 0;
    try {
      for (int received = 0; received < jobs.size(); received++) {
        for (;
            sent < jobs.size() && sent - received < SPARE_JOBS + 2 * spark().defaultParallelism();
            sent++) {
          submit(sent, jobs.get(sent), finished);
        }
        Finished next = finished.take();
        replies.accept(next.job(), reply(next.reply()));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw fault("the run was interrupted");
    } catch (IllegalStateException e) {
      throw spark().sc().isStopped() ? fault("Spark has stopped") : e;
    }
  }

  @Override
  public void close() {
    if (context != null) {
      context.close();
      context = null;
    }
  }

  private void submit(int index, String job, BlockingQueue<Finished> finished) {
    JavaRDD<String> work =
        spark().parallelize(List.of(job), 1).map(new RecordingTask(!spark().isLocal()));
    new AsyncRDDActions<>(work.rdd(), work.classTag())
        .collectAsync()
        .onComplete(
            result -> finished.add(new Finished(index, result.map(all -> all.head()))),
            ExecutionContext.global());
  }

  private String reply(Try<Object> result) {
    if (result.isSuccess()) {
      return result.get().toString();
    }
    String cause = String.valueOf(result.failed().get().getMessage());
    if (cause.contains("ExecutorLostFailure") && !spark().sc().isStopped()) {
      return Worker.failure(
          "every executor that tried it was lost, as when memory runs out",
          "raise spark.executor.memory or spark.executor.memoryOverhead, and run again");
    }
    throw fault("Spark failed (" + cause.lines().findFirst().orElse("") + ")");
  }

  private JavaSparkContext spark() {
    if (context == null) {
      try {
        context = new JavaSparkContext(conf);
      } catch (Exception e) {
        // Scala throws checked exceptions without declaring them.
        throw fault(
            "Spark did not start ("
                + String.valueOf(e.getMessage()).lines().findFirst().orElse("")
                + ")");
      }
    }
    return context;
  }

  private InputException fault(String problem) {
    return new InputException(
        "--master " + conf.get("spark.master"),
        problem,
        "check the master and its workers, and run again: finished recordings are in the cache");
  }
}
