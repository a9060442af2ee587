package org.megmark.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;
import org.megmark.base.Resources;
import org.megmark.base.Text;
import org.megmark.format.Json;
import org.megmark.numeric.Vectors;

/** Times megmark and its peers, and collects the rows of the table. */
final class Bench {
  private static final int WARM_UP_RUNS = 2;
  private static final int TIMED_RUNS = 3;
  private static final long POLL_NANOS = 20_000_000;

  private final Path scratch;
  private final List<String> rows = new ArrayList<>();

  Bench(Path scratch) {
    this.scratch = scratch;
  }

  /** The wall time of a whole process, and its peak resident memory (NaN outside Linux). */
  record Usage(double seconds, double peakGb) {}

  /** A folder for inputs and outputs, removed at the end. */
  Path scratch() {
    return scratch;
  }

  /** Public data under {@code MEGMARK_DATA}, by default {@code ../shared/data}, where it exists. */
  Optional<Path> data(String relative) {
    return Optional.of(
            Path.of(System.getenv().getOrDefault("MEGMARK_DATA", "../shared/data"), relative)
                .toAbsolutePath()
                .normalize())
        .filter(Files::exists);
  }

  /** The seconds that one run takes. */
  double once(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }

  /** The median seconds of three runs after two to warm up. */
  double warm(Runnable work) {
    double[] seconds = Vectors.of(WARM_UP_RUNS + TIMED_RUNS, i -> once(work));
    return Vectors.median(Arrays.copyOfRange(seconds, WARM_UP_RUNS, seconds.length));
  }

  /**
   * Runs a Python or R script from this package's resources. It prints one JSON object, such as
   * {@code {"seconds": 1.5}}, as its last line. Empty when the peer is not installed or fails.
   */
  Optional<JsonNode> peer(String script, Object... arguments) throws IOException {
    if (System.getenv("MEGMARK_NO_PEERS") != null) {
      return Optional.empty();
    }
    Path file = scratch.resolve("peer_" + script);
    Files.writeString(file, Resources.text(Bench.class, script));
    String program =
        script.endsWith(".R")
            ? "Rscript"
            : System.getenv().getOrDefault("MEGMARK_PYTHON", "python3");
    Path output = scratch.resolve("peer.out");
    try {
      if (finish(start(List.of(program, file.toString()), arguments, output)) == 0) {
        List<String> lines = Files.readAllLines(output);
        return Optional.of(Json.read(lines.get(lines.size() - 1), JsonNode.class));
      }
    } catch (IOException e) {
      System.err.println(e.getMessage());
    }
    System.err.println("no figure from " + script + "; is its peer installed?");
    return Optional.empty();
  }

  /** The {@code seconds} that a peer's script prints; NaN without the peer. */
  double peerSeconds(String script, Object... arguments) throws IOException {
    return seconds(peer(script, arguments));
  }

  static double seconds(Optional<JsonNode> peer) {
    return peer.map(result -> result.get("seconds").asDouble()).orElse(Double.NaN);
  }

  /** Runs the command line in a new JVM, with the launcher's flags. */
  Usage megmark(Object... arguments) throws IOException {
    return process(org.megmark.cli.Main.class, arguments);
  }

  /** The same three times, each with its own arguments; gives the run of median length. */
  Usage medianMegmark(IntFunction<List<Object>> arguments) throws IOException {
    List<Usage> runs = new ArrayList<>();
    while (runs.size() < TIMED_RUNS) {
      runs.add(megmark(arguments.apply(runs.size()).toArray()));
    }
    runs.sort(Comparator.comparingDouble(Usage::seconds));
    return runs.get(TIMED_RUNS / 2);
  }

  /** The command line held to one core, Java's compiler included; empty where Linux cannot. */
  Optional<Usage> megmarkOnCore(int core, Object... arguments) {
    try {
      List<String> pinned = List.of("taskset", "-c", Integer.toString(core));
      return Optional.of(launch(pinned, org.megmark.cli.Main.class, arguments));
    } catch (IOException e) {
      System.err.println("no figure for core " + core + ": " + e.getMessage());
      return Optional.empty();
    }
  }

  /** Runs a main class in a new JVM through the launcher. */
  Usage process(Class<?> main, Object... arguments) throws IOException {
    return launch(List.of(), main, arguments);
  }

  private Usage launch(List<String> wrapper, Class<?> main, Object[] arguments) throws IOException {
    List<String> command = new ArrayList<>(wrapper);
    command.addAll(
        List.of(
            "env",
            "JAVA_HOME=" + System.getProperty("java.home"),
            "JAVA_OPTS=",
            "MEGMARK_CLASSPATH=" + System.getProperty("java.class.path"),
            "MEGMARK_MAIN=" + main.getName(),
            "cli/src/dist/bin/megmark"));
    long start = System.nanoTime();
    Process process = start(command, arguments, scratch.resolve("process.out"));
    double peakGb = Double.NaN;
    while (process.isAlive()) {
      peakGb = peakGb(process.pid()).orElse(peakGb);
      LockSupport.parkNanos(POLL_NANOS);
    }
    if (finish(process) != 0) {
      throw new IOException(main.getSimpleName() + " " + Arrays.toString(arguments) + " failed");
    }
    return new Usage((System.nanoTime() - start) / 1e9, peakGb);
  }

  /** A row with both times and their ratio. The peer's is NaN where it is not installed. */
  void compare(String what, double seconds, String peer, double peerSeconds, double targetRatio) {
    String theirs =
        Double.isNaN(peerSeconds)
            ? peer + ": not run"
            : peer + ": " + Text.number(peerSeconds) + " s";
    add(
        what,
        Text.number(seconds) + " s",
        theirs,
        Text.number(peerSeconds / seconds),
        "ratio " + Text.number(targetRatio));
  }

  /** A row without a peer, such as memory or scaling. The target may be empty. */
  void report(String what, String figure, String target) {
    add(what, figure, "", "", target);
  }

  /** A row for a figure that a peer's script printed, if the peer ran. */
  void report(String what, Optional<JsonNode> peer, String key, String unit, String target) {
    peer.ifPresent(json -> report(what, Text.number(json.get(key).asDouble()) + unit, target));
  }

  String table() {
    return "| Task | megmark | Peer | Ratio | Target |\n|---|---|---|---|---|\n"
        + String.join("\n", rows);
  }

  private void add(String... cells) {
    String row = "| " + String.join(" | ", cells) + " |";
    System.err.println(row);
    rows.add(row);
  }

  private Process start(List<String> program, Object[] arguments, Path output) throws IOException {
    List<String> command = new ArrayList<>(program);
    Arrays.stream(arguments).map(Object::toString).forEach(command::add);
    ProcessBuilder builder = new ProcessBuilder(command);
    // The launcher holds OpenBLAS to one thread, but a peer gets every core, as megmark does.
    builder.environment().remove("OPENBLAS_NUM_THREADS");
    return builder
        .redirectOutput(output.toFile())
        .redirectError(scratch.resolve("errors").toFile())
        .start();
  }

  private int finish(Process process) throws IOException {
    int exit = process.onExit().join().exitValue();
    if (exit != 0) {
      System.err.println(Files.readString(scratch.resolve("errors")));
    }
    return exit;
  }

  private static OptionalDouble peakGb(long pid) {
    try {
      return Files.readAllLines(Path.of("/proc/" + pid + "/status")).stream()
          .filter(line -> line.startsWith("VmHWM"))
          .mapToDouble(line -> Long.parseLong(line.replaceAll("\\D", "")) * 1024 / 1e9)
          .findFirst();
    } catch (IOException e) {
      return OptionalDouble.empty();
    }
  }
}
