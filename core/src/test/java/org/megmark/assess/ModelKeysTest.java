package org.megmark.assess;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.megmark.format.Json;

/**
 * The components of every record in a model are the keys of its file, wherever that record is
 * declared. None of format 1 may be renamed or dropped, and a new one is listed in {@link
 * AddedKeys}.
 */
class ModelKeysTest {
  private static final String FORMAT_1 =
      """
      model: cohort performance traits other_columns recordings files inputs stack
        cut_offs covariates norms
      cohort: title group case_name control_name cases controls controls_in_norms
        age age_range cautions
      performance: auc auc_ci sensitivity specificity brier folds repeats refit_se
      traits: name levels mean sd
      recordings: name setup systems noises rate_hz seconds locations frequencies bands level flatness
      setup: settings channels template maxwell personal_files
      template: name brain normals scalp inner_skull landmarks to_talairach
      brain: left right cerebellum
      left: white sphere inflated sulc atlases
      white: vertices triangles
      vertices: x y z
      atlases: names labels
      landmarks: left_ear nasion right_ear
      to_talairach: ex ey ez shift
      maxwell: calibration crosstalk head_positions destination
      calibration: sensors
      sensors: number placement terms
      crosstalk: channels weights
      head_positions: time_s device_to_head goodness
      bands: name from_hz to_hz
      level: n means scatter
      files: name kind settings locations shape image_checksum grid
      grid: width height depth voxel_to_scanner
      inputs: spec set source cut indices log
      spec: name kind matrices levels
      kind: ["number","measure","category","vector","matrices"]
      cut: ["whole","last_axis","matrices","pairs"]
      stack: inputs combiner
      inputs: input spaces scaler weights offsets penalty
      spaces: basis shrinkage whitener
      scaler: centres gains
      combiner: imputer owners coefficients covariance prevalence
      imputer: scaler regressions
      norms: measure cells posi_weights posi
      measure: set array bands frequencies regions
      """;

  /** One line for each record or enum, under the first key that holds it, without added keys. */
  private static void describe(Type type, String name, String path, Map<Type, String> lines) {
    if (type instanceof ParameterizedType generic) {
      Arrays.stream(generic.getActualTypeArguments())
          .forEach(part -> describe(part, name, path, lines));
    } else if (type instanceof Class<?> plain && plain.isEnum()) {
      lines.putIfAbsent(type, name + ": " + Json.compact(plain.getEnumConstants()));
    } else if (type instanceof Class<?> plain && plain.isRecord()) {
      List<RecordComponent> parts =
          Arrays.stream(plain.getRecordComponents())
              .filter(
                  part ->
                      AddedKeys.ALL.stream()
                          .noneMatch(added -> added.path().equals(path + key(part))))
              .toList();
      String keys = ": " + parts.stream().map(ModelKeysTest::key).collect(Collectors.joining(" "));
      assertThat(lines.computeIfAbsent(type, unused -> name + keys)).as(path).endsWith(keys);
      parts.forEach(
          part -> describe(part.getGenericType(), key(part), path + key(part) + ".", lines));
    }
  }

  private static String key(RecordComponent part) {
    return PropertyNamingStrategies.SnakeCaseStrategy.INSTANCE.translate(part.getName());
  }

  @Test
  void everyKeyIsOfFormatOneOrHasAValueForIt() {
    Map<Type, String> lines = new LinkedHashMap<>();
    describe(TrainedModel.class, "model", "", lines);
    assertThat(String.join("\n", lines.values())).isEqualToNormalizingWhitespace(FORMAT_1);
  }

  @Test
  void anAddedKeyReachesEveryEntryOfAListAndReplacesNothing() {
    List<AddedKeys.Key> keys =
        List.of(new AddedKeys.Key("sets.setup.leads", "[]"), new AddedKeys.Key("none.x", "1"));
    assertThat(
            AddedKeys.fill(
                "{\"sets\":[{\"setup\":{}},{\"setup\":{\"leads\":0.1}}],\"none\":null}", keys))
        .isEqualTo(
            "{\"sets\":[{\"setup\":{\"leads\":[]}},{\"setup\":{\"leads\":0.1}}],\"none\":null}");
  }
}
