package org.megmark.clean.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.megmark.base.Internal;
import org.megmark.clean.intake.ChannelOptions;
import org.megmark.clean.intake.ChannelSelection;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.Projections;
import org.megmark.recording.Projector;
import org.megmark.recording.Recording;
import org.megmark.recording.Signal;

/** One recording on its way through the steps. Only its latest stage is held. */
@Internal
public final class WorkingRecording {
  public final CleaningLog log;

  /** Whether features will be made, so that what would spoil them is refused. */
  public final boolean strict;

  private final ChannelOptions selection;
  private final Set<Integer> interpolated = new TreeSet<>();
  private final List<Projector> removed = new ArrayList<>();
  private Recording recording;
  private int[] analysed;

  public WorkingRecording(
      Recording recording,
      int[] analysed,
      ChannelOptions selection,
      boolean strict,
      CleaningLog log) {
    this.recording = recording;
    this.analysed = analysed;
    this.selection = selection;
    this.strict = strict;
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

  /** Whether the user, a cohort or a model has fixed the set of analysed channels. */
  public boolean isFixed() {
    return !selection.channels().isEmpty();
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
        : header()
            .where(
                channel ->
                    channel.type() == type && !ChannelSelection.isExcluded(channel, selection));
  }

  /** Those of a group that are not marked bad. */
  public int[] good(ChannelType type) {
    return Arrays.stream(group(type)).filter(c -> !header().channels().get(c).bad()).toArray();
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
}
