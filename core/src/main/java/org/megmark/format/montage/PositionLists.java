package org.megmark.format.montage;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.megmark.base.InputException;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.text.TextFiles;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;

/** Parses the text formats of electrode positions into labelled points, in the file's own frame. */
final class PositionLists {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d{1,2})?");
  private static final Pattern COMMENT = Pattern.compile("(#|//|%).*");

  private final Path file;
  private final String text;
  private final List<Line> lines = new ArrayList<>();
  private final Map<String, Vec3> points = new LinkedHashMap<>();

  private record Line(int number, List<String> words) {}

  PositionLists(Path file) {
    this.file = file;
    text = TextFiles.read(file).text();
    String[] all = text.split("\n", -1);
    for (int i = 0; i < all.length; i++) {
      String line = all[i].strip();
      if (!line.isEmpty() && !COMMENT.matcher(line).matches()) {
        lines.add(new Line(i + 1, List.of(line.split("[\\s\\u00a0]+", -1))));
      }
    }
  }

  /** BESA and EGI: a label, x, y and z. Points of the head's shape may share a label. */
  Map<String, Vec3> sfp() {
    for (Line line : lines) {
      double[] values = lastNumbers(line, 3, 1, "a label, x, y and z");
      String label = firstWords(line, 3);
      if (!label.equalsIgnoreCase("headshape")) {
        add(label, Vec3.of(values, 0), line.number());
      }
    }
    return points;
  }

  /**
   * EEGLAB: a number, degrees clockwise from the nose, a radius with 0.5 at the equator, a label.
   */
  Map<String, Vec3> loc() {
    for (Line line : lines) {
      List<String> words = line.words();
      String expected = "a number, an angle, a radius and a label";
      if (words.size() < 4) {
        throw unexpected(line, expected);
      }
      double[] values = lastNumbers(new Line(line.number(), words.subList(0, 3)), 2, 1, expected);
      String label = String.join(" ", words.subList(3, words.size()));
      add(label, spherical(180 * values[1], 90 - values[0], 1), line.number());
    }
    return points;
  }

  /** BioSemi and EasyCap: a label, theta and phi in degrees, below an optional line of headings. */
  Map<String, Vec3> angles() {
    for (Line line : lines) {
      if (!line.equals(lines.get(0)) || isNumber(line.words().get(line.words().size() - 1))) {
        double[] values = lastNumbers(line, 2, 1, "a label, theta and phi");
        if (line.words().size() > 3 && isNumber(line.words().get(line.words().size() - 3))) {
          throw unexpected(line, "a label, theta and phi");
        }
        add(firstWords(line, 2), spherical(values[0], values[1], 1), line.number());
      }
    }
    return points;
  }

  /** ASA: a block of positions, each perhaps after "label :", and a block of labels. */
  Map<String, Vec3> elc() {
    List<Line> positions = block("Positions");
    List<String> labels = block("Labels").stream().flatMap(line -> line.words().stream()).toList();
    boolean labelled = positions.stream().allMatch(line -> line.words().size() > 3);
    if (!labelled && labels.size() != positions.size()) {
      throw new InputException(
          file,
          "it has " + positions.size() + " positions and " + labels.size() + " labels",
          "give each position a label, or copy the file again");
    }
    for (int k = 0; k < positions.size(); k++) {
      Line line = positions.get(k);
      Vec3 point = Vec3.of(lastNumbers(line, 3, 0, "x, y and z"), 0);
      add(
          labelled ? firstWords(line, 3).replace(":", "").strip() : labels.get(k),
          point,
          line.number());
    }
    return points;
  }

  private List<Line> block(String heading) {
    return lines.stream()
        .dropWhile(line -> !line.words().get(0).equalsIgnoreCase(heading))
        .skip(1)
        .takeWhile(line -> !line.words().get(0).matches("(?i)Labels|Positions.*|Number.*|Unit.*"))
        .toList();
  }

  /**
   * BrainVision: XML with each electrode's name, theta, phi and radius, which is 0 for no place.
   */
  Map<String, Vec3> bvef() {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    Map<String, String> fields = new HashMap<>();
    try {
      XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(text.strip()));
      while (xml.hasNext()) {
        int event = xml.next();
        if (event == XMLStreamConstants.START_ELEMENT
            && xml.getLocalName().matches("Name|Theta|Phi|Radius")) {
          fields.put(xml.getLocalName(), xml.getElementText().strip());
        } else if (event == XMLStreamConstants.END_ELEMENT
            && xml.getLocalName().equals("Electrode")) {
          Line line =
              new Line(
                  xml.getLocation().getLineNumber(),
                  Stream.of("Name", "Theta", "Phi", "Radius")
                      .map(field -> fields.getOrDefault(field, ""))
                      .toList());
          double[] values = lastNumbers(line, 3, 1, "an electrode's Name, Theta, Phi and Radius");
          add(line.words().get(0), spherical(values[0], values[1], values[2]), line.number());
          fields.clear();
        }
      }
    } catch (XMLStreamException e) {
      throw BinaryFile.damaged(file, "it is not well-formed XML");
    }
    return points;
  }

  /** Theta runs from the vertex, and phi from the right ear towards the nose. */
  private static Vec3 spherical(double thetaDegrees, double phiDegrees, double radius) {
    double theta = Math.toRadians(thetaDegrees);
    double phi = Math.toRadians(phiDegrees);
    return new Vec3(
            Math.sin(theta) * Math.cos(phi), Math.sin(theta) * Math.sin(phi), Math.cos(theta))
        .times(radius);
  }

  private void add(String label, Vec3 point, int line) {
    Vec3 earlier = point.norm() > 0 ? points.putIfAbsent(label, point) : null;
    if (earlier != null && earlier.distance(point) > 0) {
      throw new InputException(
          file + ", line " + line,
          "the electrode " + label + " is listed twice, in different places",
          "keep one line for it");
    }
  }

  private double[] lastNumbers(Line line, int count, int leastBefore, String expected) {
    List<String> words = line.words();
    List<String> last = words.subList(Math.max(0, words.size() - count), words.size());
    if (words.size() < count + leastBefore || !last.stream().allMatch(PositionLists::isNumber)) {
      throw unexpected(line, expected);
    }
    return Vectors.of(last, word -> Double.parseDouble(word.replace(',', '.')));
  }

  private static String firstWords(Line line, int numbers) {
    return String.join(" ", line.words().subList(0, line.words().size() - numbers));
  }

  private static boolean isNumber(String word) {
    return word.length() < 40 && NUMBER.matcher(word).matches();
  }

  private InputException unexpected(Line line, String expected) {
    return new InputException(
        file + ", line " + line.number(),
        "this is not " + expected,
        "correct the line, or give the file the ending of its format");
  }
}
