package org.megmark.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.megmark.assess.validation.Validation;
import org.megmark.assess.validation.Validator;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.format.table.Tsv;
import org.megmark.report.model.ValidationPage;
import org.megmark.study.model.SealedFiles;
import org.megmark.study.model.ValidationStage;

/** A model's external validation, with the page that shows it. */
public final class ValidationReport {
  private final ValidationStage stage;
  private final ValidationPage page;

  ValidationReport(ValidationStage stage) {
    this.stage = stage;
    Validator validator = stage.validator();
    page =
        new ValidationPage(
            validator.result(stage.cautions()), validator.appraiser(), validator.predictions());
  }

  /** Refuses a folder in which {@link #write} would replace anything but an earlier validation. */
  @Internal
  public static void checkTarget(Path folder) {
    files(folder).check();
  }

  /** The numbers. */
  public Validation validation() {
    return page.result();
  }

  /** The result in a few sentences. */
  public List<String> findings() {
    return page.findings();
  }

  /** How many recordings were computed, and how many came from the cache. */
  public Effort effort() {
    return stage.effort();
  }

  /** The page, which needs no other file and no network. */
  public String html() {
    return page.html();
  }

  /**
   * The model with the intercept and slope that fit this cohort. It ranks people as before, and
   * assumes this cohort's share of cases.
   */
  public Model recalibrated() {
    return new Model(stage.validator().recalibrated(), null);
  }

  /**
   * Writes {@code validation.json}, {@code predictions.tsv} and {@code report.html}, in place of an
   * earlier validation's, and returns the page's path.
   */
  public Path write(Path folder) {
    SealedFiles files = files(folder);
    files.write(validation(), html(), Tsv.text(page.predictions()));
    return files.others().get(0);
  }

  private static SealedFiles files(Path folder) {
    if (Files.isRegularFile(folder)) {
      throw new InputException(folder, "this is a file", "give --out a folder");
    }
    return new SealedFiles(
        folder.resolve("validation.json"),
        List.of(folder.resolve("report.html"), folder.resolve("predictions.tsv")),
        "move it, or give --out another folder");
  }
}
