package org.megmark.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.megmark.format.Json;
import org.megmark.format.bids.RecordingFiles;
import org.megmark.recording.RecordingSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code megmark info}. */
@Command(name = "info", description = "Describes a recording from its header.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class InfoCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      description = "A recording: FIF, CTF, EDF, BDF, BrainVision or EEGLAB.")
  private Path file;

  @Option(names = "--json", description = "Prints JSON, with every channel and annotation.")
  private boolean json;

  @Override
  public void run() {
    RecordingSource source = RecordingFiles.of(file).open();
    RecordingSummary summary = RecordingSummary.of(source);
    summary
        .notices()
        .forEach(notice -> spec.commandLine().getErr().println("warning: " + file + ": " + notice));
    PrintWriter out = spec.commandLine().getOut();
    out.print(json ? Json.write(summary) : summary.text());
  }
}
