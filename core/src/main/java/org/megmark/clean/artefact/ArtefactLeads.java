package org.megmark.clean.artefact;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.InputException;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.clean.filter.KaiserFir;
import org.megmark.clean.step.ChannelIndices;
import org.megmark.clean.step.ReadPlan;
import org.megmark.clean.step.SpatialOperators;
import org.megmark.clean.step.WorkingRecording;
import org.megmark.recording.ChannelNames;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;

/** Chooses the leads for heartbeats and blinks, and finds the events in them. */
final class ArtefactLeads {
  private final WorkingRecording work;
  private final SspOptions options;

  /**
   * The events in one lead.
   *
   * @param events null without a lead
   * @param doubt why they must not be projected out; null when they may
   */
  record Found(String lead, int @Nullable [] events, double prominence, @Nullable String doubt) {
    /** The events that may be projected out. */
    int[] trusted() {
      return events == null || doubt != null ? new int[0] : events;
    }

    static Found none(String reason) {
      return new Found("", null, 0, reason);
    }
  }

  ArtefactLeads(WorkingRecording work, SspOptions options) {
    this.work = work;
    this.options = options;
  }

  /**
   * Asks for the leads, and for magnetometers to show the heartbeat beside gradiometers; gives the
   * number of those stand-ins.
   */
  static int request(SspOptions options, ReadPlan plan) {
    Header header = plan.header;
    if (options.heart()) {
      plan.carry(leads(header, options.ecg(), ChannelType.ECG, "ssp.ecg"));
    }
    if (options.eyes()) {
      plan.carry(leads(header, options.eog(), ChannelType.EOG, "ssp.eog"));
    }
    boolean needed =
        options.heart() && options.ecg() == null && plan.analysedType() == ChannelType.GRAD;
    int[] standIns = header.where(channel -> needed && channel.type() == ChannelType.MAG);
    if (needed && options.eog() != null) {
      standIns =
          ChannelIndices.without(
              standIns, ChannelNames.find(List.of(options.eog()), header.names()));
    }
    plan.carryLast(standIns);
    return standIns.length;
  }

  /** Puts the mean of the good stand-ins in their place, which spares filtering each of them. */
  static void mergeStandIns(WorkingRecording work, int count) {
    int kept = work.header().channels().size() - count;
    int[] good = Arrays.stream(work.good(ChannelType.MAG)).filter(c -> c >= kept).toArray();
    if (good.length > 0) {
      work.set(
          work.signal().replace(new int[] {good[0]}, SpatialOperators.mean(work.signal(), good)));
    }
    IntStream rest = IntStream.concat(IntStream.range(0, kept), Arrays.stream(good).limit(1));
    work.set(work.recording().pick(rest.toArray()));
    work.interpolated().removeIf(c -> c >= kept);
  }

  /** The lead that a key names, or else the good channels of a type. */
  static int[] leads(Header header, @Nullable String name, ChannelType type, String key) {
    if (name == null) {
      return header.where(channel -> channel.type() == type && !channel.bad());
    }
    int[] found = ChannelNames.find(List.of(name), header.names());
    if (found[0] < 0) {
      throw new InputException(
          "the recording has no channel \"" + name + "\" for " + key,
          Names.suggest(name, header.names()));
    }
    return found;
  }

  /** From an ECG lead, or, if none shows a heartbeat, from the magnetometers' mean. */
  Found beats() {
    Found found = beatsAmong(leads(work.header(), options.ecg(), ChannelType.ECG, "ssp.ecg"));
    int[] magnetometers = work.good(ChannelType.MAG);
    if (found.doubt() == null || options.ecg() != null || magnetometers.length == 0) {
      return found;
    }
    Lead lead = lead(SpatialOperators.mean(work.signal(), magnetometers).copy(0));
    Found surrogate = peaksOfHeart(Ssp.STAND_IN, lead);
    return surrogate.doubt() == null || found.events() == null ? surrogate : found;
  }

  Found beatsAmong(int[] leads) {
    return best(leads, this::beatsIn, "there is no ECG lead");
  }

  /** From an EOG lead. No sensor stands in unasked: frontal slow waves would pass for blinks. */
  Found blinks() {
    return best(
        leads(work.header(), options.eog(), ChannelType.EOG, "ssp.eog"),
        this::blinksIn,
        "there is no EOG lead");
  }

  private Found best(int[] leads, BiFunction<String, Lead, Found> search, String absent) {
    return Arrays.stream(leads)
        .mapToObj(
            c -> search.apply(work.header().channels().get(c).name(), lead(work.signal().copy(c))))
        .max(
            Comparator.comparing((Found found) -> found.doubt() == null)
                .thenComparingDouble(Found::prominence))
        .orElse(Found.none(absent));
  }

  private Lead lead(double[] samples) {
    return new Lead(samples, work.header().rateHz(), work.recording().goodSpans());
  }

  private Found beatsIn(String name, Lead stored) {
    if (options.method() == SspOptions.Method.AVERAGE) {
      return peaksOfHeart(name, stored);
    }
    KaiserFir band = fir(10, 40);
    Lead lead = stored.filtered(band::filter);
    int[] events = EventSearch.byThreshold(lead, 4, 0.5, band.transientSamples());
    Optional<String> doubt = lead.whyNoHeart(events);
    // The R waves of a fast heart make up so much of the SD that they stay under four times it.
    return doubt.isPresent()
        ? peaksOfHeart(name, stored)
        : new Found(name, events, lead.prominence(events), null);
  }

  private Found peaksOfHeart(String name, Lead stored) {
    Lead lead = stored.band(5, 35);
    int[] events = EventSearch.beats(lead);
    return found(name, lead, events, lead.whyNoHeart(events));
  }

  private Found blinksIn(String name, Lead stored) {
    if (options.method() == SspOptions.Method.AVERAGE) {
      Lead lead = stored.band(1, 10);
      int[] events = EventSearch.blinks(lead);
      return found(name, lead, events, lead.whyNoBlinks(events, stored));
    }
    KaiserFir band = fir(1.5, 15);
    Lead lead = stored.filtered(band::filter);
    int[] events = EventSearch.byThreshold(lead, 2, 0.8, band.transientSamples());
    return found(name, lead, events, lead.whyNoBlinks(events, stored));
  }

  private KaiserFir fir(double fromHz, double toHz) {
    double rate = work.header().rateHz();
    return new KaiserFir(fromHz, toHz < rate / 2 - 1 ? toHz : 0, rate);
  }

  private static Found found(String name, Lead lead, int[] events, Optional<String> doubt) {
    return new Found(
        name,
        events,
        lead.prominence(events),
        doubt
            .map(
                why ->
                    Text.count(events.length, "event", "events") + " in " + name + ", but " + why)
            .orElse(null));
  }
}
