package org.megmark.study.extract;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.assess.RecordingSet;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.Settings;
import org.megmark.base.Text;
import org.megmark.clean.CleanOptions;
import org.megmark.clean.Cleaned;
import org.megmark.clean.StepRecord;
import org.megmark.clean.channels.BadChannels;
import org.megmark.clean.faults.SignalFaults;
import org.megmark.clean.filter.Resampler;
import org.megmark.clean.intake.Crop;
import org.megmark.clean.intake.CropOptions;
import org.megmark.clean.intake.Intake;
import org.megmark.clean.intake.RestChoice;
import org.megmark.clean.reject.Rejection;
import org.megmark.clean.step.ChannelIndices;
import org.megmark.clean.step.CleaningLog;
import org.megmark.clean.step.SourceView;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vec3;
import org.megmark.recipe.Extraction;
import org.megmark.recipe.FeatureOptions;
import org.megmark.recording.Annotation;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelNames;
import org.megmark.recording.ChannelReferences;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Electrodes;
import org.megmark.recording.Header;
import org.megmark.recording.Montage;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;

/**
 * The sensors and the rate that a recording is brought to, so that its features line up with those
 * of a cohort. It is plain data, which a job can carry.
 *
 * @param channels those to analyse, in order; empty leaves the choice to the settings
 * @param systems the kinds of sensor in a model's cohort; empty where there is no model, and then
 *     no recording is changed
 * @param rateHz of a model's cohort, to which a faster recording is resampled
 * @param model its leads and montage; null where there is none
 */
@Internal
public record Alignment(
    List<String> channels,
    List<String> systems,
    double rateHz,
    RecordingSet.@Nullable Setup model) {
  private static final double SAME_RATE = 1 + 1e-6;

  /** Read beyond what the marks ask for, in case the start proves to be no EEG. */
  private static final double SPARE_S = 300;

  /** A recording and its settings, ready for the steps, and any step that has run ahead of them. */
  record Aligned(RecordingSource source, FeatureOptions options, List<StepRecord> done) {}

  /** To the channels that a study's recordings share. */
  public static Alignment to(List<String> channels) {
    return new Alignment(channels, List.of(), 0, null);
  }

  /** To the cohort of a model. */
  public static Alignment to(RecordingSet set) {
    return new Alignment(set.setup().channels(), set.systems(), set.rateHz(), set.setup());
  }

  /** Where this cannot be done, the {@link InputException} has no place. */
  Aligned apply(FeatureOptions options, RecordingSource opened, List<Caution> cautions) {
    if (model == null) {
      return new Aligned(opened, options, List.of());
    }
    CleanOptions cleaning = options.cleaning();
    checkSystem(opened.header());
    RecordingSource source = ModelLeads.limit(opened, model, cleaning, cautions);
    List<String> missing = missing(source.header(), cleaning);
    double ownHz = source.header().rateHz();
    double cleanedHz =
        cleaning.has(Resampler.STEP)
            ? Math.min(ownHz, cleaning.of(Resampler.STEP).rateHz())
            : ownHz;
    boolean faster = cleanedHz > SAME_RATE * rateHz;
    if (!faster && missing.isEmpty()) {
      return new Aligned(source, options, List.of());
    }
    if (!isEeg()) {
      // Maxwell filtering needs the head coils' signals, so the rate falls only after it.
      return new Aligned(source, resampled(options, cleaning.steps()), List.of());
    }
    Recording recording = load(source, cleaning);
    List<StepRecord> done = List.of();
    if (faster) {
      // What lies above the cohort's Nyquist frequency must not sway the search for artefacts.
      List<String> present = channels.stream().filter(name -> !missing.contains(name)).toList();
      Recording mended = mended(recording, cleaning, cautions);
      List<Annotation> marks = mended.header().annotations();
      List<Annotation> onAll = marks.stream().filter(mark -> !mark.isBadOnChannels()).toList();
      Cleaned slower =
          Extraction.of(resampled(options, List.of()))
              .withChannels(present)
              .clean(RecordingSource.of(mended.withHeader(mended.header().withAnnotations(onAll))));
      recording = slower.recording().withHeader(slower.recording().header().withAnnotations(marks));
      done = slower.steps();
    }
    if (!missing.isEmpty()) {
      String message =
          "the recording lacks "
              + Text.and(missing)
              + ", interpolated from the other channels as bad ones are";
      cautions.add(Caution.check("missing-channels", message).aboutChannels(missing));
      recording = withBad(recording, missing);
    }
    return new Aligned(RecordingSource.of(recording, source.cautions()), options, done);
  }

  /** The steps find everything else again, but resampling hides the faults of the stored values. */
  private static Recording mended(Recording stored, CleanOptions cleaning, List<Caution> cautions) {
    CleaningLog log = new CleaningLog(true);
    SourceView view =
        Intake.withUnits(
            SourceView.under(stored.header(), RecordingSource.of(stored)),
            cleaning.selection().unit());
    Recording mended =
        new SignalFaults(log, cleaning.has(Rejection.STEP), 0, List.of())
            .inspect(
                Intake.screen(view, view.channels(), log).view(),
                view.header().where(c -> c.type() == ChannelType.EEG))
            .load();
    cautions.addAll(log.cautions());
    return mended.withHeader(mended.header().withChannels(view.header().channels()));
  }

  private boolean isEeg() {
    return systems.contains("EEG");
  }

  private void checkSystem(Header header) {
    List<String> own =
        header.channels().stream()
            .filter(channel -> channel.type().isBrain())
            .map(RecordingSet::system)
            .distinct()
            .toList();
    if (own.stream().noneMatch(systems::contains)) {
      throw new InputException(
          "it is from another sensor system: it has "
              + (own.isEmpty() ? "no MEG or EEG" : Text.and(own))
              + ", and the model was trained on "
              + Text.and(systems),
          "use a model of its own system");
    }
  }

  /** The cohort's channels that the recording lacks, if they can be interpolated. */
  private List<String> missing(Header header, CleanOptions cleaning) {
    int[] found = ChannelNames.find(channels, analysable(header, cleaning));
    List<String> missing = Indices.select(channels, k -> found[k] < 0);

    if (!missing.isEmpty()
        && !(isEeg()
            && cleaning.has(BadChannels.STEP)
            && missing.size() <= cleaning.of(BadChannels.STEP).maxShare() * channels.size()
            && missing.stream().allMatch(name -> position(name).isPresent()))) {
      throw new InputException(
          missing.size() == channels.size()
              ? "it has none of the cohort's "
                  + channels.size()
                  + " channels ("
                  + Names.list(channels)
                  + "), so it is from another sensor system or montage"
              : "it lacks "
                  + missing.size()
                  + " of the cohort's "
                  + channels.size()
                  + " channels ("
                  + Names.list(missing)
                  + "), which cannot be repaired; it may be from another sensor system or montage",
          "record with the cohort's channels");
    }
    return missing;
  }

  /** The channels' names, with an empty one for each that is excluded. */
  private static List<String> analysable(Header header, CleanOptions cleaning) {
    return header.names().stream()
        .map(name -> cleaning.selection().exclude().contains(name) ? "" : name)
        .toList();
  }

  /** The cohort's electrodes and any leads, as far as the crop reaches. */
  private Recording load(RecordingSource source, CleanOptions cleaning) {
    Header header = source.header();
    Set<Integer> wanted = new TreeSet<>();
    Stream.of(
            ChannelNames.find(channels, analysable(header, cleaning)),
            ChannelReferences.of(header).lead(),
            header.where(c -> c.type() == ChannelType.ECG || c.type() == ChannelType.EOG))
        .flatMapToInt(Arrays::stream)
        .filter(c -> c >= 0)
        .forEach(wanted::add);
    ModelLeads.named(cleaning)
        .flatMapToInt(name -> Arrays.stream(ChannelNames.meant(name, header.names())))
        .forEach(wanted::add);
    int[] needed = wanted.stream().mapToInt(c -> c).toArray();
    CropOptions crop = cleaning.of(Crop.STEP);
    double end =
        cleaning.has(Crop.STEP)
            ? RestChoice.of(source, crop).stretch().to() + SPARE_S * source.header().rateHz()
            : Double.POSITIVE_INFINITY;
    int[] triggers =
        source.header().where(c -> crop.from() != null && c.type() == ChannelType.STIM);
    return source.load(
        ChannelIndices.union(needed, triggers), new Span(0, (int) Math.min(source.samples(), end)));
  }

  /** With these steps and a resampling to the cohort's rate. */
  private FeatureOptions resampled(FeatureOptions options, List<String> others) {
    List<String> steps = Stream.concat(others.stream(), Stream.of(Resampler.STEP.name())).toList();
    return options.withCleaning(
        Settings.bind(
            options.cleaning().withSteps(steps), Map.of("resample", Map.of("rate_hz", rateHz))));
  }

  /** Where one of the cohort's electrodes lies. */
  private Optional<Vec3> position(String name) {
    Montage montage = model == null ? null : model.montage();
    return (montage == null ? Electrodes.positions(channels) : montage.positions(channels))
        .get(channels.indexOf(name));
  }

  private Recording withBad(Recording recording, List<String> names) {
    List<Channel> channels = new ArrayList<>(recording.channels());
    boolean placed = model != null && model.montage() != null;
    names.forEach(
        name ->
            channels.add(
                Channel.of(name, ChannelType.EEG)
                    .withBad(true)
                    .withPosition(position(name).filter(any -> placed).orElse(null))));
    double[][] rows =
        Dense.rows(
            channels.size(),
            c ->
                c < recording.channels().size()
                    ? recording.signal().copy(c)
                    : new double[recording.samples()]);
    return new Recording(recording.header().withChannels(channels), Signal.wrap(rows));
  }
}
