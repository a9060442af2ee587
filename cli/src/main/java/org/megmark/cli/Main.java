package org.megmark.cli;

import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.megmark.base.InputException;
import org.megmark.base.Version;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code megmark} command. */
@Command(
    name = "megmark",
    description = "Markers of Alzheimer's disease from resting MEG and EEG.",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    sortSynopsis = false,
    scope = ScopeType.INHERIT,
    versionProvider = Main.VersionText.class,
    subcommands = {
      DemoCommand.class,
      InitCommand.class,
      RunCommand.class,
      TrainCommand.class,
      ValidateCommand.class,
      AssessCommand.class,
      InfoCommand.class,
      ConvertCommand.class,
      CleanCommand.class,
      FeaturesCommand.class,
      SimulateCommand.class
    })
public final class Main {

  private Main() {}

  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    HeadStart libraries = HeadStart.begin(args);
    PrintWriter err = writer(System.err);
    int code = run(writer(System.out), err, args);
    // A pipe may close early, as that to head does; a file must be whole.
    if (code == 0 && System.out.checkError() && Files.isRegularFile(Path.of("/dev/stdout"))) {
      code =
          Failures.tell(
              new InputException(
                  "standard output",
                  "its file could not be written",
                  "free some disk space and run again"),
              err);
    }
    libraries.await();
    System.exit(code);
  }

  /**
   * Runs one command and returns its exit code: 0, 2 for a fault in the call or input, 1 for a bug.
   */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    CommandLine line =
        new CommandLine(new Main())
            .setOut(out)
            .setErr(err)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false)
            .registerConverter(Path.class, new PathArgument())
            .setParameterExceptionHandler((e, given) -> misuse(e, err))
            .setExecutionExceptionHandler((e, command, parsed) -> Failures.tell(e, err));
    try {
      return line.execute(withHelpAsOption(args));
    } catch (VirtualMachineError | LinkageError e) {
      return Failures.tell(e, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** "help run" asks what "run --help" does. */
  private static String[] withHelpAsOption(String[] args) {
    return args.length > 0 && args[0].equals("help")
        ? Stream.concat(Arrays.stream(args).skip(1), Stream.of("--help")).toArray(String[]::new)
        : args;
  }

  private static int misuse(CommandLine.ParameterException fault, PrintWriter err) {
    CommandLine command = fault.getCommandLine();
    if (command.getParent() == null && !(fault instanceof CommandLine.UnmatchedArgumentException)) {
      command.usage(err);
    } else {
      err.println("error: " + Misuse.explain(fault));
    }
    return Failures.BAD_INPUT;
  }

  private static PrintWriter writer(OutputStream stream) {
    return new PrintWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), true);
  }

  /** The answer to {@code --version}. */
  static final class VersionText implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"megmark " + Version.current()};
    }
  }
}
