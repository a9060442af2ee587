package org.megmark.format.bti;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.HeaderText;
import org.megmark.format.support.Limits;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Vec3;

/**
 * The run's config file: every channel of the system, and where the dewar was. Coils and digitised
 * points are in 4D's head frame, whose x is towards the nose. Records are big-endian and start at
 * multiples of eight bytes.
 *
 * @param dewarToHead null where no head was located
 * @param inputs by channel number
 * @param digitised landmarks and electrodes, by name in lower case
 */
record BtiConfig(
    double mainsHz,
    @Nullable Affine dewarToHead,
    Map<Integer, Input> inputs,
    Map<String, Vec3> digitised) {
  static final int MEG = 1;
  static final int EEG = 2;
  static final int REFERENCE = 3;
  static final int TRIGGER = 5;
  private static final int SHORTED = 8;

  /**
   * One input of the system.
   *
   * @param loops of a sensor's coil: two for a gradiometer
   */
  record Input(
      String name, int kind, double gain, double unitsPerCount, @Nullable Affine coil, int loops) {}

  static BtiConfig read(Path path) {
    try (BinaryFile file = BinaryFile.open(path)) {
      ByteBuffer head = file.read(0, 112);
      int count = Limits.channels(path, head.getShort(58));
      int dewars = head.getChar(68);
      Affine dewar = dewars == 0 ? Affine.IDENTITY : transform(file.read(112, 128));
      long at = 112 + 128L * dewars;
      Map<String, Vec3> digitised = new HashMap<>();
      for (int block = head.getChar(70); block > 0; block--) {
        ByteBuffer start = file.read(at, 104);
        long size = Integer.toUnsignedLong(start.getInt(64));
        file.need(at + 104, size);
        if (HeaderText.field(start, 4, 20).equals("b_eeg_elec_locs")) {
          ByteBuffer points = file.read(at + 104, Math.min(size, 40L * Limits.CHANNELS));
          for (int k = 0; k + 40 <= points.limit() && points.get(k) != 0; k += 40) {
            digitised.put(
                HeaderText.field(points, k, 16).toLowerCase(Locale.ROOT), point(points, k + 16, 8));
          }
        }
        at = aligned(at + 104 + size);
      }
      Map<Integer, Input> inputs = new HashMap<>();
      for (int c = 0; c < count; c++) {
        ByteBuffer stored = file.read(at, 96);
        int kind = stored.getChar(18);
        if (kind < MEG || kind > SHORTED) {
          throw BinaryFile.damaged(path, "channel " + (c + 1) + " has the unknown type " + kind);
        }
        ByteBuffer sensor = kind == MEG || kind == REFERENCE ? file.read(at + 96, 216) : null;
        int loops = sensor == null ? 0 : sensor.getChar(178);
        inputs.put(
            (int) stored.getShort(16),
            new Input(
                HeaderText.field(stored, 0, 16),
                kind,
                stored.getFloat(24),
                stored.getFloat(28),
                sensor == null ? null : transform(sensor.slice(48, 128)),
                loops));
        at +=
            96
                + (sensor != null
                    ? 216 + 104L * loops
                    : kind == EEG ? 208 : kind == SHORTED ? 72 : 80);
      }
      boolean located = !dewar.equals(Affine.IDENTITY) && isRigid(dewar);
      return new BtiConfig(head.getShort(56), located ? dewar : null, inputs, digitised);
    }
  }

  static long aligned(long at) {
    return (at + 7) / 8 * 8;
  }

  static boolean isRigid(Affine map) {
    return Math.abs(Math.abs(map.ex().dot(map.ey().cross(map.ez()))) - 1) < 0.01
        && map.shift().norm() < 10;
  }

  /** A matrix of four by four, row by row. */
  private static Affine transform(ByteBuffer bytes) {
    return Affine.ofColumns(column -> point(bytes, 8 * column, 32));
  }

  static Vec3 point(ByteBuffer bytes, int at, int stride) {
    return new Vec3(
        bytes.getDouble(at), bytes.getDouble(at + stride), bytes.getDouble(at + 2 * stride));
  }
}
