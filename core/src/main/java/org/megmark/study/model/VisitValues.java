package org.megmark.study.model;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.assess.ColumnSummary;
import org.megmark.assess.FileInput;
import org.megmark.assess.TrainedModel;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.format.text.UserPaths;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Vectors;
import org.megmark.study.cache.InputChecksums;
import org.megmark.study.files.OnePersonFiles;
import org.megmark.table.Spelling;

/** The values given with {@code --with}, sorted into the columns and the file inputs of a model. */
@Internal
public final class VisitValues {
  private final TrainedModel model;
  private final Map<String, String> texts = new LinkedHashMap<>();
  private final List<Caution> cautions = new ArrayList<>();

  public VisitValues(TrainedModel model, List<Map.Entry<String, String>> given) {
    this.model = model;
    List<String> valid = new ArrayList<>(model.traits().stream().map(ColumnSummary::name).toList());
    for (FileInput set : model.files()) {
      valid.add(set.name());
      imageKey(set).ifPresent(valid::add);
    }
    model
        .files()
        .forEach(
            set -> set.locations().forEach(location -> valid.add(set.name() + "." + location)));
    for (Map.Entry<String, String> value : given) {
      String place = value.getKey() + "=" + value.getValue();
      Optional<String> name = find(value.getKey(), valid);
      if (name.isPresent() && texts.put(name.get(), value.getValue()) != null) {
        throw new InputException(place, name.get() + " is given twice", "give it once");
      }
      if (name.isEmpty()) {
        String unused =
            find(value.getKey(), model.otherColumns())
                .orElseThrow(
                    () ->
                        new InputException(
                            place,
                            "the model has no column or feature set \""
                                + value.getKey()
                                + "\" to be given",
                            Names.suggest(value.getKey(), valid)));
        cautions.add(
            unused(unused + " is given, but this model does not use it").aboutColumn(unused));
      }
    }
  }

  /** The columns' texts, in the model's order. */
  public Map<String, String> columns() {
    Map<String, String> columns = new LinkedHashMap<>();
    model.traits().stream()
        .map(ColumnSummary::name)
        .filter(texts::containsKey)
        .forEach(name -> columns.put(name, requireNonNull(texts.get(name))));
    return columns;
  }

  List<Caution> cautions() {
    return cautions;
  }

  static Caution unused(String message) {
    return Caution.note("unused-input", message);
  }

  /** Reads the sets from files. Single numbers take the place of the file's. */
  public Map<String, NdArray> files() {
    Map<String, NdArray> files = new LinkedHashMap<>();
    for (FileInput set : model.files()) {
      String path = texts.get(set.name());
      double[] values =
          path == null
              ? Vectors.constant(set.locations().size(), Double.NaN)
              : OnePersonFiles.read(set, path, image(set)).values().clone();
      for (int k = 0; k < set.locations().size(); k++) {
        String text = texts.get(set.name() + "." + set.locations().get(k));
        values[k] = text == null ? values[k] : set.number(set.locations().get(k), text);
      }
      if (values.length > 0) {
        files.put(set.name(), NdArray.wrap(values, set.shape()));
      }
    }
    return files;
  }

  private static Optional<String> imageKey(FileInput set) {
    return Stream.of("atlas", "mask")
        .filter(key -> set.settings().get(key) != null)
        .map(key -> set.name() + "." + key)
        .findFirst();
  }

  private @Nullable Path image(FileInput set) {
    return imageKey(set)
        .map(
            key -> {
              String typed = texts.get(key);
              if (typed == null) {
                throw new InputException(
                    "reading " + set.name() + " needs the image that the cohort's were read with",
                    "add --with " + key + "=FILE");
              }
              Path image = UserPaths.resolve(Path.of(""), typed);
              if (!InputChecksums.of(image).equals(set.imageChecksum())) {
                throw new InputException(
                    image,
                    "this is not the file that the model was trained with",
                    "give a copy of the study's " + key);
              }
              return image;
            })
        .orElse(null);
  }

  private static Optional<String> find(String name, List<String> valid) {
    String folded = Spelling.foldName(name);
    return valid.contains(name)
        ? Optional.of(name)
        : valid.stream().filter(own -> Spelling.foldName(own).equals(folded)).findFirst();
  }
}
