package org.megmark.recipe;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.clean.CleanOptions;
import org.megmark.clean.Cleaned;
import org.megmark.clean.Cleaner;
import org.megmark.clean.StepRecord;
import org.megmark.clean.maxwell.MaxwellInputs;
import org.megmark.numeric.Indices;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelNames;
import org.megmark.recording.Header;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;
import org.megmark.source.SourceInputs;

/**
 * From a recording to its features: the cleaning steps, then the recipe's estimate. Immutable, so
 * threads may share one. Faults are {@link InputException}s without a place, which the caller adds.
 */
public final class Extraction {
  private final FeatureOptions options;
  private final MaxwellInputs maxwell;
  private final @Nullable SourceInputs sources;

  private Extraction(
      FeatureOptions options, MaxwellInputs maxwell, @Nullable SourceInputs sources) {
    this.options = options;
    this.maxwell = maxwell;
    this.sources = sources;
  }

  public static Extraction of(FeatureOptions options) {
    return new Extraction(options, MaxwellInputs.NONE, null);
  }

  /** With the calibration, cross-talk and head positions of the recording. */
  public Extraction withMaxwell(MaxwellInputs value) {
    return new Extraction(options, value, sources);
  }

  /** With the anatomy and empty room that source space needs. */
  public Extraction withSources(SourceInputs value) {
    return new Extraction(options, maxwell, value);
  }

  /**
   * Analyses exactly these channels, in this order, however the recording spells them. Features in
   * sensor space then have these names as their locations.
   */
  public Extraction withChannels(List<String> names) {
    CleanOptions cleaning = options.cleaning();
    return new Extraction(
        options.withCleaning(cleaning.withSelection(cleaning.selection().withChannels(names))),
        maxwell,
        sources);
  }

  /** The channels that would be analysed in a recording with this header, in order. */
  public List<Channel> channels(Header header) {
    return cleaner().analysed(header);
  }

  /**
   * The recording after the steps, with all its channels; what was rejected is annotated as bad.
   */
  public Cleaned clean(RecordingSource source) {
    return cleaner().cleanAll(source);
  }

  public Features features(RecordingSource source) {
    return features(source, List.of(), List.of(), cleaned -> {});
  }

  /**
   * The features of a recording that has had some steps already, whose records and cautions come
   * first.
   *
   * @param viewer is shown the cleaned sensors
   */
  @Internal
  public Features features(
      RecordingSource source,
      List<StepRecord> done,
      List<Caution> earlier,
      Consumer<Cleaned> viewer) {
    if (options.anatomy().isPresent()) {
      checkAnatomy();
    }
    Cleaner.Prepared prepared = cleaner().prepare(source);
    Cleaned cleaned = prepared.cleaned();
    Cleaned sensors = withoutReferences(cleaned);
    Estimate estimate =
        options.space() == Space.SOURCE && options.definition() instanceof SourceRecipe<?> recipe
            ? image(recipe, prepared)
            : compute(options.definition(), sensors);
    viewer.accept(sensors);
    Stream<Caution> own = Stream.concat(cleaned.cautions().stream(), estimate.cautions().stream());
    List<Caution> cautions = Stream.concat(earlier.stream(), own.distinct()).toList();
    // A step that ran ahead of the others had nothing left to do in its usual place.
    Map<String, StepRecord> steps = new LinkedHashMap<>();
    Stream.of(done, cleaned.steps(), estimate.steps())
        .flatMap(List::stream)
        .forEach(step -> steps.putIfAbsent(step.step(), step));
    FeatureInfo info =
        new FeatureInfo(
            options.recipe(),
            options.space(),
            options.space() == Space.SENSOR ? asAsked(estimate.locations()) : estimate.locations(),
            sensors.recording().channels(),
            estimate.bands(),
            cleaned.recording().rateHz(),
            cleaned.secondsKept(),
            cleaned.rank(),
            List.copyOf(steps.values()),
            cleaned.quality(),
            Caution.texts(cautions),
            cautions);
    return new Features(info, estimate.arrays());
  }

  private Cleaner cleaner() {
    return new Cleaner(options.cleaning(), options.definition().meginSensors(), maxwell);
  }

  private void checkAnatomy() {
    if (sources == null) {
      throw new InputException(
          (options.space() == Space.SOURCE ? "source space" : "sensor_distance")
              + " needs an anatomy",
          "run a study whose [data] table names a template, or "
              + (options.space() == Space.SOURCE
                  ? "set space to \"sensor\""
                  : "leave the key out"));
    }
  }

  private <O extends Record> Estimate compute(Recipe<O> recipe, Cleaned cleaned) {
    O own = options.ownFor(recipe);
    Estimate estimate = recipe.compute(cleaned, own);
    return recipe.measuresDistance(own)
        ? HeadConfounds.withDistance(estimate, cleaned, requireNonNull(sources))
        : estimate;
  }

  private <O extends Record> Estimate image(SourceRecipe<O> recipe, Cleaner.Prepared prepared) {
    SourceInputs inputs = requireNonNull(sources);
    return recipe.computeSources(
        prepared.cleaned(),
        options.ownFor(recipe),
        inputs,
        () -> Optional.ofNullable(inputs.emptyRoom()).map(prepared.emptyRoom()));
  }

  private List<String> asAsked(List<String> locations) {
    List<String> asked = options.cleaning().selection().channels();
    int[] places = ChannelNames.find(locations, asked);
    return Indices.map(places.length, i -> places[i] < 0 ? locations.get(i) : asked.get(places[i]));
  }

  private static Cleaned withoutReferences(Cleaned cleaned) {
    Recording recording = cleaned.recording();
    return Cleaned.of(
        recording.pick(recording.header().where(channel -> channel.type().isBrain())),
        cleaned.epochs(),
        cleaned.rank(),
        cleaned.steps(),
        cleaned.quality(),
        cleaned.cautions());
  }
}
