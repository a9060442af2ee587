package org.megmark.clean.artefact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.Settings;
import org.megmark.base.Text;
import org.megmark.clean.StepRecord;
import org.megmark.clean.step.CleaningStep;
import org.megmark.clean.step.ReadPlan;
import org.megmark.clean.step.Replay;
import org.megmark.clean.step.StepMethods;
import org.megmark.clean.step.StepRun;
import org.megmark.clean.step.WorkingRecording;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Projections;
import org.megmark.recording.Projector;
import org.megmark.recording.Recording;

/**
 * The {@code ssp} step: signal-space projection (Uusitalo and Ilmoniemi 1997) of one pattern for
 * the heart and one for blinks, for each type of sensor. EEG is left to {@link Ica} where that step
 * is listed.
 */
@Internal
public final class Ssp {
  public static final CleaningStep<SspOptions> STEP =
      new CleaningStep<>("ssp", SspOptions.DEFAULTS, Ssp::start, Ssp::methods);

  /** The heart's lead in a record, where MEG sensors stand in for one. */
  public static final String STAND_IN = "the magnetometers' mean";

  /** Projecting from fewer sensors would take too much of the brain's signal. */
  private static final int FEWEST_SENSORS = 8;

  private static final double LOWEST_RATE_HZ = 40;

  private static final Shape HEART = new Shape(0.4, 0.04, 13, 40);
  private static final Shape EYES = new Shape(0.2, 0.2, 1.5, 15);

  private final WorkingRecording work;
  private final SspOptions options;
  private final Map<String, Object> figures = new HashMap<>();
  private final List<String> notes = new ArrayList<>();
  private final List<Projector> pending = new ArrayList<>();
  private final List<ChannelType> types;
  private int vectors;

  /** Where an artefact's average ends, and the reach and band of its segments. */
  private record Shape(double afterS, double reachS, double fromHz, double toHz) {}

  private Ssp(WorkingRecording work, SspOptions options) {
    this.work = work;
    this.options = options;
    boolean afterIca = !work.log.records(List.of(Ica.STEP.name())).isEmpty();
    types = work.types().stream().filter(type -> type.isMeg() || !afterIca).toList();
  }

  private static StepRun start(SspOptions options, ReadPlan plan) {
    int standIns = plan.log.strict ? ArtefactLeads.request(options, plan) : 0;
    return new StepRun() {
      @Override
      public Replay<WorkingRecording> prepare(WorkingRecording work) {
        ArtefactLeads.mergeStandIns(work, standIns);
        return Replay.none();
      }

      @Override
      public Replay<WorkingRecording> apply(WorkingRecording work) {
        return new Ssp(work, options).run();
      }
    };
  }

  private Replay<WorkingRecording> run() {
    if (types.isEmpty()) {
      work.log.skipped(STEP, "EEG is left to ica");
      if (options.ecg() != null || options.eog() != null) {
        work.log.caution(
            Caution.check(
                    "idle-settings",
                    "the leads that ssp names have no effect, as EEG is left to ica")
                .withRemedy("set ica.ecg and ica.eog, or leave ica out of the steps"));
      }
      return Replay.none();
    }
    if (work.header().rateHz() < LOWEST_RATE_HZ || work.recording().goodSpans().isEmpty()) {
      work.log.skipped(
          STEP, "the recording is too slow or too short to show heartbeats and blinks");
      return Replay.none();
    }
    ArtefactLeads artefacts = new ArtefactLeads(work, options);
    ArtefactLeads.Found beats =
        options.heart() ? artefacts.beats() : ArtefactLeads.Found.none("not asked for");
    ArtefactLeads.Found blinks =
        options.eyes() ? artefacts.blinks() : ArtefactLeads.Found.none("not asked for");
    addStored();
    flush();
    boolean segments = options.method() == SspOptions.Method.SEGMENTS;
    int[] heart = segments ? awayFrom(beats.trusted(), blinks.trusted()) : beats.trusted();
    add("heart", "beats", beats, sensors -> pattern(sensors, heart, HEART));
    if (segments) {
      flush();
    }
    add("eyes", "blinks", blinks, sensors -> pattern(sensors, blinks.trusted(), EYES));
    flush();
    figures.put("method", Settings.label(options.method()));
    figures.put("vectors", vectors);
    work.log.record(new StepRecord(STEP.name(), vectors > 0, String.join("; ", notes), figures));
    List<Projector> applied =
        work.header().projectors().stream().filter(Projector::applied).toList();
    return other -> other.project(applied);
  }

  /** Segments show only an artefact that outweighs the brain; a weaker one needs the average. */
  private Optional<ArtefactPattern> pattern(Recording sensors, int[] events, Shape shape) {
    Optional<ArtefactPattern> ofSegments =
        options.method() == SspOptions.Method.SEGMENTS
            ? ArtefactPattern.ofSegments(
                sensors, events, shape.reachS(), shape.fromHz(), shape.toHz())
            : Optional.empty();
    return ofSegments
        .filter(ArtefactPattern::isClear)
        .or(() -> ArtefactPattern.ofAverage(sensors, events, 0.2, shape.afterS()));
  }

  /** Events that fail the tests are no beats or blinks, unless they are only too few. */
  private static @Nullable Integer count(ArtefactLeads.Found found) {
    int[] events = found.events();
    return events == null ? null : found.doubt() == null || events.length < 5 ? events.length : 0;
  }

  /** Maxwell filtering does the job of the vendor's projectors, and leaves them meaningless. */
  private void addStored() {
    List<Projector> waiting =
        work.header().projectors().stream().filter(p -> !p.applied()).toList();
    if (!options.stored() || work.header().meg().maxwell() != null) {
      return;
    }
    List<Projector> left = new ArrayList<>(work.header().projectors());
    for (Projector projector : waiting) {
      for (ChannelType type : work.types()) {
        List<String> names = work.names(work.good(type));
        double[][] patterns = Projections.basis(List.of(projector), names);
        if (type.isMeg()
            && patterns.length > 0
            && names.size() >= FEWEST_SENSORS + waiting.size()) {
          pending.add(new Projector(projector.description(), names, patterns, true));
          left.remove(projector);
        }
      }
    }
    work.set(work.header().withProjectors(left));
    if (!pending.isEmpty()) {
      figures.put("stored", pending.size());
      notes.add("applied " + Text.count(pending.size(), "stored projector", "stored projectors"));
    }
  }

  private void add(
      String name,
      String events,
      ArtefactLeads.Found found,
      Function<Recording, Optional<ArtefactPattern>> fit) {
    Integer count = count(found);
    if (count != null) {
      figures.put(events, count);
      figures.put(name + "_lead", found.lead());
    }
    figures.put(name + "_vectors", 0);
    if (found.doubt() != null) {
      notes.add(name + " not projected: " + found.doubt());
      return;
    }
    int before = pending.size();
    String whyNot = "too few sensors or clean samples around the ";
    for (ChannelType type : types) {
      int[] good = work.good(type);
      ArtefactPattern pattern =
          good.length < FEWEST_SENSORS ? null : fit.apply(work.recording().pick(good)).orElse(null);
      if (pattern == null) {
        continue;
      }
      if (!pattern.isClear() && options.method() == SspOptions.Method.SEGMENTS) {
        whyNot = "the sensors show no more than brain activity around the ";
        continue;
      }
      pending.add(
          new Projector(
              name + "-" + type.label(),
              work.names(good),
              new double[][] {pattern.vector()},
              true));
      if (type == work.analysedType()) {
        describe(name, events, pattern);
      }
    }
    figures.put(name + "_vectors", pending.size() - before);
    String source = count + " " + events + " in " + found.lead();
    notes.add(
        pending.size() > before
            ? name + " projected out, from " + source
            : name + " not projected: " + whyNot + source);
  }

  private void describe(String name, String events, ArtefactPattern pattern) {
    figures.put(name + "_from", pattern.averaged() ? "average" : "segments");
    if (!pattern.isClear()) {
      work.log.caution(
          Caution.check(
                  "weak-artefact",
                  "the average of the "
                      + events
                      + " hardly shows in the sensors, so their projection may remove brain"
                      + " activity")
              .withRemedy("set ssp." + name + " = false to skip it"));
    }
  }

  /** Applies the projectors gathered so far. */
  private void flush() {
    work.project(pending);
    vectors += pending.stream().mapToInt(projector -> projector.vectors().length).sum();
    pending.clear();
  }

  private int[] awayFrom(int[] beats, int[] blinks) {
    double reach = 0.25 * work.header().rateHz();
    return Arrays.stream(beats)
        .filter(t -> Arrays.stream(blinks).noneMatch(blink -> Math.abs(blink - t) <= reach))
        .toArray();
  }

  private static void methods(SspOptions options, StepMethods text) {
    text.tell(
        done ->
            done.number("stored") > 0
                ? "The projectors stored with the recording were applied"
                : "");
    text.tell(done -> sentence(done, text, "heart", "heartbeats"));
    text.tell(done -> sentence(done, text, "eyes", "blinks"));
  }

  private static String sentence(
      StepRecord done, StepMethods text, String artefact, String events) {
    if (done.number(artefact + "_vectors") == 0) {
      return "";
    }
    text.cite(
        "Uusitalo MA, Ilmoniemi RJ (1997). Signal-space projection method for separating MEG or EEG"
            + " into components. Medical and Biological Engineering and Computing 35:135-140.");
    return "The first spatial component of the "
        + ("average"
                .equals(
                    done.figures().getOrDefault(artefact + "_from", done.figures().get("method")))
            ? "averaged "
            : "concatenated ")
        + events
        + " was removed by signal-space projection (Uusitalo and Ilmoniemi, 1997)";
  }
}
