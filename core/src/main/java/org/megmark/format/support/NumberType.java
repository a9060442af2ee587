package org.megmark.format.support;

import java.nio.ByteBuffer;
import org.megmark.base.Internal;

/** How one number is stored. The byte order is the buffer's. */
@Internal
public enum NumberType {
  INT8(1),
  UINT8(1),
  INT16(2),
  UINT16(2),
  /** Always little-endian, as in BDF. */
  INT24(3),
  INT32(4),
  UINT32(4),
  INT64(8),
  UINT64(8),
  FLOAT16(2),
  FLOAT32(4),
  FLOAT64(8);

  private final int bytes;

  NumberType(int bytes) {
    this.bytes = bytes;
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
