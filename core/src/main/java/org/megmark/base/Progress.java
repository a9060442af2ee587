package org.megmark.base;

/** A listener for the progress of long work. Any thread may call it. */
public interface Progress {
  /** Ignores everything. */
  Progress SILENT = new Progress() {};

  /** A stage of {@code total} units begins, and the one before it ends. */
  default void start(String stage, int total) {}

  /** One unit of the stage is done. */
  default void advance(String unit) {}

  /** Something that the user should know, though the work goes on. */
  default void notice(String message) {}

  /** A caution with its code and severity. Unless this is overridden, it is heard as a notice. */
  default void caution(Caution caution) {
    notice(caution.text());
  }
}
