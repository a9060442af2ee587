package org.megmark.cli;

import java.nio.file.Path;
import org.megmark.format.Json;
import org.megmark.format.Recordings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code megmark info}. */
@Command(name = "info", description = "Describes a recording from its header.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class InfoCommand extends Subcommand {

  @Parameters(paramLabel = "FILE", description = "A recording: " + Recordings.KINDS + ".")
  private Path file;

  @Option(names = "--json", description = "Prints JSON, with every channel and annotation.")
  private boolean json;

  @Mixin private StatedOptions stated;

  @Override
  String execute() {
    RecordingSummary summary = RecordingSummary.of(stated.open(file));
    tell("warning: " + file, summary.notices());
    return json ? Json.write(summary) : summary.text();
  }
}
