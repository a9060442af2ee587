package org.megmark.format.fif;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.megmark.anatomy.Surface;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.format.support.Meshes;
import org.megmark.numeric.Vec3;

/** The scalp and skull meshes of a {@code -head.fif} or {@code -bem.fif} file, in surface RAS. */
@Internal
public final class BemSurfaces {
  private static final int MODEL_BLOCK = 310;
  private static final int SURFACE_BLOCK = 311;
  private static final int ID = 3101;
  private static final int VERTEX_COUNT = 3103;
  private static final int TRIANGLE_COUNT = 3104;
  private static final int VERTICES = 3105;
  private static final int TRIANGLES = 3106;
  private static final int MODEL_FRAME = 3112;
  private static final int INNER_SKULL = 1;
  private static final int OUTER_SKULL = 3;
  private static final int SCALP = 4;

  private BemSurfaces() {}

  /** Empty when the file holds other surfaces only. */
  public static Optional<Surface> readScalp(Path file) {
    return read(file, SCALP);
  }

  /** Empty when the file holds other surfaces only. */
  public static Optional<Surface> readInnerSkull(Path file) {
    return read(file, INNER_SKULL);
  }

  /** Empty when the file holds other surfaces only. */
  public static Optional<Surface> readOuterSkull(Path file) {
    return read(file, OUTER_SKULL);
  }

  public static void writeScalp(Path file, Surface scalp) {
    MriFiles.write(
        file,
        out ->
            out.block(
                MODEL_BLOCK,
                () -> {
                  out.integers(MODEL_FRAME, FifTransform.MRI);
                  out.block(SURFACE_BLOCK, () -> write(out, scalp));
                }));
  }

  private static void write(FifBytes out, Surface scalp) {
    int count = scalp.triangles().length;
    out.integers(ID, SCALP);
    out.integers(Fiff.Tag.FRAME, FifTransform.MRI);
    out.integers(VERTEX_COUNT, scalp.size());
    out.integers(TRIANGLE_COUNT, count);
    out.matrix(VERTICES, scalp.vertices().stream().map(Vec3::toArray).toArray(double[][]::new));
    ByteBuffer corners = ByteBuffer.allocate(12 * count + 12);
    Arrays.stream(scalp.triangles())
        .flatMapToInt(Arrays::stream)
        .forEach(corner -> corners.putInt(corner + 1));
    out.tag(
        TRIANGLES,
        Fiff.Type.DENSE << 16 | Fiff.Type.INT,
        corners.putInt(3).putInt(count).putInt(2));
  }

  private static Optional<Surface> read(Path file, int id) {
    FifBlock root = FifBlock.read(file);
    List<FifBlock> surfaces = root.find(SURFACE_BLOCK);
    if (surfaces.isEmpty()) {
      throw new InputException(file, "it holds no surface", "make the file again, or remove it");
    }
    int usual =
        root.first(MODEL_BLOCK)
            .map(model -> model.integer(MODEL_FRAME, FifTransform.MRI))
            .orElse(FifTransform.MRI);
    return surfaces.stream()
        .filter(block -> block.integer(ID, -1) == id)
        .findFirst()
        .map(block -> mesh(block, usual));
  }

  /** The file has metres, and counts vertices from 1. */
  private static Surface mesh(FifBlock block, int usualFrame) {
    MriFiles.requireSurfaceRas(
        block.file(), block.integer(Fiff.Tag.FRAME, usualFrame), "the surface is");
    return Meshes.of(
        block.file(),
        triples(block.need(VERTICES, "the surface's vertices"))
            .map(metres -> 1e3 * metres)
            .toArray(),
        triples(block.need(TRIANGLES, "the surface's triangles"))
            .map(corner -> corner - 1)
            .toArray());
  }

  private static DoubleStream triples(FifTag tag) {
    double[][] rows = tag.matrix();
    tag.check(rows[0].length == 3, "does not have three columns");
    return Arrays.stream(rows).flatMapToDouble(Arrays::stream);
  }
}
