package org.megmark.format.matrix;

import static java.util.Objects.requireNonNull;
import static org.megmark.format.support.Siblings.nameOf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.format.eeglab.EeglabReader;
import org.megmark.format.fieldtrip.FieldTripReader;
import org.megmark.format.matlab.MatFile;
import org.megmark.format.matlab.MatValue;
import org.megmark.format.support.FileSource;
import org.megmark.format.support.HeaderText;
import org.megmark.format.support.SampleBlocks;
import org.megmark.format.support.Siblings;
import org.megmark.recording.Stated;

/**
 * Opens the recording in a .mat file: a FieldTrip structure, an EEGLAB one, or the largest matrix.
 */
@Internal
public final class MatlabReader {
  /** Fields that hold the history of an analysis or a maker's own header, often deeply nested. */
  private static final Set<String> UNREAD =
      Set.of("cfg", "orig", "previous", "etc", "history", "urevent", "event", "epoch");

  private static final Pattern RATE =
      Pattern.compile("(?i)fs|srate|sfreq|fsample|rate_hz|sampl(e|ing)_?(rate|freq(uency)?)");
  private static final Pattern NAMES =
      Pattern.compile("(?i)(ch|chan|channel)?_?(label|name)s?|chans|channels|electrodes");

  private MatlabReader() {}

  /** A value, with the fields or variables beside it. */
  private record Found(String name, MatValue value, Map<String, MatValue> beside) {
    double size() {
      return value instanceof MatValue.Numbers numbers ? numbers.count() : 0;
    }
  }

  /** Reads the header. */
  public static FileSource open(Path path, Stated stated) {
    Map<String, MatValue> variables = MatFile.variables(path, name -> !UNREAD.contains(name));
    if (stated.variable() == null && isEeglab(variables)) {
      return EeglabReader.open(path);
    }
    List<Found> all = new ArrayList<>();
    collect("", variables, all);
    String wanted = stated.variable();
    List<Found> found =
        all.stream()
            .filter(
                one ->
                    wanted == null
                        || one.name.equals(wanted)
                        || one.name.startsWith(wanted + ".")
                        || one.name.startsWith(wanted + "{"))
            .toList();
    if (found.isEmpty() && wanted != null) {
      throw new InputException(
          path,
          "it has no variable " + HeaderText.quote(wanted),
          Names.suggest(wanted, all.stream().map(Found::name).toList()));
    }
    List<Found> structures =
        found.stream().filter(one -> FieldTripReader.isData(one.value)).toList();
    if (!structures.isEmpty()) {
      return FieldTripReader.open(path, only(path, structures).value);
    }
    double largest = found.stream().mapToDouble(Found::size).max().orElse(0);
    if (largest < 2) {
      throw new InputException(
          path,
          "it holds no FieldTrip structure and no matrix of real numbers",
          "save the samples as one matrix; tables and objects cannot be read");
    }
    Found chosen = only(path, found.stream().filter(one -> one.size() > largest / 2).toList());
    return MatrixReader.open(path, matrix(path, chosen), stated, new ArrayList<>());
  }

  /** The file, and that of the samples if it is EEGLAB's and they are apart. */
  public static List<Path> files(Path path) {
    boolean apart =
        Siblings.entries(requireNonNull(path.toAbsolutePath().getParent())).stream()
            .anyMatch(file -> nameOf(file).matches("(?i).*\\.(fdt|dat)"));
    return apart && isEeglab(MatFile.variables(path, Set.of("EEG", "nbchan", "pnts")::contains))
        ? EeglabReader.files(path)
        : List.of(path);
  }

  private static boolean isEeglab(Map<String, MatValue> variables) {
    MatValue set = variables.getOrDefault("EEG", MatValue.Absent.EMPTY);
    return set.get("nbchan").first() > 0 && set.get("pnts").first() > 0;
  }

  private static void collect(String prefix, Map<String, MatValue> fields, List<Found> into) {
    new TreeMap<>(fields)
        .forEach(
            (field, value) -> {
              List<MatValue> cells = value.cells();
              for (int k = 0; k < cells.size(); k++) {
                String name = prefix + field + (cells.size() > 1 ? "{" + (k + 1) + "}" : "");
                MatValue cell = cells.get(k);
                List<Map<String, MatValue>> elements = cell.elements();
                if (FieldTripReader.isData(cell) || cell instanceof MatValue.Numbers) {
                  into.add(new Found(name, cell, fields));
                } else {
                  for (int e = 0; e < elements.size(); e++) {
                    collect(
                        name + (elements.size() > 1 ? "(" + (e + 1) + ")." : "."),
                        elements.get(e),
                        into);
                  }
                }
              }
            });
  }

  private static Found only(Path path, List<Found> candidates) {
    if (candidates.size() > 1) {
      throw new InputException(
          path,
          "several of its variables could be the recording: "
              + Names.list(candidates.stream().map(Found::name).toList()),
          "set variable to one of them");
    }
    return candidates.get(0);
  }

  private static StoredMatrix matrix(Path path, Found found) {
    MatValue.Numbers numbers = (MatValue.Numbers) found.value;
    int[] sides = StoredMatrix.sides(path, numbers.shape());
    if (numbers.shape().length > 2) {
      throw new InputException(
          path,
          "its array " + found.name + " has the shape " + Arrays.toString(numbers.shape()),
          "save it with two axes, as squeeze gives it");
    }
    double rateHz =
        beside(found, RATE)
            .filter(value -> value instanceof MatValue.Numbers one && one.count() == 1)
            .mapToDouble(MatValue::first)
            .findFirst()
            .orElse(Double.NaN);
    List<String> names =
        beside(found, NAMES)
            .map(MatValue::texts)
            .filter(texts -> texts.size() == Math.min(sides[0], sides[1]) && texts.size() > 1)
            .findFirst()
            .orElse(List.of());
    return new StoredMatrix(
        sides[0],
        sides[1],
        sides[0] < sides[1] ? names : List.of(),
        sides[0] > sides[1] ? names : List.of(),
        rateHz,
        (channelsAreRows, gains, count) ->
            numbers
                .storage()
                .samples(
                    gains,
                    count,
                    channelsAreRows
                        ? SampleBlocks.Layout.BY_SAMPLE
                        : SampleBlocks.Layout.BY_CHANNEL));
  }

  private static Stream<MatValue> beside(Found found, Pattern name) {
    return new TreeMap<>(found.beside)
        .entrySet().stream()
            .filter(entry -> name.matcher(entry.getKey()).matches())
            .map(Map.Entry::getValue);
  }
}
