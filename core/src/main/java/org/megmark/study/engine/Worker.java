package org.megmark.study.engine;

import static java.util.Objects.requireNonNull;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.format.FileFaults;
import org.megmark.format.Json;
import org.megmark.format.bids.RecordingFiles;
import org.megmark.recipe.FeatureOptions;
import org.megmark.recipe.Features;
import org.megmark.recipe.Space;
import org.megmark.study.Engine;
import org.megmark.study.cache.Cache;
import org.megmark.study.cache.Checksums;
import org.megmark.study.cache.CodeVersion;
import org.megmark.study.cache.InputChecksums;
import org.megmark.study.extract.Extractor;
import org.megmark.study.extract.FeatureFolder;
import org.megmark.study.extract.SourceFiles;

/** Computes one recording's features into the cache. Every engine runs this same code. */
@Internal
public final class Worker {
  public static final String KIND = "recordings";

  private Worker() {}

  /** Runs a job that an {@link Engine} was given. Whatever goes wrong is told in the reply. */
  public static String run(String job) {
    return Json.compact(run(Json.read(job, Job.class), MemoryBudget.PROCESS));
  }

  /** The reply for a job that the engine itself has given up on. It costs that recording only. */
  public static String failure(String problem, String remedy) {
    return Json.compact(Reply.of(Reply.Status.FAILED, new InputException(problem, remedy)));
  }

  static Reply run(Job job, MemoryBudget budget) {
    try {
      return budget.run(job.needBytes(), () -> attempt(job));
    } catch (RuntimeException | VirtualMachineError e) {
      return Reply.of(Reply.Status.FAILED, e);
    }
  }

  /** Any failure on one recording as a reason to leave it out. */
  public static InputException explain(Throwable failure) {
    if (failure instanceof InputException input) {
      return input;
    }
    if (failure instanceof UncheckedIOException io) {
      return FileFaults.explain("", requireNonNull(io.getCause()));
    }
    if (failure instanceof OutOfMemoryError) {
      return new InputException(
          "it does not fit in memory, even alone",
          "give Java more, for example with JAVA_OPTS=-Xmx16g, or shorten it with the step crop");
    }
    String where =
        Arrays.stream(failure.getStackTrace())
            .filter(frame -> frame.getClassName().startsWith("org.megmark."))
            .findFirst()
            .map(frame -> " in " + frame.getFileName() + ":" + frame.getLineNumber())
            .orElse("");
    return new InputException(
        "megmark met a bug (" + failure + where + ")", "please report it with this text");
  }

  private static Reply attempt(Job job) {
    Cache cache = new Cache(Path.of(job.cache()));
    if (!job.code().equals(CodeVersion.FEATURES)) {
      return Reply.of(
          Reply.Status.HALTED,
          new InputException(
              "a worker runs another build of megmark", "give every machine the same jars"));
    }
    if (!cache.isOpen() || !Files.exists(job.recording().file())) {
      return Reply.of(
          Reply.Status.HALTED,
          new InputException(
              cache.isOpen() ? job.recording().file() : cache.root(),
              "this was there when the run began, but a worker cannot see it",
              "leave it in place, on a file system that all machines mount at the same path"));
    }
    FeatureOptions options = FeatureOptions.bind(job.settings());
    Extractor extractor = extractor(job, options);
    List<Path> inputs = extractor.files();
    List<String> stamps = InputChecksums.stamps(inputs);
    Map<String, String> checksums = InputChecksums.of(inputs, cache);
    String key = key(job, options, checksums);
    Optional<Cache.Entry> known = cache.find(KIND, key);
    if (known.isPresent()) {
      return new Reply(Reply.Status.CACHED, key, known.get().seals(), checksums, null);
    }
    Features features = extractor.sharing(cache).features(job.alignment(), new ArrayList<>());
    if (!InputChecksums.stamps(inputs).equals(stamps)) {
      throw new InputException(
          "it changed while it was being read", "run again when nothing is writing to it");
    }
    try {
      Cache.Entry entry =
          cache.store(KIND, key, folder -> FeatureFolder.writeEntry(folder, features));
      return new Reply(Reply.Status.COMPUTED, key, entry.seals(), checksums, null);
    } catch (InputException e) {
      return Reply.of(Reply.Status.HALTED, e);
    }
  }

  private static Extractor extractor(Job job, FeatureOptions options) {
    if (job.model() == null) {
      return Extractor.of(options, job.recording(), job.roots());
    }
    Optional<Path> subject =
        options
            .imaging()
            .map(unused -> job.roots().freesurfer())
            .flatMap(folder -> SourceFiles.subject(folder, job.recording()));
    return Extractor.forModel(job.model().read(), options, job.recording(), subject.orElse(null));
  }

  /** Names count, since they give a sidecar its role; folders do not, so a data set can move. */
  private static String key(Job job, FeatureOptions options, Map<String, String> checksums) {
    Map<String, @Nullable Object> settings = new LinkedHashMap<>(job.settings());
    options.cleaning().unlisted().forEach(settings::remove);
    RecordingFiles.EmptyRoom room =
        options.space() == Space.SOURCE ? job.recording().emptyRoom() : null;
    List<String> inputs = new ArrayList<>();
    checksums.forEach((path, sum) -> inputs.add(Path.of(path).getFileName() + " " + sum));
    return Checksums.key(
        job.code(),
        settings,
        job.alignment(),
        job.model() == null ? "" : job.model().key(),
        inputs,
        job.recording().sidecars().namesByRow(),
        room == null ? "" : room.choice());
  }
}
