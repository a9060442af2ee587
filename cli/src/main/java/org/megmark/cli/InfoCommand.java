package org.megmark.cli;

import picocli.CommandLine.Command;

/** {@code megmark info}. */
@Command(name = "info")
final class InfoCommand implements Runnable {
  @Override
  public void run() {
    throw new UnsupportedOperationException();
  }
}
