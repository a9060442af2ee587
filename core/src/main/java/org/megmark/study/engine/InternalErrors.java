package org.megmark.study.engine;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.TreeMap;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Names;

/**
 * Collects the bugs that megmark meets on single recordings. Like bad input, a bug costs only its
 * recording, and the others are computed and kept. Unlike bad input, it then fails the call.
 */
@Internal
public final class InternalErrors {
  private final Map<String, String> traces = new TreeMap<>();

  /** The stack trace of a failure, or nothing if the input or the memory is to blame. */
  public static String trace(Throwable failure) {
    if (failure instanceof InputException
        || failure instanceof UncheckedIOException
        || failure instanceof OutOfMemoryError) {
      return "";
    }
    StringWriter text = new StringWriter();
    failure.printStackTrace(new PrintWriter(text));
    return text.toString();
  }

  /** Keeps the {@link #trace} of a failure on this person's recording. */
  public synchronized void note(String id, String trace) {
    if (!trace.isEmpty()) {
      traces.putIfAbsent(id, trace);
    }
  }

  /** Throws if there was any bug, and tells what came of the call nevertheless. */
  public synchronized void raise(String outcome) {
    if (!traces.isEmpty()) {
      throw new IllegalStateException(
          "megmark failed on the recording of "
              + Names.list(traces.keySet())
              + ", so "
              + outcome
              + ". To go on meanwhile, add the ids to exclude under [data].\n"
              + traces.values().iterator().next().strip());
    }
  }
}
