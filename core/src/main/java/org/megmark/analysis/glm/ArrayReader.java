package org.megmark.analysis.glm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.megmark.analysis.FeatureOutline;
import org.megmark.analysis.FeatureSet;
import org.megmark.analysis.InputName;
import org.megmark.analysis.glm.Axes.Entry;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.numeric.Indices;
import org.megmark.numeric.NdArray;
import org.megmark.recipe.ArraySpec;
import org.megmark.recipe.ArraySpec.Axis;
import org.megmark.recipe.ArraySpec.Kind;
import org.megmark.spectral.markers.Marker;

/** Lays one array of a feature set out along {@link Axes}, by what its recipe declares of it. */
final class ArrayReader {
  private final ArraySpec array;
  private final FeatureSet set;
  private final List<Entry> all;
  private final int[] entries;
  private final int[] locations;
  private final boolean whole;

  /** The example is anyone's array, and {@code part} the index of any part that the name has. */
  ArrayReader(InputName input, FeatureSet set, NdArray example, int[] part, FrequencyRange range) {
    this.set = set;
    array = input.array();
    all = allEntries();
    boolean table = input.source().equals(FeatureOutline.VALUES);
    whole = !table || input.part().isEmpty();
    entries =
        table || input.part().isEmpty()
            ? Indices.where(
                all.size(), k -> !array.hasFrequencies() || range.covers(all.get(k).hz()))
            : part;
    if (entries.length == 0) {
      throw new SettingException(
          "from_hz",
          "\"" + input.name() + "\" has no frequency from from_hz to to_hz",
          "choose a range within " + Text.span(all.get(0).hz(), all.get(all.size() - 1).hz()));
    }
    int count = array.holdsMatrices() ? example.shape()[1] : example.values().length / all.size();
    locations = whole ? Indices.where(count, k -> true) : part;
  }

  Axes axes() {
    List<String> names = new ArrayList<>();
    for (int i : locations) {
      if (array.holdsMatrices()) {
        IntStream.range(i + 1, locations.length).forEach(j -> names.add(name(i) + "-" + name(j)));
      } else {
        names.add(array.has(Axis.LOCATION) ? name(i) : "");
      }
    }
    boolean located = whole && array.has(Axis.LOCATION) && !array.holdsMatrices();
    return new Axes(
        names, Arrays.stream(entries).mapToObj(all::get).toList(), located ? set : null);
  }

  double[] values(NdArray stored) {
    double[] raw = stored.values();
    DoubleStream.Builder values = DoubleStream.builder();
    int size = locations.length;
    for (int i : locations) {
      for (int j = i + 1; j < size && array.holdsMatrices(); j++) {
        for (int entry : entries) {
          int at = entry * size * size;
          double scale = Math.sqrt(raw[at + i * size + i]) * Math.sqrt(raw[at + j * size + j]);
          values.add(raw[at + i * size + j] / (array.kind() == Kind.SPD ? scale : 1));
        }
      }
      for (int k = 0; k < entries.length && !array.holdsMatrices(); k++) {
        double value = raw[i * all.size() + entries[k]];
        // The core markers hold their logarithms already.
        double logged = array.kind() == Kind.POSITIVE ? Math.log10(value) : value;
        values.add(all.get(entries[k]).unit().equals("dB") ? 10 * logged : value);
      }
    }
    return values.build().map(value -> Double.isFinite(value) ? value : Double.NaN).toArray();
  }

  private String name(int location) {
    return location < set.locations().size()
        ? set.locations().get(location)
        : "value " + (location + 1);
  }

  private List<Entry> allEntries() {
    String unit = unit(array.unit());
    if (array.hasFrequencies()) {
      return Arrays.stream(set.frequencies())
          .mapToObj(hz -> new Entry(Text.span(hz, hz), Text.span(hz, hz), unit, hz))
          .toList();
    }
    if (array.has(Axis.BAND)) {
      return set.bands().stream().map(band -> Entry.of(band.name(), unit)).toList();
    }
    return array.has(Axis.PART)
        ? array.parts().stream().map(this::part).toList()
        : List.of(Entry.of("", unit));
  }

  private Entry part(ArraySpec.Part part) {
    String name = part.name().contains(".") ? part.name() : array.name() + "." + part.name();
    String[] pieces = name.split("\\.", 2);
    return Marker.named(pieces[0])
        .map(
            marker ->
                new Entry(
                    name,
                    (pieces[1].equals("all") ? "overall" : pieces[1]) + " " + marker.words(),
                    marker.isSkewed() ? "dB" : unit(part.unit()),
                    Double.NaN))
        .orElse(Entry.of(part.name(), unit(part.unit())));
  }

  private String unit(ArraySpec.Unit unit) {
    if (array.kind() == Kind.POSITIVE || array.kind() == Kind.SPD) {
      return array.kind() == Kind.SPD ? "r" : "dB";
    }
    return unit == ArraySpec.Unit.HERTZ ? "Hz" : unit == ArraySpec.Unit.LOG_DENSITY ? "log10" : "";
  }
}
