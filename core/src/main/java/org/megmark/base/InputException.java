package org.megmark.base;

import java.util.function.Supplier;

/**
 * An error in the user's input, with its place, problem and remedy. Code that sees only values
 * leaves the place out, and the caller that knows the file adds it with {@link #at}.
 */
public class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String place;
  private final String problem;
  private final String remedy;

  /** A fault whose file the thrower does not know. */
  public InputException(String problem, String remedy) {
    this("", problem, remedy);
  }

  /** A fault at a place: a path, or text such as {@code "study.toml, line 4"}. */
  public InputException(Object place, String problem, String remedy) {
    super((place.toString().isEmpty() ? "" : place + ": ") + problem + "; " + remedy);
    this.place = place.toString();
    this.problem = problem;
    this.remedy = remedy;
  }

  /** This fault with a place, unless it has one already. */
  public InputException at(Object where) {
    if (!place.isEmpty()) {
      return this;
    }
    InputException placed = new InputException(where, problem, remedy);
    placed.initCause(this);
    return placed;
  }

  /** The work's value. A fault of the work that has no place yet is given this one. */
  @Internal
  public static <T> T within(Object place, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw e.at(place);
    } catch (OutOfMemoryError e) {
      throw outOfMemory(place);
    }
  }

  /** The fault of a file, or of a table of the study, that needs more memory than Java has. */
  @Internal
  public static InputException outOfMemory(Object place) {
    return outOfMemory(place, "it");
  }

  /** The same, with what does not fit. */
  @Internal
  public static InputException outOfMemory(Object place, String what) {
    return new InputException(
        place,
        "out of memory: "
            + what
            + " does not fit in the "
            + (Runtime.getRuntime().maxMemory() >> 20)
            + " MB that Java has",
        "give Java more, for example with JAVA_OPTS=-Xmx16g, or use fewer --threads");
  }

  /** The file, and perhaps the line; empty when unknown. */
  public String place() {
    return place;
  }

  /** What is wrong. */
  public String problem() {
    return problem;
  }

  /** What the user can do about it. */
  public String remedy() {
    return remedy;
  }
}
