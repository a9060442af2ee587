package org.megmark.study.engine;

import java.lang.management.ManagementFactory;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.megmark.base.Internal;

/** A limit on the memory of the recordings in flight: work waits until its estimated need fits. */
@Internal
public final class MemoryBudget {
  /** Shared by all the work in this process. */
  public static final MemoryBudget PROCESS = new MemoryBudget(available());

  private static final int MEGABYTE = 1 << 20;

  private final int megabytes;
  private final Semaphore free;

  MemoryBudget(long bytes) {
    megabytes = (int) Math.max(1, Math.min(Integer.MAX_VALUE, bytes / MEGABYTE));
    free = new Semaphore(megabytes, true);
  }

  public long bytes() {
    return (long) megabytes * MEGABYTE;
  }

  /** How many pieces of work of this size can run at once; one always can. */
  public int fitting(long needBytes) {
    return megabytes / share(needBytes);
  }

  /**
   * Waits for room and runs the work. If memory runs out beside other work, the fault may be
   * theirs, so it is tried once more alone.
   */
  <T> T run(long needBytes, Supplier<T> work) {
    int share = share(needBytes);
    try {
      return holding(share, work);
    } catch (OutOfMemoryError e) {
      if (share == megabytes) {
        throw e;
      }
      return holding(megabytes, work);
    }
  }

  private <T> T holding(int share, Supplier<T> work) {
    free.acquireUninterruptibly(share);
    try {
      return work.get();
    } finally {
      free.release(share);
    }
  }

  private int share(long needBytes) {
    return (int) Math.min(megabytes, needBytes / MEGABYTE + 1);
  }

  /**
   * Most of the heap, but no more than leaves the machine or container room for native matrices.
   */
  private static long available() {
    long heap = Runtime.getRuntime().maxMemory();
    long machine =
        ManagementFactory.getOperatingSystemMXBean()
                instanceof com.sun.management.OperatingSystemMXBean system
            ? system.getTotalMemorySize()
            : heap;
    return (long) Math.min(0.8 * heap, 0.6 * machine);
  }
}
