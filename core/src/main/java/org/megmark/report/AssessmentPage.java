package org.megmark.report;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.anatomy.Brain;
import org.megmark.anatomy.Parcellation;
import org.megmark.assess.Assessment;
import org.megmark.assess.Measure;
import org.megmark.assess.Norms;
import org.megmark.assess.Performance;
import org.megmark.assess.Population;
import org.megmark.assess.Profile;
import org.megmark.assess.RecordingSet;
import org.megmark.assess.TrainedModel;
import org.megmark.assess.Trait;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.clean.StepRecord;
import org.megmark.recording.Band;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.report.page.Chart;
import org.megmark.report.page.ColourScale;
import org.megmark.report.page.Colours;
import org.megmark.report.page.CortexMap;
import org.megmark.report.page.Page;
import org.megmark.report.page.ScalpMap;
import org.megmark.report.page.Section;
import org.megmark.source.Anatomy;
import org.megmark.table.Table;

/** The page of one person's assessment, which prints on one or two A4 sheets. */
@Internal
public final class AssessmentPage {
  private static final String PERSON = "This person";
  private static final String RANGE = "95% of controls";
  private static final String EARLIER = "Earlier visit";
  private static final double FULL_Z = 4;
  private static final int CHART_PIXELS = 280;

  private final TrainedModel model;
  private final Assessment result;
  private final Map<String, List<Channel>> sensors;
  private final @Nullable Assessment previous;

  /** The sensors are the person's own, by feature set. */
  public AssessmentPage(
      TrainedModel model,
      Assessment result,
      Map<String, List<Channel>> sensors,
      @Nullable Assessment previous) {
    this.model = model;
    this.result = result;
    this.sensors = sensors;
    this.previous = previous;
  }

  public String html() {
    String given =
        result.given().entrySet().stream()
            .map(value -> " · " + value.getKey() + " " + value.getValue())
            .collect(Collectors.joining());
    Page page =
        new Page("Assessment of one person", result.recording() + given)
            .alert(
                "This is research software and no diagnosis. It compares one recording with one"
                    + " reference cohort, and cannot tell other causes of a difference from the"
                    + " cohort's disease.",
                List.of())
            .add(summary());
    if (!result.norms().isEmpty() || result.inDistribution()) {
      page.add(comparison());
    }
    return page.add(quality()).html();
  }

  private Section summary() {
    Population cohort = result.cohort();
    Performance performance = result.performance();
    double[] interval = result.probabilityCi();
    Section section =
        new Section("")
            .title("Result")
            .headline(
                "Probability",
                AssessmentWords.percent(result.probability()),
                interval == null
                    ? "see the reasons below"
                    : "95% interval "
                        + AssessmentWords.percent(interval[0])
                        + " to "
                        + AssessmentWords.percent(interval[1]))
            .headline(
                "Validated accuracy",
                "AUC " + Text.fixed(performance.auc(), 2),
                Text.format(
                    "95%% interval %.2f to %.2f", performance.aucCi()[0], performance.aucCi()[1]))
            .headline(
                "Reference cohort",
                (cohort.cases() + cohort.controls()) + " people",
                cohort.cases() + " cases, " + cohort.controls() + " controls");
    AssessmentWords.posi(result)
        .filter(posi -> result.inDistribution())
        .ifPresent(
            posi ->
                section.headline(
                    "Slowing (POSI, z/Hz)",
                    Text.fixed(posi.value(), 3),
                    "normal " + Text.fixed(posi.low(), 3) + " to " + Text.fixed(posi.high(), 3)));
    return section.bullets(AssessmentWords.findings(result));
  }

  private Section comparison() {
    Section section = new Section("").title("Compared with the cohort");
    if (!result.inDistribution()) {
      section.notice(
          "The model does not answer for this person, so these figures may show the fault and not"
              + " the brain.");
    }
    result
        .norms()
        .forEach(
            (name, profile) -> {
              if (profile.isSpectrum()) {
                section.figure(
                    "The mean spectrum ("
                        + name
                        + ") over the normal range. Upright stripes, if any, mark frequencies that"
                        + " differ after correction.",
                    spectrum(name, profile));
              }
            });
    if (result.inDistribution()) {
      section.figure(
          "What each input adds to the log odds: right is towards the cases, left towards the"
              + " controls.",
          contributions());
    }
    result
        .norms()
        .forEach(
            (name, profile) -> {
              if (!profile.isSpectrum()) {
                maps(section, name, profile);
              }
            });
    return section;
  }

  private Chart spectrum(String name, Profile profile) {
    boolean wavelet =
        model.recording(name).orElseThrow().setup().options().recipe().equals("wavelet");
    ChannelType type = requireNonNull(sensors.get(name)).get(0).type();
    double shift =
        !wavelet ? 0 : type == ChannelType.EEG ? 120 : type == ChannelType.MAG ? 300 : 260;
    String unit = type == ChannelType.EEG ? "µV²" : type == ChannelType.MAG ? "fT²" : "(fT/cm)²";
    Function<double[][], double[]> shown =
        rows -> Arrays.stream(rows[0]).map(value -> value + shift).toArray();
    double[] hz = profile.frequencies();
    Chart chart =
        (wavelet
                ? Chart.overFrequency(hz, "Power (dB re 1 " + unit + "/Hz)")
                : Chart.of("Frequency (Hz)", "Power (dB)"))
            .height(CHART_PIXELS)
            .colour(RANGE, Colours.CONTROL)
            .colour(PERSON, Colours.CASE)
            .colour(EARLIER, Colours.INK)
            .shade("", hz, marked(profile, 0))
            .band(RANGE, hz, shown.apply(profile.low()), shown.apply(profile.high()));
    Optional.ofNullable(previous)
        .map(earlier -> earlier.norms().get(name))
        .ifPresent(earlier -> chart.guide(EARLIER, hz, shown.apply(earlier.value())));
    return chart.line(PERSON, hz, shown.apply(profile.value()));
  }

  private Chart contributions() {
    double[] values =
        result.contributions().values().stream().mapToDouble(value -> value).toArray();
    return Chart.intervals(
            "Log odds",
            result.contributions().keySet().stream()
                .map(name -> result.imputed().contains(name) ? name + " (imputed)" : name)
                .toList(),
            values,
            Arrays.stream(values).map(value -> Math.min(0, value)).toArray(),
            Arrays.stream(values).map(value -> Math.max(0, value)).toArray())
        .vertical(0, "")
        .height(Math.max(CHART_PIXELS, 60 + 18 * values.length));
  }

  private void maps(Section section, String name, Profile profile) {
    RecordingSet set = model.recording(name).orElseThrow();
    Anatomy template = set.setup().template();
    ColourScale scale = ColourScale.diverging("z", FULL_Z);
    section.paragraph(
        "Band power ("
            + name
            + ") as z-scores: red is more than in controls, and blue is less."
            + (template == null
                ? " White discs mark sensors that differ after correction."
                : " Full colour is 4. Each map shows the left hemisphere from outside and inside,"
                    + " then the right from inside and outside."));
    for (int b = 0; b < profile.bands().size(); b++) {
      Band band = set.bands().get(b);
      double[] z = profile.z()[b];
      String caption =
          Text.format(
              "%s, %s–%s Hz: mean\u00a0z\u00a0%s%s",
              band.name(),
              Text.number(band.fromHz()),
              Text.number(band.toHz()),
              Text.fixed(mean(z), 1),
              earlier(name, b));
      if (template == null) {
        section.figure(
            caption, ScalpMap.of(requireNonNull(sensors.get(name)), z, marked(profile, b), scale));
      } else {
        regions(name, template.brain(), profile)
            .ifPresentOrElse(
                atlas ->
                    section.figure(
                        caption, CortexMap.ofParcels(template.brain(), atlas, z, scale).half()),
                () -> section.paragraph(caption));
      }
    }
  }

  /** The regions that vertices were pooled in, or the atlas whose parcels were imaged. */
  private Optional<Parcellation> regions(String name, Brain brain, Profile profile) {
    return Stream.concat(
            model.norms().stream()
                .map(Norms::measure)
                .filter(measure -> measure.set().equals(name))
                .map(Measure::regions),
            brain.left().atlases().keySet().stream()
                .sorted()
                .flatMap(atlas -> brain.atlas(atlas).stream()))
        .filter(
            atlas ->
                atlas.labels().length == brain.size() && atlas.names().equals(profile.regions()))
        .findFirst();
  }

  private String earlier(String name, int band) {
    return Optional.ofNullable(previous)
        .map(earlier -> earlier.norms().get(name))
        .map(earlier -> " (earlier " + Text.fixed(mean(earlier.z()[band]), 1) + ")")
        .orElse("");
  }

  private Section quality() {
    Section section = new Section("").title("Recording and model");
    Table.Builder table =
        Table.builder("Features", "Clean data", "Rate", "Bad channels", "Steps applied");
    result
        .quality()
        .features()
        .forEach(
            (name, set) ->
                table.row(
                    name,
                    Text.number(set.secondsUsed()) + " of " + Text.number(set.secondsRead()) + " s",
                    Text.number(set.rateHz()) + " Hz",
                    set.badChannels().isEmpty() ? "none" : Names.list(set.badChannels()),
                    set.steps().stream()
                        .filter(StepRecord::applied)
                        .map(StepRecord::step)
                        .collect(Collectors.joining(", "))));
    if (!result.quality().features().isEmpty()) {
      section.table("The recording was cleaned as the cohort's were.", table.build());
    }
    section.bullets(
        result.warnings().stream()
            .filter(warning -> !result.refusals().contains(warning))
            .toList());
    Population cohort = result.cohort();
    section.paragraph(
        (cohort.title().isBlank() ? "" : "Study: " + cohort.title() + ". ")
            + String.join(" ", AssessmentWords.model(cohort, result.performance()))
            + " Accuracy may be lower in other clinics and for other conditions. Model "
            + result.model().substring(0, 12)
            + ".");
    if (!result.norms().isEmpty()) {
      List<String> covariates = model.covariates().stream().map(Trait::name).toList();
      section.paragraph(
          "Normal ranges are 95% prediction intervals from "
              + cohort.controlsInNorms()
              + " controls"
              + (covariates.isEmpty() ? "" : ", by regression on " + Text.and(covariates))
              + " (Crawford and Garthwaite 2006), so one value in 20 of a healthy person falls"
              + " outside. Differences are named at p < 0.05 after Holm's correction within each"
              + " feature set. POSI is the slope of the bands' z-scores over frequency, and is"
              + " negative where rhythms have slowed (Wiesman et al. 2022).");
    }
    return section;
  }

  private static boolean[] marked(Profile profile, int row) {
    boolean[] marked = new boolean[profile.correctedP()[row].length];
    for (int k = 0; k < marked.length; k++) {
      marked[k] = profile.correctedP()[row][k] < AssessmentWords.ALPHA;
    }
    return marked;
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).average().orElse(Double.NaN);
  }
}
