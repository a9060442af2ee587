package org.megmark.platform;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bytedeco.javacpp.Loader;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Text;

/**
 * An operating system and processor, with the C library on which native code depends.
 *
 * @param name as JavaCPP spells it, such as {@code linux-x86_64}
 * @param glibc the 28 of glibc 2.28; empty from 2.34 on, whose files no longer carry a version
 */
@Internal
public record Platform(String name, OptionalInt glibc, boolean musl) {
  private static final List<String> SUPPORTED =
      List.of("linux-x86_64", "linux-arm64", "macosx-x86_64", "macosx-arm64", "windows-x86_64");
  private static final int OLDEST_GLIBC = 28;
  private static final Pattern GLIBC = Pattern.compile("/libc-2\\.(\\d{1,3})\\.so");

  public static Platform current() {
    String name = Loader.Detector.getPlatform();
    try {
      return of(name, Files.readString(Path.of("/proc/self/maps"), StandardCharsets.ISO_8859_1));
    } catch (IOException e) {
      return of(name, "");
    }
  }

  /** From the files that a process has mapped, as Linux lists them. */
  static Platform of(String name, String mapped) {
    Matcher version = GLIBC.matcher(mapped);
    return new Platform(
        name,
        version.find() ? OptionalInt.of(Integer.parseInt(version.group(1))) : OptionalInt.empty(),
        mapped.contains("/ld-musl-"));
  }

  /** Why OpenBLAS did not load here, given the loader's own message. */
  public InputException explain(String reason) {
    String container = "run megmark in a container with a newer system, such as Debian 12";
    if (!SUPPORTED.contains(name)) {
      return fault("there is no build for " + name, "use one of " + Text.and(SUPPORTED));
    }
    if (musl) {
      return fault("this system's C library is musl, and it needs glibc", container);
    }
    if (glibc.orElse(OLDEST_GLIBC) < OLDEST_GLIBC) {
      return fault(
          "this system has glibc 2." + glibc.getAsInt() + ", and it needs 2." + OLDEST_GLIBC,
          container);
    }
    if (reason.contains("GLIBC")) {
      return fault("this system's libraries are too old (" + reason + ")", container);
    }
    if (reason.contains("libstdc++") || reason.contains("libgcc_s")) {
      return fault("a system library is missing (" + reason + ")", "install libstdc++");
    }
    if (OpenBlasFiles.class.getResource("/org/bytedeco/openblas/" + name + "/") == null) {
      return fault(
          "this copy of megmark has no libraries for " + name, "use the archive for that platform");
    }
    return fault(
        "it is unpacked into ~/.javacpp and run from there (" + reason + ")",
        "free some space there, or name another folder that allows programs with"
            + " JAVA_OPTS=-Dorg.bytedeco.javacpp.cachedir=DIR");
  }

  private static InputException fault(String cause, String remedy) {
    return new InputException("the OpenBLAS library cannot be loaded: " + cause, remedy);
  }
}
