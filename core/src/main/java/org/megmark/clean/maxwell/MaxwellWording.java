package org.megmark.clean.maxwell;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.megmark.base.Text;
import org.megmark.clean.StepRecord;
import org.megmark.clean.step.StepMethods;
import org.megmark.recording.MaxwellHistory;

/** The wording of the {@code maxwell} step: its record for one recording, and its methods text. */
final class MaxwellWording {
  private MaxwellWording() {}

  /** Adds to the figures and gives the sentence. */
  static String write(
      MaxwellHistory history,
      MaxwellPlan plan,
      List<WindowFilter.Report> reports,
      int positions,
      Map<String, Object> figures) {
    boolean temporal = history.windowS() > 0;
    String frame = history.headFrame() ? "head" : "device";
    figures.put("method", temporal ? "tsss" : "sss");
    figures.put("rank", history.rank());
    figures.put("origin_mm", plan.origin().millimetres());
    figures.put("origin_from", plan.origin().from());
    figures.put("frame", frame);
    figures.put("calibration", history.fineCalibration());
    figures.put("crosstalk", history.crosstalk());
    figures.put("destination_mm", plan.destinationMm());
    figures.put("head_coils_hz", plan.coilsHz());
    List<String> parts = new ArrayList<>();
    parts.add(history.fineCalibration() ? "fine calibration" : "no fine calibration");
    parts.add(history.crosstalk() ? "cross-talk correction" : "no cross-talk correction");
    if (positions > 0) {
      parts.add("compensation for " + Text.count(positions, "head position", "head positions"));
    }
    String method = "SSS";
    if (temporal) {
      figures.put("window_s", history.windowS());
      figures.put("correlation", history.correlation());
      figures.put(
          "time_courses_removed",
          reports.stream()
              .mapToInt(WindowFilter.Report::removed)
              .filter(n -> n >= 0)
              .average()
              .orElse(0));
      method =
          Text.format(
              "tSSS (%s s, correlation %s)",
              Text.number(history.windowS()), Text.number(history.correlation()));
    }
    return Text.format(
        "%s about (%s) mm in the %s frame kept %d internal components, with %s",
        method,
        plan.origin().millimetres().stream().map(Text::number).collect(Collectors.joining(", ")),
        frame,
        history.rank(),
        Text.and(parts));
  }

  static void methods(MaxwellOptions options, StepMethods text) {
    text.tell(done -> sentence(done, text));
    text.tell(
        done ->
            options.destination() != null && done.figures().get("destination_mm") != null
                ? "Its signals were realigned to a reference head position"
                : "");
  }

  private static String sentence(StepRecord done, StepMethods text) {
    if (done.has("method", ReferenceRegression.METHOD)) {
      return "Environmental noise was removed by least-squares regression on the reference sensors";
    }
    if (done.has("method", "compensation")) {
      return "MEG was brought to third-order synthetic gradient compensation";
    }
    text.cite(
        "Taulu S, Simola J (2006). Spatiotemporal signal space separation method for rejecting"
            + " nearby interference in MEG measurements. Physics in Medicine and Biology"
            + " 51:1759-1768.");
    List<String> with = new ArrayList<>();
    if (done.has("calibration", true)) {
      with.add("fine calibration");
    }
    if (done.has("crosstalk", true)) {
      with.add("cross-talk correction");
    }
    if (done.number("head_positions") > 0) {
      with.add("movement compensation");
    }
    String temporal =
        done.has("method", "tsss")
            ? "; temporal extension with windows of "
                + Text.number(done.number("window_s"))
                + " s and a correlation limit of "
                + Text.number(done.number("correlation"))
            : "";
    return "MEG was Maxwell filtered (Taulu and Simola, 2006; orders 8 and 3"
        + temporal
        + ")"
        + (with.isEmpty() ? "" : " with " + Text.and(with));
  }
}
