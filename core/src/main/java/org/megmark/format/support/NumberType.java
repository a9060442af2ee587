package org.megmark.format.support;

import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;

/** How one number is stored. The byte order is the buffer's. */
@Internal
public enum NumberType {
  INT8(1, 256, 1, "i1"),
  UINT8(1, 2, 2, "u1"),
  INT16(2, 4, 3, "i2"),
  UINT16(2, 512, 4, "u2"),
  /** Always little-endian, as in BDF. */
  INT24(3, null, null, null),
  INT32(4, 8, 5, "i4"),
  UINT32(4, 768, 6, "u4"),
  INT64(8, 1024, 12, "i8"),
  UINT64(8, 1280, 13, "u8"),
  FLOAT16(2, null, null, "f2"),
  FLOAT32(4, 16, 7, "f4"),
  FLOAT64(8, 64, 9, "f8");

  private final int bytes;
  private final @Nullable Integer nifti;
  private final @Nullable Integer matlab;
  private final @Nullable String numpy;

  /** The size, and the type's code in each format that has it. */
  NumberType(int bytes, @Nullable Integer nifti, @Nullable Integer matlab, @Nullable String numpy) {
    this.bytes = bytes;
    this.nifti = nifti;
    this.matlab = matlab;
    this.numpy = numpy;
  }

  public static Optional<NumberType> ofNifti(int code) {
    return Stream.of(values()).filter(type -> Objects.equals(type.nifti, code)).findFirst();
  }

  public static Optional<NumberType> ofMatlab(int code) {
    return Stream.of(values()).filter(type -> Objects.equals(type.matlab, code)).findFirst();
  }

  public static Optional<NumberType> ofNumpy(String code) {
    return Stream.of(values()).filter(type -> code.equals(type.numpy)).findFirst();
  }

  public int bytes() {
    return bytes;
  }

  /** The number at a byte position. */
  public double get(ByteBuffer from, int at) {
    return switch (this) {
      case INT8 -> from.get(at);
      case UINT8 -> from.get(at) & 0xFF;
      case INT16 -> from.getShort(at);
      case UINT16 -> from.getChar(at);
      case INT24 -> (from.get(at) & 0xFF) | (from.get(at + 1) & 0xFF) << 8 | from.get(at + 2) << 16;
      case INT32 -> from.getInt(at);
      case UINT32 -> (double) Integer.toUnsignedLong(from.getInt(at));
      case INT64 -> (double) from.getLong(at);
      case UINT64 -> (double) (from.getLong(at) >>> 1) * 2 + (double) (from.getLong(at) & 1);
      case FLOAT16 -> half(from.getChar(at));
      case FLOAT32 -> from.getFloat(at);
      case FLOAT64 -> from.getDouble(at);
    };
  }

  /**
   * Decodes {@code count} numbers that lie {@code stride} bytes apart, times a gain, into an array
   * from {@code to} on.
   */
  public void decode(
      ByteBuffer from, int at, int stride, double gain, double[] into, int to, int count) {
    // The common types have loops of their own, which keeps the choice of type out of the loop.
    switch (this) {
      case FLOAT32 -> {
        for (int i = 0; i < count; i++) {
          into[to + i] = gain * from.getFloat(at + i * stride);
        }
      }
      case FLOAT64 -> {
        for (int i = 0; i < count; i++) {
          into[to + i] = gain * from.getDouble(at + i * stride);
        }
      }
      case INT16 -> {
        for (int i = 0; i < count; i++) {
          into[to + i] = gain * from.getShort(at + i * stride);
        }
      }
      case INT32 -> {
        for (int i = 0; i < count; i++) {
          into[to + i] = gain * from.getInt(at + i * stride);
        }
      }
      default -> {
        for (int i = 0; i < count; i++) {
          into[to + i] = gain * get(from, at + i * stride);
        }
      }
    }
  }

  /** IEEE 754 binary16: a sign, 5 bits of exponent and 10 of fraction. */
  private static double half(int bits) {
    int exponent = bits >> 10 & 31;
    int fraction = bits & 1023;
    double size =
        switch (exponent) {
          case 0 -> Math.scalb((double) fraction, -24);
          case 31 -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb(1024.0 + fraction, exponent - 25);
        };
    return (bits & 0x8000) == 0 ? size : -size;
  }
}
