package org.megmark.study.cache;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.format.FileFaults;
import org.megmark.format.text.TextFiles;

/**
 * The SHA-256 of input files. That of a large file is remembered under its inode and its change
 * time, which the system moves on every write and no program can set back. Where there is no such
 * time (Windows, FAT, FUSE), every file is read every time.
 */
@Internal
public final class InputChecksums {
  private static final long LARGE_BYTES = 4L << 20;

  /** A file changed this recently could change again within the same tick of the clock. */
  static final Duration SETTLED = Duration.ofSeconds(2);

  private static final Pattern KEEPS_CHANGE_TIME =
      Pattern.compile("ext4|xfs|btrfs|zfs|f2fs|apfs|overlay|tmpfs|nfs4?|lustre|gpfs|beegfs|ceph");
  private static final String KIND = "checksums";
  private static final String FILE = "sha256.txt";

  private InputChecksums() {}

  /** Each file's checksum by its {@link #name}, in order. */
  public static Map<String, String> of(List<Path> files, Cache cache) {
    Map<String, String> sums = new LinkedHashMap<>();
    files.forEach(file -> sums.put(name(file), FileFaults.on(file, () -> remembered(file, cache))));
    return sums;
  }

  /** One file's checksum, without the cache. */
  public static String of(Path file) {
    return FileFaults.on(file, () -> Checksums.sha256(file));
  }

  public static String name(Path file) {
    return file.toAbsolutePath().toString();
  }

  /** What the file system says of the files; it differs once one has been written to. */
  public static List<String> stamps(List<Path> files) {
    return files.stream().map(file -> FileFaults.on(file, () -> stamp(file))).toList();
  }

  private static String remembered(Path file, Cache cache) throws IOException {
    if (Files.size(file) < LARGE_BYTES || !canRemember(file)) {
      return Checksums.sha256(file);
    }
    String stamp = stamp(file);
    String key = Checksums.ofText(file.toRealPath() + stamp);
    Optional<Cache.Entry> known = cache.find(KIND, key);
    if (known.isPresent()) {
      return known.get().text(FILE);
    }
    String sum = Checksums.sha256(file);
    try {
      if (stamp(file).equals(stamp)) {
        cache.store(KIND, key, folder -> TextFiles.write(folder.resolve(FILE), sum));
      }
    } catch (InputException e) {
      // A full disk is no fault of this file, and the next write to the cache reports it.
    }
    return sum;
  }

  private static String stamp(Path file) throws IOException {
    return new TreeMap<>(
            Files.readAttributes(
                file,
                isUnix(file) ? "unix:size,lastModifiedTime,ctime,ino" : "size,lastModifiedTime"))
        .toString();
  }

  private static boolean canRemember(Path file) {
    try {
      return isUnix(file)
          && KEEPS_CHANGE_TIME.matcher(Files.getFileStore(file).type()).matches()
          && ((FileTime) Files.getAttribute(file, "unix:ctime"))
              .toInstant()
              .isBefore(Instant.now().minus(SETTLED));
    } catch (IOException e) {
      return false;
    }
  }

  public static boolean isUnix(Path file) {
    return file.getFileSystem().supportedFileAttributeViews().contains("unix");
  }
}
