package org.megmark.cli;

import java.nio.file.Path;
import org.megmark.study.init.StudyDraft;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code megmark init}. */
@Command(name = "init", description = "Looks at a BIDS data set and writes a commented study file.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class InitCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "BIDS_DIR", description = "The folder that holds the sub-* folders.")
  private Path root;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      defaultValue = "study.toml",
      description = "The study file to write, which must not exist (default: study.toml).")
  private Path out;

  @Override
  public void run() {
    StudyDraft draft = StudyDraft.of(root, out);
    draft.write();
    draft.warnings().forEach(warning -> spec.commandLine().getErr().println("warning: " + warning));
    draft.findings().forEach(spec.commandLine().getOut()::println);
    String typed = out.toString().matches("[\\w./-]+") ? out.toString() : "\"" + out + "\"";
    spec.commandLine()
        .getOut()
        .println("Wrote " + out + ". Check it, then: megmark run " + typed + " --out out");
  }
}
