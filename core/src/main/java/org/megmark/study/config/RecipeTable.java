package org.megmark.study.config;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.FeatureOutline;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.SettingException;
import org.megmark.base.Settings;
import org.megmark.recipe.FeatureOptions;
import org.megmark.recording.Band;

/**
 * One {@code [features.NAME]} that is computed from recordings.
 *
 * @param recordings the pattern of its own files, if it has one
 * @param model whose set it is, in a validation
 */
@Internal
public record RecipeTable(
    String name,
    FeatureOptions options,
    RecordingChoice choice,
    @Nullable String recordings,
    @Nullable ModelSet model) {
  private record Own(@Nullable String recordings) {}

  private record Bands(Map<String, List<Double>> bands) {}

  static RecipeTable bind(String name, Map<String, Object> table, DataOptions data) {
    Map<String, Object> rest = new LinkedHashMap<>(table);
    Map<String, Object> chosen = new LinkedHashMap<>(table);

    Map<String, Object> pattern = new LinkedHashMap<>(table);
    pattern.keySet().retainAll(List.of("recordings"));
    rest.keySet().removeAll(pattern.keySet());
    rest.putIfAbsent("recipe", FeatureOptions.DEFAULT_RECIPE);
    String recordings = Settings.bind(new Own(null), pattern).recordings();
    List<String> choices = Settings.keys(data.choice());
    rest.keySet().removeAll(choices);
    chosen.keySet().retainAll(choices);
    RecordingChoice choice =
        Settings.bind(recordings == null ? data.choice() : RecordingChoice.DEFAULTS, chosen);
    if (recordings != null && !chosen.isEmpty()) {
      throw new SettingException(
          "recordings",
          "both recordings and " + Names.list(chosen.keySet()) + " choose the files",
          "keep the pattern, or the keys of BIDS");
    }
    choice.requireBids(data.bids());
    List<String> valid =
        new ArrayList<>(Settings.keys(FeatureOptions.defaults(String.valueOf(rest.get("recipe")))));
    valid.addAll(choices);
    valid.add("recordings");
    Settings.requireKnown(table.keySet(), valid);
    if (data.bids() == null && data.recordings() == null && recordings == null) {
      throw new SettingException(
          "recipe",
          "a recipe needs recordings, and the study names none",
          "set bids or recordings under [data], or recordings here");
    }
    return new RecipeTable(name, FeatureOptions.bind(rest), choice, recordings, null);
  }

  /** A caution for each step that the written table sets up, and its list of steps leaves out. */
  List<Caution> idleSteps(Map<String, Object> table) {
    return options.cleaning().unlisted().stream()
        .filter(table::containsKey)
        .map(step -> "the settings of " + step + " have no effect, as it is not listed under steps")
        .map(message -> about(Caution.check("idle-settings", message)))
        .toList();
  }

  /** The caution about this feature set, whose name then opens its text. */
  public Caution about(Caution caution) {
    return caution.inFeatures(name).at(name);
  }

  /** The table's dotted name in the study file. */
  public String key() {
    return "features." + name;
  }

  public Map<String, @Nullable Object> settings() {
    Map<String, @Nullable Object> settings = new LinkedHashMap<>(options.toMap());
    settings.putAll(Settings.toMap(choice));
    if (recordings != null) {
      settings.put("recordings", recordings);
    }
    return settings;
  }

  public FeatureOutline outline() {
    Map<String, @Nullable Object> own = new HashMap<>(options.toMap());
    own.keySet().retainAll(List.of("bands"));
    Map<String, List<Double>> bands = Settings.bind(new Bands(Map.of()), own).bands();
    return new FeatureOutline(
        name,
        options.recipe(),
        options.space(),
        bands.isEmpty() ? List.of() : Band.fromSetting(bands));
  }
}
