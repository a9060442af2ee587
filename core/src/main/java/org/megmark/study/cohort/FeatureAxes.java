package org.megmark.study.cohort;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Text;
import org.megmark.recipe.FeatureOptions;
import org.megmark.recording.Band;
import org.megmark.study.cache.Cache;
import org.megmark.study.extract.FeatureFolder;

/**
 * The frequencies and bands of one recording's arrays. A slow recording lacks those near its
 * Nyquist frequency.
 */
record FeatureAxes(double[] frequencies, List<Band> bands) {
  private static final double TOLERANCE = 1e-4;

  static FeatureAxes of(Cache.Entry entry) {
    return new FeatureAxes(FeatureFolder.frequencies(entry), FeatureFolder.info(entry).bands());
  }

  boolean matches(FeatureAxes other) {
    return bands.equals(other.bands)
        && frequencies.length == other.frequencies.length
        && IntStream.range(0, frequencies.length)
            .allMatch(
                i -> Math.abs(frequencies[i] - other.frequencies[i]) <= TOLERANCE * frequencies[i]);
  }

  /** The options that ask for no more than these axes. */
  FeatureOptions limit(FeatureOptions options) {
    Map<String, @Nullable Object> settings = new LinkedHashMap<>(options.toMap());
    if (frequencies.length > 0) {
      settings.replace("to_hz", frequencies[frequencies.length - 1]);
    }
    if (!bands.isEmpty()) {
      settings.replace("bands", Band.toSetting(bands.toArray(Band[]::new)));
    }
    return FeatureOptions.bind(settings);
  }

  String describe() {
    return frequencies.length == 0
        ? (bands.isEmpty() ? "no bands" : "the bands ")
            + Text.and(bands.stream().map(Band::name).toList())
        : frequencies.length
            + " frequencies up to "
            + Text.number(frequencies[frequencies.length - 1])
            + " Hz";
  }
}
