package org.megmark.numeric;

import static org.megmark.base.Checks.require;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The one thread pool. A loop runs on its caller and on whichever threads are idle, so nested loops
 * never exceed the limit. Results must not depend on the limit: cut work into pieces of a fixed
 * size and combine them in index order.
 */
public final class Parallel {
  /** LAPACK keeps large work arrays on the stack. */
  private static final long STACK_BYTES = 32L << 20;

  private static final ExecutorService POOL =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(null, task, "megmark-worker", STACK_BYTES);
            thread.setDaemon(true);
            return thread;
          });
  private static final AtomicInteger LENT = new AtomicInteger();
  private static volatile int limit = Runtime.getRuntime().availableProcessors();

  private Parallel() {}

  /** The most threads that compute at once. */
  public static int threads() {
    return limit;
  }

  /** Sets the limit for the whole process. */
  public static void setThreads(int threads) {
    require(threads >= 1, "need at least one thread, got %d", threads);
    limit = threads;
  }

  /**
   * Runs the body for 0 to count - 1. If several fail, the failure of the lowest index is thrown.
   */
  public static void forEach(int count, IntConsumer body) {
    new Loop(count, body).run();
  }

  /** The body's results for 0 to count - 1, in order. */
  public static <T> List<T> map(int count, IntFunction<T> body) {
    List<T> results = new ArrayList<>(Collections.nCopies(count, null));
    forEach(count, i -> results.set(i, body.apply(i)));
    return Collections.unmodifiableList(results);
  }

  private static boolean borrow() {
    return LENT.getAndUpdate(lent -> lent < limit - 1 ? lent + 1 : lent) < limit - 1;
  }

  private static final class Loop {
    private final int count;
    private final IntConsumer body;
    private final AtomicInteger next = new AtomicInteger();
    private final Phaser running = new Phaser(1);
    private @Nullable Throwable failure;
    private int failedAt = Integer.MAX_VALUE;

    Loop(int count, IntConsumer body) {
      this.count = count;
      this.body = body;
    }

    void run() {
      work();
      if (running.getRegisteredParties() > 1) {
        // While the caller only waits, loops nested in the last pieces may use its core.
        LENT.decrementAndGet();
        running.arriveAndAwaitAdvance();
        LENT.incrementAndGet();
      }
      rethrow();
    }

    private void work() {
      for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
        try {
          if (next.get() < count && LENT.get() < limit - 1 && borrow()) {
            recruit();
          }
          body.accept(i);
        } catch (RuntimeException | Error e) {
          fail(i, e);
        }
      }
    }

    private void recruit() {
      running.register();
      boolean started = false;
      try {
        POOL.execute(
            () -> {
              try {
                work();
              } finally {
                release();
              }
            });
        started = true;
      } finally {
        if (!started) {
          release();
        }
      }
    }

    private void release() {
      LENT.decrementAndGet();
      running.arriveAndDeregister();
    }

    private synchronized void fail(int index, Throwable cause) {
      next.set(count);
      if (index < failedAt) {
        failedAt = index;
        failure = cause;
      }
    }

    private synchronized void rethrow() {
      if (failure instanceof RuntimeException e) {
        throw e;
      }
      if (failure instanceof Error e) {
        throw e;
      }
    }
  }
}
