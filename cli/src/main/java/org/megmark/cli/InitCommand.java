package org.megmark.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.megmark.study.init.StudyDraft;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code megmark init}. */
@Command(
    name = "init",
    description =
        "Looks at a BIDS data set, or a folder of recordings, and writes a commented study file.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class InitCommand extends Subcommand {

  @Parameters(
      paramLabel = "BIDS_DIR",
      description = "The folder that holds the sub-* folders, or the recordings.")
  private Path root;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      defaultValue = "study.toml",
      description = "The study file to write, which must not exist (default: study.toml).")
  private Path out;

  @Override
  String execute() {
    StudyDraft draft = StudyDraft.of(root, out);
    draft.write();
    tell("warning", draft.warnings());
    String typed = out.toString().matches("[\\w./-]+") ? out.toString() : "\"" + out + "\"";
    List<String> lines = new ArrayList<>(draft.findings());
    lines.add("Wrote " + out + ". Check it, then: megmark run " + typed + " --out out");
    return String.join("\n", lines);
  }
}
