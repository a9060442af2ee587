package org.megmark.study.model;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.format.FileFaults;
import org.megmark.format.Json;
import org.megmark.format.support.OutputFile;
import org.megmark.format.text.TextFiles;
import org.megmark.study.cache.Checksums;

/**
 * A JSON summary and the files that belong to it, which it lists under {@code files} with their
 * seals. That is how a later write tells megmark's own files from any other, and from one that has
 * been edited.
 *
 * @param remedy for a file that is in the way
 */
@Internal
public record SealedFiles(Path summary, List<Path> others, String remedy) {
  private static final String KEY = "files";

  /**
   * Refuses if writing would replace a file that megmark did not write, or that was changed since.
   */
  public void check() {
    JsonNode seals = Files.isRegularFile(summary) ? seals() : Json.tree(Map.of());
    if (Files.exists(summary, LinkOption.NOFOLLOW_LINKS) && seals.isEmpty()) {
      throw foreign(summary);
    }
    for (Path file : others) {
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)
          && seals.properties().stream().noneMatch(seal -> holds(file, seal.getValue().asText()))) {
        throw foreign(file);
      }
    }
  }

  /**
   * Writes the summary's record, and a text for each of the others. All are whole before any takes
   * its name.
   */
  public void write(Object numbers, String... texts) {
    check();
    ObjectNode json = (ObjectNode) Json.tree(numbers);
    ObjectNode seals = json.putObject(KEY);
    List<OutputFile> drafts = new ArrayList<>();
    try {
      for (int k = 0; k < texts.length; k++) {
        seals.put(String.valueOf(others.get(k).getFileName()), Checksums.ofText(texts[k]));
        draft(others.get(k), texts[k], drafts);
      }
      draft(summary, Json.write(json), drafts);
      drafts.forEach(OutputFile::commit);
    } finally {
      drafts.forEach(OutputFile::close);
    }
  }

  private static void draft(Path file, String text, List<OutputFile> drafts) {
    OutputFile draft = OutputFile.create(file);
    drafts.add(draft);
    draft.append(StandardCharsets.UTF_8.encode(text));
  }

  private JsonNode seals() {
    try {
      JsonNode json = Json.read(TextFiles.read(summary).text(), JsonNode.class);
      return json.path(json.has("model") && json.path(KEY).isObject() ? KEY : "");
    } catch (InputException e) {
      throw foreign(summary);
    }
  }

  private static boolean holds(Path file, String seal) {
    return Files.isRegularFile(file)
        && FileFaults.on(file, () -> Checksums.sha256(file)).equals(seal);
  }

  private InputException foreign(Path file) {
    return new InputException(
        file,
        "megmark did not write this file, or it has been edited, and it would be lost",
        remedy);
  }
}
