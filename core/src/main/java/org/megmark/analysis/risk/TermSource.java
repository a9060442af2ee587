package org.megmark.analysis.risk;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.FeatureOutline;
import org.megmark.analysis.FeatureSet;
import org.megmark.analysis.Input;
import org.megmark.analysis.InputName;
import org.megmark.analysis.Inputs;
import org.megmark.analysis.StudyOutline;
import org.megmark.base.Caution;
import org.megmark.base.Names;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.numeric.Indices;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Vectors;
import org.megmark.recipe.ArraySpec.Kind;
import org.megmark.recipe.ArraySpec.Unit;
import org.megmark.recipe.Space;

/** Where a term's values come from: a column, a mean over features, or a cluster in a map. */
record TermSource(String name, String key, InputName input, RiskOptions.Term term) {

  /** Checks a term of the models before any recording is read. */
  static TermSource of(StudyOutline design, Map<String, RiskOptions.Term> terms, String name) {
    RiskOptions.Term defined = terms.get(name);
    RiskOptions.Term term =
        defined != null ? defined : new RiskOptions.Term(name, null, null, false, List.of());
    String key = defined != null ? "terms." + name : "models";
    if (defined == null && design.people().table().find(name).isEmpty()) {
      requireKnown(design, terms, name);
    }
    Inputs.check(design, key, List.of(term.of()));
    TermSource source = new TermSource(name, key, InputName.parse(design, key, term.of()), term);
    source.check(design);
    return source;
  }

  /** Whether the features have a frequency axis. */
  boolean isSpectrum() {
    return input.array().hasFrequencies();
  }

  /**
   * A person's values: a map, [location, frequency], for a cluster, and else one number. Empty
   * where they lack the term.
   */
  IntFunction<double[]> reader(Cohort cohort) {
    if (!isSpectrum()) {
      Input resolved = Inputs.resolve(cohort, key, input.name(), new Inputs.Style(true, 1));
      return person -> mean(resolved.values(cohort, person));
    }
    FeatureSet set = cohort.features(input.set());
    int[] frequencies = frequencies(set);
    return person -> {
      String id = cohort.people().ids().get(person);
      double[] map = set.has(id) ? map(set, id, frequencies) : new double[0];
      // A mean over fewer frequencies would be another quantity.
      return term.cluster()
          ? map
          : DoubleStream.of(Vectors.mean(map)).filter(Double::isFinite).toArray();
    };
  }

  /** The positions of the frequencies in the term's range. */
  int[] frequencies(FeatureSet set) {
    double[] hz = set.frequencies();
    int[] inside = Indices.where(hz.length, f -> term.covers(hz[f]));
    if (inside.length == 0) {
      throw new SettingException(
          key,
          "[features." + input.set() + "] has no frequency in the range of \"" + name + "\"",
          "choose a range from "
              + Text.number(hz[0])
              + " to "
              + Text.number(hz[hz.length - 1])
              + " Hz");
    }
    return inside;
  }

  /** Says so if the range that was asked for is wider than the features'. */
  Optional<Caution> rangeCaution(Cohort cohort) {
    double[] hz = isSpectrum() ? cohort.features(input.set()).frequencies() : new double[0];
    int last = hz.length - 1;
    boolean cut =
        last > 0
            && ((term.fromHz() != null && term.fromHz() < 2 * hz[0] - hz[1])
                || (term.toHz() != null && term.toHz() > 2 * hz[last] - hz[last - 1]));
    return cut
        ? Optional.of(
            concerning(
                Caution.note(
                    "term-range-narrowed",
                    Text.format(
                        "The term %s covers less than its range: the features reach from %s to %s Hz.",
                        name, Text.number(hz[0]), Text.number(hz[last])))))
        : Optional.empty();
  }

  /** The caution with this term's column or feature set. */
  Caution concerning(Caution caution) {
    return input.set().isEmpty()
        ? caution.aboutColumn(input.source())
        : caution.inFeatures(input.set());
  }

  private double[] map(FeatureSet set, String id, int[] frequencies) {
    int locations = set.locations().size();
    double[] map = new double[locations * frequencies.length];
    NdArray array = set.read(id, input.source());
    for (int c = 0; c < locations; c++) {
      for (int k = 0; k < frequencies.length; k++) {
        double value =
            input.array().holdsMatrices()
                ? rowMean(array, frequencies[k], c)
                : array.get(c, frequencies[k]);
        value = input.array().kind() == Kind.POSITIVE ? Math.log10(value) : value;
        map[c * frequencies.length + k] = Double.isFinite(value) ? value : Double.NaN;
      }
    }
    return map;
  }

  private static double rowMean(NdArray matrices, int frequency, int row) {
    int size = matrices.shape()[1];
    int from = (frequency * size + row) * size;
    return (Arrays.stream(matrices.values(), from, from + size).sum()
            - matrices.values()[from + row])
        / (size - 1);
  }

  private double[] mean(double[] values) {
    if (input.source().equals(FeatureOutline.VALUES) && values.length > 1) {
      throw new SettingException(
          key,
          Text.format(
              "\"%s\" has %d values for each person, and a term is one number",
              input.name(), values.length),
          "name one column as " + input.set() + ".COLUMN, or use the method stacking");
    }
    // A mean over a few of the locations, such as those with a peak, would be another quantity.
    double[] known = Vectors.finite(values);
    return 2 * known.length < values.length
        ? new double[0]
        : Arrays.stream(known).average().stream().toArray();
  }

  private void check(StudyOutline design) {
    if (!isSpectrum() && (term.cluster() || term.fromHz() != null || term.toHz() != null)) {
      throw new SettingException(
          key,
          "\"" + term.of() + "\" has no frequency axis for a range or a cluster",
          "name an array over frequencies, such as power or log_power");
    }
    term.adjust()
        .forEach(
            column ->
                Inputs.check(
                    new StudyOutline(design.people(), Map.of()), key + ".adjust", List.of(column)));
    if (input.set().isEmpty() || input.source().equals(FeatureOutline.VALUES)) {
      return;
    }
    FeatureOutline set = design.features(key, input.set());
    if (input.array().holdsMatrices() && input.array().unit() != Unit.NONE) {
      throw new SettingException(
          key,
          "a mean over covariances is no useful term",
          "name power or variance, or use the method stacking");
    }
    List<String> parts = input.array().partNames(set.bands());
    if (input.part().isEmpty() && !parts.isEmpty()) {
      throw new SettingException(
          key,
          "\"" + term.of() + "\" has several parts",
          "name one, such as " + input.set() + "." + input.source() + "." + parts.get(0));
    }
    if (term.cluster() && set.space() != Space.SENSOR) {
      throw new SettingException(
          key, "a cluster needs neighbouring sensors", "name features in sensor space");
    }
  }

  private static void requireKnown(
      StudyOutline design, Map<String, RiskOptions.Term> terms, String name) {
    if (design.features().keySet().stream()
        .noneMatch(set -> name.equals(set) || name.startsWith(set + "."))) {
      throw new SettingException(
          "models",
          "\""
              + name
              + "\" is neither a column of "
              + design.people().source()
              + " nor a name in terms",
          Names.suggest(
              name,
              Stream.concat(terms.keySet().stream(), design.people().table().names().stream())
                  .toList()));
    }
  }
}
