package org.megmark.study.cohort;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.FeatureSet;
import org.megmark.analysis.People;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Settings;
import org.megmark.study.Effort;
import org.megmark.study.Roster;
import org.megmark.study.RunOptions;
import org.megmark.study.Shard;
import org.megmark.study.cache.Cache;
import org.megmark.study.cache.Checksums;
import org.megmark.study.cache.InputChecksums;
import org.megmark.study.config.RecipeTable;
import org.megmark.study.engine.InternalErrors;
import org.megmark.study.engine.Reply;
import org.megmark.study.files.FileFeatures;
import org.megmark.study.files.Participants;

/** Computes or loads every feature set of a plan, and decides who takes part. */
@Internal
public final class FeatureStage {

  private final Plan plan;
  private final RunOptions options;
  private final Cache cache;
  private final List<FeatureBatch> batches = new ArrayList<>();
  private final Map<String, Map<String, Caution>> reasons = new LinkedHashMap<>();
  private final CautionLog log;
  private final InternalErrors bugs = new InternalErrors();

  public FeatureStage(Plan plan, RunOptions options) {
    this.plan = plan;
    this.options = options;
    this.cache = new Cache(options.cache()).open();
    plan.study().featureNames().forEach(name -> reasons.put(name, Map.of()));
    log = new CautionLog(options.progress());
    log.add(plan.nonParticipants());
    log.add(plan.cautions());
    for (RecipeTable recipe : plan.study().recipes()) {
      FeatureBatch batch =
          new FeatureBatch(HeaderSurvey.of(plan, recipe, bugs), plan, cache, options, bugs);
      batches.add(batch);
      reasons.put(recipe.name(), batch.lacks());
      log.add(batch.cautions());
    }
  }

  /** All that has been said so far; a run adds the cautions of its analyses. */
  public CautionLog log() {
    return log;
  }

  public Effort prepare(Shard shard) {
    return reportingBugs(
        "this share is complete but for them",
        () -> {
          compute(shard);
          return effort();
        });
  }

  /**
   * Everyone's features. A bug on any recording fails the call, once the others are in the cache.
   */
  public CohortFeatures gather() {
    return reportingBugs("the features are incomplete", this::collect);
  }

  /**
   * Hands the features to work that writes outputs; a bug on any recording fails the call after it.
   */
  public <T> T gather(Path out, Function<CohortFeatures, T> work) {
    return reportingBugs(
        "the results in " + out + " are without their features", () -> work.apply(collect()));
  }

  private <T> T reportingBugs(String outcome, Supplier<T> work) {
    T result;
    try {
      result = work.get();
    } catch (InputException e) {
      bugs.raise("the run stopped (" + e.problem() + ")");
      throw e;
    }
    bugs.raise(outcome);
    return result;
  }

  private void compute(Shard shard) {
    whoRemains();
    batches.forEach(batch -> batch.compute(shard));
    whoRemains();
  }

  private CohortFeatures collect() {
    Map<String, String> checksums = new TreeMap<>(InputChecksums.of(plan.files(), cache));
    Map<String, FileFeatures.Loaded> loaded = load();
    compute(Shard.WHOLE);
    Map<String, CachedFeatureSet> computed = new LinkedHashMap<>();
    RecordingCautions ofRecordings = new RecordingCautions();
    batches.forEach(
        batch -> batch.collect(ofRecordings).ifPresent(set -> computed.put(batch.name(), set)));
    People people = whoRemains();
    Map<String, FeatureSet> sets = new HashMap<>(computed);
    loaded.forEach((name, files) -> sets.put(name, files.set()));
    Set<Caution> cautions = new LinkedHashSet<>(plan.cautions());
    loaded.forEach(
        (name, files) ->
            files.cautions().forEach(caution -> cautions.add(caution.inFeatures(name))));
    for (FeatureBatch batch : batches) {
      cautions.addAll(batch.cautions());
      batch.replies().forEach(reply -> checksums.putAll(reply.checksums()));
    }
    cautions.addAll(ofRecordings.cautions());
    Cohort cohort = new Cohort(people, plan.inOrder(sets));
    if (cautions.stream().noneMatch(caution -> caution.code().equals("repeated-people"))) {
      RepeatedPeople.inFeatures(cohort).ifPresent(cautions::add);
    }
    log.add(lacks().cautions(Set.copyOf(people.ids())));
    log.add(List.copyOf(cautions));
    return new CohortFeatures(
        plan,
        cohort,
        roster(),
        computed,
        loaded,
        lacks(),
        List.copyOf(cautions),
        checksums,
        fingerprint(people, computed, checksums),
        effort());
  }

  private Map<String, FileFeatures.Loaded> load() {
    Map<String, FileFeatures.Loaded> loaded = new LinkedHashMap<>();
    plan.fileSets()
        .forEach(
            (name, planned) -> {
              FileFeatures.Loaded files =
                  plan.study().tree().within("features." + name, planned::load);
              loaded.put(name, files);
              reasons.put(name, files.absent());
            });
    return loaded;
  }

  /**
   * Names the new lacks, stops if the study cannot or may not go on without them, and returns who
   * is left.
   */
  private People whoRemains() {
    MissingFeatures lacks = lacks();
    for (String name : reasons.keySet()) {
      if (lacks.in(name).all().size() == plan.people().size()) {
        throw lacks
            .in(name)
            .explain(
                new InputException(
                    plan.study().tree().place("features." + name),
                    "nobody has the features " + name,
                    "mend the causes below"));
      }
    }
    Set<String> included = new HashSet<>(roster().included());
    People people = plan.people().where(i -> included.contains(plan.people().ids().get(i)));
    try {
      Participants.checkGroups(people);
    } catch (InputException e) {
      throw lacks.explain(e);
    }
    if (options.strict() && !lacks.all().isEmpty()) {
      throw lacks.explain(
          new InputException(
              plan.study().path(),
              "features are missing, which --strict does not allow",
              "mend the causes below, or run without --strict"));
    }
    log.announce(lacks.cautions(included));
    return people;
  }

  private MissingFeatures lacks() {
    return MissingFeatures.of(plan.people(), reasons);
  }

  private Roster roster() {
    return lacks().roster(plan.participants(), reasons.size());
  }

  private Effort effort() {
    return new Effort(
        count(Reply.Status.COMPUTED), count(Reply.Status.CACHED), count(Reply.Status.FAILED));
  }

  private int count(Reply.Status status) {
    return (int)
        batches.stream()
            .flatMap(batch -> batch.replies().stream())
            .filter(reply -> reply.status() == status)
            .count();
  }

  /** The study file itself stays out, so that a change to one analysis leaves the others cached. */
  private String fingerprint(
      People people, Map<String, CachedFeatureSet> computed, Map<String, String> checksums) {
    List<Object> parts =
        new ArrayList<>(
            List.of(
                Settings.toMap(plan.study().data()),
                people.ids(),
                people.source(),
                plan.visitsText(),
                plan.study().featureNames()));
    Map<String, String> tables = new TreeMap<>(checksums);
    tables
        .keySet()
        .retainAll(
            plan.files().stream().skip(1).map(InputChecksums::name).collect(Collectors.toSet()));
    parts.add(tables);
    plan.fileSets().forEach((name, set) -> parts.add(Settings.toMap(set.options())));
    computed.values().forEach(set -> parts.add(List.of(set.outline(), set.fingerprint())));
    return Checksums.key(parts);
  }
}
