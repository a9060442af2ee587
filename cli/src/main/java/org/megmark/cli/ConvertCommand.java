package org.megmark.cli;

import picocli.CommandLine.Command;

/** {@code megmark convert}. */
@Command(name = "convert")
final class ConvertCommand implements Runnable {
  @Override
  public void run() {
    throw new UnsupportedOperationException();
  }
}
