package org.megmark.study.run;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Progress;
import org.megmark.format.bids.RecordingFiles;
import org.megmark.format.text.TextFiles;
import org.megmark.numeric.Parallel;
import org.megmark.study.Effort;
import org.megmark.study.RunOutcome;
import org.megmark.study.cache.Cache;
import org.megmark.study.cache.Checksums;
import org.megmark.study.cache.CodeVersion;
import org.megmark.study.cache.InputChecksums;
import org.megmark.study.cache.KeyValueLines;
import org.megmark.study.cohort.CautionLog;
import org.megmark.study.cohort.MissingFeatures;
import org.megmark.study.cohort.Plan;
import org.megmark.study.config.RecipeTable;
import org.megmark.study.config.StudyFile;
import org.megmark.study.extract.Extractor;

/**
 * The list of all that a run read, wrote and said, which lets the next run see that it has nothing
 * to do: while every one of those files is as it was, the outputs stand. A run in which anyone
 * lacked features leaves none, so that their recordings are tried again.
 */
record RunManifest(Plan plan, Path out, Cache cache) {
  private static final String KIND = "manifests";
  private static final String INPUTS = "inputs";
  private static final String WRITTEN = "written";
  private static final String CAUTIONS = "cautions";
  private static final String FINDINGS = "findings";

  /**
   * The outcome of the earlier run, if this one would only repeat it; its cautions are said again.
   */
  Optional<RunOutcome> replay(Progress progress) {
    try {
      return cache
          .find(KIND, key(Checksums.seal(out.resolve(OutputFolder.RESULTS))))
          .filter(this::stillHolds)
          .map(manifest -> outcome(manifest, new CautionLog(progress)));
    } catch (IOException | InputException e) {
      // The run proper meets the same fault, and knows what it means.
      return Optional.empty();
    }
  }

  /** Records a finished run, with the checksums of its inputs and the seals of its outputs. */
  void write(
      RunOutcome outcome,
      Map<String, String> inputs,
      Collection<Cache.Entry> entries,
      Map<String, String> outputs) {
    Map<String, String> written = new TreeMap<>();
    BiConsumer<Path, Map<String, String>> list =
        (folder, seals) ->
            seals.forEach(
                (name, seal) -> written.put(InputChecksums.name(folder.resolve(name)), seal));
    list.accept(out, outputs);
    entries.forEach(entry -> list.accept(entry.folder(), entry.seals()));
    Map<String, String> findings = new LinkedHashMap<>();
    outcome.findings().forEach((name, texts) -> findings.put(name, KeyValueLines.join(texts)));
    List<String> cautions = outcome.cautions().stream().map(RunManifest::encode).toList();
    try {
      cache.store(
          KIND,
          key(requireNonNull(outputs.get(OutputFolder.RESULTS))),
          folder -> {
            TextFiles.write(folder.resolve(INPUTS), KeyValueLines.write(inputs));
            TextFiles.write(folder.resolve(WRITTEN), KeyValueLines.write(written));
            TextFiles.write(folder.resolve(FINDINGS), KeyValueLines.write(findings));
            TextFiles.write(folder.resolve(CAUTIONS), KeyValueLines.join(cautions));
          });
    } catch (InputException e) {
      // The outputs are whole; without a manifest the next run only takes longer.
    }
  }

  private String key(String resultsSeal) {
    StudyFile study = plan.study();
    return Checksums.ofText(
        String.join(
            "\n",
            CodeVersion.ALL,
            resultsSeal,
            InputChecksums.name(out),
            InputChecksums.name(cache.root()),
            study.path().toString(),
            study.tree().root().toString(),
            plan.recordings().toString(),
            plan.visitsText(),
            plan.cautions().toString()));
  }

  private boolean stillHolds(Cache.Entry manifest) {
    Set<String> wanted = new TreeSet<>(plan.files().stream().map(InputChecksums::name).toList());
    for (RecipeTable recipe : plan.study().recipes()) {
      for (RecordingFiles recording : plan.recordings(recipe).values()) {
        Extractor extractor = Extractor.of(recipe.options(), recording, plan.roots());
        extractor.files().forEach(file -> wanted.add(InputChecksums.name(file)));
      }
    }
    Map<String, String> inputs = KeyValueLines.read(manifest.text(INPUTS));
    return inputs.keySet().equals(wanted)
        && all(inputs, (file, sum) -> InputChecksums.of(List.of(file), cache).containsValue(sum))
        && all(KeyValueLines.read(manifest.text(WRITTEN)), Checksums::holds);
  }

  private static boolean all(Map<String, String> sums, BiPredicate<Path, String> test) {
    List<Map.Entry<String, String>> files = List.copyOf(sums.entrySet());
    AtomicBoolean holds = new AtomicBoolean(true);
    Parallel.forEach(
        files.size(),
        i -> {
          if (holds.get() && !test.test(Path.of(files.get(i).getKey()), files.get(i).getValue())) {
            holds.set(false);
          }
        });
    return holds.get();
  }

  private RunOutcome outcome(Cache.Entry manifest, CautionLog log) {
    log.add(
        KeyValueLines.split(manifest.text(CAUTIONS)).stream().map(RunManifest::decode).toList());
    Map<String, List<String>> findings = new LinkedHashMap<>();
    KeyValueLines.read(manifest.text(FINDINGS))
        .forEach((name, texts) -> findings.put(name, KeyValueLines.split(texts)));
    int recordings = plan.recordings().values().stream().mapToInt(Map::size).sum();
    return new RunOutcome(
        out,
        new MissingFeatures(List.of())
            .roster(plan.participants(), plan.study().featureNames().size()),
        findings,
        new Effort(0, recordings, 0),
        log.all());
  }

  private static String encode(Caution said) {
    return KeyValueLines.join(
        List.of(
            said.code(),
            said.severity().name(),
            said.message(),
            said.remedy(),
            said.place(),
            said.features(),
            said.analysis(),
            said.column(),
            KeyValueLines.join(said.participants()),
            KeyValueLines.join(said.channels())));
  }

  private static Caution decode(String text) {
    List<String> parts = KeyValueLines.split(text);
    return new Caution(
        parts.get(0),
        Caution.Severity.valueOf(parts.get(1)),
        parts.get(2),
        parts.get(3),
        parts.get(4),
        parts.get(5),
        parts.get(6),
        parts.get(7),
        KeyValueLines.split(parts.get(8)),
        KeyValueLines.split(parts.get(9)));
  }
}
