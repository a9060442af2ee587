package org.megmark.recipe;

import static org.megmark.base.Checks.require;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;
import org.megmark.base.Key;
import org.megmark.base.Names;
import org.megmark.base.SettingException;
import org.megmark.base.Settings;
import org.megmark.clean.CleanOptions;
import org.megmark.clean.artefact.Ica;
import org.megmark.clean.artefact.Ssp;
import org.megmark.clean.intake.Crop;
import org.megmark.clean.intake.CropOptions;
import org.megmark.source.SensorDistance;
import org.megmark.source.SourceOptions;

/**
 * A whole {@code [features.NAME]} table of a set made from recordings.
 *
 * @param own the recipe's own options, of the type of its {@link Recipe#defaults}
 */
public record FeatureOptions(
    @Key("What is computed: one of the recipes below.") String recipe,
    @Key("Where it is estimated: sensor, or source for a recipe with the key inverse.") Space space,
    @Key(value = "The recipe's own keys.", inline = true) Record own,
    @Key(value = "The channels and the cleaning.", inline = true) CleanOptions cleaning) {
  /** The recipe of a table that names none. */
  public static final String DEFAULT_RECIPE = "wavelet";

  public FeatureOptions {
    Recipe<?> definition = Recipes.named(recipe);
    require(
        definition.defaults().getClass().isInstance(own),
        "%s are not the options of %s",
        own,
        recipe);
    SettingException.check(
        space == Space.SENSOR || definition instanceof SourceRecipe,
        "space",
        "\"source\"",
        "\"sensor\" for the recipe " + recipe);
  }

  /** A recipe as it runs when nothing else is set. */
  public static FeatureOptions defaults(String recipe) {
    Recipe<?> definition = Recipes.named(recipe);
    return new FeatureOptions(recipe, Space.SENSOR, definition.defaults(), definition.cleaning());
  }

  /** The defaults of the table's recipe, with the table's values in their place. */
  public static FeatureOptions bind(Map<String, ?> table) {
    Map<String, Object> given = new LinkedHashMap<>(table);
    if ("none".equals(given.get("steps"))) {
      given.put("steps", List.of());
    }
    FeatureOptions start = defaults(Objects.toString(given.get("recipe"), DEFAULT_RECIPE));
    // Study files that list crop for these recipes rely on the step's own limit of length.
    if (given.containsKey("steps") && List.of("band-power", "spectrum").contains(start.recipe)) {
      start = start.withCleaning(start.cleaning.with(Crop.STEP, CropOptions.DEFAULTS));
    }
    FeatureOptions options = Settings.bind(start, given);
    for (String step : options.cleaning.unlisted()) {
      if (given.containsKey(step) && !given.containsKey("steps")) {
        throw new SettingException(
            step,
            step + " has settings, but is not a step of the recipe " + options.recipe,
            "list it under steps, beside " + Names.list(options.cleaning.steps()));
      }
    }
    // Whoever sets up ssp, and says nothing of ica, wants projection for EEG too.
    boolean projects =
        given.containsKey(Ssp.STEP.name())
            && !given.containsKey(Ica.STEP.name())
            && !given.containsKey("steps");
    List<String> others =
        options.cleaning.steps().stream().filter(step -> !step.equals(Ica.STEP.name())).toList();
    return projects ? options.withCleaning(options.cleaning.withSteps(others)) : options;
  }

  /** Every setting as plain data, which {@link #bind} reads back. */
  public Map<String, @Nullable Object> toMap() {
    return Settings.toMap(this);
  }

  /** The recipe itself. */
  public Recipe<?> definition() {
    return Recipes.named(recipe);
  }

  /** The imaging keys; empty in sensor space. */
  public Optional<SourceOptions> imaging() {
    return space == Space.SOURCE && definition() instanceof SourceRecipe<?> imaged
        ? Optional.of(imaging(imaged))
        : Optional.empty();
  }

  private <O extends Record> SourceOptions imaging(SourceRecipe<O> definition) {
    return definition.imaging(ownFor(definition));
  }

  /** The keys by which an anatomy is read; empty where none is needed. */
  @Internal
  public Optional<SourceOptions> anatomy() {
    return imaging()
        .or(
            () ->
                Optional.of(SensorDistance.ANATOMY).filter(keys -> measuresDistance(definition())));
  }

  private <O extends Record> boolean measuresDistance(Recipe<O> definition) {
    return definition.measuresDistance(ownFor(definition));
  }

  public FeatureOptions withCleaning(CleanOptions value) {
    return new FeatureOptions(recipe, space, own, value);
  }

  /** The own options under their real type, which the constructor has checked. */
  @SuppressWarnings("unchecked")
  <O extends Record> O ownFor(Recipe<O> definition) {
    return (O) definition.defaults().getClass().cast(own);
  }
}
