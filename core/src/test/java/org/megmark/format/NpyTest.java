package org.megmark.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.base.InputException;
import org.megmark.format.npy.Npy;
import org.megmark.numeric.Draws;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Seed;

class NpyTest {
  @TempDir Path folder;

  private static byte[] file(String type, boolean fortran, String shape, ByteBuffer values) {
    byte[] text =
        ("{'descr': '"
                + type
                + "', 'fortran_order': "
                + (fortran ? "True" : "False")
                + ", 'shape': ("
                + shape
                + "), }\n")
            .getBytes(StandardCharsets.US_ASCII);
    return ByteBuffer.allocate(12 + text.length + values.capacity())
        .order(ByteOrder.LITTLE_ENDIAN)
        .put("\u0093NUMPY\2\0".getBytes(StandardCharsets.ISO_8859_1))
        .putInt(text.length)
        .put(text)
        .put(values.clear())
        .array();
  }

  @Test
  void writeThenReadIsTheIdentity() throws IOException {
    for (int seed = 0; seed < 20; seed++) {
      Draws draws = new Seed(seed).draws();
      int[] shape =
          IntStream.rangeClosed(0, draws.below(4)).map(axis -> 1 + draws.below(5)).toArray();
      NdArray array =
          NdArray.wrap(draws.normals(Arrays.stream(shape).reduce(1, (a, b) -> a * b)), shape);
      Path path = folder.resolve("a.npy");
      Npy.write(path, array);
      assertThat(Npy.shape(path)).isEqualTo(shape);
      assertThat(Npy.read(path).values()).isEqualTo(array.values());
      assertThat(Npy.read(path, shape[0] - 1).values())
          .isEqualTo(array.slice(shape[0] - 1).values());
    }
  }

  @Test
  void theHeaderIsNumpys() throws IOException {
    Npy.write(folder.resolve("a.npy"), NdArray.wrap(new double[3]));
    byte[] bytes = Files.readAllBytes(folder.resolve("a.npy"));
    assertThat(bytes).hasSize(128 + 24);
    assertThat(new String(bytes, 10, 118, StandardCharsets.US_ASCII))
        .startsWith("{'descr': '<f8', 'fortran_order': False, 'shape': (3,), } ")
        .endsWith(" \n");
  }

  @Test
  void readsOtherTypesOrdersAndEndianness() throws IOException {
    ByteBuffer shorts = ByteBuffer.allocate(12);
    IntStream.of(1, 4, 2, 5, 3, -6).forEach(v -> shorts.putShort((short) v));
    assertThat(read(file(">i2", true, "2L, 3L", shorts)).values())
        .containsExactly(1, 2, 3, 4, 5, -6);
    ByteBuffer halves =
        ByteBuffer.allocate(6)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putShort((short) 0xC100)
            .putShort((short) 1)
            .putShort((short) 0x7BFF);
    assertThat(read(file("<f2", false, "3,", halves)).values())
        .containsExactly(-2.5, 0x1p-24, 65504);
    assertThat(read(file("<u8", false, "", ByteBuffer.allocate(8).putLong(-1))).values())
        .containsExactly(0x1p64);
    assertThat(read(file("|b1", false, "2,", ByteBuffer.wrap(new byte[] {1, 0}))).values())
        .containsExactly(1, 0);
  }

  @Test
  void refusesComplexNumbersAndAShapeLargerThanTheFile() {
    assertThatThrownBy(() -> read(file("<c8", false, "1,", ByteBuffer.allocate(8))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("\"c8\"");
    assertThatThrownBy(() -> read(file("<f8", false, "99999, 99999", ByteBuffer.allocate(8))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("the file holds 8");
  }

  private NdArray read(byte[] bytes) throws IOException {
    return Npy.read(Files.write(folder.resolve("b.npy"), bytes));
  }
}
