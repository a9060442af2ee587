package org.megmark.study.cache;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.megmark.base.Internal;
import org.megmark.base.Version;

/**
 * The algorithm's version in cache keys: a digest of megmark's own classes and resources. It
 * follows every change to the code without anyone having to raise a number, and is the same for a
 * jar and for the folder it was packed from.
 */
@Internal
public final class CodeVersion {
  private static final String ROOT = "org/megmark/";
  private static final Pattern OTHER_MODULES = Pattern.compile("(cli|spark|bench)/.*");
  private static final Pattern AFTER_FEATURES =
      Pattern.compile("(analysis|assess|learn|report|simulate)/.*");

  /** The CRC of each file, by its name under the root package. */
  static final Map<String, Long> FILES = list();

  /** Of the code that turns a recording into features. */
  public static final String FEATURES = digest(FILES, AFTER_FEATURES.asMatchPredicate().negate());

  /** Of the whole library. */
  public static final String ALL = digest(FILES, name -> true);

  private CodeVersion() {}

  private static String digest(Map<String, Long> files, Predicate<String> counts) {
    StringBuilder text = new StringBuilder(Version.current());
    files.forEach(
        (name, crc) -> {
          if (counts.test(name) && !OTHER_MODULES.matcher(name).matches()) {
            text.append('\n').append(name).append(' ').append(crc);
          }
        });
    return Checksums.ofText(text.toString());
  }

  private static Map<String, Long> list() {
    URL self = requireNonNull(CodeVersion.class.getResource("CodeVersion.class"));
    try {
      if (self.openConnection() instanceof JarURLConnection connection) {
        connection.setUseCaches(false);
        try (JarFile jar = connection.getJarFile()) {
          return ofJar(jar);
        }
      }
      Path classes =
          Path.of(CodeVersion.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      return ofFolder(classes.resolve(ROOT));
    } catch (IOException | URISyntaxException e) {
      throw new IllegalStateException("cannot list megmark's classes at " + self, e);
    }
  }

  static Map<String, Long> ofJar(JarFile jar) {
    Map<String, Long> files = new TreeMap<>();
    jar.stream()
        .filter(entry -> !entry.isDirectory() && entry.getName().startsWith(ROOT))
        .forEach(entry -> files.put(entry.getName().substring(ROOT.length()), entry.getCrc()));
    return files;
  }

  static Map<String, Long> ofFolder(Path folder) throws IOException {
    Map<String, Long> files = new TreeMap<>();
    for (Map.Entry<String, Path> file : FileOperations.filesUnder(folder).entrySet()) {
      CRC32 crc = new CRC32();
      crc.update(Files.readAllBytes(file.getValue()));
      files.put(file.getKey(), crc.getValue());
    }
    return files;
  }
}
