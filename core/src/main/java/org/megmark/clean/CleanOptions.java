package org.megmark.clean;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.megmark.base.Internal;
import org.megmark.base.Key;
import org.megmark.base.Settings;
import org.megmark.clean.intake.ChannelOptions;
import org.megmark.clean.step.CleaningStep;
import org.megmark.clean.step.Review;
import org.megmark.clean.step.StepMethods;

/** The channels to analyse, the steps to run, and one sub-table for each step. */
@Internal
public record CleanOptions(
    @Key(value = "The channels.", inline = true) ChannelOptions selection,
    @Key(
            "The cleaning steps, which run in a fixed order however they are listed; [] takes the"
                + " samples as stored.")
        List<String> steps,
    @Key("The options of each step, under its name.") StepTables tables,
    @Key(value = "A reviewer's decisions.", inline = true) Review review) {
  /** The cleaning of Gaubert et al. (2025), with ICA for EEG. */
  public static final CleanOptions DEFAULTS =
      new CleanOptions(
          ChannelOptions.DEFAULTS,
          List.of(
              "crop",
              "bad-channels",
              "maxwell",
              "resample",
              "filter",
              "notch",
              "reference",
              "ica",
              "ssp",
              "reject"),
          new StepTables(CleaningSteps.ALL, Map.of()),
          Review.NONE);

  public CleanOptions {
    Map<String, Record> all = tables.all();
    List<String> listed =
        steps.stream().map(name -> Settings.choice("steps", name, all.keySet())).toList();
    steps = all.keySet().stream().filter(listed::contains).toList();
    for (String name : steps) {
      tables = tables.with(name, requireNonNull(all.get(name)));
    }
  }

  public boolean has(CleaningStep<?> step) {
    return steps.contains(step.name());
  }

  /** A step's options, whether or not it is listed. */
  @SuppressWarnings("unchecked")
  public <O extends Record> O of(CleaningStep<O> step) {
    return (O) tables.stored().getOrDefault(step.name(), step.defaults());
  }

  /** The steps that run, in order. */
  public List<CleaningStep<?>> listed() {
    return tables.known().stream().filter(this::has).toList();
  }

  /** The names of the steps that do not run. */
  public List<String> unlisted() {
    return tables.known().stream().filter(step -> !has(step)).map(CleaningStep::name).toList();
  }

  /** Lets a step word its methods under these options. */
  public <O extends Record> void describe(CleaningStep<O> step, StepMethods text) {
    step.methods().accept(of(step), text);
  }

  public <O extends Record> CleanOptions with(CleaningStep<O> step, O options) {
    return new CleanOptions(selection, steps, tables.with(step.name(), options), review);
  }

  public CleanOptions withSteps(List<String> value) {
    return new CleanOptions(selection, value, tables, review);
  }

  public CleanOptions withSelection(ChannelOptions value) {
    return new CleanOptions(value, steps, tables, review);
  }

  public CleanOptions withReview(Review value) {
    return new CleanOptions(selection, steps, tables, value);
  }
}
