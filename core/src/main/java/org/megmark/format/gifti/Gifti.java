package org.megmark.format.gifti;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.DeflaterOutputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.WholeFile;
import org.megmark.format.text.TextFiles;

/** Reads and writes GIFTI overlays (.gii and .gii.gz): one value for each vertex of a surface. */
@Internal
public final class Gifti {

  private Gifti() {}

  /** The one overlay of a file. */
  public static double[] readValues(Path path) {
    List<DataArray> arrays = arrays(path);
    if (arrays.stream().anyMatch(array -> array.is("NODE_INDEX"))) {
      throw new InputException(
          path,
          "it holds values for some vertices only",
          "export it with a value for every vertex");
    }
    List<DataArray> overlays =
        arrays.stream().filter(array -> !array.is("POINTSET") && !array.is("TRIANGLE")).toList();
    if (overlays.size() != 1) {
      throw new InputException(
          path, "it holds " + overlays.size() + " overlays", "give a GIFTI file with exactly one");
    }
    return overlays.get(0).values();
  }

  /** Writes one overlay in single precision. */
  public static void writeValues(Path path, double[] values) {
    ByteBuffer bytes =
        ByteBuffer.allocate(Float.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
    Arrays.stream(values).forEach(value -> bytes.putFloat((float) value));
    var packed = new ByteArrayOutputStream();
    try (DeflaterOutputStream out = new DeflaterOutputStream(packed)) {
      out.write(bytes.array());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    String text =
        Text.format(
            """
      <?xml version="1.0" encoding="UTF-8"?>
      <GIFTI Version="1.0" NumberOfDataArrays="1">
      <DataArray Intent="NIFTI_INTENT_NONE" DataType="NIFTI_TYPE_FLOAT32" \
      ArrayIndexingOrder="RowMajorOrder" Dimensionality="1" Dim0="%d" Encoding="GZipBase64Binary" \
      Endian="LittleEndian" ExternalFileName="" ExternalFileOffset="">
      <Data>%s</Data>
      </DataArray>
      </GIFTI>
      """,
            values.length, Base64.getEncoder().encodeToString(packed.toByteArray()));
    WholeFile.write(path, text.getBytes(StandardCharsets.UTF_8));
  }

  private static List<DataArray> arrays(Path path) {
    ByteBuffer content = WholeFile.read(path).bytes();
    byte[] bytes = new byte[content.limit()];
    content.get(bytes);
    String text = TextFiles.decode(bytes, path).text();
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    // Files name a DTD on the web, which must never be fetched.
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    List<DataArray> arrays = new ArrayList<>();
    try {
      XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(text));
      Map<String, String> attributes = new HashMap<>();
      while (xml.hasNext()) {
        String element = xml.next() == XMLStreamConstants.START_ELEMENT ? xml.getLocalName() : "";
        if (element.equals("DataArray")) {
          attributes = new HashMap<>();
          for (int i = 0; i < xml.getAttributeCount(); i++) {
            attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i).strip());
          }
        } else if (element.equals("Data")) {
          arrays.add(new DataArray(path, attributes, xml.getElementText()));
        }
      }
    } catch (XMLStreamException e) {
      throw BinaryFile.damaged(path, "it is not well-formed XML");
    }
    return arrays;
  }
}
