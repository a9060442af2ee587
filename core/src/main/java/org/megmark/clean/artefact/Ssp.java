package org.megmark.clean.artefact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;
import org.megmark.base.Settings;
import org.megmark.base.Text;
import org.megmark.clean.Step;
import org.megmark.clean.StepRecord;
import org.megmark.clean.step.SpatialOperators;
import org.megmark.clean.step.WorkingRecording;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Projections;
import org.megmark.recording.Projector;
import org.megmark.recording.Recording;

/** The {@code ssp} step: one pattern for the heart and one for blinks, for each type of sensor. */
@Internal
public final class Ssp {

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
  private int vectors;

  /** How many events were found; null where none were looked for. */
  public record Counts(@Nullable Integer beats, @Nullable Integer blinks) {
    public static final Counts NONE = new Counts(null, null);
  }

  /** Where an artefact's average ends, and the reach and band of its segments. */
  private record Shape(double afterS, double reachS, double fromHz, double toHz) {}

  public Ssp(WorkingRecording work, SspOptions options) {
    this.work = work;
    this.options = options;
  }

  public Counts run() {
    if (work.header().rateHz() < LOWEST_RATE_HZ || work.recording().goodSpans().isEmpty()) {
      work.log.skipped(
          Step.SSP, "the recording is too slow or too short to show heartbeats and blinks");
      return Counts.NONE;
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
    work.log.record(
        Step.SSP, new StepRecord(Step.SSP.label(), vectors > 0, String.join("; ", notes), figures));
    return new Counts(count(beats), count(blinks));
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
    for (ChannelType type : work.types()) {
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
      work.log.notice(
          "the average of the "
              + events
              + " hardly shows in the sensors, so their projection may remove brain activity;"
              + " set ssp."
              + name
              + " = false to skip it");
    }
  }

  /** Applies the projectors gathered so far. */
  private void flush() {
    project(work, pending);
    vectors += pending.stream().mapToInt(projector -> projector.vectors().length).sum();
    pending.clear();
  }

  /** Applies projectors to each type of sensor, and notes them in the header. */
  public static void project(WorkingRecording work, List<Projector> projectors) {
    for (ChannelType type : work.types()) {
      int[] good = work.good(type);
      work.set(
          SpatialOperators.project(
              work.signal(), good, Projections.basis(projectors, work.names(good))));
    }
    work.removed().addAll(projectors);
    work.set(
        work.header()
            .withProjectors(
                Stream.concat(work.header().projectors().stream(), projectors.stream()).toList()));
  }

  private int[] awayFrom(int[] beats, int[] blinks) {
    double reach = 0.25 * work.header().rateHz();
    return Arrays.stream(beats)
        .filter(t -> Arrays.stream(blinks).noneMatch(blink -> Math.abs(blink - t) <= reach))
        .toArray();
  }
}
