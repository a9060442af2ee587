package org.megmark.assess;

import static java.util.Objects.requireNonNull;
import static org.megmark.base.Checks.require;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.FeatureSet;
import org.megmark.base.Internal;
import org.megmark.clean.maxwell.MaxwellInputs;
import org.megmark.numeric.Vectors;
import org.megmark.recipe.ArraySpec;
import org.megmark.recipe.FeatureInfo;
import org.megmark.recipe.FeatureOptions;
import org.megmark.recipe.Features;
import org.megmark.recording.Band;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Coil;
import org.megmark.recording.Montage;
import org.megmark.source.Anatomy;

/**
 * A model's feature set from recordings: the settings that compute it, and a summary of the
 * training recordings.
 *
 * @param systems the kinds of sensor in the cohort, as {@link #system} words them
 * @param noises what dSPM took for the noise in the cohort: "empty room", "equal" or both; else
 *     none
 * @param rateHz the cohort's median after cleaning
 * @param seconds the cohort's median of clean data
 * @param locations how many channels, vertices or parcels the arrays have
 * @param level of the mean decibels from 2 to 30 Hz, over cases and controls
 * @param flatness the mean of the spectra's geometric over their arithmetic mean
 */
@Internal
public record RecordingSet(
    String name,
    Setup setup,
    List<String> systems,
    List<String> noises,
    double rateHz,
    double seconds,
    int locations,
    double[] frequencies,
    List<Band> bands,
    Norm level,
    double flatness) {
  private static final String EMPTY_ROOM = "empty room";
  private static final Band USUAL = new Band("usual", 2, 30);

  public RecordingSet {
    systems = List.copyOf(systems);
    noises = List.copyOf(noises);
    bands = List.copyOf(bands);

    require(
        !systems.isEmpty() && rateHz > 0 && seconds > 0 && locations > 0 && level.takes(0),
        "the description of %s is incomplete",
        name);
  }

  /**
   * All that computing the set needs beside a person's own files.
   *
   * @param settings as {@link FeatureOptions#bind} reads them, without the name of any file
   * @param channels in the cohort's order; none for MEG in source space
   * @param template null in sensor space, unless the distance to the sensors is measured
   * @param maxwell the files' contents that the whole cohort shared
   * @param personalFiles the keys of {@code maxwell} whose files differed within the cohort
   * @param montage the positions that the key {@code montage} gave
   * @param leads "ecg" and "eog", where the cohort was cleaned with them; null in a model of format
   *     1
   */
  public record Setup(
      Map<String, @Nullable Object> settings,
      List<String> channels,
      @Nullable Anatomy template,
      MaxwellInputs maxwell,
      List<String> personalFiles,
      @Nullable Montage montage,
      @Nullable List<String> leads) {
    public Setup {
      channels = List.copyOf(channels);
      personalFiles = List.copyOf(personalFiles);
      requireNonNull(maxwell);
      require(
          FeatureOptions.bind(settings).anatomy().isPresent() == (template != null),
          "a template goes with source space or sensor_distance");
    }

    /**
     * A model from before {@code covariance_to_hz} was trained on covariances of the whole band.
     */
    public FeatureOptions options() {
      Map<String, @Nullable Object> all = new LinkedHashMap<>(settings);
      if (FeatureOptions.bind(settings).imaging().isPresent()
          && !all.containsKey("covariance_to_hz")) {
        all.put("covariance_to_hz", 0);
      }
      return FeatureOptions.bind(all);
    }
  }

  static RecordingSet of(FeatureSet set, Setup setup, List<String> ids) {
    List<FeatureInfo> infos = ids.stream().flatMap(id -> set.info(id).stream()).toList();
    double[] rates = infos.stream().mapToDouble(FeatureInfo::rateHz).sorted().toArray();
    return new RecordingSet(
        set.outline().name(),
        setup,
        infos.stream().map(info -> system(info.sensors().get(0))).distinct().sorted().toList(),
        infos.stream().flatMap(info -> noise(info).stream()).distinct().sorted().toList(),
        rates[rates.length / 2],
        Math.ceil(Vectors.median(infos.stream().mapToDouble(FeatureInfo::secondsUsed).toArray())),
        set.locations().size(),
        set.frequencies(),
        set.bands(),
        Norm.fit(infos.stream().mapToDouble(RecordingSet::level).toArray()),
        NormedMeasure.mean(infos.stream().mapToDouble(RecordingSet::flatness)));
  }

  /** The kind of a sensor in words. FIF numbers coil types by their maker in the thousands. */
  public static String system(Channel sensor) {
    if (!sensor.type().isMeg()) {
      return "EEG";
    }
    Coil coil = sensor.coil();
    int maker = coil == null ? 0 : coil.type() / 1000;
    String kind = sensor.type() == ChannelType.GRAD ? "planar gradiometers" : "magnetometers";
    return switch (maker) {
      case 3 -> "MEGIN " + kind;
      case 5 -> "CTF axial gradiometers";
      default -> "MEG " + kind + " of coil family " + maker;
    };
  }

  /** One of the recipe's arrays. */
  public ArraySpec array(String array) {
    return setup.options().definition().arrays().stream()
        .filter(spec -> spec.name().equals(array))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException(name + " has no array " + array));
  }

  int[] shape(String array) {
    return array(array).shape(locations, frequencies.length, bands.size());
  }

  /** Whether dSPM had an empty room for anyone in the cohort. */
  public boolean usesEmptyRoom() {
    return noises.contains(EMPTY_ROOM);
  }

  static Optional<String> noise(FeatureInfo info) {
    return info.steps().stream()
        .filter(step -> step.step().equals("inverse"))
        .flatMap(step -> Stream.ofNullable(step.figures().get("noise")))
        .map(Object::toString)
        .findFirst();
  }

  static double level(FeatureInfo info) {
    return 10 * NormedMeasure.mean(spectrum(info).map(Math::log10));
  }

  /** 1 for white noise, and less for any spectrum with a slope or a peak. */
  static double flatness(FeatureInfo info) {
    return Math.pow(10, level(info) / 10) / NormedMeasure.mean(spectrum(info));
  }

  /** Whether a person's arrays line up with the cohort's. */
  boolean fits(Features features) {
    double[] own =
        frequencies.length == 0 ? frequencies : features.array(ArraySpec.FREQUENCIES).values();
    return features.info().locations().size() == locations
        && features.info().bands().equals(bands)
        && own.length == frequencies.length
        && IntStream.range(0, own.length)
            .allMatch(f -> Math.abs(own[f] - frequencies[f]) <= 1e-4 * frequencies[f]);
  }

  private static DoubleStream spectrum(FeatureInfo info) {
    double[] hz = info.quality().frequencies();
    return IntStream.range(0, hz.length)
        .filter(f -> USUAL.contains(hz[f]))
        .mapToDouble(f -> info.quality().after()[f]);
  }
}
