package org.megmark.analysis.cohort;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.analysis.FeatureOutline;
import org.megmark.analysis.FeatureSet;
import org.megmark.analysis.People;
import org.megmark.analysis.StudyOutline;
import org.megmark.base.SettingException;
import org.megmark.numeric.Vectors;
import org.megmark.recipe.BandCovarianceRecipe;
import org.megmark.recipe.FeatureInfo;
import org.megmark.recipe.HeadConfounds;
import org.megmark.table.Column;

/** Quality metrics of each person's cleaning, as columns that can be compared between groups. */
final class CleaningMetrics {
  private CleaningMetrics() {}

  static void check(StudyOutline design, String name) {
    if (design.features("cleaning", name).arrays().contains(FeatureOutline.VALUES)) {
      throw new SettingException(
          "cleaning",
          "[features." + name + "] comes from files, so nothing is known of its cleaning",
          "name a feature set with a recipe");
    }
  }

  /** A figure that nobody has, such as movement in EEG, is left out. */
  static List<Column> of(FeatureSet set, People people) {
    Stream<Column> confounds =
        HeadConfounds.NAMES.stream()
            .map(
                name -> column(set, people, name, info -> HeadConfounds.value(info.steps(), name)));
    Stream<Column> general =
        Stream.of(
            column(set, people, "seconds_used", FeatureInfo::secondsUsed),
            column(set, people, "bad_channels", info -> info.quality().badChannels().size()),
            column(
                set,
                people,
                "movement_mm",
                info -> Objects.requireNonNullElse(info.quality().movementMm(), Double.NaN)));
    return Stream.of(general, confounds, spikes(set, people))
        .flatMap(columns -> columns)
        .filter(column -> Arrays.stream(column.numbers()).anyMatch(Double::isFinite))
        .toList();
  }

  /** The samples that band-covariance clipped, band by band. */
  private static Stream<Column> spikes(FeatureSet set, People people) {
    String array = BandCovarianceRecipe.SPIKES;
    return IntStream.range(0, set.outline().arrays().contains(array) ? set.bands().size() : 0)
        .mapToObj(
            b ->
                Column.of(
                    String.join(".", set.outline().name(), array, set.bands().get(b).name()),
                    Vectors.of(
                        people.ids(),
                        id -> set.has(id) ? set.read(id, array).values()[b] : Double.NaN)));
  }

  private static Column column(
      FeatureSet set, People people, String name, ToDoubleFunction<FeatureInfo> figure) {
    return Column.of(
        set.outline().name() + "." + name,
        Vectors.of(people.ids(), id -> set.info(id).map(figure::applyAsDouble).orElse(Double.NaN)));
  }
}
