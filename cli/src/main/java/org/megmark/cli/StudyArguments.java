package org.megmark.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.megmark.study.Study;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The study file and the options that {@code run} and {@code train} share. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class StudyArguments {
  @Parameters(paramLabel = "STUDY.toml", description = "The study file.")
  private Path file;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description =
          "Overrides a key of the study file, such as seed=1; a path starts from that file's"
              + " folder. May be repeated.")
  private List<String> overrides = new ArrayList<>();

  @Option(
      names = "--strict",
      description = "Fails if a recording fails or is missing, instead of leaving it out.")
  private boolean strict;

  Study read() {
    return Study.read(file, overrides);
  }

  boolean strict() {
    return strict;
  }
}
