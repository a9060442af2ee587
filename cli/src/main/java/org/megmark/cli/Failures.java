package org.megmark.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.megmark.base.InputException;
import org.megmark.base.Version;
import org.megmark.format.FileFaults;
import org.megmark.platform.Platform;

/** Turns whatever a command throws into one message and an exit code. */
final class Failures {
  static final int BUG = 1;
  static final int BAD_INPUT = 2;

  private Failures() {}

  static int tell(Throwable failure, PrintWriter err) {
    Optional<InputException> fault = asFault(failure);
    if (fault.isPresent()) {
      err.println("error: " + fault.get().getMessage());
      return BAD_INPUT;
    }
    err.println("megmark " + Version.current() + " met a bug. Please report it with this text:");
    failure.printStackTrace(err);
    return BUG;
  }

  /** The failure as something that the user can mend; empty for a bug. */
  private static Optional<InputException> asFault(Throwable failure) {
    Throwable cause = failure instanceof UncheckedIOException ? failure.getCause() : failure;
    if (cause instanceof InputException input) {
      return Optional.of(input);
    }
    if (cause instanceof IOException io) {
      return Optional.of(FileFaults.explain("", io));
    }
    if (cause instanceof OutOfMemoryError) {
      return Optional.of(
          new InputException(
              "out of memory",
              "give Java more, for example with JAVA_OPTS=-Xmx8g, or use fewer --threads"));
    }
    return linkFailure(failure).map(reason -> Platform.current().explain(reason));
  }

  /** A second thread that needs the library gets the first one's failure only as text. */
  private static Optional<String> linkFailure(Throwable failure) {
    String name = UnsatisfiedLinkError.class.getName() + ": ";
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .filter(LinkageError.class::isInstance)
        .map(Throwable::toString)
        .filter(text -> text.contains(name))
        .map(
            text ->
                text.substring(text.indexOf(name) + name.length())
                    .replaceFirst(" \\[in thread .*", ""))
        .findFirst();
  }
}
