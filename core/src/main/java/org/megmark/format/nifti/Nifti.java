package org.megmark.format.nifti;

import static org.megmark.base.Checks.require;
import static org.megmark.format.support.Siblings.nameOf;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.megmark.anatomy.Volume;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.format.support.WholeFile;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Vectors;

/** Reads .nii, .nii.gz and .hdr/.img pairs of either version and byte order; writes .nii. */
@Internal
public final class Nifti {
  private static final Pattern PAIR = Pattern.compile("\\.(hdr|img)((\\.gz)?)$");
  private static final short FLOAT32 = 16;
  private static final short ALIGNED = 2;
  private static final byte MILLIMETRES = 2;

  private Nifti() {}

  /** The one image of a file, scaled, with its place in space. */
  public static Volume read(Path path) {
    return read(path, caution -> {});
  }

  /** The same, with a caution where the header contradicts itself. */
  public static Volume read(Path path, Consumer<Caution> cautions) {
    WholeFile file = WholeFile.read(twin(path, "hdr"));
    NiftiHeader header = new NiftiHeader(path, file);
    long[] sides = header.sides();
    float[] values = values(path, file, header);
    Affine map =
        header
            .orientation()
            .orElseThrow(
                () ->
                    new InputException(
                        path,
                        "it has neither an sform nor a qform, so left cannot be told from right",
                        "export it again with its orientation"));
    header
        .contradiction()
        .map(
            how ->
                Caution.serious(
                        "image-orientation",
                        "its sform and its qform " + how + ", and the sform is used")
                    .withRemedy(
                        "check the image's sides and place, and give both forms the right one")
                    .at(path))
        .ifPresent(cautions);
    return new Volume((int) sides[0], (int) sides[1], (int) sides[2], values, map);
  }

  /** The values alone, first index fastest, as a surface overlay stores them. */
  public static float[] readValues(Path path) {
    WholeFile file = WholeFile.read(twin(path, "hdr"));
    return values(path, file, new NiftiHeader(path, file));
  }

  /** The file, or both files of a pair. */
  public static List<Path> files(Path path) {
    return Stream.of(twin(path, "hdr"), twin(path, "img")).distinct().toList();
  }

  /** Writes single-precision voxels with an sform, as NIfTI-1. */
  public static void write(Path path, Volume volume) {
    int[] dim = {3, volume.width(), volume.height(), volume.depth(), 1, 1, 1, 1};
    require(Arrays.stream(dim).allMatch(side -> side <= Short.MAX_VALUE), "a side is too long");
    int size = NiftiHeader.SIZE_1;
    ByteBuffer bytes =
        ByteBuffer.allocate(size + 4 + Float.BYTES * volume.values().length)
            .order(ByteOrder.LITTLE_ENDIAN);
    Affine map = volume.voxelToScanner();
    double[] spacing = {
      1, map.ex().norm() * 1e3, map.ey().norm() * 1e3, map.ez().norm() * 1e3, 1, 1, 1, 1
    };
    double[] rows = Vectors.of(12, i -> map.columns().get(i % 4).toArray()[i / 4] * 1e3);
    bytes.putInt(size).position(40);
    Arrays.stream(dim).forEach(side -> bytes.putShort((short) side));
    bytes.position(70).putShort(FLOAT32).putShort((short) Float.SIZE).position(76);
    Arrays.stream(spacing).forEach(value -> bytes.putFloat((float) value));
    bytes
        .putFloat(size + 4f)
        .putFloat(1)
        .put(123, MILLIMETRES)
        .putShort(254, ALIGNED)
        .position(280);
    Arrays.stream(rows).forEach(value -> bytes.putFloat((float) value));
    bytes.put(344, "n+1".getBytes(StandardCharsets.US_ASCII));
    bytes.position(size + 4).asFloatBuffer().put(volume.values());
    WholeFile.write(path, bytes.position(bytes.limit()));
  }

  private static float[] values(Path path, WholeFile file, NiftiHeader header) {
    long[] sides = header.sides();
    if (Arrays.stream(sides).skip(3).anyMatch(side -> side > 1)) {
      throw new InputException(
          path, "it holds a series of images", "give a file with one three-dimensional image");
    }
    if (header.isPair() && files(path).size() == 1) {
      throw file.damaged("its header says that the voxels are in an .img file");
    }
    WholeFile voxels = header.isPair() ? WholeFile.read(twin(path, "img")) : file;
    voxels.bytes().order(file.bytes().order());
    voxels.skip(header.offset());
    return voxels.nextImage(
        Arrays.copyOf(sides, 3), header.type(), header.slope(), header.intercept());
  }

  private static Path twin(Path path, String ending) {
    return path.resolveSibling(PAIR.matcher(nameOf(path)).replaceFirst("." + ending + "$2"));
  }
}
