package org.megmark.study;

import java.util.List;
import java.util.Locale;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import org.megmark.base.InputException;
import org.megmark.base.Names;
import org.megmark.study.engine.LocalEngine;
import org.megmark.study.engine.Worker;

/**
 * Spreads the work on recordings over threads or machines. Jobs and replies are JSON text, and an
 * engine has only to pass each job to {@link Worker#run} somewhere that sees the same files.
 */
public interface Engine extends AutoCloseable {
  /**
   * Runs every job at least once and reports one reply for each, in any order and from any thread.
   */
  void run(List<String> jobs, Replies replies);

  /** What the provenance of a run calls this engine. */
  String name();

  /** Releases whatever the engine has started. */
  @Override
  default void close() {}

  /** The threads of this process. */
  static Engine local() {
    return new LocalEngine();
  }

  /**
   * The engine of this name, "local" or "spark"; {@code master} is the cluster's address, if any.
   */
  static Engine named(String name, @Nullable String master) {
    List<String> known = List.of("local", "spark");
    String folded = name.toLowerCase(Locale.ROOT);
    if (folded.equals("local")) {
      if (master != null) {
        throw new InputException(
            "--master " + master,
            "the local engine has no master",
            "add --engine spark, or leave --master out");
      }
      return local();
    }
    for (Provider provider : ServiceLoader.load(Provider.class)) {
      if (provider.name().equals(folded)) {
        return provider.create(master);
      }
    }
    throw known.contains(folded)
        ? new InputException(
            "--engine " + name,
            "megmark's Spark module is not on the class path",
            "start megmark with ./megmark in a checkout, or with spark-submit")
        : new InputException(
            "--engine " + name, "there is no such engine", Names.suggest(name, known));
  }

  /** Takes the reply to the job at a position in the list. If it throws, the engine stops. */
  interface Replies {
    void accept(int job, String reply);
  }

  /** Offers an engine through {@link ServiceLoader}. */
  interface Provider {
    String name();

    /** The engine, which starts nothing until it is given jobs. */
    Engine create(@Nullable String master);
  }
}
