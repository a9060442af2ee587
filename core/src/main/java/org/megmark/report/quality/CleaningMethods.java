package org.megmark.report.quality;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.megmark.base.Text;
import org.megmark.clean.CleanOptions;
import org.megmark.clean.Step;
import org.megmark.clean.intake.CropOptions;
import org.megmark.numeric.Vectors;
import org.megmark.recipe.FeatureInfo;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Coil;
import org.megmark.report.page.Section;

/** The methods text for the cleaning steps that were really applied, from their records. */
final class CleaningMethods {
  private final List<FeatureInfo> infos;
  private final Section section;
  private final List<String> sentences = new ArrayList<>();

  private CleaningMethods(List<FeatureInfo> infos, Section section) {
    this.infos = infos;
    this.section = section;
  }

  static void describe(
      String name, CleanOptions options, List<FeatureInfo> infos, Section section) {
    CleaningMethods methods = new CleaningMethods(infos, section);
    methods.sentences.add("For the features “" + name + "”, " + sensors(infos) + " were analysed.");
    methods.tell(Step.CROP, figures -> crop(options.crop()));
    methods.tell(Step.BAD_CHANNELS, methods::badChannels);
    methods.tell(Step.MAXWELL, methods::maxwell);
    methods.tell(
        Step.MAXWELL,
        figures ->
            options.maxwell().destination() != null && figures.get("destination_mm") != null
                ? "Its signals were realigned to a reference head position"
                : "");
    methods.tell(
        Step.RESAMPLE, figures -> "Data were resampled to " + number(figures, "rate_hz") + " Hz");
    methods.tell(Step.FILTER, CleaningMethods::filter);
    methods.tell(Step.NOTCH, CleaningMethods::notch);
    methods.tell(Step.REFERENCE, figures -> "EEG was referenced to the average");
    methods.tell(
        Step.SSP,
        figures ->
            count(figures, "stored") > 0
                ? "The projectors stored with the recording were applied"
                : "");
    methods.tell(Step.SSP, figures -> methods.ssp(figures, "heart", "heartbeats"));
    methods.tell(Step.SSP, figures -> methods.ssp(figures, "eyes", "blinks"));
    methods.tell(Step.REJECT, methods::reject);
    methods.tell(
        Step.REJECT,
        figures ->
            figures.get("interpolated_channels") instanceof List<?> channels && !channels.isEmpty()
                ? "Before that, channels of outlying amplitude were interpolated and counted as bad"
                : "");
    if (methods.sentences.size() == 1) {
      methods.sentences.add("The samples were taken as stored.");
    }
    double[] kept = infos.stream().mapToDouble(FeatureInfo::secondsUsed).toArray();
    methods.sentences.add(
        Text.format(
            "A median of %s s per recording was used (range %s to %s s), and no window spanned a"
                + " gap or a bad stretch.",
            Text.number(Vectors.median(kept)),
            Text.number(Vectors.quantile(kept, 0)),
            Text.number(Vectors.quantile(kept, 1))));
    section.method(String.join(" ", methods.sentences));
  }

  /**
   * One sentence for each way in which a step was applied, with its count unless that is everyone.
   */
  private void tell(Step step, Function<Map<String, Object>, String> wording) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    infos.stream()
        .flatMap(info -> info.steps().stream())
        .filter(record -> record.applied() && record.step().equals(step.label()))
        .map(record -> wording.apply(record.figures()))
        .filter(text -> !text.isEmpty())
        .forEach(text -> counts.merge(text, 1, Integer::sum));
    counts.forEach(
        (text, n) ->
            sentences.add(
                text
                    + (n == infos.size()
                        ? "."
                        : ", in " + n + " of " + infos.size() + " recordings.")));
  }

  private static String sensors(List<FeatureInfo> infos) {
    List<Channel> sensors = infos.get(0).sensors();
    if (sensors.isEmpty()) {
      return "the sensors";
    }
    Coil coil = sensors.get(0).coil();
    String kind =
        switch (sensors.get(0).type()) {
          case MAG -> coil != null && coil.type() == 5001 ? "axial gradiometers" : "magnetometers";
          case GRAD -> "planar gradiometers";
          default -> "EEG channels";
        };
    boolean same = infos.stream().allMatch(info -> info.sensors().size() == sensors.size());
    return (same ? sensors.size() + " " : "the ") + kind;
  }

  private static String crop(CropOptions crop) {
    String start =
        crop.startS() == 0 ? "from the start" : "from " + Text.number(crop.startS()) + " s on";
    return crop.durationS() == 0
        ? "Each recording was read " + start
        : "Up to " + Text.number(crop.durationS()) + " s of each recording were read, " + start;
  }

  private String badChannels(Map<String, Object> figures) {
    Object detection = figures.get("detection");
    String which =
        "none".equals(detection)
            ? "Channels that were marked bad or flat"
            : "Channels that were marked bad, flat or noisy (by "
                + ("sss".equals(detection)
                    ? "their distance from their signal-space reconstruction"
                    : "amplitude and correlation")
                + ")";
    double[] counts =
        infos.stream().mapToDouble(info -> info.quality().badChannels().size()).toArray();
    if (Vectors.sum(counts) == 0) {
      return which + " were looked for, and none was found";
    }
    boolean eeg =
        infos.get(0).sensors().stream().anyMatch(channel -> channel.type() == ChannelType.EEG);
    if (eeg) {
      section.cite(
          "Perrin F, Pernier J, Bertrand O, Echallier JF (1989). Spherical splines for scalp"
              + " potential and current density mapping. Electroencephalography and Clinical"
              + " Neurophysiology 72:184-187.");
    }
    boolean rebuilt =
        "sss".equals(detection)
            && infos.get(0).steps().stream()
                .anyMatch(r -> r.applied() && r.step().equals(Step.MAXWELL.label()));
    return which
        + " were "
        + (eeg
            ? "replaced by spherical splines (Perrin et al., 1989)"
            : rebuilt ? "rebuilt by the Maxwell filter" : "replaced by field interpolation")
        + "; there were "
        + Text.number(Vectors.mean(counts))
        + " per recording on average, and at most "
        + Text.number(Vectors.quantile(counts, 1));
  }

  private String maxwell(Map<String, Object> figures) {
    if ("compensation".equals(figures.get("method"))) {
      return "MEG was brought to third-order synthetic gradient compensation";
    }
    section.cite(
        "Taulu S, Simola J (2006). Spatiotemporal signal space separation method for rejecting"
            + " nearby interference in MEG measurements. Physics in Medicine and Biology"
            + " 51:1759-1768.");
    List<String> with = new ArrayList<>();
    if (Boolean.TRUE.equals(figures.get("calibration"))) {
      with.add("fine calibration");
    }
    if (Boolean.TRUE.equals(figures.get("crosstalk"))) {
      with.add("cross-talk correction");
    }
    if (count(figures, "head_positions") > 0) {
      with.add("movement compensation");
    }
    String temporal =
        "tsss".equals(figures.get("method"))
            ? "; temporal extension with windows of "
                + number(figures, "window_s")
                + " s and a correlation limit of "
                + number(figures, "correlation")
            : "";
    return "MEG was Maxwell filtered (Taulu and Simola, 2006; orders 8 and 3"
        + temporal
        + ")"
        + (with.isEmpty() ? "" : " with " + Text.and(with));
  }

  private static String filter(Map<String, Object> figures) {
    List<String> edges = new ArrayList<>();
    if (count(figures, "high_pass_hz") > 0) {
      edges.add("high-passed at " + number(figures, "high_pass_hz") + " Hz");
    }
    if (count(figures, "low_pass_hz") > 0) {
      edges.add("low-passed at " + number(figures, "low_pass_hz") + " Hz");
    }
    return "Signals were "
        + Text.and(edges)
        + ("fir".equals(figures.get("method"))
            ? " (zero-phase FIR, Kaiser window, 60 dB)"
            : " (Butterworth of order " + number(figures, "order") + ", forwards and backwards)");
  }

  private static String notch(Map<String, Object> figures) {
    List<?> lines = figures.get("frequencies_hz") instanceof List<?> list ? list : List.of();
    return "Mains interference was notched at "
        + number(figures, "mains_hz")
        + " Hz"
        + (lines.size() > 1 && lines.get(lines.size() - 1) instanceof Number last
            ? " and its harmonics up to " + Text.number(last.doubleValue()) + " Hz"
            : "");
  }

  private String ssp(Map<String, Object> figures, String artefact, String events) {
    if (count(figures, artefact + "_vectors") == 0) {
      return "";
    }
    section.cite(
        "Uusitalo MA, Ilmoniemi RJ (1997). Signal-space projection method for separating MEG or EEG"
            + " into components. Medical and Biological Engineering and Computing 35:135-140.");
    return "The first spatial component of the "
        + ("average".equals(figures.getOrDefault(artefact + "_from", figures.get("method")))
            ? "averaged "
            : "concatenated ")
        + events
        + " was removed by signal-space projection (Uusitalo and Ilmoniemi, 1997)";
  }

  private String reject(Map<String, Object> figures) {
    String start =
        "Jumps and dropouts were cut out before filtering, and epochs of "
            + number(figures, "epoch_s")
            + " s were ";
    if ("autoreject".equals(figures.get("method"))) {
      section.cite(
          "Jas M, Engemann DA, Bekhti Y, Raimondo F, Gramfort A (2017). Autoreject: automated"
              + " artifact rejection for MEG and EEG data. NeuroImage 159:417-429.");
      return start + "repaired or dropped by local autoreject (Jas et al., 2017)";
    }
    if ("esd".equals(figures.get("method"))) {
      section.cite(
          "Rosner B (1983). Percentage points for a generalized ESD many-outlier procedure."
              + " Technometrics 25:165-172.");
      return start
          + "dropped when their standard deviation was an outlier by the generalised ESD test"
          + " (Rosner, 1983; alpha 0.05)";
    }
    return start
        + "dropped when their range or steepest rise exceeded the median by three median absolute"
        + " deviations";
  }

  private static double count(Map<String, Object> figures, String key) {
    return figures.get(key) instanceof Number value ? value.doubleValue() : 0;
  }

  private static String number(Map<String, Object> figures, String key) {
    return Text.number(count(figures, key));
  }
}
