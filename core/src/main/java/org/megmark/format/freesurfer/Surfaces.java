package org.megmark.format.freesurfer;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.megmark.anatomy.Surface;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.format.support.HeaderText;
import org.megmark.format.support.Meshes;
import org.megmark.format.support.WholeFile;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;

/** FreeSurfer's triangle surfaces, such as {@code lh.white}. */
@Internal
public final class Surfaces {
  private static final int MAGIC = 0xFFFFFE;
  private static final int TAG_SCANNER_COORDINATES = 2;
  private static final int TAG_GEOMETRY = 20;
  private static final int GEOMETRY_LINES = 8;

  private Surfaces() {}

  private record Content(Surface surface, Optional<Affine> toScanner) {}

  /** The mesh in surface RAS, even where the file stores scanner coordinates. */
  public static Surface read(Path path) {
    return content(path).surface;
  }

  /** The map from surface RAS to scanner RAS; empty where the file does not describe its volume. */
  public static Optional<Affine> surfaceToScanner(Path path) {
    return content(path).toScanner;
  }

  /** Writes a mesh that belongs to no volume. */
  public static void write(Path path, Surface surface) {
    WholeFile.write(path, mesh(surface));
  }

  /** Writes a mesh with the geometry of a conformed volume that this rigid map places. */
  public static void write(Path path, Surface surface, Affine surfaceToScanner) {
    Affine axes = VolumeGeometry.CONFORMED.then(surfaceToScanner);
    String geometry =
        "valid = 1  # volume info valid\n"
            + "filename = ../mri/orig.mgz\n"
            + "volume = 256 256 256\n"
            + "voxelsize = 1 1 1\n"
            + line("xras", axes.ex())
            + line("yras", axes.ey())
            + line("zras", axes.ez())
            + line("cras", axes.shift().times(1e3));
    WholeFile.write(
        path,
        mesh(surface)
            .putInt(TAG_SCANNER_COORDINATES)
            .putInt(0)
            .putInt(TAG_GEOMETRY)
            .put(geometry.getBytes(StandardCharsets.UTF_8)));
  }

  private static String line(String key, Vec3 value) {
    return Text.format("%s   = %.15e %.15e %.15e\n", key, value.x(), value.y(), value.z());
  }

  private static ByteBuffer mesh(Surface surface) {
    ByteBuffer bytes =
        ByteBuffer.allocate(1024 + 12 * (surface.size() + surface.triangles().length));
    bytes
        .put((byte) -1)
        .putChar((char) MAGIC)
        .put("created by megmark\n\n".getBytes(StandardCharsets.UTF_8));
    bytes.putInt(surface.size()).putInt(surface.triangles().length);
    surface.vertices().forEach(vertex -> Meshes.putMillimetres(bytes, vertex));
    Arrays.stream(surface.triangles()).flatMapToInt(Arrays::stream).forEach(bytes::putInt);
    return bytes;
  }

  private static Content content(Path path) {
    WholeFile file = WholeFile.read(path);
    ByteBuffer bytes = file.bytes();
    if (file.nextInt24() != MAGIC) {
      throw new InputException(
          path,
          "this is not a FreeSurfer triangle surface",
          "check the path, or convert it with mris_convert");
    }
    file.nextLine();
    if (bytes.hasRemaining() && bytes.get(bytes.position()) == '\n') {
      file.skip(1);
    }
    int vertices = file.nextInt();
    int triangles = file.nextInt();
    double[] millimetres =
        Vectors.of(3 * file.need(vertices, 12, "vertices"), i -> bytes.getFloat());
    double[] corners = Vectors.of(3 * file.need(triangles, 12, "triangles"), i -> bytes.getInt());
    Surface surface = Meshes.of(path, millimetres, corners);
    int tag = bytes.hasRemaining() ? file.nextInt() : 0;
    boolean inScanner = false;
    if (tag == TAG_SCANNER_COORDINATES) {
      inScanner = file.nextInt() == 1;
      tag = bytes.hasRemaining() ? file.nextInt() : 0;
    }
    Optional<Affine> toScanner =
        tag == TAG_GEOMETRY
            ? geometry(file).map(VolumeGeometry::surfaceToScanner)
            : Optional.empty();
    if (inScanner) {
      surface =
          surface.moved(
              toScanner
                  .orElseThrow(
                      () ->
                          new InputException(
                              path,
                              "the surface is in scanner coordinates but does not describe its"
                                  + " volume",
                              "convert it with mris_convert --to-tkr"))
                  .inverse());
    }
    return new Content(surface, toScanner);
  }

  private static Optional<VolumeGeometry> geometry(WholeFile file) {
    Map<String, String> fields = new HashMap<>();
    for (int i = 0; i < GEOMETRY_LINES; i++) {
      String[] parts = file.nextLine().split("=", 2);
      fields.put(parts[0].strip(), parts[parts.length - 1].strip());
    }
    if (!fields.getOrDefault("valid", "").startsWith("1")) {
      return Optional.empty();
    }
    List<Vec3> columns = new ArrayList<>();
    for (String key : List.of("xras", "yras", "zras", "cras")) {
      double[] v = HeaderText.numbers(fields.getOrDefault(key, ""));
      if (v.length != 3) {
        throw file.damaged("the volume geometry lacks " + key);
      }
      columns.add(Vec3.of(v, 0));
    }
    return Optional.of(
        new VolumeGeometry(
            file.checked(Affine.ofColumns(c -> columns.get(c).times(c == 3 ? 1e-3 : 1)))));
  }
}
