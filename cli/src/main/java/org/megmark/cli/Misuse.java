package org.megmark.cli;

import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.megmark.base.Names;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Words a usage error: what is wrong with the call, and how the command is written. */
final class Misuse {
  private static final Pattern LONG_DASH = Pattern.compile("^-?[\u2010-\u2015\u2212]+");

  private Misuse() {}

  static String explain(ParameterException fault) {
    CommandSpec command = fault.getCommandLine().getCommandSpec();
    String problem =
        fault instanceof UnmatchedArgumentException unmatched && !unmatched.getUnmatched().isEmpty()
            ? stray(unmatched.getUnmatched().get(0), command)
            : String.valueOf(fault.getMessage())
                .replaceFirst("is not (an int|a long)$", "is not a whole number")
                .replaceFirst("is not a double$", "is not a plain number, such as 0.5");
    return problem + "\n" + form(command) + "; see " + command.qualifiedName() + " --help";
  }

  private static String stray(String word, CommandSpec command) {
    String quoted = "\"" + word + "\"";
    if (LONG_DASH.matcher(word).find()) {
      return quoted
          + " starts with a dash from a word processor; type "
          + LONG_DASH.matcher(word).replaceFirst("--");
    }
    if (command.parent() == null) {
      return word.endsWith(".toml")
          ? "a command must come first, as in megmark run " + word + " --out DIR"
          : quoted + " is not a command; " + Names.suggest(word, command.subcommands().keySet());
    }
    if (word.startsWith("-")) {
      String name = word.split("=", 2)[0];
      return command.name()
          + " has no option "
          + name
          + "; "
          + Names.suggest(name, command.options().stream().map(OptionSpec::longestName).toList());
    }
    return quoted
        + " is one argument too many; "
        + (word.contains("=")
            ? "give each KEY=VALUE its own option, with no spaces around the ="
            : "put quotes around a value that has spaces, and its option before it");
  }

  private static String form(CommandSpec command) {
    Stream<String> words =
        command.parent() == null
            ? Stream.of("COMMAND")
            : Stream.concat(
                command.positionalParameters().stream().map(ArgSpec::paramLabel),
                Stream.ofNullable(command.findOption("--out"))
                    .map(out -> "--out " + out.paramLabel()));
    return "usage: "
        + command.qualifiedName()
        + words.map(word -> " " + word).collect(Collectors.joining());
  }
}
