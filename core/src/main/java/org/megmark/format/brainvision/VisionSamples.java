package org.megmark.format.brainvision;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringTokenizer;
import java.util.stream.DoubleStream;
import org.megmark.base.Caution;
import org.megmark.format.FileCaution;
import org.megmark.format.FileFaults;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.FileSource;
import org.megmark.format.support.HeaderText;
import org.megmark.format.support.Limits;
import org.megmark.format.support.NumberType;
import org.megmark.format.support.SampleBlocks;
import org.megmark.recording.Span;

/** The samples of a BrainVision recording, binary or as text, and how many each channel has. */
record VisionSamples(int count, FileSource.Samples reader) {
  private static final String BINARY = "Binary Infos";
  private static final String TEXT = "ASCII Infos";

  static VisionSamples open(
      VisionSections header, Path file, double[] gains, List<Caution> cautions) {
    header.expect(VisionSections.COMMON, "DataType", "TIMEDOMAIN");
    boolean multiplexed =
        header
            .choice(VisionSections.COMMON, "DataOrientation", "MULTIPLEXED", "VECTORIZED")
            .equals("MULTIPLEXED");
    boolean binary =
        header.choice(VisionSections.COMMON, "DataFormat", "BINARY", "ASCII").equals("BINARY");
    VisionSamples samples =
        binary
            ? binary(header, file, gains, multiplexed, cautions)
            : text(header, file, gains, multiplexed, cautions);
    long declared = header.count(VisionSections.COMMON, "DataPoints");
    if (declared > 0 && declared != samples.count) {
      String problem =
          "the header declares " + declared + " samples a channel, the file holds " + samples.count;
      if (!multiplexed) {
        throw BinaryFile.damaged(file, problem);
      }
      cautions.add(
          FileCaution.INCOMPLETE_RECORDING.of(
              problem + ", which were all read",
              declared > samples.count ? "it may be truncated, so copy or export it again" : ""));
    }
    return samples;
  }

  private static VisionSamples binary(
      VisionSections header,
      Path file,
      double[] gains,
      boolean multiplexed,
      List<Caution> cautions) {
    NumberType type =
        switch (header.choice(
            BINARY,
            "BinaryFormat",
            "IEEE_FLOAT_32",
            "INT_16",
            "UINT_16",
            "INT_32",
            "IEEE_FLOAT_64")) {
          case "INT_16" -> NumberType.INT16;
          case "UINT_16" -> NumberType.UINT16;
          case "INT_32" -> NumberType.INT32;
          case "IEEE_FLOAT_32" -> NumberType.FLOAT32;
          default -> NumberType.FLOAT64;
        };
    header.expect(BINARY, "SegmentHeaderSize", "0");
    header.expect(BINARY, "ChannelOffset", "0");
    long offset = header.count(BINARY, "DataOffset");
    long bytes = BinaryFile.sizeOf(file) - offset - header.count(BINARY, "TrailerSize");
    long frame = (long) type.bytes() * gains.length;
    int count = Limits.samples(file, bytes / frame);
    if (bytes % frame != 0) {
      throw BinaryFile.damaged(
          file, "its " + bytes + " bytes are not whole samples of " + gains.length + " channels");
    }
    if (!multiplexed && header.count(VisionSections.COMMON, "DataPoints") == 0) {
      cautions.add(
          FileCaution.INCOMPLETE_RECORDING.of(
              "the header has no DataPoints, so the length of each channel follows from the size"
                  + " of the file"));
    }
    ByteOrder order =
        header.get(BINARY, "UseBigEndianOrder", "NO").equalsIgnoreCase("YES")
                && !type.name().startsWith("FLOAT")
            ? ByteOrder.BIG_ENDIAN
            : ByteOrder.LITTLE_ENDIAN;
    return new VisionSamples(
        count,
        new SampleBlocks(
            List.of(new SampleBlocks.Block(file, offset, type, new Span(0, count))),
            multiplexed ? SampleBlocks.Layout.BY_SAMPLE : SampleBlocks.Layout.BY_CHANNEL,
            order,
            gains));
  }

  /** Text has no fixed place for a sample, so all of it is parsed and kept. */
  private static VisionSamples text(
      VisionSections header,
      Path file,
      double[] gains,
      boolean multiplexed,
      List<Caution> cautions) {
    List<double[]> lines = lines(header, file);
    int count =
        Limits.samples(
            file, lines.isEmpty() ? 0 : multiplexed ? lines.size() : lines.get(0).length);
    int found = multiplexed ? lines.get(0).length : lines.size();
    if (found != gains.length) {
      throw BinaryFile.damaged(
          file, "it holds " + found + " channels, the header declares " + gains.length);
    }
    try (BinaryFile bytes = BinaryFile.open(file)) {
      if (!Character.isWhitespace(bytes.read(bytes.size() - 1, 1).get())) {
        cautions.add(
            FileCaution.INCOMPLETE_RECORDING.of(
                "the text of the samples does not end with a line break, so it may have been cut"
                    + " short"));
      }
    }
    return new VisionSamples(
        count,
        (channels, span, into) -> {
          double[] row = new double[span.length()];
          for (int i = 0; i < channels.length; i++) {
            int channel = channels[i];
            Arrays.setAll(
                row,
                k ->
                    gains[channel]
                        * (multiplexed
                            ? lines.get(span.from() + k)[channel]
                            : lines.get(channel)[span.from() + k]));
            into.write(i, 0, row);
          }
        });
  }

  private static List<double[]> lines(VisionSections header, Path file) {
    long skipLines = header.count(TEXT, "SkipLines");
    long skipColumns = header.count(TEXT, "SkipColumns");
    boolean decimalComma = header.get(TEXT, "DecimalSymbol", ".").equals(",");
    List<double[]> lines = new ArrayList<>();
    try (BufferedReader in = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
      int number = 0;
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        number++;
        if (number > skipLines && !line.isBlank()) {
          // Commas part the values only where nothing else does, or where points mark the decimals.
          boolean commas =
              !decimalComma
                  && (line.contains(".")
                      || line.contains(", ")
                      || line.strip().chars().noneMatch(c -> c <= ' ' || c == ';'));
          double[] values =
              values(
                  file, number, new StringTokenizer(line, commas ? " \t;," : " \t;"), skipColumns);
          if (!lines.isEmpty() && values.length != lines.get(0).length) {
            throw BinaryFile.damaged(
                file,
                "line "
                    + number
                    + " has "
                    + values.length
                    + " values, the first has "
                    + lines.get(0).length);
          }
          lines.add(values);
        }
      }
    } catch (IOException e) {
      throw FileFaults.explain(file, e);
    }
    return lines;
  }

  private static double[] values(Path file, int line, StringTokenizer tokens, long skipped) {
    DoubleStream.Builder values = DoubleStream.builder();
    String what = "a value in line " + line;
    for (long column = 0; tokens.hasMoreTokens(); column++) {
      String token = tokens.nextToken();
      if (column >= skipped) {
        values.add(
            token.equalsIgnoreCase("nan") ? Double.NaN : HeaderText.number(file, what, token));
      }
    }
    return values.build().toArray();
  }
}
