package org.megmark.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.megmark.base.InputException;
import org.megmark.clean.StepRecord;
import org.megmark.recipe.Recipes;
import org.megmark.study.OneRecording;
import picocli.CommandLine.Option;

/** The options that {@code clean} and {@code features} share. */
final class RecipeOptions {
  @Option(
      names = "--recipe",
      paramLabel = "R",
      completionCandidates = RecipeNames.class,
      description = "One of ${COMPLETION-CANDIDATES}; by default wavelet.")
  private @Nullable String recipe;

  @Option(
      names = "--steps",
      paramLabel = "A,B",
      description = "The steps to run in place of the recipe's, or none.")
  private @Nullable String steps;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description =
          "A key of a [features.NAME] table, such as filter.high_pass_hz=1. May be repeated.")
  private List<String> overrides = new ArrayList<>();

  OneRecording open(Path file) {
    List<String> settings = new ArrayList<>();
    if (recipe != null) {
      settings.add("recipe=" + recipe);
    }
    if (steps != null) {
      settings.add(steps.strip().equalsIgnoreCase("none") ? "steps=[]" : "steps=[" + steps + "]");
    }
    settings.addAll(overrides);
    try {
      return OneRecording.of(file, settings);
    } catch (InputException e) {
      throw new InputException(asTyped(e.place()), e.problem(), e.remedy());
    }
  }

  /** A fault in --recipe or --steps must not speak of the --set that they are turned into. */
  private String asTyped(String place) {
    if (place.equals("--set recipe=" + recipe)) {
      return "--recipe " + recipe;
    }
    return place.equals("--set steps=[" + steps + "]") ? "--steps " + steps : place;
  }

  /** What each step did, a line for each. */
  static String describe(List<StepRecord> steps) {
    return steps.stream()
        .map(step -> step.step() + (step.applied() ? ": " : " (skipped): ") + step.note() + "\n")
        .collect(Collectors.joining());
  }

  static final class RecipeNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Recipes.names().iterator();
    }
  }
}
