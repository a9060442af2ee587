package org.megmark.platform;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.util.List;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas;
import org.megmark.base.Internal;

/**
 * Unpacks and loads the OpenBLAS that fits this machine. The usual build needs glibc 2.29, so on
 * older systems, such as Rocky Linux 8, the same bindings get an earlier build.
 */
@Internal
public final class OpenBlasFiles {
  /** Set to true, it chooses the earlier build on any Linux. */
  private static final String FORCE_LEGACY = "megmark.openblas.legacy";

  private static final String BINDING = "libjniopenblas_nolapack.so";
  private static final int USUAL_GLIBC = 29;

  private OpenBlasFiles() {}

  /** Throws {@link UnsatisfiedLinkError}, which {@link Platform#explain} puts into words. */
  public static void load() {
    Platform platform = Platform.current();
    if (platform.glibc().orElse(USUAL_GLIBC) < USUAL_GLIBC || Boolean.getBoolean(FORCE_LEGACY)) {
      try {
        loadLegacy("/META-INF/legacy-openblas/org/bytedeco/openblas/" + platform.name() + "/");
      } catch (IOException e) {
        throw (UnsatisfiedLinkError) new UnsatisfiedLinkError(e.toString()).initCause(e);
      }
    }
    Loader.load(openblas.class);
  }

  private static void loadLegacy(String folder) throws IOException {
    // Each processor has only some of the Fortran libraries.
    for (String fortran : List.of("libquadmath.so.0", "libgfortran.so.4", "libgfortran.so.5")) {
      if (OpenBlasFiles.class.getResource(folder + fortran) != null) {
        System.load(unpack(folder + fortran, fortran));
      }
    }
    // This binding seeks OpenBLAS beside itself. The usual ones then find it loaded, by both its
    // names, and JavaCPP passes over the build that does not load.
    unpack(folder + "libopenblas.so.0", "libopenblas_nolapack.so.0");
    System.load(unpack(folder + BINDING, BINDING));
  }

  private static String unpack(String resource, String name) throws IOException {
    URL url = OpenBlasFiles.class.getResource(resource);
    File file = url == null ? null : Loader.cacheResource(URI.create(url + "#" + name).toURL());
    if (file == null) {
      throw new IOException("cannot unpack " + resource);
    }
    return file.getPath();
  }
}
