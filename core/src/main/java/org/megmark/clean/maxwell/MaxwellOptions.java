package org.megmark.clean.maxwell;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;
import org.megmark.base.Key;
import org.megmark.base.SettingException;
import org.megmark.base.Settings;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Vec3;

/** The keys of the {@code maxwell} step. Files are only named here: see {@link MaxwellInputs}. */
@Internal
public record MaxwellOptions(
    @Key("The length of a tSSS window in seconds; 0 is plain SSS.") double windowS,
    @Key("tSSS removes the time courses that inside and outside share above this correlation.")
        double correlation,
    @Key(
            "The expansion's origin [x, y, z] in mm, in the chosen frame; unset, the centre of the"
                + " head shape.")
        @Nullable List<Double> originMm,
    @Key("The frame of the origin: head, or device for a recording without a head.") Frame frame,
    @Key("Whether to drop the internal components that add no information.") boolean regularize,
    @Key("The fine-calibration file (.dat), or none; unset, the file with the BIDS name.")
        @Nullable String calibration,
    @Key("The cross-talk file (.fif), or none; unset, the file with the BIDS name.")
        @Nullable String crosstalk,
    @Key(
            "A .pos file, coils to fit the head-coil signals, or none; unset, the BIDS headpos"
                + " file, else the coils if they are on.")
        @Nullable String headPositions,
    @Key(
            "The head position to rebuild at: a FIF file, mean, or the head's origin [x, y, z] in"
                + " mm in the device frame; unset, the recording's own.")
        @Nullable Object destination) {
  /** As a file's name: do without that file. */
  public static final String NONE = "none";

  /** As {@code head_positions}: fit them from the head coils, whatever files there are. */
  public static final String COILS = "coils";

  /** As {@code destination}: the head's mean position during the recording. */
  public static final String MEAN = "mean";

  public static final MaxwellOptions DEFAULTS =
      new MaxwellOptions(10, 0.98, null, Frame.HEAD, true, null, null, null, null);

  private static final double FARTHEST_MM = 100;

  /** The frame in which the origin stays still. */
  public enum Frame {
    HEAD,
    DEVICE
  }

  public MaxwellOptions {
    SettingException.check(windowS >= 0, "window_s", windowS, "0 or more seconds");
    SettingException.check(
        correlation > 0 && correlation <= 1, "correlation", correlation, "above 0 and at most 1");
    checkWord("calibration", calibration, NONE);
    checkWord("crosstalk", crosstalk, NONE);
    checkWord("head_positions", headPositions, NONE, COILS);
    checkWord("destination", destination, NONE, MEAN);
    if (originMm != null) {
      checkPoint("origin_mm", originMm);
      originMm = List.copyOf(originMm);
    }
    if (destination != null && !(destination instanceof String)) {
      checkPoint("destination", destination);
      destination =
          ((List<?>) destination).stream().map(value -> ((Number) value).doubleValue()).toList();
    }
    SettingException.check(
        frame == Frame.HEAD || destination == null,
        "destination",
        destination,
        "unset when frame is \"device\", where the head plays no part");
    SettingException.check(
        frame == Frame.HEAD || headPositions == null || headPositions.equals(NONE),
        "head_positions",
        headPositions,
        "unset when frame is \"device\", where the head plays no part");
  }

  /** These options with another tSSS window and correlation limit. */
  public MaxwellOptions withTemporal(double seconds, double limit) {
    return Settings.bind(this, Map.of("window_s", seconds, "correlation", limit));
  }

  /** The file that a setting names; empty when it is unset, a point or one of the words above. */
  public static Optional<String> file(@Nullable Object setting) {
    return setting instanceof String name && !List.of(NONE, COILS, MEAN).contains(name)
        ? Optional.of(name)
        : Optional.empty();
  }

  /** The origin in metres, where it is given. */
  Optional<Vec3> origin() {
    return Optional.ofNullable(originMm).map(MaxwellOptions::metres);
  }

  /** The device-to-head map of an upright head at the destination, where that is a point. */
  Optional<Affine> uprightDestination() {
    return destination instanceof List<?> point
        ? Optional.of(Affine.rigid(Vec3.ZERO, Vec3.ZERO.minus(metres(point))))
        : Optional.empty();
  }

  private static Vec3 metres(List<?> millimetres) {
    double[] v = millimetres.stream().mapToDouble(x -> ((Number) x).doubleValue() / 1000).toArray();
    return new Vec3(v[0], v[1], v[2]);
  }

  private static void checkWord(String key, @Nullable Object value, String... words) {
    SettingException.check(
        !(value instanceof String text)
            || List.of(words).contains(text)
            || (!text.isBlank() && file(text).isPresent()),
        key,
        "\"" + value + "\"",
        "the name of a file, or " + String.join(" or ", words));
  }

  private static void checkPoint(String key, Object value) {
    SettingException.check(
        value instanceof List<?> list
            && list.size() == 3
            && list.stream().allMatch(Number.class::isInstance)
            && metres(list).norm() * 1000 <= FARTHEST_MM,
        key,
        value,
        "three numbers in mm inside the helmet, such as [0, 0, 40]");
    double millimetres = metres((List<?>) value).norm() * 1000;
    SettingException.check(
        millimetres == 0 || millimetres >= 0.1,
        key,
        value,
        "in mm, not metres, such as [0, 0, 40]");
  }
}
