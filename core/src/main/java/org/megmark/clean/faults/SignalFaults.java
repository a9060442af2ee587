package org.megmark.clean.faults;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.clean.Stretch;
import org.megmark.clean.step.BadMarks;
import org.megmark.clean.step.ChannelIndices;
import org.megmark.clean.step.CleaningLog;
import org.megmark.clean.step.SampleScans;
import org.megmark.clean.step.SourceView;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Parallel;
import org.megmark.recording.Annotation;
import org.megmark.recording.Header;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * The search for faults in the samples as they are stored, which any filter or resampling would
 * hide. It runs whatever the steps are, and mends only what a listed step stands for.
 */
@Internal
public final class SignalFaults {
  /** Enough to tell what happens on all channels at once. */
  private static final int SAMPLED_CHANNELS = 12;

  /** Wavelets and spectra need stretches of some length. */
  private static final double SHORTEST_PIECE_S = 1.5;

  private static final double MOST_FILLED = 0.15;
  private static final String REMEDY = "add reject to the steps";

  private final CleaningLog log;
  private final boolean mends;
  private final int first;
  private final List<String> trusted;

  /**
   * A search that tells this log.
   *
   * @param mends whether holes, joins and clipped stretches are to be repaired or cut out
   * @param first the number in the file of the first sample that will be given
   * @param trusted the channels that a reviewer has found good
   */
  public SignalFaults(CleaningLog log, boolean mends, int first, List<String> trusted) {
    this.log = log;
    this.mends = mends;
    this.first = first;
    this.trusted = trusted;
  }

  /** Of MEG, only a few sensors are read, and holes are cut out but not filled. */
  public SourceView inspect(SourceView view, int[] sensors) {
    Header header = view.header();
    int[] live = Indices.select(sensors, i -> !header.channels().get(sensors[i]).bad());
    if (live.length == 0) {
      return view;
    }
    Span whole = new Span(0, view.samples());
    if (header.channels().get(live[0]).type().isMeg()) {
      Recording few = view.load(ChannelIndices.sample(header, live, SAMPLED_CHANNELS), whole);
      List<Span> cut = tellOfHoles(few, Dropouts.find(few), List.of());
      return view.withHeader(BadMarks.annotate(header, cut, "BAD_flat"));
    }
    Recording mended = inspect(view.load(), live);
    return SourceView.of(RecordingSource.of(mended), header.where(channel -> true), whole);
  }

  /** EEG with its holes filled or marked, its joins cut, and marks on what is clipped. */
  private Recording inspect(Recording stored, int[] electrodes) {
    int[] varying =
        Indices.select(electrodes, i -> SampleScans.range(stored.signal().copy(electrodes[i])) > 0);
    if (varying.length == 0) {
      return stored;
    }
    int[] few = ChannelIndices.sample(stored.header(), varying, SAMPLED_CHANNELS);
    List<Span> holes = Dropouts.find(stored.pick(few));
    Recording sound = stored.withHeader(BadMarks.annotate(stored.header(), holes, "BAD"));
    CoarseSteps.check(sound, varying).ifPresent(log::caution);
    Recording recording = stored.withHeader(withClipping(stored, varying, sound.goodSpans()));
    if (!holes.isEmpty()) {
      recording = withoutHoles(recording, few, holes);
    }
    return holes.isEmpty() || mends ? withJoins(recording, few) : recording;
  }

  private Recording withoutHoles(Recording recording, int[] few, List<Span> holes) {
    double rateHz = recording.rateHz();
    List<Span> fillable = Dropouts.fillable(recording, holes);
    boolean fills =
        mends
            && Spans.seconds(fillable, rateHz)
                <= MOST_FILLED * Spans.seconds(recording.goodSpans(), rateHz);
    List<Span> filled = fills ? fillable : List.of();
    List<Span> cut = tellOfHoles(recording, holes, filled);
    for (Span hole : filled) {
      log.repaired(
          Stretch.of(new Span(first + hole.from(), first + hole.to()), rateHz, "dropout", ""));
    }
    return new Recording(
        BadMarks.annotate(recording.header(), cut, "BAD_flat"),
        filled.isEmpty() ? recording.signal() : Dropouts.filled(recording, few, holes, filled));
  }

  /** Gives the stretches to cut out. */
  private List<Span> tellOfHoles(Recording recording, List<Span> holes, List<Span> filled) {
    if (holes.isEmpty()) {
      return List.of();
    }
    double rateHz = recording.rateHz();
    String found =
        Text.format(
            "all channels read zero or stand still %s, for %s s in all",
            Text.count(holes.size(), "time", "times"), Text.number(Spans.seconds(holes, rateHz)));
    if (!mends) {
      log.caution(
          Caution.check("dropouts", found + ", which stays in the data").withRemedy(REMEDY));
      return List.of();
    }
    List<Span> cut = Dropouts.widened(recording, Spans.without(holes, filled));
    int shortest = Spans.samples(SHORTEST_PIECE_S, rateHz);
    double before = Spans.seconds(Spans.atLeast(recording.goodSpans(), shortest), rateHz);
    double after = Spans.seconds(Spans.atLeast(Dropouts.sound(recording, cut), shortest), rateHz);
    if (after < before / 10) {
      log.refuse(
          Caution.serious("dropouts", found + "; these dropouts leave hardly any unbroken signal"),
          "if the recorder pads its records, or the file states too high a rate, export it again");
    } else {
      String done =
          cut.isEmpty()
              ? "filled by linear prediction"
              : filled.isEmpty()
                  ? "cut out"
                  : "filled by linear prediction where short, and else cut out";
      boolean slight = Spans.seconds(holes, rateHz) < 0.01 * before;
      log.caution(
          Caution.of(
              "dropouts",
              slight ? Caution.Severity.NOTE : Caution.Severity.CHECK,
              found + "; the holes are " + done));
    }
    return cut;
  }

  /** The header with a bad mark on each channel for each stretch in which it is clipped. */
  private Header withClipping(Recording recording, int[] electrodes, List<Span> sound) {
    Header header = recording.header();
    double rateHz = header.rateHz();
    List<List<Span>> found =
        Parallel.map(
            electrodes.length,
            c -> Clipping.find(recording.signal().copy(electrodes[c]), sound, rateHz));
    List<String> all = header.pick(electrodes).names();
    int[] clipped =
        Indices.where(all.size(), c -> !found.get(c).isEmpty() && !trusted.contains(all.get(c)));
    if (clipped.length == 0) {
      return header;
    }
    List<String> names = Arrays.stream(clipped).mapToObj(all::get).toList();
    List<Span> any =
        Spans.without(
            Arrays.stream(clipped).mapToObj(found::get).flatMap(List::stream).toList(), List.of());
    double share = Spans.seconds(any, rateHz) / Spans.seconds(sound, rateHz);
    // Where most channels are clipped most of the time, nothing is left to repair them from.
    boolean hopeless = share > 0.5 && clipped.length > ChannelMarks.mostAtOnce(electrodes.length);
    String what =
        Text.format(
            "the signal reaches the end of its range in %s, in stretches that make up %s%% of the time",
            CleaningLog.channels(names), Text.number(Math.min(100, Math.ceil(100 * share))));
    if (hopeless || !mends) {
      log.caution(
          Caution.of(
                  "clipping",
                  hopeless ? Caution.Severity.SERIOUS : Caution.Severity.CHECK,
                  what + "; it stays clipped")
              .withRemedy(hopeless ? "export the recording again with a wider range" : REMEDY)
              .aboutChannels(names));
      return header;
    }
    log.caution(
        Caution.of(
                "clipping",
                share < 0.05 ? Caution.Severity.NOTE : Caution.Severity.CHECK,
                what + "; those count as bad on these channels")
            .aboutChannels(names));
    List<Annotation> marks = new ArrayList<>(header.annotations());
    for (int c : clipped) {
      found
          .get(c)
          .forEach(
              span ->
                  marks.add(
                      Stretch.of(span, rateHz, "clipping", "").on(List.of(all.get(c))).asBad()));
    }
    return header.withAnnotations(marks);
  }

  private Recording withJoins(Recording recording, int[] few) {
    int period = few.length < 4 ? 0 : Joins.period(recording, few, first).orElse(0);
    if (period == 0) {
      return recording;
    }
    double periodS = period / recording.rateHz();
    String found =
        "all channels jump every "
            + Text.number(periodS)
            + " s, as epochs do that were laid end to end";
    if (!mends || periodS < SHORTEST_PIECE_S) {
      log.caution(
          Caution.check("joins", found + ", and filters run across the jumps")
              .withRemedy(
                  "give RecordingType and EpochLength in a BIDS sidecar, or use the continuous recording"));
      return recording;
    }
    log.caution(Caution.note("joins", found + "; each join is taken as a gap"));
    List<Span> joins =
        IntStream.iterate(period - first % period, t -> t < recording.samples(), t -> t + period)
            .mapToObj(t -> new Span(t, t))
            .toList();
    return recording.withHeader(BadMarks.annotate(recording.header(), joins, Annotation.GAP));
  }
}
