package org.megmark.format;

import static org.megmark.format.MegFiles.ascii;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.megmark.numeric.Dense;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Matrix;

/**
 * Small Nihon Kohden, EGI and FieldTrip recordings. Channel c at sample t stores {@link
 * Fixtures#value}.
 */
final class EegFiles {
  static final int NIHON_DURATION_AT = 0x41C;

  private EegFiles() {}

  /** Two stretches of 1 s at 10 Hz: Fp2, an ECG on a spare input, and a DC input. */
  static Path nihon(Path folder) throws IOException {
    ByteBuffer eeg =
        nihonFile(0x400 + 2 * 149).put(0x91, (byte) 1).putInt(0x92, 0x200).put(0x211, (byte) 2);
    for (int b = 0, at = 0x400; b < 2; b++, at += 149) {
      eeg.putInt(0x212 + 20 * b, at)
          .put(at, (byte) 1)
          .put(at + 0x14, new byte[] {0x20, 0x01, 0x02, 0x13, 0x04, 0x05})
          .putShort(at + 0x1A, (short) 0xC00A)
          .putInt(at + 0x1C, 10)
          .put(at + 0x26, (byte) 3)
          .put(at + 0x31, (byte) 26)
          .put(at + 0x3B, (byte) 44);
      for (int i = 0; i < 40; i++) {
        eeg.putShort(at + 69 + 2 * i, (short) (32768 + Fixtures.value(i % 4, 10 * b + i / 4)));
      }
    }
    List<byte[]> texts =
        List.of(
            ascii("Eyes closed"),
            ascii("Mrs WINTERFELD moves"),
            ascii("born 17.03.1941"),
            "\u9589\u773c".getBytes(Charset.forName("Shift_JIS")));
    ByteBuffer log =
        nihonFile(0x600)
            .put(0x91, (byte) 1)
            .putInt(0x92, 0x400)
            .putInt(0x92 + 440, 0x500)
            .put(0x412, (byte) 4)
            .put(0x512, (byte) 4);
    for (int k = 0; k < 4; k++) {
      log.put(0x414 + 45 * k, texts.get(k))
          .put(0x428 + 45 * k, ascii("000001"))
          .put(0x52C + 45 * k, ascii((k + 1) + "00000"));
    }
    Files.write(folder.resolve("A.LOG"), log.array());
    Files.write(
        folder.resolve("A.pnt"),
        nihonFile(0x700)
            .put(0x62E, ascii("Winterfeld Margareth"))
            .put(0x660, ascii("1941/03/17"))
            .array());
    Files.writeString(
        folder.resolve("A.21E"),
        "[ELECTRODE]\r\n0000=Fp2\r\n0026=EKG\r\n[SYSTEM_SETUP]\r\n0044=Other\r\n");
    return Files.write(folder.resolve("A.EEG"), eeg.array());
  }

  private static ByteBuffer nihonFile(int bytes) {
    return ByteBuffer.allocate(bytes)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(0, ascii("EEG-1100C V01.00"));
  }

  /**
   * Two electrodes and an event at sample 4, in microvolts at 100 Hz; odd versions have two
   * segments.
   */
  static Path egi(Path folder, int version) throws IOException {
    boolean segmented = version % 2 == 1;
    ByteBuffer out = ByteBuffer.allocate(300).putInt(version);
    // Counts of 16 bits over 16384 microvolts are a quarter of one.
    IntStream.of(
            2020, 1, 2, 3, 4, 5, 0, 0, 100, 2, 1, version < 4 ? 16 : 0, version < 4 ? 16384 : 0)
        .forEach(word -> out.putShort((short) word));
    if (segmented) {
      out.putShort((short) 1).put(ascii("\4rest")).putShort((short) 2);
    }
    out.putInt(segmented ? 3 : 6).putShort((short) 1).put(ascii("eyec"));
    for (int i = 0; i < 18; i++) {
      if (segmented && i % 9 == 0) {
        out.putShort((short) 1).putInt(0);
      }
      int value = i % 3 < 2 ? Fixtures.value(i % 3, i / 3) : i / 3 == 4 ? 1 : 0;
      switch (version / 2) {
        case 1 -> out.putShort((short) (4 * value));
        case 2 -> out.putFloat(value);
        default -> out.putDouble(value);
      }
    }
    return Files.write(folder.resolve("a.raw"), Arrays.copyOf(out.array(), out.position()));
  }

  /**
   * Two electrodes at 100 Hz, the second with a gain of 2: three samples, a pause of four, three
   * more.
   */
  static Path mff(Path folder) throws IOException {
    Path set = Files.createDirectory(folder.resolve("a.mff"));
    ByteBuffer signal = ByteBuffer.allocate(32 + 24 + 4 + 24).order(ByteOrder.LITTLE_ENDIAN);
    IntStream.of(1, 32, 24, 2, 0, 12, 100 << 8 | 32, 100 << 8 | 32).forEach(signal::putInt);
    for (int i = 0; i < 12; i++) {
      if (i == 6) {
        signal.putInt(0);
      }
      signal.putFloat(Fixtures.value(i / 3 % 2, 3 * (i / 6) + i % 3));
    }
    Files.write(set.resolve("signal1.bin"), signal.array());
    String epoch =
        "<epoch><beginTime>%s</beginTime><endTime>%s</endTime><firstBlock>%3$s</firstBlock><lastBlock>%3$s</lastBlock></epoch>";
    String sensor =
        "<sensor><name>%s</name><number>%s</number><type>%s</type><x>%s</x><y>%s</y><z>%s</z></sensor>";
    Map<String, String> files =
        Map.of(
            "info", "<recordTime>2020-01-02T03:04:05.000000+01:00</recordTime>",
            "info1", "<EEG/><calibration><type>GCAL</type><ch n='2'>2</ch></calibration>",
            "epochs", epoch.formatted(0, 30_000, 1) + epoch.formatted(70_000, 100_000, 2),
            "subject", "<field><name>Last name</name><data>Winterfeld</data></field>",
            "Events_User",
                "<event><beginTime>2020-01-02T02:04:05.080000+00:00</beginTime><code>eyec</code><label>Winterfeld</label><keys><key><data>1941-03-17</data></key></keys></event>",
            "coordinates",
                sensor.formatted("", 1, 0, 0, 5, 6)
                    + sensor.formatted("VREF", 2, 1, 0, 0, 9)
                    + sensor.formatted("Nasion", 3, 2, 0, 10, -3)
                    + sensor.formatted("Left periauricular point", 4, 2, -8, 0, -3)
                    + sensor.formatted("Right periauricular point", 5, 2, 8, 0, -3));
    for (Map.Entry<String, String> file : files.entrySet()) {
      Files.writeString(
          set.resolve(file.getKey() + ".xml"),
          "<?xml version='1.0'?><a>" + file.getValue() + "</a>");
    }
    return set;
  }

  /**
   * Two trials, of two and four samples at 50 Hz, of conditions 7 and 8; the header gives
   * microvolts.
   */
  static Path fieldTrip(Path folder) throws IOException {
    Cell labels = Mat5.newCell(2, 1).set(0, Mat5.newString("Fz")).set(1, Mat5.newString("HEOG"));
    Cell units = Mat5.newCell(2, 1).set(0, Mat5.newString("uV")).set(1, Mat5.newString("uV"));
    Path path = folder.resolve("a.mat");
    Mat5.writeToFile(
        Mat5.newMatFile()
            .addArray(
                "clean",
                Mat5.newStruct()
                    .set("label", labels)
                    .set(
                        "trial",
                        Mat5.newCell(1, 2)
                            .set(0, matrix(2, 2, Fixtures::value))
                            .set(1, matrix(2, 4, (c, t) -> Fixtures.value(c, t + 2))))
                    .set(
                        "time",
                        Mat5.newCell(1, 2)
                            .set(0, matrix(1, 2, (c, t) -> t / 50.0))
                            .set(1, matrix(1, 4, (c, t) -> t / 50.0)))
                    .set("trialinfo", matrix(2, 1, (k, column) -> 7 + k))
                    .set("hdr", Mat5.newStruct().set("label", labels).set("chanunit", units))),
        path.toFile());
    return path;
  }

  static Matrix matrix(int rows, int columns, Dense.Entry entry) {
    Matrix matrix = Mat5.newMatrix(rows, columns);
    IntStream.range(0, rows * columns)
        .forEach(i -> matrix.setDouble(i, entry.at(i % rows, i / rows)));
    return matrix;
  }

  static Path text(Path folder) throws IOException {
    return Files.writeString(
        folder.resolve("a.csv"),
        "Time (s);Fz (uV);Cz (uV)\r\n0;0;100\r\n0,01;1;101\r\n0,02;2;102\r\n0,03;3,0;103\r\n");
  }
}
