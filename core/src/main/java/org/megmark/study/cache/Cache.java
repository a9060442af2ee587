package org.megmark.study.cache;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import org.megmark.base.Internal;
import org.megmark.format.FileFaults;
import org.megmark.format.Json;

/**
 * A content-addressed cache: folders of files, each under the checksum of all that went into it. An
 * entry is built aside and renamed into place, and is checked against its list of files whenever it
 * is looked up. So any number of runs can share a cache without locks, and a crash at any moment
 * leaves nothing that will be believed.
 */
@Internal
public final class Cache {
  private static final String MANIFEST = ".manifest";
  private static final String DRAFT = "megmark-draft-";
  private static final Duration ABANDONED = Duration.ofHours(6);
  private static final int ATTEMPTS = 5;

  private final Path root;

  /** A sound entry: its folder, and the seal of each file by name. */
  public record Entry(Path folder, Map<String, String> seals) {
    private boolean isSound() {
      return seals.entrySet().stream()
          .allMatch(file -> Checksums.holds(folder.resolve(file.getKey()), file.getValue()));
    }

    public <T> T json(String name, Class<T> type) {
      return Json.read(text(name), type);
    }

    public String text(String name) {
      Path file = folder.resolve(name);
      return FileFaults.on(file, () -> Files.readString(file, StandardCharsets.UTF_8));
    }
  }

  public Cache(Path root) {
    this.root = root;
  }

  public Path root() {
    return root;
  }

  /** Makes the folder, and clears the drafts that killed runs left behind. */
  public Cache open() {
    FileFaults.on(root, () -> Files.createDirectories(drafts()));
    Instant limit = Instant.now().minus(ABANDONED);
    try (DirectoryStream<Path> drafts = Files.newDirectoryStream(drafts(), DRAFT + "*")) {
      for (Path draft : drafts) {
        if (Files.getLastModifiedTime(draft).toInstant().isBefore(limit)) {
          FileOperations.discard(draft);
        }
      }
    } catch (IOException e) {
      // Another run finished a draft meanwhile; the rest can wait.
    }
    return this;
  }

  /** Whether {@link #open} has been called on this folder, from any machine. */
  public boolean isOpen() {
    return Files.isDirectory(drafts());
  }

  public Path folder(String kind, String key) {
    return root.resolve(kind).resolve(key.substring(0, 2)).resolve(key);
  }

  /** The entry, unless it is absent or damaged. */
  public Optional<Entry> find(String kind, String key) {
    Path folder = folder(kind, key);
    try {
      String[] manifest =
          Files.readString(folder.resolve(MANIFEST), StandardCharsets.UTF_8).split("\n", 2);
      if (manifest.length < 2 || !manifest[0].equals(Checksums.ofText(key + manifest[1]))) {
        return Optional.empty();
      }
      return Optional.of(new Entry(folder, KeyValueLines.read(manifest[1]))).filter(Entry::isSound);
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Writes an entry. If another run has written it meanwhile, that one stays. */
  public Entry store(String kind, String key, FileOperations.Filler content) {
    Path draft = newDraft();
    try {
      content.fill(Files.createDirectories(draft));
      Map<String, String> seals = new TreeMap<>();
      for (Map.Entry<String, Path> file : FileOperations.filesUnder(draft).entrySet()) {
        seals.put(file.getKey(), Checksums.seal(file.getValue()));
      }
      String list = KeyValueLines.write(seals);
      Files.writeString(
          draft.resolve(MANIFEST),
          Checksums.ofText(key + list) + "\n" + list,
          StandardCharsets.UTF_8);
      return install(kind, key, new Entry(draft, seals));
    } catch (IOException e) {
      throw FileFaults.explain(root, e);
    } catch (UncheckedIOException e) {
      throw FileFaults.explain(root, requireNonNull(e.getCause()));
    } finally {
      FileOperations.discard(draft);
    }
  }

  private Entry install(String kind, String key, Entry draft) throws IOException {
    Path folder = folder(kind, key);
    Files.createDirectories(requireNonNull(folder.getParent()));
    for (int attempt = 1; ; attempt++) {
      try {
        Files.move(draft.folder(), folder, StandardCopyOption.ATOMIC_MOVE);
        return new Entry(folder, draft.seals());
      } catch (IOException inTheWay) {
        Optional<Entry> theirs = find(kind, key);
        if (theirs.isPresent()) {
          return theirs.get();
        }
        if (attempt == ATTEMPTS || Files.isDirectory(folder)) {
          return repair(folder, draft);
        }
      }
    }
  }

  /** File by file, so that a run which has just repaired the same entry can go on reading it. */
  private static Entry repair(Path folder, Entry draft) throws IOException {
    for (Map.Entry<String, Path> file : FileOperations.filesUnder(draft.folder()).entrySet()) {
      Path target = folder.resolve(file.getKey());
      Files.createDirectories(requireNonNull(target.getParent()));
      Files.move(file.getValue(), target, StandardCopyOption.ATOMIC_MOVE);
    }
    return new Entry(folder, draft.seals());
  }

  private Path drafts() {
    return root.resolve("drafts");
  }

  private Path newDraft() {
    return drafts().resolve(DRAFT + UUID.randomUUID());
  }
}
