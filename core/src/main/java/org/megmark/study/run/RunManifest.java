package org.megmark.study.run;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.megmark.base.InputException;
import org.megmark.base.Progress;
import org.megmark.format.text.TextFiles;
import org.megmark.numeric.Parallel;
import org.megmark.study.Effort;
import org.megmark.study.RunOptions;
import org.megmark.study.RunOutcome;
import org.megmark.study.cache.Cache;
import org.megmark.study.cache.Checksums;
import org.megmark.study.cache.CodeVersion;
import org.megmark.study.cache.InputChecksums;
import org.megmark.study.cache.KeyValueLines;
import org.megmark.study.cohort.CohortFeatures;
import org.megmark.study.cohort.MissingFeatures;
import org.megmark.study.cohort.Plan;
import org.megmark.study.config.RecipeTable;
import org.megmark.study.config.StudyFile;
import org.megmark.study.extract.Extractor;

/**
 * Lets a run see that it has nothing to do. A run in which nobody lacked anything leaves a list of
 * all that it read and wrote; while every one of those files is as it was, the outputs stand. As
 * the {@link Progress} of that run it also keeps the notices, to give them again.
 */
final class RunManifest implements Progress {
  private static final String KIND = "receipts";
  private static final String INPUTS = "inputs";
  private static final String WRITTEN = "written";
  private static final String NOTICES = "notices";
  private static final String FINDINGS = "findings";

  private final Plan plan;
  private final Path out;
  private final Cache cache;
  private final Progress progress;
  private final List<Map.Entry<String, String>> notices = new ArrayList<>();

  RunManifest(Plan plan, Path out, RunOptions options) {
    this.plan = plan;
    this.out = out;
    this.cache = new Cache(options.cache());
    this.progress = options.progress();
  }

  @Override
  public void start(String stage, int total) {
    progress.start(stage, total);
  }

  @Override
  public void advance(String unit) {
    progress.advance(unit);
  }

  @Override
  public synchronized void notice(String message) {
    notices.add(Map.entry("", message));
    progress.notice(message);
  }

  /** The outcome of the earlier run, if this one would only repeat it. */
  Optional<RunOutcome> redeem() {
    try {
      return cache
          .find(KIND, key(Checksums.seal(out.resolve(OutputFolder.RESULTS))))
          .filter(this::stillHolds)
          .map(this::replay);
    } catch (IOException | InputException e) {
      // The run proper meets the same fault, and knows what it means.
      return Optional.empty();
    }
  }

  /** Records a finished run, with the seals of its outputs by their names. */
  void issue(
      CohortFeatures gathered, List<AnalysisStage.Done> analyses, Map<String, String> outputs) {
    if (!gathered.lacks().isEmpty()) {
      return;
    }
    Map<String, String> written = new TreeMap<>();
    outputs.forEach((name, seal) -> written.put(InputChecksums.name(out.resolve(name)), seal));
    Stream.concat(
            gathered.computed().values().stream().flatMap(set -> set.entries().values().stream()),
            analyses.stream().map(AnalysisStage.Done::entry))
        .forEach(
            entry ->
                entry
                    .seals()
                    .forEach(
                        (name, seal) ->
                            written.put(InputChecksums.name(entry.folder().resolve(name)), seal)));
    List<Map.Entry<String, String>> findings =
        analyses.stream()
            .flatMap(
                analysis ->
                    analysis.told().section().findings().stream()
                        .map(finding -> Map.entry(analysis.name(), finding)))
            .toList();
    try {
      cache.store(
          KIND,
          key(requireNonNull(outputs.get(OutputFolder.RESULTS))),
          folder -> {
            TextFiles.write(
                folder.resolve(INPUTS),
                KeyValueLines.write(new TreeMap<>(gathered.checksums()).entrySet()));
            TextFiles.write(folder.resolve(WRITTEN), KeyValueLines.write(written.entrySet()));
            TextFiles.write(folder.resolve(NOTICES), KeyValueLines.write(notices));
            TextFiles.write(folder.resolve(FINDINGS), KeyValueLines.write(findings));
          });
    } catch (InputException e) {
      // The outputs are whole; without a receipt the next run only takes longer.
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
            plan.notices().toString()));
  }

  private boolean stillHolds(Cache.Entry receipt) {
    Set<String> wanted = new TreeSet<>(plan.files().stream().map(InputChecksums::name).toList());
    for (RecipeTable recipe : plan.study().recipes()) {
      plan.recordings(recipe)
          .values()
          .forEach(
              recording ->
                  new Extractor(recipe.options(), recording, plan.surroundings())
                      .files()
                      .forEach(file -> wanted.add(InputChecksums.name(file))));
    }
    List<Map.Entry<String, String>> inputs = KeyValueLines.read(receipt.text(INPUTS));
    return inputs.stream().map(Map.Entry::getKey).toList().equals(List.copyOf(wanted))
        && all(inputs, (file, sum) -> InputChecksums.of(List.of(file), cache).containsValue(sum))
        && all(KeyValueLines.read(receipt.text(WRITTEN)), Checksums::holds);
  }

  private static boolean all(
      List<Map.Entry<String, String>> files, BiPredicate<Path, String> test) {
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

  private RunOutcome replay(Cache.Entry receipt) {
    KeyValueLines.read(receipt.text(NOTICES)).forEach(notice -> progress.notice(notice.getValue()));
    Map<String, List<String>> findings = new LinkedHashMap<>();
    plan.study().analyses().forEach(analysis -> findings.put(analysis.name(), new ArrayList<>()));
    KeyValueLines.read(receipt.text(FINDINGS))
        .forEach(finding -> requireNonNull(findings.get(finding.getKey())).add(finding.getValue()));
    int recordings = plan.recordings().values().stream().mapToInt(Map::size).sum();
    return new RunOutcome(
        out,
        new MissingFeatures(List.of())
            .roster(plan.participants(), plan.study().featureNames().size()),
        findings,
        new Effort(0, recordings, 0));
  }
}
