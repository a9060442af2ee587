package org.megmark.study.files;

import static java.util.Objects.requireNonNull;
import static org.megmark.base.Checks.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.megmark.analysis.FeatureOutline;
import org.megmark.analysis.FeatureSet;
import org.megmark.anatomy.Brain;
import org.megmark.anatomy.VoxelGrid;
import org.megmark.base.Caution;
import org.megmark.base.Names;
import org.megmark.base.SettingException;
import org.megmark.format.FileCaution;
import org.megmark.numeric.Indices;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Vectors;
import org.megmark.table.Column;
import org.megmark.table.Ids;
import org.megmark.table.Table;

/** A feature set that comes from files. Its one array, "values", is read for a person on demand. */
record FileSet(
    FeatureOutline outline,
    List<String> locations,
    Set<String> ids,
    Function<String, NdArray> reader,
    Optional<Brain> brain,
    Optional<VoxelGrid> grid)
    implements FeatureSet {
  /** A set that lies neither on a cortex nor on a grid of voxels. */
  FileSet(
      FeatureOutline outline,
      List<String> names,
      Set<String> ids,
      Function<String, NdArray> reader) {
    this(outline, names, ids, reader, Optional.empty(), Optional.empty());
  }

  @Override
  public boolean has(String id) {
    return ids.contains(id);
  }

  @Override
  public NdArray read(String id, String array) {
    require(
        has(id) && array.equals(FeatureOutline.VALUES),
        "%s has no %s.%s",
        id,
        outline.name(),
        array);
    return reader.apply(id);
  }

  /** A set of named columns, held in memory. Someone with no value at all lacks it. */
  static FileFeatures.Loaded ofRows(
      FeatureOutline outline,
      List<String> names,
      Map<String, double[]> all,
      Map<String, Caution> lacking,
      List<Caution> cautions) {
    Map<String, double[]> rows = new LinkedHashMap<>();
    Map<String, Caution> absent = new LinkedHashMap<>(lacking);
    all.forEach(
        (id, values) -> {
          if (Arrays.stream(values).allMatch(Double::isNaN)) {
            absent.put(
                id,
                FileCaution.MISSING_FEATURES.of(
                    "every value of " + outline.name() + " is missing"));
          } else {
            rows.put(id, values);
          }
        });
    List<Column> columns =
        new ArrayList<>(List.of(Column.of(Ids.COLUMN, List.copyOf(rows.keySet()))));
    columns.addAll(
        Indices.map(
            names.size(), c -> Column.of(names.get(c), Vectors.of(rows.values(), row -> row[c]))));
    FileSet set =
        new FileSet(
            outline,
            List.copyOf(names),
            rows.keySet(),
            id -> NdArray.wrap(requireNonNull(rows.get(id))));
    return new FileFeatures.Loaded(set, new Table(columns), absent, List.copyOf(cautions));
  }

  /** The names that the key {@code columns} asks for, as they are spelled; all if it is empty. */
  static List<String> chosen(List<String> wanted, List<String> names, Object source) {
    return wanted.isEmpty()
        ? names
        : wanted.stream()
            .map(
                name ->
                    names.contains(name)
                        ? name
                        : names.stream()
                            .filter(name.strip()::equalsIgnoreCase)
                            .findFirst()
                            .orElseThrow(
                                () ->
                                    new SettingException(
                                        "columns",
                                        source + " has no column \"" + name + "\"",
                                        Names.suggest(name, names))))
            .distinct()
            .toList();
  }
}
