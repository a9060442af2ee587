package org.megmark.format.egi;

import static org.megmark.format.support.Siblings.nameOf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.megmark.base.Caution;
import org.megmark.base.Text;
import org.megmark.format.FileCaution;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.Epochs;
import org.megmark.format.support.Limits;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Annotation;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * Where the blocks of an MFF recording lie in time. Pauses keep their length and read as zeros; the
 * segments of a segmented or averaged file are put end to end.
 *
 * @param starts the first sample of each block
 * @param beginsS when each epoch began, on the recorder's clock
 * @param tickS the unit of the times in the XML files
 */
record MffTimeline(
    int[] starts,
    List<Span> epochs,
    double[] beginsS,
    double tickS,
    double rateHz,
    boolean segmented) {
  /** A pause may not make a small file vast. */
  private static final int MOST_SKIPPED_PER_STORED = 100;

  static MffTimeline of(XmlElement list, MffSignal signal, double tickS, boolean segmented) {
    Path path = list.file();
    List<XmlElement> stored = list.all("epoch");
    int[] starts = new int[signal.blocks().size()];
    double[] beginsS = Vectors.of(stored, epoch -> tickS * epoch.number("beginTime"));
    List<Span> epochs = new ArrayList<>();
    int block = 0;
    int end = 0;
    for (XmlElement epoch : stored) {
      double beginS = beginsS[epochs.size()];
      long from = segmented ? end : Math.round(beginS * signal.rateHz());
      double last = epoch.number("lastBlock");
      if (from < end
          || from > Limits.SAMPLES
          || epoch.number("firstBlock") != block + 1
          || last <= block
          || last > starts.length) {
        throw BinaryFile.damaged(
            path,
            "epoch "
                + (epochs.size() + 1)
                + " overlaps another, or names blocks that are not among the "
                + starts.length
                + " of "
                + nameOf(signal.blocks().get(0).file()));
      }
      for (end = (int) from; block < last; block++) {
        starts[block] = end;
        end = Limits.samples(path, (long) end + signal.length(block));
      }
      double declared = (tickS * epoch.number("endTime") - beginS) * signal.rateHz();
      if (Math.abs(declared - (double) (end - from)) > 1.5) {
        throw BinaryFile.damaged(
            path,
            Text.format(
                "epoch %d should have %.0f samples, and its blocks hold %d",
                epochs.size() + 1, declared, end - from));
      }
      epochs.add(new Span((int) from, end));
    }
    long held = epochs.stream().mapToLong(Span::length).sum();
    if (block < starts.length) {
      throw BinaryFile.damaged(
          path, "its epochs cover " + block + " of " + starts.length + " blocks of samples");
    }
    if (end - held > MOST_SKIPPED_PER_STORED * held) {
      throw BinaryFile.damaged(
          path,
          "it declares "
              + (end - held)
              + " skipped samples between the "
              + held
              + " that it holds");
    }
    return new MffTimeline(starts, epochs, beginsS, tickS, signal.rateHz(), segmented);
  }

  int samples() {
    return epochs.get(epochs.size() - 1).to();
  }

  List<Annotation> gaps(List<Caution> cautions) {
    if (segmented) {
      return Epochs.joins(epochs, rateHz, cautions);
    }
    List<Span> pauses = Spans.without(List.of(new Span(0, samples())), epochs);
    if (!pauses.isEmpty()) {
      cautions.add(
          FileCaution.RECORDING_GAPS.of(
              "the recording was paused "
                  + Text.count(pauses.size(), "time", "times")
                  + "; each pause reads as zeros and is marked as "
                  + Annotation.GAP));
    }
    return pauses.stream()
        .map(
            pause -> new Annotation(pause.from() / rateHz, pause.length() / rateHz, Annotation.GAP))
        .toList();
  }

  /** A mark timed by the recorder's clock; none if it lies outside a segmented file's segments. */
  Optional<Annotation> mark(double onsetS, double durationS, String text) {
    if (!segmented) {
      return Optional.of(new Annotation(onsetS, durationS, text));
    }
    return IntStream.range(0, beginsS.length)
        .filter(
            k ->
                onsetS >= beginsS[k]
                    && onsetS < beginsS[k] + epochs.get(k).length() / rateHz - 1e-9)
        .mapToObj(
            k ->
                new Annotation(
                    epochs.get(k).from() / rateHz + onsetS - beginsS[k], durationS, text))
        .findFirst();
  }
}
