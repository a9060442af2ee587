package org.megmark.cli;

import java.io.Console;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Progress;

/** Progress on standard error: a bar on a terminal, and a plain line now and then elsewhere. */
final class ConsoleProgress implements Progress, AutoCloseable {
  private static final int WIDTH = 79;
  private static final int REDRAW_MILLIS = 250;
  private static final long QUIET_NANOS = Duration.ofSeconds(5).toNanos();

  /** The time left follows the latest units, since those found in the cache took none. */
  private static final int RECENT_UNITS = 32;

  private final PrintWriter err;
  private final boolean terminal;
  private final Deque<Long> recent = new ArrayDeque<>();
  private final Set<String> told = new HashSet<>();
  private String stage = "";
  private int total;
  private int done;
  private long lastLine;
  private volatile Optional<Duration> left = Optional.empty();
  private @Nullable ProgressBar bar;

  ConsoleProgress(PrintWriter err) {
    this(err, isTerminal());
  }

  ConsoleProgress(PrintWriter err, boolean terminal) {
    this.err = err;
    this.terminal = terminal;
  }

  @Override
  public synchronized void start(String name, int units) {
    close();
    stage = name;
    total = units;
    done = 0;
    left = Optional.empty();
    lastLine = System.nanoTime();
    recent.clear();
    recent.add(lastLine);
    if (terminal) {
      bar =
          new ProgressBarBuilder()
              .setTaskName(name)
              .setInitialMax(units)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(REDRAW_MILLIS)
              .continuousUpdate()
              .setEtaFunction(state -> left)
              .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
              .build();
    } else {
      err.println(name + ": 0 of " + units);
    }
  }

  @Override
  public synchronized void advance(String unit) {
    long now = System.nanoTime();
    done++;
    Duration estimate =
        Duration.ofNanos((now - recent.getFirst()) / recent.size())
            .multipliedBy(Math.max(0, total - done));
    left = Optional.of(estimate);
    recent.addLast(now);
    if (recent.size() > RECENT_UNITS) {
      recent.removeFirst();
    }
    if (bar != null) {
      bar.step();
    } else if (done == total || now - lastLine >= QUIET_NANOS) {
      lastLine = now;
      err.println(
          stage
              + ": "
              + done
              + " of "
              + total
              + (done == total ? "" : ", about " + spoken(estimate) + " left"));
    }
  }

  @Override
  public synchronized void notice(String message) {
    if (told.add(message)) {
      err.println((bar == null ? "" : "\r" + " ".repeat(WIDTH) + "\r") + "notice: " + message);
    }
  }

  @Override
  public synchronized void close() {
    if (bar != null) {
      bar.close();
      bar = null;
      err.println();
    }
  }

  private void draw(String line) {
    err.print("\r" + line);
    err.flush();
  }

  private static String spoken(Duration time) {
    if (time.toHours() > 0) {
      return time.toHours() + " h " + time.toMinutesPart() + " min";
    }
    return time.toMinutes() > 1 ? time.toMinutes() + " min" : (time.toSeconds() + 1) + " s";
  }

  @SuppressWarnings("SystemConsoleNull")
  private static boolean isTerminal() {
    Console console = System.console();
    if (console == null || "dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      // From Java 22 a console may exist without a terminal, and it never speaks for standard
      // error.
      Path error = Path.of("/proc/self/fd/2");
      return (!Files.isSymbolicLink(error)
              || Files.readSymbolicLink(error).toString().matches("/dev/(pts|tty).*"))
          && (Runtime.version().feature() < 22
              || Boolean.TRUE.equals(
                  java.io.Console.class.getMethod("isTerminal").invoke(console)));
    } catch (IOException | ReflectiveOperationException e) {
      return false;
    }
  }
}
