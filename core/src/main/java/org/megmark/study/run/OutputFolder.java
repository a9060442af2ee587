package org.megmark.study.run;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.format.FileFaults;
import org.megmark.format.Json;
import org.megmark.numeric.Parallel;
import org.megmark.study.cache.Cache;
import org.megmark.study.cache.Checksums;
import org.megmark.study.cache.FileOperations;
import org.megmark.study.cache.InputChecksums;

/**
 * Replaces one run's outputs with another's. A ledger lists the files that megmark wrote, and no
 * other file is ever replaced or removed. Everything is staged first; then the summaries leave, the
 * other files change, and the new summaries arrive. A folder that has its summaries is therefore
 * whole.
 */
@Internal
public final class OutputFolder {
  public static final String RESULTS = "results.json";
  public static final String REPORT = "report.html";
  static final String PARTICIPANTS = "participants.tsv";

  private static final List<String> SUMMARIES = List.of(REPORT, RESULTS);
  private static final long LINK_FROM_BYTES = 1L << 17;

  /** File locks belong to a process, so its threads need one of their own. */
  private static final Object THREADS = new Object();

  private final Path root;
  private final Path own;
  private final Set<Path> inputs = new HashSet<>();
  private final Map<String, Source> cached = new TreeMap<>();

  private record Source(Path file, String seal) {}

  private record Ledger(Map<String, String> seals) {}

  /** The folder at {@code root}, in which none of the study's {@code inputs} may be touched. */
  OutputFolder(Path root, Collection<Path> inputs) {
    this.root = root;
    this.own = root.resolve(".megmark");
    inputs.forEach(input -> this.inputs.add(FileOperations.real(input)));
  }

  /** Fails now, not after hours of computing, if the folder cannot take a run's outputs. */
  void check() {
    if (Files.isRegularFile(root)) {
      throw new InputException(root, "this is a file", "give --out a folder");
    }
    try {
      refuseForeign(List.of(PARTICIPANTS, REPORT, RESULTS), ledger());
      Files.createDirectories(own);
      if (!Files.isWritable(root) || !Files.isWritable(own)) {
        throw new AccessDeniedException((Files.isWritable(root) ? own : root).toString());
      }
    } catch (IOException e) {
      throw FileFaults.explain(root, e);
    }
  }

  /** Makes the files of a cache entry, but for the hidden ones, into outputs under a folder. */
  void add(String folder, Cache.Entry entry) {
    entry
        .seals()
        .forEach(
            (name, seal) -> {
              if (!name.startsWith(".")) {
                cached.put(folder + "/" + name, new Source(entry.folder().resolve(name), seal));
              }
            });
  }

  /**
   * Puts in place what was added and what {@code fresh} writes, removes older outputs, and returns
   * the seals of all.
   */
  Map<String, String> publish(FileOperations.Filler fresh) {
    synchronized (THREADS) {
      Path stage = own.resolve("stage");
      try (FileChannel lock =
          FileChannel.open(
              Files.createDirectories(own).resolve("lock"),
              StandardOpenOption.CREATE,
              StandardOpenOption.WRITE)) {
        acquire(lock);
        try {
          FileOperations.discard(stage);
          fresh.fill(Files.createDirectory(stage));
          Map<String, String> seals = stage(stage);
          swap(FileOperations.filesUnder(stage), seals);
          return seals;
        } finally {
          FileOperations.discard(stage);
        }
      } catch (IOException e) {
        throw FileFaults.explain(root, e);
      }
    }
  }

  private static void acquire(FileChannel lock) {
    try {
      lock.lock();
    } catch (IOException e) {
      // Some cluster file systems have no locks; one run at a time needs none.
    }
  }

  /**
   * Stages the cached files that are not in place already, and returns the seals of all outputs.
   */
  private Map<String, String> stage(Path stage) throws IOException {
    Map<String, String> seals = new TreeMap<>();
    for (Map.Entry<String, Path> file : FileOperations.filesUnder(stage).entrySet()) {
      String seal = Checksums.seal(file.getValue());
      seals.put(file.getKey(), seal);
      if (!SUMMARIES.contains(file.getKey())
          && Checksums.holds(root.resolve(file.getKey()), seal)) {
        Files.delete(file.getValue());
      }
    }
    cached.forEach((name, source) -> seals.put(name, source.seal()));
    List<Map.Entry<String, Source>> outputs = List.copyOf(cached.entrySet());
    Parallel.forEach(
        outputs.size(), i -> fetch(outputs.get(i).getKey(), outputs.get(i).getValue(), stage));
    return seals;
  }

  private void fetch(String name, Source source, Path stage) {
    Path target = root.resolve(name);
    try {
      if (Files.exists(target)
          && (Files.isSameFile(target, source.file()) || Checksums.holds(target, source.seal()))) {
        return;
      }
      Path staged = withFolder(stage.resolve(name));
      if (Files.size(source.file()) < LINK_FROM_BYTES || !link(source.file(), staged)) {
        Files.copy(source.file(), staged);
      }
    } catch (IOException e) {
      throw FileFaults.explain(target, e);
    }
  }

  /**
   * A large file shares its bytes with the cache, but never with a second output. An edit then
   * reaches only the cache entry, which fails its check and is computed again.
   */
  private static synchronized boolean link(Path source, Path target) {
    try {
      if (InputChecksums.isUnix(source) && Files.getAttribute(source, "unix:nlink").equals(1)) {
        Files.createLink(target, source);
        return true;
      }
    } catch (IOException | UnsupportedOperationException e) {
      // The cache is on another disk, or this one has no links.
    }
    return false;
  }

  private void swap(Map<String, Path> staged, Map<String, String> seals) throws IOException {
    Map<String, String> before = ledger();
    refuseForeign(staged.keySet(), before);
    Map<String, String> both = new TreeMap<>(before);
    // Until the swap is over, a file may have either seal.
    seals.forEach((name, seal) -> both.merge(name, seal, (old, fresh) -> old + " " + fresh));
    writeLedger(both);
    if (both.size() > seals.size() || !SUMMARIES.containsAll(staged.keySet())) {
      for (String summary : SUMMARIES) {
        Files.deleteIfExists(root.resolve(summary));
      }
    }
    for (Map.Entry<String, String> old : before.entrySet()) {
      if (!seals.containsKey(old.getKey())) {
        remove(root.resolve(old.getKey()), old.getValue());
      }
    }
    for (String name :
        staged.keySet().stream().sorted(Comparator.comparingInt(SUMMARIES::indexOf)).toList()) {
      Files.move(
          requireNonNull(staged.get(name)),
          withFolder(root.resolve(name)),
          StandardCopyOption.ATOMIC_MOVE);
    }
    writeLedger(seals);
  }

  private void refuseForeign(Collection<String> names, Map<String, String> ledger) {
    for (String name : names) {
      Path file = root.resolve(name);
      if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        continue;
      }
      if (inputs.contains(FileOperations.real(file))) {
        throw new InputException(
            file,
            "this input of the study would be replaced by an output",
            "give --out a folder of its own");
      }
      if (!ledger.containsKey(name)) {
        throw new InputException(
            file,
            "an output would replace this file, which megmark did not write here",
            "move it, or give --out another folder");
      }
    }
  }

  /** An obsolete output goes, with the folders it leaves empty, unless someone has edited it. */
  private void remove(Path file, String seals) throws IOException {
    if (!FileOperations.real(file).startsWith(FileOperations.real(root))
        || inputs.contains(FileOperations.real(file))
        || Pattern.compile(" ")
            .splitAsStream(seals)
            .noneMatch(seal -> Checksums.holds(file, seal))) {
      return;
    }
    Files.delete(file);
    try {
      for (Path folder = file.getParent();
          folder != null
              && !folder.equals(root)
              && Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS);
          folder = folder.getParent()) {
        Files.delete(folder);
      }
    } catch (DirectoryNotEmptyException e) {
      // The folder is still in use.
    }
  }

  private Map<String, String> ledger() throws IOException {
    Path file = own.resolve("files.json");
    try {
      return Files.exists(file)
          ? Json.read(Files.readString(file, StandardCharsets.UTF_8), Ledger.class).seals()
          : Map.of();
    } catch (InputException e) {
      throw new InputException(
          file,
          "this list of earlier outputs is damaged",
          "remove it and those outputs, or give --out another folder");
    }
  }

  private void writeLedger(Map<String, String> seals) throws IOException {
    FileOperations.replace(
        own.resolve("files.json"), own.resolve("files.draft"), Json.write(new Ledger(seals)));
  }

  private static Path withFolder(Path file) throws IOException {
    Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
    return file;
  }
}
