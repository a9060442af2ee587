package org.megmark.study.cohort;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.format.bids.RecordingFiles;
import org.megmark.numeric.Parallel;
import org.megmark.recipe.Extraction;
import org.megmark.recipe.Space;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelNames;
import org.megmark.recording.Header;
import org.megmark.recording.RecordingSource;
import org.megmark.study.config.DataOptions;
import org.megmark.study.config.RecipeTable;
import org.megmark.study.engine.InternalErrors;
import org.megmark.study.engine.Worker;
import org.megmark.study.extract.MemoryNeed;
import org.megmark.study.files.FileFeatures;

/**
 * The channels, rates and lengths of one feature set's recordings, read from their headers before
 * any is computed.
 *
 * @param usable in the participants table's order
 * @param lacks by id, why someone's recording is not among them
 * @param channels those that all share; empty in source space, where each keeps its own
 */
@Internal
public record HeaderSurvey(
    RecipeTable recipe,
    List<Item> usable,
    Map<String, Caution> lacks,
    List<String> channels,
    List<Caution> cautions) {
  /** One recording, with the channels that it could give by their canonical names. */
  public record Item(
      String id,
      RecordingFiles files,
      double rateHz,
      double seconds,
      Map<String, String> channels,
      long needBytes,
      boolean eeg,
      RecordingTraits traits) {}

  public static HeaderSurvey of(Plan plan, RecipeTable recipe, InternalErrors bugs) {
    List<String> ids = plan.people().ids();
    Map<String, Caution> lacks = new ConcurrentHashMap<>();
    // Thousands of recordings have a few montages between them, and share their maps.
    Map<List<String>, Map<String, String>> montages = new ConcurrentHashMap<>();
    List<Item> items =
        Parallel.map(ids.size(), i -> inspect(plan, recipe, ids.get(i), lacks, montages, bugs))
            .stream()
            .flatMap(Optional::stream)
            .toList();
    // Under a model, each recording is brought to the channels of the model's cohort.
    // On the cortex MEG systems can mix, but the blur of EEG follows the number of its electrodes.
    boolean mixed = recipe.options().space() == Space.SOURCE && !items.stream().allMatch(Item::eeg);
    if (items.isEmpty() || mixed || recipe.model() != null) {
      return new HeaderSurvey(recipe, items, lacks, List.of(), differences(plan, recipe, items));
    }
    CommonChannels common =
        CommonChannels.of(items.stream().map(item -> item.channels().keySet()).toList());
    List<Item> kept = common.kept().stream().map(items::get).toList();
    Set<Integer> positions = new HashSet<>(common.kept());
    for (int i = 0; i < items.size(); i++) {
      Item item = items.get(i);
      if (!positions.contains(i)) {
        lacks.put(item.id(), FileFeatures.lack(odd(item, common.usual()).at(item.files().file())));
      }
    }
    List<String> names =
        common.shared().stream()
            .map(key -> requireNonNull(kept.get(0).channels().get(key)))
            .toList();
    List<Caution> cautions = new ArrayList<>(dropped(recipe, kept, common.shared()));
    cautions.addAll(differences(plan, recipe, kept));
    return new HeaderSurvey(recipe, kept, lacks, names, cautions);
  }

  private static List<Caution> differences(Plan plan, RecipeTable recipe, List<Item> items) {
    Map<String, RecordingTraits> traits =
        items.stream().collect(Collectors.toMap(Item::id, Item::traits));
    return RecordingTraits.cautions(plan.people(), traits).stream().map(recipe::about).toList();
  }

  /** The sampling rates, rising. */
  List<Double> rates() {
    return usable.stream().map(Item::rateHz).distinct().sorted().toList();
  }

  private static Optional<Item> inspect(
      Plan plan,
      RecipeTable recipe,
      String id,
      Map<String, Caution> lacks,
      Map<List<String>, Map<String, String>> montages,
      InternalErrors bugs) {
    RecordingFiles files = plan.recordings(recipe).get(id);
    if (files == null) {
      lacks.put(id, FileFeatures.lack(absent(plan, recipe, id)));
      return Optional.empty();
    }
    try {
      RecordingSource source =
          files.open(recipe.options().cleaning().selection().stated()).atSensorRate();
      Header header = source.header();

      List<Channel> analysed =
          recipe.model() == null
              ? Extraction.of(recipe.options()).channels(header)
              : header.pick(header.where(channel -> channel.type().isBrain())).channels();
      List<String> names = analysed.stream().map(Channel::name).toList();
      Map<String, String> channels =
          recipe.model() == null
              ? montages.computeIfAbsent(names, HeaderSurvey::byCanonicalName)
              : Map.of();
      long need = MemoryNeed.of(recipe.options(), source, names.size());
      return Optional.of(
          new Item(
              id,
              files,
              header.rateHz(),
              source.samples() / header.rateHz(),
              channels,
              need,
              analysed.stream().noneMatch(channel -> channel.type().isMeg()),
              RecordingTraits.of(files, source, recipe.options().cleaning())));
    } catch (RuntimeException | OutOfMemoryError e) {
      bugs.note(id, InternalErrors.trace(e));
      lacks.put(id, FileFeatures.lack(Worker.explain(e).at(files.file())));
      return Optional.empty();
    }
  }

  private static Map<String, String> byCanonicalName(List<String> names) {
    Map<String, String> channels = new LinkedHashMap<>();
    ChannelNames.index(names).forEach((key, position) -> channels.put(key, names.get(position)));
    return channels;
  }

  private static InputException absent(Plan plan, RecipeTable recipe, String id) {
    DataOptions data = plan.study().data();
    String remedy = "add the file, or add the id to exclude under [data]";
    String pattern = recipe.recordings() == null ? data.recordings() : recipe.recordings();
    if (pattern != null) {
      return new InputException(
          "there is no recording like " + pattern.replace("{participant}", id), remedy);
    }
    // Someone who has nothing for any feature set gets one reason, and not one for each.
    boolean none = plan.recordings().values().stream().noneMatch(files -> files.containsKey(id));
    String wanted =
        plan.study().recipes().stream()
            .filter(other -> none || other.equals(recipe))
            .map(
                other ->
                    other.choice().given().entrySet().stream()
                        .map(key -> ", " + key.getKey() + " " + key.getValue())
                        .collect(Collectors.joining()))
            .filter(labels -> !labels.isEmpty())
            .distinct()
            .collect(Collectors.joining(" or"));
    return new InputException(
        String.valueOf(data.bids()),
        "there is no recording of this person" + wanted.replace(" or,", " or"),
        remedy);
  }

  private static InputException odd(Item item, List<String> usual) {
    List<String> missing = usual.stream().filter(key -> !item.channels().containsKey(key)).toList();
    return new InputException(
        "it lacks "
            + missing.size()
            + " of the "
            + usual.size()
            + " channels that the other recordings have ("
            + Names.list(missing)
            + ")",
        "check that it is from the same system, or list the channels that all share under the key"
            + " channels");
  }

  /** One caution for each group of channels that the same people lack. */
  private static List<Caution> dropped(RecipeTable recipe, List<Item> kept, List<String> shared) {
    Map<String, String> spare = new LinkedHashMap<>();
    kept.forEach(item -> item.channels().forEach(spare::putIfAbsent));
    shared.forEach(spare::remove);
    List<Caution> cautions = new ArrayList<>();
    Grouping.by(spare.keySet(), key -> ids(kept, item -> !item.channels().containsKey(key)))
        .forEach(
            (lacking, keys) -> {
              List<String> names =
                  keys.stream().map(key -> requireNonNull(spare.get(key))).toList();
              String message =
                  Text.format(
                      "%s dropped for everyone (%s), being absent from %s; %d remain",
                      Text.count(names.size(), "channel is", "channels are"),
                      String.join(", ", names),
                      Names.list(lacking),
                      shared.size());
              cautions.add(
                  recipe
                      .about(Caution.check("channels-dropped", message))
                      .aboutPeople(lacking)
                      .aboutChannels(names));
            });
    return cautions;
  }

  static List<String> ids(List<Item> items, Predicate<Item> test) {
    return items.stream().filter(test).map(Item::id).toList();
  }
}
