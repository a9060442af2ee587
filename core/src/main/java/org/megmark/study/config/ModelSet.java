package org.megmark.study.config;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.megmark.assess.ModelFile;
import org.megmark.assess.RecordingSet;
import org.megmark.base.Internal;

/**
 * A model's feature set from recordings, named by a file that every worker can read.
 *
 * @param file holds the model, and never another
 * @param key changes with whatever in the model reaches the set's features
 */
@Internal
public record ModelSet(String file, String name, String key) {
  /** A worker takes many recordings of one model in a row, and a model may hold a template. */
  private static final Map<ModelSet, RecordingSet> READ = new ConcurrentHashMap<>();

  private static final int MOST_KEPT = 8;

  public RecordingSet read() {
    if (READ.size() > MOST_KEPT) {
      READ.clear();
    }
    return READ.computeIfAbsent(
        this, unused -> ModelFile.read(Path.of(file)).model().recording(name).orElseThrow());
  }
}
