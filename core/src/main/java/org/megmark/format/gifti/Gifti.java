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
import java.util.function.Predicate;
import java.util.zip.DeflaterOutputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.megmark.anatomy.Surface;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.Meshes;
import org.megmark.format.support.WholeFile;
import org.megmark.format.text.TextFiles;

/** Reads and writes .gii and .gii.gz files. */
@Internal
public final class Gifti {
  private Gifti() {}

  /** The mesh in metres, in the frame that its coordinates are stored in. */
  public static Surface readSurface(Path path) {
    List<DataArray> arrays = arrays(path);
    return Meshes.of(
        path,
        only(path, arrays, array -> array.is("POINTSET"), "sets of vertices").values(3),
        only(path, arrays, array -> array.is("TRIANGLE"), "sets of triangles").values(3));
  }

  /** The one overlay of a file. */
  public static double[] readValues(Path path) {
    List<DataArray> arrays = arrays(path);
    if (arrays.stream().anyMatch(array -> array.is("NODE_INDEX"))) {
      throw new InputException(
          path,
          "it holds values for some vertices only",
          "export it with a value for every vertex");
    }
    return only(path, arrays, array -> !array.is("POINTSET") && !array.is("TRIANGLE"), "overlays")
        .values(1);
  }

  public static void writeSurface(Path path, Surface surface) {
    ByteBuffer vertices = ByteBuffer.allocate(12 * surface.size()).order(ByteOrder.LITTLE_ENDIAN);
    surface.vertices().forEach(vertex -> Meshes.putMillimetres(vertices, vertex));
    ByteBuffer corners =
        ByteBuffer.allocate(12 * surface.triangles().length).order(ByteOrder.LITTLE_ENDIAN);
    Meshes.putCorners(corners, surface);
    write(
        path,
        element("POINTSET", "FLOAT32", 3, vertices),
        element("TRIANGLE", "INT32", 3, corners));
  }

  /** Writes one overlay in single precision. */
  public static void writeValues(Path path, double[] values) {
    ByteBuffer bytes =
        ByteBuffer.allocate(Float.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
    Arrays.stream(values).forEach(value -> bytes.putFloat((float) value));
    write(path, element("NONE", "FLOAT32", 1, bytes));
  }

  private static void write(Path path, String... elements) {
    byte[] text =
        ("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<GIFTI Version=\"1.0\" NumberOfDataArrays=\""
                + elements.length
                + "\">\n"
                + String.join("", elements)
                + "</GIFTI>\n")
            .getBytes(StandardCharsets.UTF_8);
    WholeFile.write(path, ByteBuffer.wrap(text).position(text.length));
  }

  private static String element(String intent, String type, int width, ByteBuffer values) {
    var packed = new ByteArrayOutputStream();
    try (DeflaterOutputStream out = new DeflaterOutputStream(packed)) {
      out.write(values.array(), values.arrayOffset(), values.limit());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Text.format(
        "<DataArray Intent=\"NIFTI_INTENT_%s\" DataType=\"NIFTI_TYPE_%s\""
            + " ArrayIndexingOrder=\"RowMajorOrder\" Dimensionality=\"%d\" Dim0=\"%d\"%s"
            + " Encoding=\"GZipBase64Binary\" Endian=\"LittleEndian\" ExternalFileName=\"\""
            + " ExternalFileOffset=\"\">\n"
            + "<Data>%s</Data>\n"
            + "</DataArray>\n",
        intent,
        type,
        width == 1 ? 1 : 2,
        values.limit() / 4 / width,
        width == 1 ? "" : " Dim1=\"" + width + "\"",
        Base64.getEncoder().encodeToString(packed.toByteArray()));
  }

  private static DataArray only(
      Path path, List<DataArray> arrays, Predicate<DataArray> test, String what) {
    List<DataArray> found = arrays.stream().filter(test).toList();
    if (found.size() != 1) {
      throw new InputException(
          path, "it holds " + found.size() + " " + what, "give a GIFTI file with exactly one");
    }
    return found.get(0);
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
