package org.megmark.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.megmark.assess.ModelOptions;
import org.megmark.base.Settings;
import org.megmark.format.Json;
import org.megmark.recipe.FeatureOptions;
import org.megmark.recipe.Recipes;
import org.megmark.report.Methods;
import org.megmark.report.Methods.Method;
import org.megmark.study.config.DataOptions;
import org.megmark.study.config.GroupPair;
import org.megmark.study.config.StudyOptions;
import org.megmark.study.files.FileOptions;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Keeps the references of keys and commands in step with the code. Run with {@code
 * -Dmegmark.update=true} to rewrite them.
 */
class ReferenceTest {
  private static final String MARK = "<!-- reference -->\n";

  private final StringBuilder text = new StringBuilder();

  @Test
  void everyKeyOfTheStudyFileIsDocumented() throws IOException {
    keys("## Top of the file", Settings.describe(StudyOptions.DEFAULTS));
    keys("## `[data]`", Settings.describe(DataOptions.DEFAULTS));
    recipes();
    text.append(
        "\n"
            + "## `[features.NAME]` from files\n\n"
            + "The first key of each table chooses the kind. [Inputs](inputs.md) describes the"
            + " files.\n");
    for (Record kind :
        List.of(
            FileOptions.FromTable.DEFAULTS,
            FileOptions.FromArrays.DEFAULTS,
            FileOptions.FromFreeSurfer.DEFAULTS,
            FileOptions.FromVolumes.DEFAULTS,
            FileOptions.FromMaps.DEFAULTS)) {
      keys("### `" + Settings.keys(kind).get(0) + "`", Settings.describe(kind));
    }
    keys(
        "## `[analysis.NAME]`\n\nEvery method takes these.", Settings.describe(GroupPair.DEFAULTS));
    for (Method<?, ?> method : Methods.ALL) {
      keys("### `method = \"" + method.name() + "\"`", Settings.describe(method.defaults()));
    }
    keys("## `[model]`", Settings.describe(ModelOptions.DEFAULTS));
    assertCurrent("docs/study-file.md");
  }

  @Test
  void everyCommandAndFlagIsDocumented() throws IOException {
    new CommandLine(Main.class)
        .getSubcommands()
        .forEach(
            (name, command) -> {
              var spec = command.getCommandSpec();
              String call =
                  Stream.concat(
                          spec.positionalParameters().stream(),
                          spec.options().stream().filter(ArgSpec::required))
                      .map(ReferenceTest::label)
                      .collect(Collectors.joining(" "));
              text.append("\n## `")
                  .append(("megmark " + name + " " + call).strip())
                  .append("`\n\n")
                  .append(String.join(" ", spec.usageMessage().description()))
                  .append("\n\n| Argument | Meaning |\n|---|---|\n");
              Stream.concat(
                      spec.positionalParameters().stream(),
                      spec.options().stream()
                          .filter(
                              option ->
                                  !option.usageHelp() && !option.versionHelp() && !option.hidden()))
                  .forEach(arg -> row("`" + label(arg) + "`", String.join(" ", arg.description())));
            });
    assertCurrent("docs/commands.md");
  }

  @Test
  void linksInTheManualLeadToFiles() throws IOException {
    try (Stream<Path> docs = Files.walk(Path.of("docs"))) {
      for (Path page :
          Stream.concat(
                  Stream.of(Path.of("README.md")),
                  docs.filter(file -> file.toString().endsWith(".md")))
              .toList()) {
        Pattern.compile("\\]\\(([^)#:]+)[)#]")
            .matcher(Files.readString(page))
            .results()
            .forEach(
                link ->
                    assertThat(page.resolveSibling(link.group(1))).as("link in %s", page).exists());
      }
    }
  }

  private static String label(ArgSpec arg) {
    return arg instanceof OptionSpec option
        ? option.longestName() + (option.arity().max() == 0 ? "" : " " + option.paramLabel())
        : arg.paramLabel();
  }

  private void recipes() {
    List<List<Settings.Entry>> cleaning =
        Recipes.ALL.stream().map(recipe -> Settings.describe(recipe.cleaning())).toList();
    int[] varying =
        IntStream.range(0, cleaning.get(0).size())
            .filter(
                i -> cleaning.stream().map(entries -> value(entries.get(i))).distinct().count() > 1)
            .toArray();
    List<Settings.Entry> shared =
        Settings.describe(FeatureOptions.defaults(FeatureOptions.DEFAULT_RECIPE)).subList(0, 2);
    keys(
        "## `[features.NAME]` from recordings\n\n"
            + "`task`, `session`, `run`, `acq`, `proc` and `datatype` override those of `[data]`."
            + " `recordings` is a pattern for this set alone.",
        shared);
    for (int i = 0; i < cleaning.get(0).size(); i++) {
      Settings.Entry entry = cleaning.get(0).get(i);
      row(
          "`" + entry.key() + "`",
          Arrays.binarySearch(varying, i) >= 0 ? "by recipe" : value(entry),
          meaning(entry));
    }
    text.append("\n### Defaults by recipe\n\n");
    row(
        "Key",
        Recipes.ALL.stream().map(recipe -> "`" + recipe.name() + "`").toArray(String[]::new));
    text.append("|---".repeat(Recipes.ALL.size() + 1)).append("|\n");
    for (int i : varying) {
      row(
          "`" + cleaning.get(0).get(i).key() + "`",
          cleaning.stream().map(entries -> value(entries.get(i))).toArray(String[]::new));
    }
    Recipes.ALL.forEach(
        recipe ->
            keys("### `recipe = \"" + recipe.name() + "\"`", Settings.describe(recipe.defaults())));
  }

  private void keys(String heading, List<Settings.Entry> entries) {
    text.append('\n').append(heading).append("\n\n| Key | Default | Meaning |\n|---|---|---|\n");
    entries.forEach(entry -> row("`" + entry.key() + "`", value(entry), meaning(entry)));
  }

  private static String meaning(Settings.Entry entry) {
    assertThat(entry.meaning()).as("@Key of %s", entry.key()).isNotBlank();
    return entry.meaning();
  }

  private static String value(Settings.Entry entry) {
    if (entry.required() || entry.value() == null) {
      return entry.required() ? "required" : "unset";
    }
    return "`"
        + Json.compact(entry.value())
            .replaceAll("\"([\\w-]+)\":", "$1 = ")
            .replaceAll("\\.0\\b", "")
            .replace(",", ", ")
        + "`";
  }

  private void row(String first, String... rest) {
    text.append(
        Stream.concat(Stream.of(first), Stream.of(rest))
            .map(cell -> cell.replace("|", "\\|"))
            .collect(Collectors.joining(" | ", "| ", " |\n")));
  }

  private void assertCurrent(String page) throws IOException {
    String written = Files.readString(Path.of(page));
    String current = written.substring(0, written.indexOf(MARK)) + MARK + text;
    if (Boolean.getBoolean("megmark.update")) {
      Files.writeString(Path.of(page), current);
    }
    assertThat(Files.readString(Path.of(page)))
        .as("%s is out of date; run this test with -Dmegmark.update=true", page)
        .isEqualTo(current);
  }
}
