package org.megmark.clean.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.Projections;
import org.megmark.recording.Projector;
import org.megmark.recording.Recording;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * A recording during cleaning, with what the steps have done to its rank and which epochs they
 * keep. Only its latest samples are held.
 */
@Internal
public final class WorkingRecording {
  public final CleaningLog log;

  /** Of the analysed sensors before cleaning. */
  public final MeanSpectrum storedSpectrum;

  private final List<String> excluded;
  private final Set<Integer> interpolated = new TreeSet<>();
  private final List<Projector> removed = new ArrayList<>();
  private Recording recording;
  private int[] analysed;
  private @Nullable List<Span> epochs;
  private @Nullable Signal unrepaired;
  private double leastS;

  public WorkingRecording(
      Recording recording,
      int[] analysed,
      List<String> excluded,
      MeanSpectrum storedSpectrum,
      CleaningLog log) {
    this.recording = recording;
    this.analysed = analysed;
    this.excluded = excluded;
    this.storedSpectrum = storedSpectrum;
    this.log = log;
  }

  public Recording recording() {
    return recording;
  }

  public Header header() {
    return recording.header();
  }

  public Signal signal() {
    return recording.signal();
  }

  public void set(Recording value) {
    recording = value;
  }

  public void set(Header value) {
    recording = recording.withHeader(value);
  }

  public void set(Signal value) {
    recording = recording.withSignal(value);
  }

  /** The positions of the analysed channels. */
  public int[] analysed() {
    return analysed;
  }

  public ChannelType analysedType() {
    return header().channels().get(analysed[0]).type();
  }

  public void stopAnalysing(int[] channels) {
    analysed = ChannelIndices.without(analysed, channels);
  }

  /** The types of brain sensor that the recording has. */
  public List<ChannelType> types() {
    return Stream.of(ChannelType.values())
        .filter(type -> type.isBrain() && group(type).length > 0)
        .toList();
  }

  /** The sensors of one type that are cleaned together. */
  public int[] group(ChannelType type) {
    return type == analysedType()
        ? analysed
        : header().where(channel -> channel.type() == type && !excluded.contains(channel.name()));
  }

  /** Those of a group that are not marked bad. */
  public int[] good(ChannelType type) {
    return Arrays.stream(group(type)).filter(c -> !header().channels().get(c).bad()).toArray();
  }

  public int[] bad(ChannelType type) {
    return ChannelIndices.without(group(type), good(type));
  }

  public List<String> names(int[] channels) {
    return header().pick(channels).names();
  }

  /** The channels that are now a weighted sum of others, from start to end. */
  public Set<Integer> interpolated() {
    return interpolated;
  }

  /** The patterns that the steps have taken out, the average reference among them. */
  public List<Projector> removed() {
    return removed;
  }

  /** Takes those patterns out again, since interpolation brings a little of them back. */
  public void removeAgain() {
    int[] good = good(analysedType());
    set(SpatialOperators.project(signal(), good, Projections.basis(removed, names(good))));
  }

  /** Applies projectors to each type of sensor, and notes them in the header. */
  public void project(List<Projector> projectors) {
    for (ChannelType type : types()) {
      int[] good = good(type);
      set(SpatialOperators.project(signal(), good, Projections.basis(projectors, names(good))));
    }
    removed.addAll(projectors);
    set(
        header()
            .withProjectors(
                Stream.concat(header().projectors().stream(), projectors.stream()).toList()));
  }

  /** Called before single epochs are repaired, which adds dimensions that hold nothing new. */
  public void fixRank() {
    unrepaired = signal().pick(analysed);
  }

  /** The analysed channels as they show the rank. */
  public Signal rankSignal() {
    return unrepaired != null ? unrepaired : signal().pick(analysed);
  }

  /** Limits estimates to these epochs, which must last so many seconds together. */
  public void keep(List<Span> value, double leastS) {
    epochs = value;
    this.leastS = leastS;
  }

  /** The stretches that estimates may use. */
  public List<Span> epochs() {
    return epochs != null ? epochs : recording.goodSpans();
  }

  public double secondsKept() {
    return Spans.seconds(epochs(), recording.rateHz());
  }

  public double leastS() {
    return leastS;
  }
}
