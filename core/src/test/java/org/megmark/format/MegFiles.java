package org.megmark.format;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.megmark.format.support.NumberType;
import org.megmark.numeric.Vec3;

/** Small KIT and 4D recordings. Channel c at sample t stores {@link Fixtures#value}. */
final class MegFiles {
  /** Marker coils in the head frame. The device's origin is 4 cm above that of the head. */
  static final List<Vec3> COILS =
      List.of(
          new Vec3(-0.07, 0, 0.01),
          new Vec3(0.07, 0, 0.01),
          new Vec3(0, 0.09, 0.04),
          new Vec3(0.03, 0.08, 0.05));

  static final int KIT_SAMPLES_AT = 2400;
  static final int KIT_LENGTH_AT = 1816;

  private MegFiles() {}

  /**
   * A gradiometer above the vertex, a reference, a trigger and an electrode: six samples at 200 Hz,
   * with 12 bits over 4.096 V, an amplifier gain of 10 and 1 nT/V.
   */
  static Path kit(Path folder, int revision, int bits) throws IOException {
    Files.write(folder.resolve("a_mrk.sqd"), kitBytes(revision, bits, true));
    StringBuilder points =
        new StringBuilder(
            "3\t2\n%N\tMargarethe Winterfeld\n%F\t0.1\t0\t0\n%F\t0\t0.07\t0\n%F\t0\t-0.07\t0\n");
    COILS.forEach(coil -> points.append(coil.y() + "\t" + -coil.x() + "\t" + coil.z() + "\n"));
    Files.writeString(folder.resolve("a.elp"), points);
    Files.writeString(folder.resolve("a_hsp.txt"), "% x y z\n20 0 120\n");
    return Files.write(folder.resolve("a.con"), kitBytes(revision, bits, false));
  }

  private static byte[] kitBytes(int revision, int bits, boolean markers) {
    ByteBuffer out =
        ByteBuffer.allocate(KIT_SAMPLES_AT + 24 * bits / 8).order(ByteOrder.LITTLE_ENDIAN);
    int[][] sections = {
      {0, 0, 16, 32},
      {1, 512, 736, 1},
      {4, 1300, 76, 4},
      {5, 1700, 16, 4},
      {7, 1790, 4, 1},
      {8, 1800, 28, 1},
      {9, KIT_SAMPLES_AT, bits / 8, 24},
      {12, 1840, 520, 1}
    };
    for (int[] s : sections) {
      out.putInt(16 * s[0], s[1]).putInt(16 * s[0] + 4, s[2]).putInt(16 * s[0] + 12, s[3]);
    }
    out.putInt(512, 2)
        .putInt(516, revision)
        .putInt(520, 34)
        .putInt(780, 4)
        .put(784, ascii("Margarethe Winterfeld"))
        .putInt(1040, 86_400);
    if (revision == 3) {
      out.putInt(1228, 4).putInt(1236, bits).putInt(1240, 12);
    } else {
      out.putDouble(1228, 4.096).putInt(1240, bits).putInt(1244, 12);
    }
    out.putInt(1300, 2).putDouble(1304, 0.02).putDouble(1320, 0.1).putDouble(1344, 0.05);
    out.putInt(1376, 0x101)
        .putDouble(1396, 0.2)
        .putInt(1452, -1)
        .putInt(1528, -2)
        .put(1540, ascii("Cz"))
        .putDouble(1554, 1e-6);
    out.putDouble(1708, 1e-9).putDouble(1724, 1e-9).putInt(1790, 1 << 11 | 2);
    out.putInt(1800, markers ? 2 : 1).putDouble(1804, 200).putInt(KIT_LENGTH_AT, 6);
    out.putInt(2100, markers ? COILS.size() : 0);
    for (int k = 0; k < COILS.size(); k++) {
      Vec3 coil = COILS.get(k);
      out.putInt(2116 + 64 * k, 1)
          .putDouble(2144 + 64 * k, coil.y())
          .putDouble(2152 + 64 * k, -coil.x())
          .putDouble(2160 + 64 * k, coil.z() - 0.04);
    }
    out.position(KIT_SAMPLES_AT);
    for (int i = 0; i < 24; i++) {
      if (bits == 16) {
        out.putShort((short) Fixtures.value(i % 4, i / 4));
      } else {
        out.putInt(Fixtures.value(i % 4, i / 4));
      }
    }
    return out.array();
  }

  /**
   * TRIGGER, A2, A1 and MxA in two epochs of three samples at 250 Hz. A count is 4 fT over a gain
   * of 2. A1 is 2 cm in front of the ears and 12 cm above them.
   */
  static Path fourD(Path folder, NumberType type) throws IOException {
    List<String> names = List.of("TRIGGER", "A2", "A1", "MxA");
    ByteBuffer config = ByteBuffer.allocate(112 + 128 + 176 + 3 * 416);
    config.putShort(56, (short) 50).putShort(58, (short) 4).putShort(68, (short) 1);
    shift(config, 112, 0, 0.15);
    for (int c = 0, at = 240; c < 4; at += c == 0 ? 176 : 416, c++) {
      config
          .put(at, ascii(names.get(c)))
          .putShort(at + 16, (short) (c + 1))
          .putShort(at + 18, (short) (c == 0 ? 5 : c == 3 ? 3 : 1))
          .putFloat(at + 24, 2)
          .putFloat(at + 28, 4e-15f);
      if (c > 0) {
        shift(config, at + 144, 0.01 * c, 0.12).putShort(at + 274, (short) 1);
      }
    }
    Files.write(folder.resolve("config"), config.array());
    ByteBuffer shape = ByteBuffer.allocate(16 + 6 * 24).putInt(12, 1);
    Files.write(
        folder.resolve("hs_file"),
        shape
            .putDouble(24, 0.07)
            .putDouble(48, -0.07)
            .putDouble(64, 0.1)
            .putDouble(152, 0.11)
            .array());

    int start = 24 * type.bytes();
    ByteBuffer data = ByteBuffer.allocate(start + 96 + 2 * 56 + 4 * 104 + 360 + 8);
    for (int i = 0; i < 24; i++) {
      int value = Fixtures.value(i % 4, i / 4);
      switch (type) {
        case INT16 -> data.putShort((short) value);
        case INT32 -> data.putInt(value);
        case FLOAT32 -> data.putFloat(value * 1e-15f);
        default -> data.putDouble(value * 1e-15);
      }
    }
    data.put(start + 2, ascii("Bts"))
        .putShort(
            start + 8,
            (short)
                (1
                    + List.of(
                            NumberType.INT16,
                            NumberType.INT32,
                            NumberType.FLOAT32,
                            NumberType.FLOAT64)
                        .indexOf(type)));
    data.putInt(start + 12, 2)
        .putFloat(start + 28, 0.004f)
        .putInt(start + 48, 1)
        .putShort(start + 52, (short) 4)
        .putInt(start + 96, 3)
        .putInt(start + 152, 3);
    for (int c = 0, at = start + 208; c < 4; c++, at += 104) {
      data.putShort(at + 16, (short) (c + 1)).putFloat(at + 20, 1).putInt(at + 64, c);
    }
    data.putInt(start + 684, 86_400).put(start + 688, ascii("/data/Winterfeld_19410317/c,rfDC"));
    return Files.write(folder.resolve("c,rfDC"), data.putLong(data.limit() - 8, start).array());
  }

  private static ByteBuffer shift(ByteBuffer out, int at, double x, double z) {
    return out.putDouble(at, 1)
        .putDouble(at + 40, 1)
        .putDouble(at + 80, 1)
        .putDouble(at + 24, x)
        .putDouble(at + 88, z);
  }

  /**
   * Two epochs of three samples of two electrodes at 10 Hz, cut at 1 s and 5 s, with a mark at 5.1
   * s.
   */
  static Path fifEpochs(Path folder) throws IOException {
    ByteBuffer out = ByteBuffer.allocate(2000);
    ints(out, 100, 31, 65540, 0, 0, 0, Integer.MAX_VALUE);
    ints(out, 101, 3, -1);
    ints(out, 104, 3, 101);
    ints(out, 200, 3, 2);
    ints(out, 201, 4, Float.floatToIntBits(10));
    for (int c = 0; c < 2; c++) {
      ByteBuffer channel =
          ByteBuffer.allocate(96)
              .putInt(8, 2)
              .putFloat(12, 7)
              .putFloat(16, 1e-6f)
              .putInt(72, 107)
              .put(80, ascii(c == 0 ? "Fz" : "Cz"));
      tag(out, 203, 30, channel.array());
    }
    ints(out, 105, 3, 101);
    ints(out, 104, 3, 373);
    ints(
        out,
        302,
        0x4000_0004,
        IntStream.concat(
                IntStream.range(0, 12)
                    .map(i -> Float.floatToIntBits(Fixtures.value(i / 3 % 2, 3 * (i / 6) + i % 3))),
                IntStream.of(3, 2, 2, 3))
            .toArray());
    ints(out, 104, 3, 361);
    ints(out, 3561, 3, 10, 0, 1, 50, 0, 2);
    tag(out, 206, 10, ascii("open:1;closed:2"));
    ints(out, 105, 3, 361);
    ints(out, 104, 3, 3810);
    ints(out, 3568, 4, Float.floatToIntBits(5.1f));
    ints(out, 3569, 4, Float.floatToIntBits(9));
    tag(out, 206, 10, ascii("BAD_move"));
    ints(out, 105, 3, 3810);
    ints(out, 105, 3, 373);
    out.putInt(108).putInt(0).putInt(0).putInt(-1);
    return Files.write(folder.resolve("a-epo.fif"), Arrays.copyOf(out.array(), out.position()));
  }

  private static void ints(ByteBuffer out, int kind, int type, int... values) {
    ByteBuffer content = ByteBuffer.allocate(4 * values.length);
    content.asIntBuffer().put(values);
    tag(out, kind, type, content.array());
  }

  private static void tag(ByteBuffer out, int kind, int type, byte[] content) {
    out.putInt(kind).putInt(type).putInt(content.length).putInt(0).put(content);
  }

  static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }
}
