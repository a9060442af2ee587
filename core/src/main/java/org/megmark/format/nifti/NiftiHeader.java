package org.megmark.format.nifti;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.megmark.base.InputException;
import org.megmark.format.support.NumberType;
import org.megmark.format.support.WholeFile;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Vec3;

/** A NIfTI-1 or NIfTI-2 header. Both hold the same fields, at different offsets and widths. */
final class NiftiHeader {
  static final int SIZE_1 = 348;
  static final int SIZE_2 = 540;

  private final WholeFile file;
  private final ByteBuffer bytes;
  private final boolean wide;

  NiftiHeader(Path path, WholeFile file) {
    this.file = file;
    file.need(SIZE_1, 1, "header bytes");
    bytes = file.bytes();
    if (bytes.getInt(0) != SIZE_1 && bytes.getInt(0) != SIZE_2) {
      bytes.order(ByteOrder.LITTLE_ENDIAN);
    }
    wide = bytes.getInt(0) == SIZE_2;
    if (bytes.getInt(0) != size() || !magic().matches("n[+i][12]")) {
      throw new InputException(
          path,
          "this is not a NIfTI image",
          "check the path, or convert it to NIfTI (ANALYZE files do not say which side is left)");
    }
    file.need(size(), 1, "header bytes");
  }

  /** Whether the voxels are in an .img file beside the header. */
  boolean isPair() {
    return magic().charAt(1) == 'i';
  }

  /** The number of voxels along each of seven axes. */
  long[] sides() {
    long axes = wide ? bytes.getLong(16) : bytes.getShort(40);
    if (axes < 1 || axes > 7) {
      throw file.damaged("the header declares " + axes + " axes");
    }
    long[] sides = new long[7];
    Arrays.setAll(
        sides, i -> i >= axes ? 1 : wide ? bytes.getLong(24 + 8 * i) : bytes.getShort(42 + 2 * i));
    if (!wide && sides[0] == -1) {
      // FreeSurfer keeps a number of vertices that 16 bits cannot hold in the field glmin.
      sides[0] = bytes.getInt(144);
    }
    return sides;
  }

  NumberType type() {
    int code = bytes.getShort(wide ? 12 : 70);
    return NumberType.ofNifti(code)
        .orElseThrow(() -> file.damaged("its data type " + code + " is not one of real numbers"));
  }

  /** The byte at which the voxels start. Some writers leave it 0 for "after the header". */
  long offset() {
    long offset = wide ? bytes.getLong(168) : (long) bytes.getFloat(108);
    if (isPair() || offset >= size()) {
      return offset;
    }
    if (offset != 0) {
      throw file.damaged("its voxels start at byte " + offset + ", inside the header");
    }
    return size() + 4L;
  }

  double slope() {
    return isScaled() ? real(112, 176, 0) : 1;
  }

  double intercept() {
    return isScaled() && Double.isFinite(real(112, 176, 1)) ? real(112, 176, 1) : 0;
  }

  /** From voxels to metres by the sform, else the qform; empty when the file has neither. */
  Optional<Affine> orientation() {
    if (sformCode() <= 0 && qformCode() <= 0) {
      return Optional.empty();
    }
    Affine stored = sformCode() > 0 ? matrixForm() : quaternionForm();
    double unit =
        switch ((wide ? bytes.getInt(500) : bytes.get(123)) & 7) {
          case 1 -> 1;
          case 3 -> 1e-6;
          default -> 1e-3;
        };
    return Optional.of(file.checked(Affine.ofColumns(c -> stored.columns().get(c).times(unit))));
  }

  /**
   * How the sform and the qform contradict each other, if they do. Forms with different codes lead
   * to different spaces, and need agree only on left and right.
   */
  Optional<String> contradiction() {
    if (sformCode() <= 0 || qformCode() <= 0) {
      return Optional.empty();
    }
    Affine s = matrixForm();
    Affine q = quaternionForm();
    if (s.ex().cross(s.ey()).dot(s.ez()) * q.ex().cross(q.ey()).dot(q.ez()) < 0) {
      return Optional.of("are mirror images");
    }
    long[] sides = sides();
    double voxel = Math.max(s.ex().norm(), Math.max(s.ey().norm(), s.ez().norm()));
    // A qform cannot hold shear, so only the middle of the image and the axes' sense are compared.
    Vec3 middle = new Vec3(sides[0] / 2.0, sides[1] / 2.0, sides[2] / 2.0);
    boolean apart =
        s.apply(middle).minus(q.apply(middle)).norm() > voxel
            || IntStream.range(0, 3)
                .anyMatch(c -> s.columns().get(c).unit().dot(q.columns().get(c).unit()) < 0.9);
    return apart && sformCode() == qformCode()
        ? Optional.of("put the image in different places")
        : Optional.empty();
  }

  private int sformCode() {
    return wide ? bytes.getInt(348) : bytes.getShort(254);
  }

  private int qformCode() {
    return wide ? bytes.getInt(344) : bytes.getShort(252);
  }

  private Affine matrixForm() {
    return Affine.ofColumns(
        c -> new Vec3(real(280, 400, c), real(280, 400, 4 + c), real(280, 400, 8 + c)));
  }

  /** The quaternion's vector part is the axis times sin(angle / 2). */
  private Affine quaternionForm() {
    Vec3 axis = new Vec3(real(256, 352, 0), real(256, 352, 1), real(256, 352, 2));
    // Single precision cannot tell a half turn from one a hair short of it.
    double angle = 1 - axis.dot(axis) < 1e-7 ? Math.PI : 2 * Math.asin(axis.norm());
    Affine turn =
        Affine.rigid(
            angle == 0 ? Vec3.ZERO : axis.unit().times(angle),
            new Vec3(real(256, 352, 3), real(256, 352, 4), real(256, 352, 5)));
    double handedness = real(76, 104, 0) < 0 ? -1 : 1;
    return new Affine(
        turn.ex().times(Math.abs(real(76, 104, 1))),
        turn.ey().times(Math.abs(real(76, 104, 2))),
        turn.ez().times(handedness * Math.abs(real(76, 104, 3))),
        turn.shift());
  }

  private boolean isScaled() {
    return real(112, 176, 0) != 0 && Double.isFinite(real(112, 176, 0));
  }

  private double real(int narrowAt, int wideAt, int index) {
    return wide ? bytes.getDouble(wideAt + 8 * index) : bytes.getFloat(narrowAt + 4 * index);
  }

  private int size() {
    return wide ? SIZE_2 : SIZE_1;
  }

  private String magic() {
    return StandardCharsets.US_ASCII.decode(bytes.slice(wide ? 4 : 344, 3)).toString();
  }
}
