package org.megmark.recipe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.megmark.base.Grouping;
import org.megmark.base.Internal;
import org.megmark.numeric.Dense;
import org.megmark.numeric.NdArray;
import org.megmark.recipe.ArraySpec.Axis;
import org.megmark.recipe.ArraySpec.Kind;
import org.megmark.recipe.ArraySpec.Part;
import org.megmark.recipe.ArraySpec.Unit;
import org.megmark.spectral.markers.Marker;
import org.megmark.spectral.markers.Markers;
import org.megmark.spectral.markers.Region;
import org.megmark.table.Table;

/**
 * The arrays and tables of the recipe {@code markers}. Each marker is an array over the regions.
 */
@Internal
public final class MarkerArrays {
  /** The core markers in the five regions, marker after marker, with logarithms taken. */
  public static final String CORE = "core";

  /** [location, marker]. */
  public static final String BY_LOCATION = "by_location";

  private MarkerArrays() {}

  /** The name of one marker's value in one region, as in {@code theta_alpha.occipital}. */
  public static String name(Marker marker, Region region) {
    return marker.label() + "." + region.label();
  }

  /** A value on the scale of tests, norms and models. */
  public static double scaled(Marker marker, double value) {
    return marker.isSkewed() ? Math.log10(value) : value;
  }

  /** Whether the marker changes with the recording's gain. */
  public static boolean followsGain(Marker marker) {
    return unit(marker).followsGain();
  }

  static ArraySpec[] specs() {
    List<ArraySpec> specs = new ArrayList<>();
    Stream<Part> core =
        Marker.CORE.stream()
            .flatMap(
                marker ->
                    Region.FIVE.stream()
                        .map(region -> new Part(name(marker, region), unit(marker))));
    specs.add(
        ArraySpec.of(CORE, Kind.SIGNED, Unit.NONE, Axis.PART).withParts(core.toArray(Part[]::new)));
    for (Marker marker : Marker.ALL) {
      Kind kind = marker.isSkewed() ? Kind.POSITIVE : Kind.SIGNED;
      specs.add(
          ArraySpec.of(marker.label(), kind, unit(marker), Axis.PART)
              .withParts(regions(unit(marker))));
    }
    specs.add(
        ArraySpec.of(BY_LOCATION, Kind.AUXILIARY, Unit.NONE, Axis.LOCATION, Axis.PART)
            .withParts(
                Marker.ALL.stream()
                    .map(marker -> new Part(marker.label(), unit(marker)))
                    .toArray(Part[]::new)));
    // A region may have no channel, and a recording no window.
    return specs.stream().map(ArraySpec::asOptional).toArray(ArraySpec[]::new);
  }

  /** From the markers, and the locations of each of {@link Region#EVERY}. */
  static Map<String, NdArray> of(Markers markers, List<int[]> members) {
    double[][] byMarker = Dense.transpose(Dense.rows(members, markers::mean));
    Map<String, NdArray> arrays = new LinkedHashMap<>();
    double[] core =
        Marker.CORE.stream()
            .flatMapToDouble(
                marker ->
                    Arrays.stream(byMarker[marker.index()], 0, Region.FIVE.size())
                        .map(value -> scaled(marker, value)))
            .toArray();
    arrays.put(CORE, NdArray.wrap(core));
    Marker.ALL.forEach(
        marker -> arrays.put(marker.label(), NdArray.wrap(byMarker[marker.index()])));
    arrays.put(BY_LOCATION, NdArray.of(markers.values()));
    return arrays;
  }

  /** A row for each marker at each location, and then in each region. */
  static Table tidy(Features features) {
    FeatureInfo info = features.info();
    Table.Builder table = Table.builder("marker", "location", "value", "unit");
    for (Marker marker : Marker.ALL) {
      for (int c = 0; c < info.locations().size(); c++) {
        table.row(
            marker.label(),
            info.locations().get(c),
            features.array(BY_LOCATION).get(c, marker.index()),
            unitText(marker, info));
      }
      for (int r = 0; r < Region.EVERY.size(); r++) {
        table.row(
            marker.label(),
            Region.EVERY.get(r).label(),
            features.array(marker.label()).get(r),
            unitText(marker, info));
      }
    }
    return table.build();
  }

  /** Every marker in every region, by its {@link #name}. */
  static Map<String, Double> named(Function<String, NdArray> arrays) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (Marker marker : Marker.ALL) {
      values.putAll(
          Grouping.zip(
              Region.EVERY.stream().map(region -> name(marker, region)).toList(),
              arrays.apply(marker.label())::get));
    }
    return values;
  }

  private static Part[] regions(Unit unit) {
    return Region.EVERY.stream().map(region -> new Part(region.label(), unit)).toArray(Part[]::new);
  }

  private static Unit unit(Marker marker) {
    return switch (marker) {
      case TOTAL_POWER -> Unit.POWER;
      case APERIODIC_OFFSET -> Unit.LOG_DENSITY;
      case MEDIAN_HZ, EDGE_HZ, PEAK_HZ -> Unit.HERTZ;
      default -> Unit.NONE;
    };
  }

  private static String unitText(Marker marker, FeatureInfo info) {
    String unit = info.space() == Space.SOURCE ? "a.u." : info.sensors().get(0).unit();
    String squared = (unit.contains("/") ? "(" + unit + ")" : unit) + "^2";
    return switch (unit(marker)) {
      case POWER -> squared;
      case LOG_DENSITY -> "log10(" + squared + "/Hz)";
      case HERTZ -> "Hz";
      default -> marker == Marker.PEAK_HEIGHT ? "log10" : "1";
    };
  }
}
