package org.megmark.assess;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.megmark.analysis.Input;
import org.megmark.recipe.ArraySpec;
import org.megmark.recipe.MarkerArrays;
import org.megmark.spectral.markers.Marker;

/** What a model's input, and each of its values, is called. */
record InputWords(TrainedModel model, Input input) {
  /** The upper edges of the bands that frequencies are told in. */
  private static final NavigableMap<Double, String> BANDS =
      new TreeMap<>(
          Map.of(
              4.0,
              "delta",
              8.0,
              "theta",
              13.0,
              "alpha",
              30.0,
              "beta",
              Double.POSITIVE_INFINITY,
              "gamma"));

  /** The input as a whole, in a sentence. */
  String whole() {
    return array()
        .map(ArraySpec::meaning)
        .filter(meaning -> !meaning.isEmpty())
        .orElse(input.name());
  }

  /** Whether its values fall into markers, bands or named columns. */
  boolean hasParts() {
    return array()
        .map(
            array ->
                !array.holdsMatrices()
                    && array.axes().size() <= 2
                    && (array.has(ArraySpec.Axis.BAND) || array.hasFrequencies() || hasNames()))
        .orElseGet(this::hasNames);
  }

  /** Whether each value has a name of its own. */
  boolean hasNames() {
    return model.isMarkers(input.set())
        || file()
            .filter(
                set ->
                    set.shape().length == 1
                        && !set.locations().isEmpty()
                        && !set.kind().equals("maps"))
            .isPresent();
  }

  /** The name of a value, as an input could give it. */
  String name(int value) {
    return array()
        .map(
            array ->
                (array.name().equals(MarkerArrays.CORE) ? "" : array.name() + ".")
                    + array.parts().get(place(value, array.parts().size())).name())
        .orElseGet(() -> file().orElseThrow().locations().get(place(value, Integer.MAX_VALUE)));
  }

  /** The marker, band or column that a value belongs to, in a sentence. */
  String part(int value) {
    if (model.isMarkers(input.set())) {
      return Marker.named(name(value).replaceFirst("\\..*", "")).orElseThrow().words();
    }
    if (hasNames()) {
      return name(value) + " (" + input.set() + ")";
    }
    RecordingSet set = model.recording(input.set()).orElseThrow();
    ArraySpec array = set.array(input.source());
    String band =
        array.hasFrequencies()
            ? BANDS
                .higherEntry(set.frequencies()[place(value, set.frequencies().length)])
                .getValue()
            : set.bands().get(place(value, set.bands().size())).name();
    return (array.kind() == ArraySpec.Kind.SHARE ? "relative " : "") + band + " power";
  }

  /** Where a value lies along the array's last axis, which has this length. */
  private int place(int value, int length) {
    return input.cut() == Input.Cut.WHOLE
        ? value % length
        : input.indices()[value % input.indices().length];
  }

  private Optional<ArraySpec> array() {
    return model.recording(input.set()).map(set -> set.array(input.source()));
  }

  private Optional<FileInput> file() {
    return model.files().stream().filter(set -> set.name().equals(input.set())).findFirst();
  }
}
