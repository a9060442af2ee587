package org.megmark.recording;

import java.util.List;
import org.megmark.base.Caution;
import org.megmark.base.Internal;

/** A recording whose samples are read on demand, so that a part costs only that part. */
public interface RecordingSource {
  /** Such as "edf" or "fif". */
  String format();

  Header header();

  /** The number of samples of each channel, at the header's rate. */
  int samples();

  /** What was odd about the file, for the user. */
  List<String> notices();

  /** The notices with their codes and severities. */
  default List<Caution> cautions() {
    return notices().stream().map(text -> Caution.check("recording-file", text)).toList();
  }

  /** A stretch of some channels, in the order asked for. */
  Signal read(int[] channels, Span span);

  /**
   * The same channels at the rate of the MEG or EEG sensors, whose samples are then as stored. It
   * differs from this source only where an auxiliary channel of an EDF or BDF file is faster.
   */
  default RecordingSource atSensorRate() {
    return this;
  }

  /** A stretch of some channels, with its header. */
  default Recording load(int[] channels, Span span) {
    return new Recording(header().pick(channels).crop(span), read(channels, span));
  }

  /** Everything. */
  default Recording load() {
    return new Recording(header(), read(header().where(channel -> true), new Span(0, samples())));
  }

  /** A recording that is in memory already. */
  static RecordingSource of(Recording recording) {
    return of(recording, List.of());
  }

  /** A recording in memory, with the cautions of the file that it came from. */
  @Internal
  static RecordingSource of(Recording recording, List<Caution> cautions) {
    return new MemorySource("memory", recording.header(), recording.signal(), cautions);
  }
}
