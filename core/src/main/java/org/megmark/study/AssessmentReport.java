package org.megmark.study;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megmark.assess.Assessment;
import org.megmark.base.InputException;
import org.megmark.format.Json;
import org.megmark.format.support.OutputFile;
import org.megmark.report.assessment.AssessmentPage;
import org.megmark.report.assessment.AssessmentWords;
import org.megmark.study.cache.FileOperations;
import org.megmark.study.model.EarlierAssessment;

/** One person's assessment, with the page that shows it. */
public final class AssessmentReport {

  private static final String PAGE = "report.html";

  private final AssessmentPage page;
  private final @Nullable Path previous;

  AssessmentReport(AssessmentPage page, @Nullable Path previous) {

    this.page = page;
    this.previous = previous;
  }

  /** The numbers. */
  public Assessment assessment() {
    return page.result();
  }

  /** The result in a few sentences. */
  public List<String> findings() {
    return AssessmentWords.findings(assessment());
  }

  /** The page, which needs no other file and no network. */
  public String html() {
    return page.html();
  }

  /**
   * Writes {@code assessment.json} and {@code report.html}, in place of an earlier assessment's,
   * and returns the page's path.
   */
  public Path write(Path folder) {
    Path json = folder.resolve(EarlierAssessment.JSON);
    Path html = folder.resolve(PAGE);
    if (Files.isRegularFile(folder)) {
      throw new InputException(folder, "this is a file", "give --out a folder");
    }
    if (previous != null && FileOperations.real(previous).equals(FileOperations.real(json))) {
      throw new InputException(
          json, "this is the earlier assessment, which would be lost", "give --out another folder");
    }
    if (Files.exists(html) && !Files.exists(json)) {
      throw new InputException(
          html,
          "this is not an assessment's report, and would be lost",
          "give --out another folder");
    }
    // Both are whole before either takes its name, so a full disk leaves the earlier pair.
    try (OutputFile numbers = OutputFile.create(json);
        OutputFile shown = OutputFile.create(html)) {
      numbers.append(StandardCharsets.UTF_8.encode(Json.write(assessment())));
      shown.append(StandardCharsets.UTF_8.encode(html()));
      numbers.commit();
      shown.commit();
    }
    return html;
  }
}
