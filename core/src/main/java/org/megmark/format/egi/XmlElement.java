package org.megmark.format.egi;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.megmark.base.InputException;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.HeaderText;

/** An element of one of MFF's XML files. No document type is read, and so no entity is followed. */
record XmlElement(
    Path file,
    String name,
    Map<String, String> attributes,
    String text,
    List<XmlElement> children) {
  private static final int MOST_DEPTH = 32;
  private static final int MOST_ELEMENTS = 1_000_000;

  /** Notes on events, which may describe the person, and are the bulk of a long list. */
  private static final Set<String> UNREAD = Set.of("keys", "description");

  private record Open(
      String name, Map<String, String> attributes, StringBuilder text, List<XmlElement> children) {
    Open(String name, Map<String, String> attributes) {
      this(name, attributes, new StringBuilder(), new ArrayList<>());
    }
  }

  /** An element around the file's root. Errors quote nothing of the file. */
  static XmlElement read(Path file) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    Deque<Open> open = new ArrayDeque<>(List.of(new Open("", Map.of())));
    int count = 0;
    try {
      XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(HeaderText.read(file)));
      while (xml.hasNext()) {
        switch (xml.next()) {
          case XMLStreamConstants.START_ELEMENT -> {
            if (open.size() > MOST_DEPTH || count > MOST_ELEMENTS) {
              throw BinaryFile.damaged(file, "its XML is nested too deep, or too long");
            }
            Map<String, String> attributes = new HashMap<>();
            IntStream.range(0, xml.getAttributeCount())
                .forEach(
                    i -> attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i)));
            open.push(new Open(xml.getLocalName(), Map.copyOf(attributes)));
          }
          case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA ->
              open.element().text.append(xml.getText());
          case XMLStreamConstants.END_ELEMENT -> {
            Open done = open.pop();
            if (!UNREAD.contains(done.name)
                && open.stream().noneMatch(above -> UNREAD.contains(above.name))) {
              count++;
              open.element()
                  .children
                  .add(
                      new XmlElement(
                          file,
                          done.name,
                          done.attributes,
                          done.text.toString().strip(),
                          List.copyOf(done.children)));
            }
          }
          case XMLStreamConstants.DTD ->
              throw new InputException(
                  file,
                  "its XML declares a document type, which could pull in other files",
                  "export the recording again");
          default -> {}
        }
      }
    } catch (XMLStreamException e) {
      throw BinaryFile.damaged(
          file,
          "its XML breaks off or is malformed"
              + (e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNumber()));
    }
    return new XmlElement(file, "", Map.of(), "", open.element().children);
  }

  /** The elements of a name at any depth. */
  List<XmlElement> all(String wanted) {
    return children.stream()
        .flatMap(child -> child.name.equals(wanted) ? Stream.of(child) : child.all(wanted).stream())
        .toList();
  }

  /** The text of the first such element; empty without one. */
  String text(String wanted) {
    return all(wanted).stream().map(XmlElement::text).findFirst().orElse("");
  }

  /** The number that such an element must hold. */
  double number(String wanted) {
    return HeaderText.number(file, wanted, text(wanted));
  }
}
