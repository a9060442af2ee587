package org.megmark.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.megmark.base.InputException;
import org.megmark.base.Version;
import org.megmark.format.FileFaults;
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
      AssessCommand.class,
      InfoCommand.class,
      ConvertCommand.class,
      CleanCommand.class,
      FeaturesCommand.class,
      SimulateCommand.class
    })
public final class Main {
  private static final int BUG = 1;
  private static final int BAD_INPUT = 2;

  private Main() {}

  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    HeadStart libraries = HeadStart.begin(args);
    int code = run(writer(System.out), writer(System.err), args);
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
            .setExecutionExceptionHandler((e, command, parsed) -> failure(e, err));
    try {
      return line.execute(withHelpAsOption(args));
    } catch (OutOfMemoryError e) {
      err.println(
          "error: out of memory; give Java more, for example with JAVA_OPTS=-Xmx8g, or use fewer"
              + " --threads");
      return BAD_INPUT;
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
    return BAD_INPUT;
  }

  private static int failure(Exception fault, PrintWriter err) {
    Throwable cause = fault instanceof UncheckedIOException ? fault.getCause() : fault;
    if (cause instanceof InputException) {
      err.println("error: " + cause.getMessage());
      return BAD_INPUT;
    }
    if (cause instanceof IOException io) {
      err.println("error: " + FileFaults.explain("", io).getMessage());
      return BAD_INPUT;
    }
    err.println("megmark " + Version.current() + " met a bug. Please report it with this text:");
    fault.printStackTrace(err);
    return BUG;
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
