package org.megmark.format.freesurfer;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.megmark.anatomy.Volume;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.format.support.Meshes;
import org.megmark.format.support.NumberType;
import org.megmark.format.support.WholeFile;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Vec3;

/** MGH volumes and their compressed form, MGZ. An overlay is a volume of one row. */
@Internal
public final class Mgh {
  private static final int HEADER_BYTES = 284;
  private static final int FLOAT = 3;

  /** Newer FreeSurfer says in the middle of the version number what the values are. */
  private static final int INTENT_BITS = 0x00FFFF00;

  private Mgh() {}

  /** The one frame of a file. Without a stored orientation it is taken as conformed. */
  public static Volume read(Path path) {
    WholeFile file = WholeFile.read(path);
    file.need(HEADER_BYTES, 1, "header bytes");
    ByteBuffer bytes = file.bytes();
    if ((bytes.getInt() & ~INTENT_BITS) != 1) {
      throw new InputException(
          path, "this is not an MGH volume", "check the path, or convert it with mri_convert");
    }
    long[] sides = {bytes.getInt(), bytes.getInt(), bytes.getInt()};
    int frames = bytes.getInt();
    if (frames != 1) {
      throw new InputException(
          path,
          "it holds " + frames + " frames",
          "give a file with one, such as that of mri_convert --frame 0");
    }
    int code = bytes.getInt();
    NumberType type =
        switch (code) {
          case 0 -> NumberType.UINT8;
          case 1 -> NumberType.INT32;
          case FLOAT -> NumberType.FLOAT32;
          case 4 -> NumberType.INT16;
          case 10 -> NumberType.UINT16;
          default -> throw file.damaged("it has the unknown number type " + code);
        };
    file.skip(Integer.BYTES);
    boolean oriented = bytes.getShort() > 0;
    Vec3 voxel = oriented ? next(bytes) : new Vec3(1, 1, 1);
    Affine axes =
        oriented
            ? new Affine(next(bytes), next(bytes), next(bytes), next(bytes).times(1e-3))
            : VolumeGeometry.CONFORMED;
    bytes.position(HEADER_BYTES);
    float[] values = file.nextImage(sides, type, 1, 0);
    Affine map =
        new VolumeGeometry(axes)
            .voxelToScanner(
                new Vec3((int) sides[0], (int) sides[1], (int) sides[2]), voxel.times(1e-3));
    return new Volume((int) sides[0], (int) sides[1], (int) sides[2], values, file.checked(map));
  }

  /** Writes single-precision voxels, compressed if the name ends in .mgz. */
  public static void write(Path path, Volume volume) {
    Affine map = volume.voxelToScanner();
    Affine axes = VolumeGeometry.of(volume).axesToScanner();
    ByteBuffer bytes =
        ByteBuffer.allocate(HEADER_BYTES + Float.BYTES * volume.values().length + 20);
    bytes.putInt(1).putInt(volume.width()).putInt(volume.height()).putInt(volume.depth());
    bytes.putInt(1).putInt(FLOAT).putInt(0).putShort((short) 1);
    Meshes.putMillimetres(bytes, new Vec3(map.ex().norm(), map.ey().norm(), map.ez().norm()));
    Stream.of(axes.ex(), axes.ey(), axes.ez())
        .flatMapToDouble(axis -> Arrays.stream(axis.toArray()))
        .forEach(value -> bytes.putFloat((float) value));
    Meshes.putMillimetres(bytes, axes.shift());
    bytes.position(HEADER_BYTES).asFloatBuffer().put(volume.values());
    WholeFile.write(path, bytes.position(bytes.limit()));
  }

  private static Vec3 next(ByteBuffer bytes) {
    return new Vec3(bytes.getFloat(), bytes.getFloat(), bytes.getFloat());
  }
}
