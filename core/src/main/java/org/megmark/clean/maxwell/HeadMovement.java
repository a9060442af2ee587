package org.megmark.clean.maxwell;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Text;
import org.megmark.numeric.Affine;
import org.megmark.recording.HeadPosition;
import org.megmark.recording.Header;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * The head positions during a recording, from a .pos file or from the continuous head-position
 * (cHPI) coils.
 *
 * @param first the position before the first of the tracked ones
 * @param positions in seconds from the first sample; empty when the head is not tracked
 * @param from "file", "coils" or "none"
 * @param coilsHz the head coils that are on
 */
record HeadMovement(Affine first, List<HeadPosition> positions, String from, List<Double> coilsHz) {
  private static final int FEWEST_COILS = 3;

  /** The vendor's files give a position at least every second. */
  private static final double LONGEST_SILENCE_S = 10;

  private static final double LEAST_TRACKED = 0.5;
  private static final double FULLY_TRACKED = 0.95;

  /** From the file where there is one, else from the coils where they are on. */
  static HeadMovement find(
      RecordingSource source,
      HelmetArray array,
      MaxwellOptions options,
      List<HeadPosition> listed,
      List<Caution> cautions) {
    Header header = source.header();
    boolean head = options.frame() == MaxwellOptions.Frame.HEAD;
    Affine stored = header.meg().deviceToHead();
    if (stored == null && head && listed.isEmpty()) {
      throw new InputException(
          "the recording has no device-to-head transform, so the head's position is unknown",
          "for an empty room, or to filter without the head, set maxwell.frame = \"device\"");
    }
    List<Double> coilsHz = CoilSignals.active(source, array);
    if (head && !listed.isEmpty()) {
      Affine first = stored == null ? listed.get(0).deviceToHead() : stored;
      return new HeadMovement(first, onOwnClock(listed, source, cautions), "file", coilsHz);
    }
    HeadMovement still =
        new HeadMovement(stored == null ? Affine.IDENTITY : stored, List.of(), "none", coilsHz);
    boolean demanded = MaxwellOptions.COILS.equals(options.headPositions());
    if (!head
        || MaxwellOptions.NONE.equals(options.headPositions())
        || (coilsHz.isEmpty() && !demanded)) {
      return still;
    }
    return still.tracked(source, array, demanded, cautions);
  }

  /** The figures of translation from a .pos file alone, for a recording that came filtered. */
  static Map<String, Object> listedTranslation(
      RecordingSource source, List<HeadPosition> listed, List<Caution> cautions) {
    List<HeadPosition> positions = onOwnClock(listed, source, cautions);
    HeadTrack track =
        new HeadTrack(positions.get(0).deviceToHead(), positions, source.header().rateHz());
    return HeadTrack.translation(
        track.stays(new Span(0, source.samples())),
        Origin.choose(MaxwellOptions.DEFAULTS, source.header()));
  }

  HeadTrack track(double rateHz) {
    return new HeadTrack(first, positions, rateHz);
  }

  private HeadMovement tracked(
      RecordingSource source, HelmetArray array, boolean demanded, List<Caution> cautions) {
    Header header = source.header();
    List<HeadFit.Located> located =
        coilsHz.size() < FEWEST_COILS
            ? List.of()
            : HeadFit.locate(
                CoilTracker.frames(source, array, new CoilSignals(coilsHz, header)), header, first);
    double share =
        located.stream().mapToDouble(frame -> frame.span().length()).sum()
            / Spans.segments(source).stream().mapToDouble(Span::length).sum();
    String fitted =
        Text.format(
            "three head coils fit the head in %.0f%% of the recording (%s on)",
            Math.floor(100 * share), Text.count(coilsHz.size(), "coil is", "coils are"));
    if (share >= LEAST_TRACKED) {
      if (share < FULLY_TRACKED) {
        cautions.add(
            Caution.note("head-partly-tracked", fitted + "; elsewhere the last position is held"));
      }
      return new HeadMovement(first, HeadFit.positions(located, header.rateHz()), "coils", coilsHz);
    }
    if (demanded) {
      throw new InputException(fitted, "set maxwell.head_positions to a .pos file or to \"none\"");
    }
    cautions.add(Caution.check("head-not-tracked", fitted + "; movement is not compensated"));
    return this;
  }

  /** The positions that bear on the samples, timed from the first of them. */
  private static List<HeadPosition> onOwnClock(
      List<HeadPosition> listed, RecordingSource source, List<Caution> cautions) {
    double rate = source.header().rateHz();
    double start = source.header().acquisition().firstSample() / rate;
    double end = start + source.samples() / rate;
    double first = listed.get(0).timeS();
    double last = listed.get(listed.size() - 1).timeS();
    String times =
        Text.format(
            "the head positions run from %.1f to %.1f s on the scanner's clock, and the samples"
                + " from %.1f to %.1f s",
            first, last, start, end);
    if (first >= end || last < start - LONGEST_SILENCE_S) {
      throw new InputException(times, "give the .pos file of this recording");
    }
    if (Math.abs(first - start) > LONGEST_SILENCE_S || last < end - LONGEST_SILENCE_S) {
      cautions.add(
          Caution.check("head-position-times", times)
              .withRemedy("check that they belong together"));
    }
    List<HeadPosition> positions = new ArrayList<>();
    for (HeadPosition position : listed) {
      if (position.timeS() <= start) {
        positions.clear();
      }
      if (position.timeS() < end) {
        positions.add(
            new HeadPosition(
                Math.max(0, position.timeS() - start),
                position.deviceToHead(),
                position.goodness()));
      }
    }
    return positions;
  }
}
