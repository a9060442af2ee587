package org.megmark.recipe;

import static org.megmark.base.Checks.require;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.megmark.base.Internal;
import org.megmark.recording.Band;

/**
 * The axes, unit and kind of one array of features. A recipe declares its arrays, and inputs, norms
 * and models treat each by this declaration.
 *
 * @param axes slowest first; none for a scalar, which is stored as one value
 * @param parts along {@link Axis#PART}
 * @param meaning a few plain words for the reader of an assessment, or empty
 * @param optional whether a sound recording may lack values, as one without an alpha peak does
 */
@Internal
public record ArraySpec(
    String name,
    Kind kind,
    Unit unit,
    List<Axis> axes,
    List<Part> parts,
    String meaning,
    boolean optional) {
  /** The array that holds a recipe's frequency axis in Hz, if it has one. */
  public static final String FREQUENCIES = "frequencies";

  /** What an index of an array stands for. */
  public enum Axis {
    /** Channels, vertices, parcels or a table's columns. */
    LOCATION,
    /** Evenly spaced bins up to the recipe's key {@code to_hz}. */
    FREQUENCY,
    /**
     * Centre frequencies in steps of octaves up to {@code to_hz}. Models skip some as redundant.
     */
    WAVELET,
    /** The bands of the recipe's key {@code bands}. */
    BAND,
    /** Named entries, such as an offset and an exponent. Always the last axis. */
    PART
  }

  /** The range of the values, which decides how they enter a model. */
  public enum Kind {
    /** Above zero and skewed, as power is: taken as logarithms. */
    POSITIVE,
    /** A fraction of a total: taken as it is, and in decibels for norms. */
    SHARE,
    /** Any real number: taken as it is. */
    SIGNED,
    /** [frequency or band, location, location], positive definite: taken in tangent space. */
    SPD,
    /** As {@link #SPD}, but only symmetric: the entries above the diagonal are taken. */
    SYMMETRIC,
    /** Describes the estimate and not the person, as a count of windows does: never an input. */
    AUXILIARY
  }

  /** The unit, where u is that of the signal. It tells how values follow the recording's gain. */
  public enum Unit {
    /** A pure number, free of the gain. */
    NONE,
    /** Hz, free of the gain. */
    HERTZ,
    /** u², which grows with the square of the gain. */
    POWER,
    /** u²/Hz, likewise. */
    DENSITY,
    /** log10 of u²/Hz, to which the gain adds twice its logarithm. */
    LOG_DENSITY;

    boolean followsGain() {
      return this != NONE && this != HERTZ;
    }
  }

  /** One entry of {@link Axis#PART}, whose unit replaces the array's. */
  public record Part(String name, Unit unit) {}

  public static ArraySpec of(String name, Kind kind, Unit unit, Axis... axes) {
    return new ArraySpec(name, kind, unit, List.of(axes), List.of(), "", false);
  }

  public ArraySpec withParts(Part... value) {
    require(axes.lastIndexOf(Axis.PART) == axes.size() - 1, "%s does not end in parts", name);
    return new ArraySpec(name, kind, unit, axes, List.of(value), meaning, optional);
  }

  public ArraySpec withMeaning(String value) {
    return new ArraySpec(name, kind, unit, axes, parts, value, optional);
  }

  public ArraySpec asOptional() {
    return new ArraySpec(name, kind, unit, axes, parts, meaning, true);
  }

  public boolean has(Axis axis) {
    return axes.contains(axis);
  }

  /**
   * Whether the values at these places of {@link Axis#PART}, or all if none is given, change with
   * the recording's gain.
   */
  public boolean followsGain(int... places) {
    Stream<Unit> units =
        parts.isEmpty()
            ? Stream.of(unit)
            : (places.length == 0 ? parts.stream() : Arrays.stream(places).mapToObj(parts::get))
                .map(Part::unit);
    return units.anyMatch(Unit::followsGain);
  }

  public boolean hasFrequencies() {
    return has(Axis.FREQUENCY) || has(Axis.WAVELET);
  }

  public boolean holdsMatrices() {
    return kind == Kind.SPD || kind == Kind.SYMMETRIC;
  }

  /** What may follow the array in an input's name, in a set with these bands. */
  public List<String> partNames(List<Band> bands) {
    return has(Axis.BAND)
        ? bands.stream().map(Band::name).toList()
        : parts.stream().map(Part::name).toList();
  }

  /** The shape in a set with axes of these lengths. */
  public int[] shape(int locations, int frequencies, int bands) {
    return axes.isEmpty()
        ? new int[] {1}
        : axes.stream()
            .mapToInt(
                axis ->
                    switch (axis) {
                      case LOCATION -> locations;
                      case FREQUENCY, WAVELET -> frequencies;
                      case BAND -> bands;
                      case PART -> parts.size();
                    })
            .toArray();
  }
}
