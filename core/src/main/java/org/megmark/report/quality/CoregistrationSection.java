package org.megmark.report.quality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.numeric.Vectors;
import org.megmark.recipe.FeatureInfo;
import org.megmark.report.page.Colours;
import org.megmark.report.page.Figure;
import org.megmark.report.page.Section;
import org.megmark.report.page.Sketch;
import org.megmark.table.Rows;
import org.megmark.table.Table;

/** How well each person's head points fit their MRI or the template, as figures and pictures. */
@Internal
public final class CoregistrationSection {
  private static final String STEP = "coregistration";
  private static final int VIEW = 150;
  private static final int LABEL = 18;

  /** How many of the worst fits are shown unfolded. */
  private static final int SHOWN = 2;

  /** A large cohort gets pictures of this many, the worst first; the table has everyone. */
  private static final int MOST_PICTURES = 60;

  private static final List<View> VIEWS =
      List.of(
          new View("From the right", 1, 2),
          new View("From behind", 0, 2),
          new View("From above", 0, 1));

  private CoregistrationSection() {}

  /** The two axes of the MRI that run across and up a picture. */
  private record View(String label, int across, int up) {}

  /** One person's record of the step, which may have been through JSON. */
  record Fit(String id, Map<String, Object> figures) {
    double number(String key) {
      return figures.get(key) instanceof Number value ? value.doubleValue() : Double.NaN;
    }

    String text(String key) {
      return String.valueOf(figures.get(key));
    }

    double[] numbers(String key) {
      return figures.get(key) instanceof List<?> list
          ? list.stream().mapToDouble(value -> ((Number) value).doubleValue()).toArray()
          : new double[0];
    }

    boolean onTemplate() {
      return Boolean.TRUE.equals(figures.get("scaled_template"));
    }

    String anatomy() {
      List<String> scale = Arrays.stream(numbers("scale")).mapToObj(s -> Text.fixed(s, 2)).toList();
      return text("anatomy")
          + (onTemplate() && !text("method").equals("layout")
              ? " scaled by " + String.join(", ", scale)
              : "");
    }

    String method() {
      return switch (text("method")) {
        case "icp" -> "head points";
        case "transform" -> "a given transform";
        case "layout" -> "the electrodes' layout";
        default -> "fiducials alone";
      };
    }
  }

  /**
   * The section for one feature set; empty unless it is in source space.
   *
   * @param people each person's record by id, in the order in which to list them
   */
  public static Optional<Section> of(String features, Map<String, FeatureInfo> people) {
    List<Fit> fits = steps(people, STEP);
    if (fits.isEmpty()) {
      return Optional.empty();
    }
    Section section = new Section(features).title("Coregistration");
    summarise(fits, section);
    List<Fit> inverses = steps(people, "inverse");
    SourceMethods.describe(features, fits, inverses, section);
    if (fits.stream().allMatch(fit -> fit.onTemplate() && fit.text("method").equals("layout"))) {
      section.figure(
          "No electrode was digitised, so everyone has the standard positions (blue) on the template's scalp (black), round its brain (grey).",
          picture(fits.get(0)));
      return Optional.of(section);
    }
    section.paragraph(
        "The pictures look through the head, so the digitised head points (orange) fill the scalp's"
            + " outline (black), but should not stray outside it. The brain (grey) should sit"
            + " inside the "
            + (inverses.stream().anyMatch(step -> step.number("electrodes") > 0)
                ? "electrodes"
                : "helmet's sensors")
            + " (blue).");
    // A fit that could not be judged sorts as the worst.
    List<Fit> worst =
        fits.stream()
            .sorted(Comparator.comparingDouble((Fit fit) -> fit.number("mean_mm")).reversed())
            .limit(MOST_PICTURES)
            .toList();
    worst.stream()
        .limit(SHOWN)
        .forEach(fit -> section.figure("Among the worst fits. " + caption(fit), picture(fit)));
    section.folded(
        "Everyone's fit",
        all -> {
          all.table("Distance of the head points from the scalp.", table(fits));
          all.paragraph(
              worst.size() < fits.size()
                  ? "The " + worst.size() + " worst fits, the worst first."
                  : "The worst fit first.");
          worst.forEach(fit -> all.figure(caption(fit), picture(fit)));
        });

    return Optional.of(section);
  }

  private static List<Fit> steps(Map<String, FeatureInfo> people, String name) {
    List<Fit> found = new ArrayList<>();
    people.forEach(
        (id, info) -> info.applied(name).forEach(step -> found.add(new Fit(id, step.figures()))));
    return found;
  }

  private static void summarise(List<Fit> fits, Section section) {
    List<Fit> judged = fits.stream().filter(fit -> Double.isFinite(fit.number("mean_mm"))).toList();
    long onTemplate = fits.stream().filter(Fit::onTemplate).count();
    if (!judged.isEmpty()) {
      double median =
          Vectors.median(judged.stream().mapToDouble(fit -> fit.number("mean_mm")).toArray());
      Fit worst = Collections.max(judged, Comparator.comparingDouble(fit -> fit.number("mean_mm")));
      section.headline(
          "Head points to scalp", Text.fixed(median, 1) + " mm", "median of each person's mean");
      section.headline("Worst fit", Text.fixed(worst.number("mean_mm"), 1) + " mm", worst.id());
    }
    section.headline(
        "Own MRI",
        fits.size() - onTemplate + " of " + fits.size(),
        onTemplate == 0 ? "nobody uses the template" : onTemplate + " on the template");
  }

  private static Table table(List<Fit> fits) {
    return Rows.of(fits)
        .with("Participant", Fit::id)
        .with("Anatomy", Fit::anatomy)
        .with("Placed by", Fit::method)
        .with("Points", fit -> fit.number("head_points"))
        .with("Mean (mm)", fit -> tenths(fit.number("mean_mm")))
        .with("SD (mm)", fit -> tenths(fit.number("sd_mm")))
        .with("Largest (mm)", fit -> tenths(fit.number("max_mm")))
        .with("Over 3 mm (%)", fit -> tenths(100 * fit.number("share_beyond_3_mm")))
        .with("Over 5 mm (%)", fit -> tenths(100 * fit.number("share_beyond_5_mm")))
        .with("Over 10 mm (%)", fit -> tenths(100 * fit.number("share_beyond_10_mm")))
        .with("Fiducials (mm)", fit -> tenths(fit.number("fiducial_error_mm")))
        .build();
  }

  private static double tenths(double value) {
    return Math.rint(10 * value) / 10;
  }

  private static String caption(Fit fit) {
    double mean = fit.number("mean_mm");
    return fit.id()
        + ", placed by "
        + fit.method()
        + (Double.isFinite(mean)
            ? ": " + Text.fixed(mean, 1) + " mm from the scalp on average."
            : ": not checked.");
  }

  private static Sketch picture(Fit fit) {
    Sketch sketch = new Sketch(VIEWS.size() * VIEW, VIEW + LABEL, Figure.Width.HALF);
    double[] sensors = fit.numbers("drawn_sensors_mm");
    double[] points = fit.numbers("drawn_points_mm");
    double[] scalp = fit.numbers("drawn_scalp_mm");
    double[] brain = fit.numbers("drawn_brain_mm");
    Frame frame =
        Frame.around(
            Stream.of(sensors, points, scalp, brain).flatMapToDouble(Arrays::stream).toArray());
    for (int v = 0; v < VIEWS.size(); v++) {
      sketch.dots(Colours.CONTROL, 0.9, frame.project(sensors, v));
      sketch.line(Colours.GREY, 1.5, outline(frame.project(brain, v), v));
      sketch.line(Colours.INK, 1.2, outline(frame.project(scalp, v), v));
      sketch.dots(Colours.CASE, 1.1, frame.project(points, v));
      sketch.text((v + 0.5) * VIEW, VIEW + LABEL - 5, VIEWS.get(v).label());
    }
    return sketch;
  }

  /** The record holds three outlines in a row, one for each view; this closes one of them. */
  private static double[] outline(double[] pixels, int view) {
    int length = pixels.length / VIEWS.size();
    return Vectors.of(length == 0 ? 0 : length + 2, i -> pixels[view * length + i % length]);
  }

  /** The cube of millimetres that each view shows. */
  private record Frame(double[] middle, double pixelsPerMm) {
    static Frame around(double[] points) {
      double[] middle = new double[3];
      double side = 0;
      for (int axis = 0; axis < 3; axis++) {
        DoubleSummaryStatistics range =
            IntStream.iterate(axis, i -> i < points.length, i -> i + 3)
                .mapToDouble(i -> points[i])
                .summaryStatistics();
        middle[axis] = (range.getMin() + range.getMax()) / 2;
        side = Math.max(side, range.getMax() - range.getMin());
      }
      return new Frame(middle, 0.94 * VIEW / side);
    }

    double[] project(double[] points, int index) {
      View view = VIEWS.get(index);
      double[] pixels = new double[points.length / 3 * 2];
      for (int i = 0; i < points.length / 3; i++) {
        pixels[2 * i] =
            (index + 0.5) * VIEW
                + pixelsPerMm * (points[3 * i + view.across] - middle[view.across]);
        pixels[2 * i + 1] = 0.5 * VIEW - pixelsPerMm * (points[3 * i + view.up] - middle[view.up]);
      }
      return pixels;
    }
  }
}
