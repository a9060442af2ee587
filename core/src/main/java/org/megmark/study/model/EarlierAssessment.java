package org.megmark.study.model;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import org.megmark.assess.Assessment;
import org.megmark.assess.Assessor;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.format.Json;
import org.megmark.format.text.TextFiles;

/** Reads the assessment that a new one is compared with. */
@Internal
public final class EarlierAssessment {
  public static final String JSON = "assessment.json";

  private EarlierAssessment() {}

  /** The file itself, where its folder is named. */
  public static Path file(Path given) {
    return Files.isDirectory(given) ? given.resolve(JSON) : given;
  }

  public static Assessment read(Path given, Assessor assessor) {
    Path file = file(given);
    String text = TextFiles.read(file).text();
    try {
      JsonNode tree = Json.read(text, JsonNode.class);
      if (tree.path("format").asInt() != Assessment.FORMAT
          || !tree.path("norms").isObject()
          || !tree.path("recording").isTextual()) {
        throw new InputException(
            "this is not an assessment that this version of megmark reads",
            "give the "
                + JSON
                + " that megmark assess wrote, or assess the earlier recording again");
      }
      Assessment earlier = Json.read(text, Assessment.class);
      assessor.checkComparable(earlier);
      return earlier;
    } catch (InputException e) {
      throw e.at(file);
    }
  }
}
