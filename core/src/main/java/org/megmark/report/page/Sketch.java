package org.megmark.report.page;

import j2html.tags.ContainerTag;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;
import org.megmark.base.Text;

/** A vector drawing, in pixels from its top left corner. */
@Internal
public final class Sketch extends Figure {
  private final int pixelsWide;
  private final int pixelsHigh;
  private Width width;
  private final List<DomContent> parts = new ArrayList<>();
  private @Nullable String narrowBox;

  public Sketch(int pixelsWide, int pixelsHigh, Width width) {
    this.pixelsWide = pixelsWide;
    this.pixelsHigh = pixelsHigh;
    this.width = width;
    add("rect", "width", "100%", "height", "100%", "fill", "#fff");
  }

  /** Takes half of the page's width, whatever it was drawn for. */
  public Sketch half() {
    width = Width.HALF;
    return this;
  }

  /** A disc; either colour may be "none". */
  Sketch circle(double x, double y, double radius, String fill, String stroke) {
    return add("circle", "cx", x, "cy", y, "r", radius, "fill", fill, "stroke", stroke);
  }

  /** Many discs of one kind, given as x, y, x, y and so on. They take less room than circles. */
  public Sketch dots(String colour, double radius, double... points) {
    StringBuilder path = new StringBuilder();
    for (int i = 0; i < points.length; i += 2) {
      path.append(Text.format("M%.1f %.1fh0", points[i], points[i + 1]));
    }
    return add(
        "path", "d", path, "stroke", colour, "stroke-width", 2 * radius, "stroke-linecap", "round");
  }

  /** A line through points given as x, y, x, y and so on. */
  public Sketch line(String colour, double thickness, double... points) {
    String list =
        Arrays.stream(points).mapToObj(v -> Text.fixed(v, 1)).collect(Collectors.joining(" "));
    return add(
        "polyline", "points", list, "fill", "none", "stroke", colour, "stroke-width", thickness);
  }

  /** Text centred on x, with its baseline at y. */
  public Sketch text(double x, double y, String text) {
    parts.add(element("text", "x", x, "y", y, "text-anchor", "middle").withText(text));
    return this;
  }

  /** Text for a crowded place, centred on x. */
  Sketch smallText(double x, double y, String text) {
    parts.add(
        element("text", "x", x, "y", y, "text-anchor", "middle", "font-size", 10).withText(text));
    return this;
  }

  /** Gives the sketch another size on a phone, where its panels move. */
  Sketch narrow(int wide, int high) {
    narrowBox = "0 0 " + wide + " " + high;
    return this;
  }

  /** Whatever {@code draw} adds, shifted by (x, y), or on a phone by (narrowX, narrowY). */
  Sketch panel(int x, int y, int narrowX, int narrowY, Runnable draw) {
    int before = parts.size();
    draw.run();
    List<DomContent> drawn = parts.subList(before, parts.size());
    String wide = Text.format("translate(%d %d)", x, y);
    String narrow = Text.format("translate(%d %d)", narrowX, narrowY);
    Element panel =
        element("g", "transform", wide, "data-wide", wide, "data-narrow", narrow).with(drawn);
    drawn.clear();
    parts.add(panel);
    return this;
  }

  /** A colour bar centred on x, with its ends' values beside it and its title below. */
  Sketch colourBar(double x, double y, ColourScale scale) {
    Raster bar = new Raster(100, 1);
    var colour = scale.lookup();
    for (int i = 0; i < 100; i++) {
      bar.set(i, 0, colour.applyAsInt(scale.low() + (scale.high() - scale.low()) * i / 99));
    }
    image(x - 50, y, 100, 10, bar);
    parts.add(
        element("text", "x", x - 55, "y", y + 10, "text-anchor", "end")
            .withText(Text.number(scale.low())));
    parts.add(element("text", "x", x + 55, "y", y + 10).withText(Text.number(scale.high())));
    return text(x, y + 26, scale.title());
  }

  Sketch image(double x, double y, double wide, double high, Raster raster) {
    Element box = element("image", "x", x, "y", y, "width", wide, "height", high);
    parts.add(box.attr("preserveAspectRatio", "none").attr("href", raster.dataUrl()));
    return this;
  }

  @Override
  Width width() {
    return width;
  }

  @Override
  DomContent html() {
    String box = "0 0 " + pixelsWide + " " + pixelsHigh;
    return element("svg", "viewBox", box, "width", pixelsWide, "height", pixelsHigh, "role", "img")
        .attr("font-family", "Helvetica, Arial, sans-serif")
        .attr("font-size", 12)
        .attr("fill", Colours.INK)
        .condAttr(narrowBox != null, "data-wide", box)
        .condAttr(narrowBox != null, "data-narrow", narrowBox)
        .with(parts);
  }

  private Sketch add(String name, Object... attributes) {
    parts.add(element(name, attributes));
    return this;
  }

  private static Element element(String name, Object... attributes) {
    Element element = new Element(name);
    for (int i = 0; i < attributes.length; i += 2) {
      Object value = attributes[i + 1];
      element.attr(
          attributes[i].toString(), value instanceof Double number ? Text.fixed(number, 1) : value);
    }
    return element;
  }

  private static final class Element extends ContainerTag<Element> {
    Element(String name) {
      super(name);
    }
  }
}
