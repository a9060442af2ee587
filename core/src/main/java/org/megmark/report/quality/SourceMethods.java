package org.megmark.report.quality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.megmark.base.Caution;
import org.megmark.base.Text;
import org.megmark.report.page.Section;
import org.megmark.report.quality.CoregistrationSection.Fit;
import org.megmark.source.Resolution;

/** The methods text of source imaging, from what was done to each recording. */
final class SourceMethods {
  private SourceMethods() {}

  /** Both lists hold one step's figures for each person. */
  static void describe(String features, List<Fit> fits, List<Fit> inverses, Section section) {
    List<String> placed = new ArrayList<>();
    share(placed, fits, "method", "icp", "by their fiducials and then iterative closest points");
    share(placed, fits, "method", "fiducials", "by their fiducials alone");
    share(placed, fits, "method", "transform", "by an existing transform");
    share(
        placed,
        fits,
        "method",
        "layout",
        "by laying the electrodes' standard positions along the arcs of the scalp");
    boolean scaled = fits.stream().anyMatch(fit -> !fit.text("method").equals("layout"));
    List<String> heads = new ArrayList<>();
    share(heads, fits, "scaled_template", false, "the person's own MRI");
    share(
        heads,
        fits,
        "scaled_template",
        true,
        scaled ? "the template, scaled to the head" : "the template");
    section.method(
        "For the features “"
            + features
            + "”, heads were placed "
            + Text.and(placed)
            + ". The anatomy was "
            + Text.and(heads)
            + ".");
    if (inverses.isEmpty()) {
      return;
    }
    if (inverses.get(0).text("head_model").equals("bem")) {
      boundaryElements(inverses, section);
    } else {
      spheres(inverses, section);
    }
    inverse(inverses, section);
    Object parcels = inverses.get(0).figures().get("parcels");
    boolean signals = "signal".equals(parcels);
    if (parcels != null && !signals) {
      section.method(
          "A parcel's spectrum was "
              + switch (parcels.toString()) {
                case "mean" ->
                    "that of its sources' mean signal, with opposed sources turned over.";
                case "pca" -> "that of its sources' first principal component.";
                default -> "the mean of its sources' spectra.";
              });
    }
    String smoothing = range(inverses, "smoothing_mm");
    section.method(
        (signals
                ? "Each Desikan-Killiany parcel gave one signal, the first principal component of its sources in all orientations, and regions were the lobes of"
                : "Source power was taken from the sensors' Welch cross-spectra, summed over orientations and expressed on")
            + " the template “"
            + inverses.get(0).text("template")
            + "”"
            + (smoothing.equals("0") ? "." : ", smoothed by " + smoothing + " mm (FWHM)."));
  }

  private static void spheres(List<Fit> inverses, Section section) {
    List<String> surfaces = new ArrayList<>();
    share(surfaces, inverses, "surface", "inner skull", "the inner skull");
    share(surfaces, inverses, "surface", "hull", "the brain's convex hull");
    section.method(
        "Lead fields of "
            + range(inverses, "sources")
            + " sources came from overlapping spheres (Huang et al., 1999) fitted to "
            + Text.and(surfaces)
            + ".");
    section.cite(
        "Huang MX, Mosher JC, Leahy RM (1999). A sensor-weighted overlapping-sphere head model and"
            + " exhaustive head model comparison for MEG. Physics in Medicine and Biology"
            + " 44:423-440.");
  }

  private static void boundaryElements(List<Fit> inverses, Section section) {
    double[] conductivities = inverses.get(0).numbers("conductivities");
    List<String> made = new ArrayList<>();
    inverses.stream()
        .map(step -> step.figures().get("made_surfaces"))
        .distinct()
        .forEach(
            layers -> {
              if (layers instanceof List<?> names && !names.isEmpty()) {
                share(
                    made,
                    inverses,
                    "made_surfaces",
                    names,
                    "the " + Text.and(names.stream().map(String::valueOf).toList()));
              }
            });
    section.method(
        "Lead fields of "
            + range(inverses, "sources")
            + " sources came from a boundary-element model by linear collocation (Mosher et al., 1999), "
            + (conductivities.length == 0
                ? "of the inner skull."
                : "with three layers of "
                    + Text.and(Arrays.stream(conductivities).mapToObj(Text::number).toList())
                    + " S/m and the isolated-skull correction (Hämäläinen and Sarvas, 1989), and had the average reference, as the data did.")
            + (made.isEmpty()
                ? ""
                : " Surfaces that the anatomy lacked were made at typical distances: "
                    + String.join("; ", made)
                    + "."));
    section.cite(
        "Mosher JC, Leahy RM, Lewis PS (1999). EEG and MEG: forward solutions for inverse methods. IEEE Transactions on Biomedical Engineering 46:245-259.");
    if (conductivities.length > 0) {
      section.cite(
          "Hämäläinen MS, Sarvas J (1989). Realistic conductivity geometry model of the human head for interpretation of neuromagnetic data."
              + " IEEE Transactions on Biomedical Engineering 36:165-171.");
      int fewest =
          (int)
              inverses.stream().mapToDouble(step -> step.number("electrodes")).min().orElseThrow();
      section.caution(Caution.note("eeg-resolution", Resolution.ofEeg(fewest)));
    }
  }

  private static void inverse(List<Fit> inverses, Section section) {
    Fit first = inverses.get(0);
    String toHz = range(inverses, "covariance_to_hz");
    if (inverses.stream().mapToDouble(step -> step.number("covariance_to_hz")).distinct().count()
        > 1) {
      section.caution(
          Caution.serious(
                  "mixed-covariance-bands",
                  "The covariances behind the inverse operators end at "
                      + toHz
                      + " Hz, so source features depend on each recording's sampling rate.")
              .withRemedy("Set covariance_to_hz to a frequency that all recordings hold."));
    }
    String whitening =
        " (covariances up to "
            + toHz
            + " Hz, rank "
            + range(inverses, "rank")
            + switch (first.text("regularization")) {
              case "median" -> ", with eigenvalues below the median raised to it).";
              case "reg" -> ", regularised by a tenth of the mean sensor variance).";
              default -> ", not regularised).";
            };
    if ("lcmv".equals(first.text("inverse"))) {
      section.method(
          "An unconstrained LCMV beamformer (Van Veen et al., 1997), scaled as a pseudo neural"
              + " activity index, was built from each recording's covariance"
              + whitening);
      section.cite(
          "Van Veen BD, van Drongelen W, Yuchtman M, Suzuki A (1997). Localization of brain"
              + " electrical activity via linearly constrained minimum variance spatial filtering."
              + " IEEE Transactions on Biomedical Engineering 44:867-880.");
      return;
    }
    List<String> noise = new ArrayList<>();
    share(noise, inverses, "noise", "empty room", "the covariance of an empty room");
    share(noise, inverses, "noise", "equal", "equal noise on all sensors of a type");
    if ("eloreta".equals(first.text("inverse"))) {
      section.method(
          "Sources were estimated by eLORETA (Pascual-Marqui, 2007) with free orientations, a signal-to-noise ratio of "
              + range(inverses, "snr")
              + " and "
              + Text.and(noise)
              + whitening);
      section.cite(
          "Pascual-Marqui RD (2007). Discrete, 3D distributed, linear imaging methods of electric neuronal activity. Part 1: exact, zero error localization. arXiv:0710.3341.");
      return;
    }
    section.method(
        "Sources were estimated by depth-weighted dSPM (Dale et al., 2000) with "
            + first.text("orientation")
            + " orientations, a signal-to-noise ratio of "
            + range(inverses, "snr")
            + " and "
            + Text.and(noise)
            + whitening);
    section.cite(
        "Dale AM, Liu AK, Fischl BR, et al. (2000). Dynamic statistical parametric mapping:"
            + " combining fMRI and MEG for high-resolution imaging of cortical activity. Neuron"
            + " 26:55-67.");
    if (noise.size() > 1) {
      section.caution(
          Caution.serious(
              "mixed-empty-rooms",
              "Only some people have an empty room, so dSPM power is not on one scale for all. Spectral"
                  + " shapes and relative power still compare."));
    }
  }

  /** Adds a phrase if it holds for anyone, with their number unless it holds for all. */
  private static void share(
      List<String> phrases, List<Fit> steps, String key, Object value, String phrase) {
    long count = steps.stream().filter(step -> value.equals(step.figures().get(key))).count();
    if (count > 0) {
      phrases.add(
          count == steps.size()
              ? phrase
              : phrase + " (" + Text.count(count, "person", "people") + ")");
    }
  }

  private static String range(List<Fit> steps, String key) {
    DoubleSummaryStatistics values =
        steps.stream().mapToDouble(step -> step.number(key)).summaryStatistics();
    String low = Text.number(values.getMin());
    return values.getMin() == values.getMax() ? low : low + " to " + Text.number(values.getMax());
  }
}
