package org.megmark.bench;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Where the wall time of an extraction goes, by sampling the stack of the thread that runs it. */
final class StepTimes {
  private static final long INTERVAL_NANOS = 4_000_000;
  private static final Pattern DRIVER =
      Pattern.compile(
          "org\\.megmark\\.(bench\\..*|recipe\\.Extraction|clean\\.(Cleaner|Pipeline))");

  private StepTimes() {}

  /** The share of the time under each method that the pipeline calls, in order of first use. */
  static Map<String, Double> shares(Runnable work, int runs) {
    Thread worker =
        new Thread(null, () -> IntStream.range(0, runs).forEach(i -> work.run()), "timed", 1 << 25);
    Map<String, Double> shares = new LinkedHashMap<>();
    worker.start();
    long start = System.nanoTime();
    long last = start;
    while (worker.isAlive()) {
      java.util.concurrent.locks.LockSupport.parkNanos(INTERVAL_NANOS);
      String step = step(worker.getStackTrace());
      long now = System.nanoTime();
      shares.merge(step, (double) (now - last), Double::sum);
      last = now;
    }
    double total = (double) (last - start);
    shares.replaceAll((step, nanos) -> nanos / total);
    return shares;
  }

  private static String step(StackTraceElement[] stack) {
    for (int i = stack.length - 1; i >= 0; i--) {
      String type = stack[i].getClassName();
      if (type.startsWith("org.megmark.") && !DRIVER.matcher(type).matches()) {
        return type.substring(type.lastIndexOf('.') + 1) + "." + stack[i].getMethodName();
      }
    }
    return "other";
  }
}
