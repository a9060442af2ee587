package org.megmark.study.init;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.format.FileFaults;

/**
 * A commented study file for a BIDS data set or a folder of recordings, made from names, tables and
 * sidecars.
 */
@Internal
public final class StudyDraft {
  private final TomlText toml = new TomlText();
  private final List<String> findings = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final Path target;
  private final boolean hasMarkers;

  private StudyDraft(Path root, Path target) {
    this.target = target;
    DataDraft data = new DataDraft(root, target, toml, findings, warnings);
    hasMarkers = new FeatureDraft(toml, findings, warnings).write(data.recordings());
    analyses(data.isGrouped(), data.variables(), data.confounds());
    new DesignDraft(toml, findings, data, hasMarkers).write();
  }

  /** Drafts the study that is to be saved as {@code target}. No samples are read. */
  public static StudyDraft of(Path root, Path target) {
    return new StudyDraft(root, target);
  }

  /** What was found and chosen, one line each. */
  public List<String> findings() {
    return List.copyOf(findings);
  }

  /** What the user must see to before or after the first run. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Saves the study, unless something of its name exists. */
  public void write() {
    if (Files.isDirectory(target)) {
      throw new InputException(
          target, "this is a folder", "give --out a file, such as " + target.resolve("study.toml"));
    }
    try {
      Path folder = requireNonNull(target.toAbsolutePath().getParent());
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Files.createFile(target);
      try {
        Files.write(target, toml.toString().getBytes(StandardCharsets.UTF_8));
      } catch (IOException e) {
        // Half a study would be in the way of the next try.
        Files.delete(target);
        throw e;
      }
    } catch (FileAlreadyExistsException e) {
      throw new InputException(
          Objects.requireNonNullElse(e.getFile(), target),
          "it exists already and is left as it is",
          "give --out another file name, or move it away");
    } catch (IOException e) {
      throw FileFaults.explain(target, e);
    }
  }

  private void analyses(boolean grouped, List<String> variables, List<String> confounds) {
    if (!variables.isEmpty()) {
      toml.blank()
          .comment("The table that describes both groups.")
          .table(true, "analysis.people")
          .key("method", "cohort")
          .key("variables", variables);
    }
    toml.blank()
        .comment(
            "Where the groups' spectra differ. Other methods: risk, stacking, fusion, slowing,"
                + " fingerprint.")
        .table(grouped, "analysis.spectra")
        .key(grouped, "method", "spectra")
        .key(grouped, "features", FeatureDraft.NAME);
    List<String> age = variables.stream().filter("age"::equalsIgnoreCase).limit(1).toList();
    List<String> adjust =
        Stream.concat(age.stream(), confounds.stream().filter(variables::contains))
            .distinct()
            .toList();
    if (!confounds.isEmpty()) {
      toml.comment(
          "The groups differ in " + Text.and(confounds) + ", which may pass for the disease.");
    }
    if (!adjust.isEmpty()) {
      toml.key(false, "adjust", adjust);
    }
    if (grouped) {
      prediction(age);
    }
  }

  /** Scores such as MMSE are left out, since the diagnosis often rests on them. */
  private void prediction(List<String> age) {
    List<String> inputs =
        Stream.concat(
                age.stream(),
                Stream.of(
                    FeatureDraft.MARKERS,
                    FeatureDraft.NAME + ".power",
                    FeatureDraft.NAME + ".covariance"))
            .toList();
    toml.blank()
        .comment(
            "How well these inputs tell the groups apart in people whom the model has not seen.")
        .table(false, "analysis.stack")
        .key(false, "method", "stacking")
        .key(false, "inputs", inputs)
        .blank()
        .comment("For megmark train: a classifier, and norms to compare one new person with.")
        .comment("Markers hold up better at another hospital than covariance or absolute power do.")
        .table(hasMarkers, "model")
        .key(hasMarkers, "inputs", List.of(FeatureDraft.MARKERS))
        .key(hasMarkers, "baseline", age)
        .key(hasMarkers, "norms", List.of(FeatureDraft.MARKERS))
        .key(hasMarkers, "covariates", age);
  }
}
