package org.megmark.assess;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;
import org.megmark.clean.Cleaned;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Channel;
import org.megmark.recording.Recording;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;
import org.megmark.spectral.markers.PosteriorRhythm;
import org.megmark.spectral.markers.Region;

/**
 * What a neurologist looks at first in a cleaned recording: its date, its posterior rhythm and a
 * page of its trace.
 *
 * @param date as year-month-day; null where the file gives none
 * @param rhythm null where no sensor lies at the back, or the recording is too slow or too short to
 *     tell
 * @param onsetS where the trace starts in the cleaned recording
 * @param trace [channel][sample], in the channels' unit
 */
@Internal
public record RecordingView(
    @Nullable String date,
    @Nullable PosteriorRhythm rhythm,
    List<Channel> channels,
    double rateHz,
    double onsetS,
    double[][] trace) {
  private static final double TRACE_S = 10;
  private static final int MOST_CHANNELS = 21;

  /**
   * The trace is the first clean stretch of ten seconds, or else the longest; of many channels, an
   * even choice.
   */
  public static RecordingView of(Cleaned cleaned) {
    Recording recording = cleaned.recording();
    int wanted = Spans.samples(TRACE_S, recording.rateHz());
    List<Span> stretches = cleaned.stretches();
    Span best =
        stretches.get(
            Indices.best(stretches.size(), k -> Math.min(wanted, stretches.get(k).length())));
    Span page = new Span(best.from(), Math.min(best.to(), best.from() + wanted));
    List<Optional<Region>> regions = Region.of(recording.channels());
    List<Integer> frontFirst =
        Spans.spread(
            IntStream.range(0, regions.size())
                .boxed()
                .sorted(Comparator.comparing(c -> regions.get(c).orElse(Region.ALL)))
                .toList(),
            MOST_CHANNELS);
    Signal back =
        recording
            .signal()
            .pick(
                Indices.where(
                    regions.size(), c -> regions.get(c).equals(Optional.of(Region.OCCIPITAL))));
    Instant date = recording.header().acquisition().date();
    return new RecordingView(
        date == null ? null : LocalDate.ofInstant(date, ZoneOffset.UTC).toString(),
        PosteriorRhythm.of(back, recording.rateHz(), stretches).orElse(null),
        frontFirst.stream().map(recording.channels()::get).toList(),
        recording.rateHz(),
        page.from() / recording.rateHz(),
        Dense.rows(frontFirst, c -> Vectors.centered(recording.signal().copy(c, page))));
  }
}
