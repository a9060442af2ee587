package org.megmark.cli;

import picocli.CommandLine.Command;

/** {@code megmark features}. */
@Command(name = "features")
final class FeaturesCommand implements Runnable {
  @Override
  public void run() {
    throw new UnsupportedOperationException();
  }
}
