package org.megmark.format.gifti;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import org.megmark.base.InputException;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.HeaderText;
import org.megmark.format.support.NumberType;
import org.megmark.format.support.WholeFile;

/** One array of a GIFTI file: its attributes, and its data as the file spells it. */
record DataArray(Path path, Map<String, String> attributes, String data) {
  String attribute(String name) {
    return attributes.getOrDefault(name, "");
  }

  boolean is(String intent) {
    return attribute("Intent").equals("NIFTI_INTENT_" + intent);
  }

  /** The values, if they are one column. */
  double[] values() {
    long axes = HeaderText.whole(path, "Dimensionality", attribute("Dimensionality"));
    long rows = HeaderText.whole(path, "Dim0", attribute("Dim0"));
    long columns = axes == 2 ? HeaderText.whole(path, "Dim1", attribute("Dim1")) : 1;
    if (axes < 1 || axes > 2 || columns != 1) {
      throw new InputException(
          path,
          "an array has " + axes + " axes and " + columns + " columns, not 1",
          "give a file with one overlay");
    }
    double[] stored = attribute("Encoding").equals("ASCII") ? spelled() : packed();
    if (stored.length != rows) {
      throw BinaryFile.damaged(
          path, "an array declares " + rows + " values but holds " + stored.length);
    }
    return stored;
  }

  private double[] spelled() {
    return Pattern.compile("\\s+")
        .splitAsStream(data.strip())
        .mapToDouble(
            word ->
                word.matches("(?i)-?nan") ? Double.NaN : HeaderText.number(path, "a value", word))
        .toArray();
  }

  private double[] packed() {
    NumberType type =
        Arrays.stream(NumberType.values())
            .filter(t -> attribute("DataType").equals("NIFTI_TYPE_" + t.name()))
            .findFirst()
            .orElseThrow(() -> unknown("DataType"));
    ByteOrder order =
        switch (attribute("Endian")) {
          case "LittleEndian" -> ByteOrder.LITTLE_ENDIAN;
          case "BigEndian" -> ByteOrder.BIG_ENDIAN;
          default -> throw unknown("Endian");
        };
    ByteBuffer bytes = ByteBuffer.wrap(unpacked()).order(order);
    double[] values = new double[bytes.limit() / type.bytes()];
    type.decode(bytes, 0, type.bytes(), 1, values, 0, values.length);
    return values;
  }

  private byte[] unpacked() {
    try {
      byte[] bytes = Base64.getMimeDecoder().decode(data);
      if (attribute("Encoding").equals("Base64Binary")) {
        return bytes;
      }
      if (!attribute("Encoding").equals("GZipBase64Binary")) {
        throw unknown("Encoding");
      }
      // Despite the name, most writers use zlib's wrapper and only some use gzip's.
      InputStream stored = new ByteArrayInputStream(bytes);
      try (InputStream in =
          bytes.length > 0 && bytes[0] == 0x1F
              ? new GZIPInputStream(stored)
              : new InflaterInputStream(stored)) {
        return WholeFile.drain(path, in);
      }
    } catch (IOException | IllegalArgumentException e) {
      throw BinaryFile.damaged(path, "an array cannot be unpacked");
    }
  }

  private InputException unknown(String name) {
    return new InputException(
        path,
        "an array's "
            + name
            + " is "
            + HeaderText.quote(attribute(name))
            + ", which megmark does not read",
        "export the file again with its data inside, as GZipBase64Binary");
  }
}
