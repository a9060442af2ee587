package org.megmark.study.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.assess.RecordingSet;
import org.megmark.base.InputException;
import org.megmark.base.Names;
import org.megmark.base.Settings;
import org.megmark.base.Text;
import org.megmark.clean.CleanOptions;
import org.megmark.clean.artefact.Ssp;
import org.megmark.clean.channels.BadChannels;
import org.megmark.clean.filter.Resampler;
import org.megmark.clean.intake.Crop;
import org.megmark.clean.intake.CropOptions;
import org.megmark.recipe.Extraction;
import org.megmark.recipe.FeatureOptions;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelNames;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Electrodes;
import org.megmark.recording.Header;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;

/**
 * A new recording brought to the sensors and the rate of a model's cohort. Where that cannot be
 * done, the {@link InputException} has no place.
 */
record ModelAlignment(RecordingSource source, FeatureOptions options, List<String> notices) {
  private static final double SAME_RATE = 1 + 1e-6;

  static ModelAlignment to(RecordingSet set, FeatureOptions options, RecordingSource opened) {
    RecordingSource source = opened.atSensorRate();
    Header header = source.header();
    List<String> systems =
        header.channels().stream()
            .filter(channel -> channel.type().isBrain())
            .map(RecordingSet::system)
            .distinct()
            .toList();
    if (systems.stream().noneMatch(set.systems()::contains)) {
      throw new InputException(
          "it is from another sensor system: it has "
              + (systems.isEmpty() ? "no MEG or EEG" : Text.and(systems))
              + ", and the model was trained on "
              + Text.and(set.systems()),
          "use a model of its own system");
    }
    List<String> wanted = set.setup().channels();
    int[] found = ChannelNames.find(wanted, kept(header, options));
    List<String> missing =
        IntStream.range(0, found.length).filter(k -> found[k] < 0).mapToObj(wanted::get).toList();
    boolean eeg = set.systems().contains("EEG");
    CleanOptions cleaning = options.cleaning();
    if (!missing.isEmpty()
        && !(eeg
            && cleaning.has(BadChannels.STEP)
            && missing.size() <= cleaning.of(BadChannels.STEP).maxShare() * wanted.size()
            && missing.stream().allMatch(name -> Electrodes.position(name).isPresent()))) {
      throw new InputException(
          missing.size() == wanted.size()
              ? "it has none of the cohort's "
                  + wanted.size()
                  + " channels ("
                  + Names.list(wanted)
                  + "), so it is from another sensor system or montage"
              : "it lacks "
                  + missing.size()
                  + " of the cohort's "
                  + wanted.size()
                  + " channels ("
                  + Names.list(missing)
                  + "), which cannot be repaired; it may be from another sensor system or montage",
          "record with the cohort's channels");
    }
    double target =
        cleaning.has(Resampler.STEP)
            ? Math.min(header.rateHz(), cleaning.of(Resampler.STEP).rateHz())
            : header.rateHz();
    boolean faster = target > SAME_RATE * set.rateHz();
    if (!eeg) {
      // Maxwell filtering needs the head coils' signals, so the rate falls only after it.
      return new ModelAlignment(
          source,
          faster
              ? resampled(
                  options,
                  Stream.concat(cleaning.steps().stream(), Stream.of(Resampler.STEP.name()))
                      .toList(),
                  set.rateHz())
              : options,
          List.of());
    }
    if (!faster && missing.isEmpty()) {
      return new ModelAlignment(source, options, List.of());
    }
    List<String> notices = new ArrayList<>(source.notices());
    Recording recording = load(source, wanted, cleaning);
    if (faster) {
      // What lies above the cohort's Nyquist frequency must not sway the search for artefacts.
      List<String> present = wanted.stream().filter(name -> !missing.contains(name)).toList();
      recording =
          Extraction.of(resampled(options, List.of(Resampler.STEP.name()), set.rateHz()))
              .withChannels(present)
              .clean(RecordingSource.of(recording))
              .recording();
    }
    if (!missing.isEmpty()) {
      notices.add(
          "The recording lacks "
              + Text.and(missing)
              + ", interpolated from the other channels as bad ones are.");
      recording = withBad(recording, missing);
    }
    return new ModelAlignment(RecordingSource.of(recording), options, notices);
  }

  private static List<String> kept(Header header, FeatureOptions options) {
    return header.names().stream()
        .filter(name -> !options.cleaning().selection().exclude().contains(name))
        .toList();
  }

  /** The cohort's electrodes and any leads, as far as the crop reaches. */
  private static Recording load(
      RecordingSource source, List<String> wanted, CleanOptions cleaning) {
    Set<String> keys =
        Stream.of(
                wanted.stream(),
                Stream.ofNullable(cleaning.of(Ssp.STEP).ecg()),
                Stream.ofNullable(cleaning.of(Ssp.STEP).eog()))
            .flatMap(names -> names)
            .map(ChannelNames::canonical)
            .collect(Collectors.toSet());
    int[] channels =
        source
            .header()
            .where(
                channel ->
                    channel.type() == ChannelType.ECG
                        || channel.type() == ChannelType.EOG
                        || keys.contains(ChannelNames.canonical(channel.name())));
    CropOptions crop = cleaning.of(Crop.STEP);
    double seconds =
        cleaning.has(Crop.STEP) && crop.durationS() > 0
            ? crop.startS() + crop.durationS() + 2
            : Double.POSITIVE_INFINITY;
    return source.load(
        channels,
        new Span(0, (int) Math.min(source.samples(), seconds * source.header().rateHz())));
  }

  private static FeatureOptions resampled(
      FeatureOptions options, List<String> steps, double rateHz) {
    return options.withCleaning(
        Settings.bind(
            options.cleaning().withSteps(steps), Map.of("resample", Map.of("rate_hz", rateHz))));
  }

  private static Recording withBad(Recording recording, List<String> names) {
    List<Channel> channels = new ArrayList<>(recording.channels());
    names.forEach(name -> channels.add(Channel.of(name, ChannelType.EEG).withBad(true)));
    double[][] rows = new double[channels.size()][];
    Arrays.setAll(
        rows,
        c ->
            c < recording.channels().size()
                ? recording.signal().copy(c)
                : new double[recording.samples()]);
    return new Recording(recording.header().withChannels(channels), Signal.wrap(rows));
  }
}
