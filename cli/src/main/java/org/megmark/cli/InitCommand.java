package org.megmark.cli;

import picocli.CommandLine.Command;

/** {@code megmark init}. */
@Command(name = "init")
final class InitCommand implements Runnable {
  @Override
  public void run() {
    throw new UnsupportedOperationException();
  }
}
