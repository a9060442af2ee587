package org.megmark.study.cohort;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.base.InputException;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.clean.intake.Crop;
import org.megmark.clean.step.Review;
import org.megmark.format.Json;
import org.megmark.format.bids.RecordingFiles;
import org.megmark.numeric.Indices;
import org.megmark.recipe.FeatureInfo;
import org.megmark.recipe.FeatureOptions;
import org.megmark.recipe.Space;
import org.megmark.recording.ChannelNames;
import org.megmark.study.RunOptions;
import org.megmark.study.Shard;
import org.megmark.study.cache.Cache;
import org.megmark.study.cache.CodeVersion;
import org.megmark.study.config.ModelSet;
import org.megmark.study.engine.InternalErrors;
import org.megmark.study.engine.Job;
import org.megmark.study.engine.Reply;
import org.megmark.study.engine.Worker;
import org.megmark.study.extract.Alignment;
import org.megmark.study.extract.FeatureFolder;
import org.megmark.study.files.FileFeatures;

/**
 * Computes one feature set for a cohort: sends its recordings to an engine as jobs, and collects
 * the features whose axes line up.
 */
final class FeatureBatch {
  private static final int MOST_PROBES = 3;

  private final HeaderSurvey survey;
  private final Plan plan;
  private final Cache cache;
  private final RunOptions run;
  private final InternalErrors bugs;
  private final Map<String, Reply> replies = new HashMap<>();
  private final Map<String, Caution> lacks;
  private final List<Caution> cautions;
  private final Map<String, Review> reviews;
  private FeatureOptions options;

  FeatureBatch(HeaderSurvey survey, Plan plan, Cache cache, RunOptions run, InternalErrors bugs) {
    this.survey = survey;
    this.plan = plan;
    this.cache = cache;
    this.run = run;
    this.bugs = bugs;
    this.options = survey.recipe().options();
    this.lacks = new HashMap<>(survey.lacks());
    this.cautions = new ArrayList<>(survey.cautions());
    lacks.putAll(plan.review().lacks(plan, survey.recipe()));
    reviews = plan.review().reviews(plan, survey.recipe(), survey.usable());
  }

  String name() {
    return survey.recipe().name();
  }

  /** By id, why someone has no features so far. */
  Map<String, Caution> lacks() {
    return lacks;
  }

  List<Caution> cautions() {
    return cautions;
  }

  Collection<Reply> replies() {
    return replies.values();
  }

  void compute(Shard shard) {
    List<HeaderSurvey.Item> all = survey.usable();
    List<HeaderSurvey.Item> items =
        Indices.select(all, i -> shard.holds(i) && !lacks.containsKey(all.get(i).id()));
    if (items.isEmpty()) {
      return;
    }
    run.progress().start("Features " + name(), items.size());
    agreeOnAxes();
    run.engine()
        .run(
            jobs(items),
            (position, text) -> {
              HeaderSurvey.Item item = items.get(position);
              keep(item, parse(text));
              run.progress().advance(item.id());
            });
    for (HeaderSurvey.Item item : items) {
      Reply reply = replies.get(item.id());
      if (reply != null && reply.fault() != null && reply.exception().place().equals(Review.STEP)) {
        throw plan.review().locate(item.id(), survey.recipe(), reply.exception());
      }
    }
  }

  /** The features of everyone whose arrays line up with those of most; empty if nobody has any. */
  Optional<CachedFeatureSet> collect(RecordingCautions all) {
    List<Alike> kinds = new ArrayList<>();
    List<Caution> said = new ArrayList<>();
    Set<String> unknown = new TreeSet<>();
    for (HeaderSurvey.Item item : survey.usable()) {
      if (!lacks.containsKey(item.id())) {
        Cache.Entry entry = entry(requireNonNull(replies.get(item.id())));
        FeatureInfo info = FeatureFolder.info(entry);
        sort(item.id(), entry, info, kinds);
        info.steps().forEach(step -> unknown.addAll(Crop.unknownTexts(step)));
        Stream.concat(item.files().cautions().stream(), info.cautions().stream())
            .map(caution -> caution.place().equals(item.files().path()) ? caution.at("") : caution)
            .forEach(caution -> said.add(caution.aboutPeople(List.of(item.id()))));
      }
    }
    if (kinds.isEmpty()) {
      return Optional.empty();
    }
    Alike most = Collections.max(kinds, Comparator.comparingInt(kind -> kind.entries().size()));
    Map<String, RecordingFiles> files = plan.recordings(survey.recipe());
    for (Alike kind : kinds) {
      for (String id : kind.entries().keySet()) {
        if (!most.entries().containsKey(id)) {
          Path file = requireNonNull(files.get(id)).file();
          lacks.put(id, FileFeatures.lack(misfit(kind, most).at(file)));
        }
      }
    }
    all.add(name(), RecordingCautions.folded(said, unknown), most.entries().size());
    noteCopies(most.entries());
    FeatureInfo first = most.first();

    return Optional.of(
        new CachedFeatureSet(
            survey.recipe().outline(),
            options,
            survey.channels(),
            most.entries(),
            first.locations(),
            most.axes(),
            first.space() == Space.SENSOR ? first.sensors() : List.of(),
            plan.roots()));
  }

  /** One recording filed under two ids would count twice, and sit on both sides of a split. */
  private void noteCopies(Map<String, Cache.Entry> entries) {
    Function<String, List<String>> seals =
        id -> FeatureFolder.arraySeals(requireNonNull(entries.get(id)));
    for (List<String> same : Grouping.by(entries.keySet(), seals).values()) {
      if (same.size() > 1) {
        Caution copies =
            Caution.serious("identical-features", Names.list(same) + " have identical features")
                .withRemedy("check whether one recording was filed under several ids");
        cautions.add(survey.recipe().about(copies).aboutPeople(same));
      }
    }
  }

  /** Recordings whose arrays share their axes. */
  private record Alike(
      FeatureInfo first,
      List<String> locations,
      FeatureAxes axes,
      Map<String, Cache.Entry> entries) {
    String describe() {
      return locations.size() + " locations and " + axes.describe();
    }
  }

  private static void sort(String id, Cache.Entry entry, FeatureInfo info, List<Alike> kinds) {
    FeatureAxes axes = new FeatureAxes(FeatureFolder.frequencies(entry), info.bands());
    List<String> locations =
        info.space() == Space.SENSOR ? ChannelNames.keys(info.locations()) : info.locations();
    Optional<Alike> known =
        kinds.stream()
            .filter(kind -> kind.locations().equals(locations) && kind.axes().matches(axes))
            .findFirst();
    Alike kind = known.orElseGet(() -> new Alike(info, locations, axes, new LinkedHashMap<>()));
    kind.entries().put(id, entry);
    if (known.isEmpty()) {
      kinds.add(kind);
    }
  }

  private static InputException misfit(Alike own, Alike most) {
    return new InputException(
        "its features ("
            + own.describe()
            + ") do not line up with those of the others ("
            + most.describe()
            + ")",
        "bring all recordings to one rate with the step resample, and keep to_hz or the bands"
            + " below its half");
  }

  /**
   * Where rates differ, tries the slowest and the fastest recording, and asks of everyone only what
   * the slowest gives. Cutting arrays afterwards would not do: relative power depends on the range.
   */
  private void agreeOnAxes() {
    List<Double> rates = survey.rates();
    if (rates.size() < 2 || survey.recipe().model() != null) {
      return;
    }
    Optional<FeatureAxes> fastest = probe(rates.get(rates.size() - 1));
    for (double rate : rates.subList(0, rates.size() - 1)) {
      Optional<FeatureAxes> slowest = probe(rate);
      if (slowest.isPresent()) {
        boolean same = fastest.isPresent() && fastest.get().matches(slowest.get());
        options = same ? options : slowest.get().limit(options);
        List<String> slow = HeaderSurvey.ids(survey.usable(), item -> item.rateHz() == rate);
        String found =
            "the recordings have different rates ("
                + Text.and(rates.stream().map(Text::number).toList())
                + " Hz)";
        String limit =
            Text.format(
                "; everyone is limited to %s, all that %s Hz gives (%s)",
                slowest.get().describe(), Text.number(rate), Names.list(slow));
        Caution mixed = Caution.check("mixed-rates", same ? found : found + limit);
        cautions.add(survey.recipe().about(mixed).aboutPeople(slow));
        return;
      }
    }
  }

  private Optional<FeatureAxes> probe(double rateHz) {
    for (HeaderSurvey.Item item :
        survey.usable().stream()
            .filter(each -> each.rateHz() == rateHz)
            .limit(MOST_PROBES)
            .toList()) {
      List<Reply> answer = Collections.synchronizedList(new ArrayList<>());
      run.engine().run(jobs(List.of(item)), (position, text) -> answer.add(parse(text)));
      if (answer.get(0).fault() == null) {
        return Optional.of(FeatureAxes.of(entry(answer.get(0))));
      }
    }
    return Optional.empty();
  }

  private List<String> jobs(List<HeaderSurvey.Item> items) {
    Map<String, @Nullable Object> settings = options.toMap();
    String folder = cache.root().toAbsolutePath().toString();
    ModelSet model = survey.recipe().model();
    Alignment alignment =
        model == null ? Alignment.to(survey.channels()) : Alignment.to(model.read());
    return items.stream()
        .map(
            item ->
                new Job(
                    CodeVersion.FEATURES,
                    folder,
                    plan.roots(),
                    item.files(),
                    reviews.containsKey(item.id()) ? reviewed(item.id()) : settings,
                    alignment,
                    model,
                    item.needBytes()))
        .map(Json::compact)
        .toList();
  }

  private Map<String, @Nullable Object> reviewed(String id) {
    return options
        .withCleaning(options.cleaning().withReview(requireNonNull(reviews.get(id))))
        .toMap();
  }

  private static Reply parse(String text) {
    Reply reply = Json.read(text, Reply.class);
    if (reply.status() == Reply.Status.HALTED) {
      throw reply.exception();
    }
    return reply;
  }

  private synchronized void keep(HeaderSurvey.Item item, Reply reply) {
    replies.put(item.id(), reply);
    if (reply.status() == Reply.Status.FAILED) {
      bugs.note(item.id(), requireNonNull(reply.fault()).trace());
      lacks.put(item.id(), FileFeatures.lack(reply.exception().at(item.files().file())));
    }
  }

  private Cache.Entry entry(Reply reply) {
    return new Cache.Entry(cache.folder(Worker.KIND, reply.key()), reply.seals());
  }
}
