package org.megmark.format.support;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.format.FileCaution;
import org.megmark.recording.Annotation;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;

/** Epochs put end to end, with a gap at each join so that no filter or window crosses it. */
@Internal
public final class Epochs implements FileSource.Samples {
  private final Path file;
  private final List<Span> spans = new ArrayList<>();
  private final List<FileSource.Samples> readers = new ArrayList<>();

  public Epochs(Path file) {
    this.file = file;
  }

  /** Appends an epoch, and gives its place among the samples. */
  public Span add(int length, FileSource.Samples reader) {
    Span span = new Span(samples(), Limits.samples(file, (long) samples() + length));
    spans.add(span);
    readers.add(reader);
    return span;
  }

  public int samples() {
    return spans.isEmpty() ? 0 : spans.get(spans.size() - 1).to();
  }

  /** The marks of the joins. */
  public List<Annotation> joins(double rateHz, List<Caution> cautions) {
    return joins(spans, rateHz, cautions);
  }

  /** The same, for epochs that one reader gives. */
  public static List<Annotation> joins(List<Span> epochs, double rateHz, List<Caution> cautions) {
    if (epochs.size() > 1) {
      cautions.add(
          FileCaution.RECORDING_GAPS.of(
              "its "
                  + epochs.size()
                  + " epochs were put end to end; each join is marked as "
                  + Annotation.GAP));
    }
    return epochs.stream()
        .skip(1)
        .map(epoch -> new Annotation(epoch.from() / rateHz, 0, Annotation.GAP))
        .toList();
  }

  /** The caution for a file that holds averages of epochs. */
  public static Caution averaged() {
    return FileCaution.AVERAGED_RECORDING.of(
        "it holds an average of epochs, which has lost the resting activity",
        "make features from the continuous recording");
  }

  @Override
  public void read(int[] channels, Span span, Signal.Builder into) {
    for (int k = 0; k < spans.size(); k++) {
      Span epoch = spans.get(k);
      int from = Math.max(span.from(), epoch.from());
      int to = Math.min(span.to(), epoch.to());
      if (from < to) {
        Signal part =
            readers.get(k).signal(channels, new Span(from - epoch.from(), to - epoch.from()));
        for (int i = 0; i < channels.length; i++) {
          into.write(i, from - span.from(), part.copy(i));
        }
      }
    }
  }
}
