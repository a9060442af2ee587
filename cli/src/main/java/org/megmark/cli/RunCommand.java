package org.megmark.cli;

import picocli.CommandLine.Command;

/** {@code megmark run}. */
@Command(name = "run")
final class RunCommand implements Runnable {
  @Override
  public void run() {
    throw new UnsupportedOperationException();
  }
}
