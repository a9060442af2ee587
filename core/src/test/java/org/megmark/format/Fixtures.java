package org.megmark.format;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import org.megmark.format.support.Siblings;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Writer;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Struct;

/**
 * Small recordings in the formats that megmark does not write. Channel c at sample t stores 100 c +
 * t.
 */
final class Fixtures {
  private Fixtures() {}

  static int value(int channel, int sample) {
    return 100 * channel + sample;
  }

  /**
   * Two channels of four samples at 200 Hz; the extra lines go under [Common Infos], and may open
   * sections.
   */
  static Path brainVision(Path folder, Charset charset, String extra, byte[] samples)
      throws IOException {
    Files.write(folder.resolve("a.eeg"), samples);
    Files.writeString(
        folder.resolve("a.vmrk"),
        "[Marker Infos]\r\n"
            + "Mk1=New Segment,,1,1,0,20200102030405060708\r\n"
            + "Mk2=Comment,\u00e9t\u00e9\\1 x,2,0,0\r\n"
            + "Mk3=New Segment,,3,1,0\r\n",
        charset);
    return Files.writeString(
        folder.resolve("a.vhdr"),
        String.join(
            "\r\n",
            "Brain Vision Data Exchange Header File Version 1.0",
            "[Channel Infos]",
            "Ch1=Fz,,0.5,\u00b5V",
            "Ch2=Cz,,,",
            "[Common infos]",
            "DataFile=a.eeg",
            "MarkerFile=$b.vmrk",
            "NumberOfChannels=2",
            "DataPoints=4",
            "SamplingInterval=5000",
            extra,
            ""),
        charset);
  }

  static Path brainVision(Path folder, Charset charset) throws IOException {
    ByteBuffer samples = ByteBuffer.allocate(16).order(ByteOrder.LITTLE_ENDIAN);
    IntStream.range(0, 8).forEach(i -> samples.putShort((short) value(i % 2, i / 2)));
    return brainVision(
        folder,
        charset,
        "DataFormat=BINARY\nDataOrientation=MULTIPLEXED\n[Binary Infos]\nBinaryFormat=INT_16",
        samples.array());
  }

  /**
   * Ten electrodes on a sphere of this radius, with trials of six samples, written by the MAT File
   * Library.
   */
  static Path eeglab(Path path, double radius, int trials, boolean compressed, boolean apart)
      throws IOException {
    Struct chanlocs = Mat5.newStruct(1, 10);
    Matrix data = Mat5.newMatrix(trials == 1 ? new int[] {10, 6} : new int[] {10, 6, trials});
    ByteBuffer floats = ByteBuffer.allocate(240 * trials).order(ByteOrder.LITTLE_ENDIAN);
    for (int c = 0; c < 10; c++) {
      double height = 0.09 * c;
      double ring = radius * Math.sqrt(1 - height * height);
      chanlocs
          .set("labels", c, text("E" + c))
          .set("type", c, text(c == 9 ? "EOG" : ""))
          .set("X", c, number(ring * Math.cos(2 * c)))
          .set("Y", c, number(ring * Math.sin(2 * c)))
          .set("Z", c, number(radius * height));
      for (int t = 0; t < 6 * trials; t++) {
        data.setDouble(10 * t + c, value(c, t));
        floats.putFloat(4 * (10 * t + c), value(c, t));
      }
    }
    if (apart) {
      Files.write(path.resolveSibling(Siblings.stem(path) + ".fdt"), floats.array());
    }
    Struct event =
        Mat5.newStruct()
            .set("type", text("boundary"))
            .set("latency", number(3.5))
            .set("duration", number(1));
    MatFile file =
        Mat5.newMatFile()
            .addArray(
                "EEG",
                Mat5.newStruct()
                    .set("setname", text("x"))
                    .set("nbchan", number(10))
                    .set("trials", number(trials))
                    .set("pnts", number(6))
                    .set("srate", number(100))
                    .set("data", apart ? text("before-renaming.fdt") : data)
                    .set("chanlocs", chanlocs)
                    .set("event", event));
    Files.deleteIfExists(path);
    try (Sink sink = Sinks.newStreamingFile(path.toFile())) {
      Mat5Writer writer = Mat5.newWriter(sink);
      writer
          .setDeflateLevel(compressed ? Deflater.BEST_SPEED : Deflater.NO_COMPRESSION)
          .writeMat(file);
    }
    return path;
  }

  private static Array text(String text) {
    return Mat5.newString(text);
  }

  private static Array number(double value) {
    return Mat5.newScalar(value);
  }

  /**
   * A clock, a reference and a gradiometer at 100 Hz, in three trials of four samples; the last
   * trial is in a continuation file.
   */
  static Path ctf(Path folder, IntUnaryOperator clock) throws IOException {
    Path set = Files.createDirectories(folder.resolve("renamed.ds"));
    ByteBuffer res4 = ByteBuffer.allocate(1846 + 3 * 1360 + 2 + 1992);
    res4.put(0, ascii("MEG42RS"))
        .put(778, ascii("9:05"))
        .put(1033, ascii("03-Feb-2011"))
        .putInt(1288, 4)
        .putShort(1292, (short) 3)
        .putDouble(1296, 100)
        .putShort(1312, (short) 3);
    List<String> names = List.of("SCLK01-177", "BG1-77", "MLC11-77");
    for (int c = 0; c < 3; c++) {
      int at = 1846 + 96 + 1328 * c;
      res4.put(1846 + 32 * c, ascii(names.get(c)))
          .putShort(at, new short[] {17, 0, 5}[c])
          .putDouble(at + 8, c == 2 ? -4e7 : 1e7)
          .putDouble(at + 16, 1e6)
          .putShort(at + 42, (short) (c == 2 ? 1 : 0))
          .putDouble(at + 64, -10)
          .putDouble(at + 96, 1);
    }
    int at = 1846 + 3 * 1360 + 2;
    res4.putShort(at - 2, (short) 1)
        .put(at, ascii("MLC11-77"))
        .put(at + 32, ascii("G1BR"))
        .putShort(at + 40, (short) 1)
        .put(at + 42, ascii("BG1-77"))
        .putDouble(at + 1592, 2);
    Files.write(set.resolve("a.res4"), res4.array());
    ByteBuffer samples = ByteBuffer.allocate(144);
    IntStream.range(0, 36)
        .forEach(
            i ->
                samples.putInt(
                    i / 4 % 3 == 0
                        ? clock.applyAsInt(i / 12 * 4 + i % 4)
                        : value(i / 4 % 3, i / 12 * 4 + i % 4)));
    Files.write(
        set.resolve("a.meg4"),
        ByteBuffer.allocate(104).put(ascii("MEG41CP\0")).put(samples.array(), 0, 96).array());
    Files.write(
        set.resolve("a.1_meg4"),
        ByteBuffer.allocate(56).put(ascii("MEG41CP\0")).put(samples.array(), 96, 48).array());
    Files.writeString(set.resolve("BadChannels"), "MLC11\n");
    Files.writeString(set.resolve("bad.segments"), "2\t0.01\t0.03\n");
    Files.writeString(
        set.resolve("MarkerFile.mrk"),
        "NUMBER OF MARKERS:\n"
            + "1\n\n"
            + "NAME:\n"
            + "tone\n"
            + "NUMBER OF SAMPLES:\n"
            + "1\n"
            + "LIST OF SAMPLES:\n"
            + "TRIAL NUMBER\tTIME\n"
            + "  +2\t  +0.01\n");
    Files.writeString(
        set.resolve("ClassFile.cls"),
        "NUMBER OF CLASSES:\n"
            + "1\n\n"
            + "NAME:\n"
            + "BAD\n"
            + "NUMBER OF TRIALS:\n"
            + "1\n"
            + "LIST OF TRIALS:\n"
            + "TRIAL NUMBER\n"
            + "  +0\n");
    return set;
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}
