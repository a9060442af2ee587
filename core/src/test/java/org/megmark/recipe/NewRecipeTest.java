package org.megmark.recipe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.assess.Assessment;
import org.megmark.base.InputException;
import org.megmark.base.Key;
import org.megmark.clean.CleanOptions;
import org.megmark.clean.Cleaned;
import org.megmark.format.edf.EdfWriter;
import org.megmark.format.text.TextFiles;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Vectors;
import org.megmark.recipe.ArraySpec.Axis;
import org.megmark.recipe.ArraySpec.Kind;
import org.megmark.recipe.ArraySpec.Part;
import org.megmark.recipe.ArraySpec.Unit;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Recording;
import org.megmark.recording.Signal;
import org.megmark.study.Model;
import org.megmark.study.RunOptions;
import org.megmark.study.Study;
import org.megmark.study.Visit;
import org.megmark.testing.SmallStudy;

/** A recipe that is only its own class and a line in {@link Recipes} works everywhere. */
class NewRecipeTest {
  private static final int PEOPLE = 20;
  private static final Recipe<?> TOY = new VarianceRecipe();
  private static final String STUDY =
      """
      [data]
      recordings = "eeg/{participant}.edf"
      participants = "people.tsv"
      group = "group"
      case = "AD"
      control = "HC"
      [features.toy]
      recipe = "variances"
      floor = 1e-15
      [analysis.predict]
      method = "stacking"
      inputs = ["toy", "toy.contrast", "toy.ends.last"]
      folds = 4
      repeats = 2
      [model]
      inputs = ["toy", "toy.contrast", "toy.ends.last"]
      folds = 4
      repeats = 2
      """;

  @TempDir private static Path folder;
  private static SmallStudy study;

  /** Its arrays have no band or frequency: a value for each channel, a scalar, and two parts. */
  private static final class VarianceRecipe extends Recipe<Options> {
    VarianceRecipe() {
      super(
          "variances",
          new Options(0),
          CleanOptions.DEFAULTS.withSteps(List.of()),
          ChannelType.MAG,
          ArraySpec.of("each", Kind.POSITIVE, Unit.POWER, Axis.LOCATION).withMeaning("the toy map"),
          ArraySpec.of("contrast", Kind.POSITIVE, Unit.NONE),
          ArraySpec.of("ends", Kind.POSITIVE, Unit.POWER, Axis.PART)
              .withParts(new Part("first", Unit.POWER), new Part("last", Unit.POWER)));
    }

    @Override
    public Estimate compute(Cleaned cleaned, Options options) {
      Signal signal = cleaned.recording().signal();
      double[] each =
          IntStream.range(0, signal.channels())
              .mapToDouble(c -> Math.max(options.floor(), Vectors.variance(signal.copy(c))))
              .toArray();
      double last = each[each.length - 1];
      Map<String, NdArray> arrays =
          Map.of(
              "each", NdArray.wrap(each),
              "contrast", NdArray.wrap(new double[] {last / each[0]}),
              "ends", NdArray.wrap(new double[] {each[0], last}));
      return new Estimate(
          cleaned.recording().header().names(), List.of(), arrays, List.of(), List.of());
    }

    @Override
    MethodsText methods(Options options, List<FeatureInfo> people) {
      return MethodsText.of("Variances were taken for " + people.size() + ".", "A toy reference.");
    }
  }

  /** The toy's own key. */
  public record Options(@Key("The least variance.") double floor) {}

  @BeforeAll
  static void list() {
    Recipes.LISTED.add(TOY);
    study = new SmallStudy(folder);
    study.enrol(PEOPLE);
    IntStream.rangeClosed(1, PEOPLE).forEach(person -> study.record(person, planted(person)));
    TextFiles.write(study.file(), STUDY);
  }

  @AfterAll
  static void unlist() {
    Recipes.LISTED.remove(TOY);
  }

  /** The last channel of a case, who has an odd number, is 1.2 times as large. Rates differ. */
  private static Recording planted(int person) {
    Recording noise = SmallStudy.noise(person, SmallStudy.CHANNELS, person > 4 ? 100 : 128, 20);
    int[] last = {SmallStudy.CHANNELS.size() - 1};
    double[][] row = {Vectors.scale(noise.signal().copy(last[0]), person % 2 == 1 ? 1.2 : 1)};
    return noise.withSignal(noise.signal().replace(last, Signal.wrap(row)));
  }

  @Test
  void aStudyLearnsFromItsArraysAndPrintsItsMethods() {
    study.read().run(study.out());
    assertThat(SmallStudy.results(study.out()).at("/analyses/predict/auc").asDouble())
        .isGreaterThan(0.95);
    assertThat(TextFiles.read(study.out().resolve("report.html")).text())
        .contains("Variances were taken for 20.", "A toy reference.");
  }

  @Test
  void aSavedModelTakesItsArraysFromNewPeople() {
    Model trained = Model.train(study.read(), RunOptions.cachedIn(folder.resolve("cache")));
    trained.save(folder.resolve("toy.model"));
    Model model = Model.load(folder.resolve("toy.model"));
    Assessment patient = assess(model, PEOPLE + 1);
    assertThat(patient.refusals()).isEmpty();
    assertThat(patient.contributions()).containsOnlyKeys("toy", "toy.contrast", "toy.ends.last");
    assertThat(patient.logOdds())
        .isPositive()
        .isCloseTo(assess(trained, PEOPLE + 1).logOdds(), within(1e-12));
    assertThat(assess(model, PEOPLE + 2).logOdds()).isNegative();
  }

  @Test
  void normsAreRefusedSinceItHasNoPowerByBandOrFrequency() {
    Study normed = study.read("model.norms=[\"toy\"]");
    assertThatThrownBy(() -> Model.train(normed, RunOptions.cachedIn(folder.resolve("cache"))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("is of the kind variances")
        .hasMessageContaining("band-power");
  }

  private static Assessment assess(Model model, int person) {
    Path file = folder.resolve("new-" + person + ".edf");
    EdfWriter.write(file, planted(person));
    return model.assess(Visit.of(file)).assessment();
  }
}
