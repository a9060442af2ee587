package org.megmark.cli;

import picocli.CommandLine.Command;

/** {@code megmark clean}. */
@Command(name = "clean")
final class CleanCommand implements Runnable {
  @Override
  public void run() {
    throw new UnsupportedOperationException();
  }
}
