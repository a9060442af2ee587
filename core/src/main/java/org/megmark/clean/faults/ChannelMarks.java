package org.megmark.clean.faults;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.clean.Stretch;
import org.megmark.clean.channels.Interpolator;
import org.megmark.clean.step.BadMarks;
import org.megmark.clean.step.ChannelIndices;
import org.megmark.clean.step.ReadPlan;
import org.megmark.clean.step.SpatialOperators;
import org.megmark.clean.step.WorkingRecording;
import org.megmark.numeric.Indices;
import org.megmark.recording.Annotation;
import org.megmark.recording.ChannelNames;
import org.megmark.recording.Header;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * Bad marks on single channels. A channel that is marked for much of the time is bad throughout; a
 * shorter stretch is interpolated from the other channels. Only where neither can be done is the
 * stretch dropped for all.
 */
@Internal
public final class ChannelMarks {
  /** The share of the time from which a channel is bad, as for a noisy one. */
  private static final double OFTEN = 0.4;

  /** Beside a repaired stretch, the time over which the channel's offset is measured. */
  private static final double SHOULDER_S = 0.1;

  private final ReadPlan plan;

  /** The marks that wait for interpolation, with the analysed channels that they name. */
  private final List<Annotation> waiting = new ArrayList<>();

  public ChannelMarks(ReadPlan plan) {
    this.plan = plan;
  }

  /** How many of so many channels may be interpolated at one time. */
  static int mostAtOnce(int channels) {
    return Math.max(1, channels / 4);
  }

  /** The header with every such mark on all channels, for a recording that gets no repair. */
  public static Header widened(Header header) {
    return header.withAnnotations(
        header.annotations().stream()
            .map(mark -> mark.isBadOnChannels() ? mark.on(List.of()) : mark)
            .toList());
  }

  /** Marks the channels and stretches that cannot be repaired in part. */
  public Header sort(RecordingSource view, int[] analysed) {
    Header header = view.header();
    if (header.annotations().stream().noneMatch(Annotation::isBadOnChannels)) {
      return header;
    }
    double rateHz = header.rateHz();
    // A Maxwell filter would spread any sensor's artefact, and rebuilds a bad one at no cost.
    boolean rebuilt = plan.mends(ReadPlan.Fault.MARKED_MEG_CHANNELS) && plan.analysedType().isMeg();
    int[] sensors = rebuilt ? header.where(channel -> channel.type().isMeg()) : analysed;
    int[] good = Indices.select(sensors, i -> !header.channels().get(sensors[i]).bad());
    List<String> used = header.pick(good).names();
    List<String> repairable =
        rebuilt
            ? used
            : plan.mends(ReadPlan.Fault.BAD_CHANNELS) && good.length > Interpolator.FEWEST + 1
                ? header.pick(Interpolator.placed(header, good)).names()
                : List.of();
    List<Annotation> marks = new ArrayList<>(header.annotations());
    for (Annotation mark : header.annotations()) {
      if (mark.isBadOnChannels()) {
        List<String> own =
            names(mark, header).orElse(used).stream().filter(used::contains).toList();
        if (!repairable.containsAll(own)) {
          marks.add(mark.on(List.of()));
        } else if (!own.isEmpty()) {
          waiting.add(mark.on(own));
        }
      }
    }
    for (Piece piece : pieces(rateHz, view.samples())) {
      if (piece.names().size() > mostAtOnce(used.size())) {
        marks.add(
            new Annotation(
                piece.span().from() / rateHz, piece.span().length() / rateHz, piece.text()));
      }
    }
    List<Span> usable = Spans.good(header.withAnnotations(marks), view.samples());
    double usableS = Spans.seconds(usable, rateHz);
    List<String> bad = new ArrayList<>();
    for (String name :
        waiting.stream().flatMap(mark -> mark.channels().stream()).distinct().toList()) {
      List<Span> marked =
          waiting.stream()
              .filter(mark -> mark.channels().contains(name))
              .map(mark -> span(mark, rateHz, view.samples()))
              .toList();
      double markedS = usableS - Spans.seconds(Spans.without(usable, marked), rateHz);
      if (markedS > (rebuilt ? 0 : OFTEN * usableS)) {
        bad.add(name);
      }
    }
    if (rebuilt) {
      waiting.clear();
    }
    return BadMarks.withBad(header, bad).withAnnotations(marks);
  }

  /** As the header spells them; a bipolar pair names both ends. Empty if any is unknown. */
  private Optional<List<String>> names(Annotation mark, Header header) {
    List<String> names = new ArrayList<>();
    for (String name : mark.channels()) {
      List<String> found = spelled(name, header);
      if (found.isEmpty()) {
        found =
            Arrays.stream(name.split("-", -1))
                .flatMap(end -> spelled(end, header).stream())
                .toList();
      }
      if (found.isEmpty() && spelled(name, plan.header).isEmpty()) {
        plan.log.caution(
            Caution.check(
                    "absent-channel",
                    "a bad mark names channel "
                        + name
                        + ", which the recording does not have, so it counts for all")
                .aboutChannels(List.of(name)));
        return Optional.empty();
      }
      names.addAll(found);
    }
    return Optional.of(names);
  }

  private static List<String> spelled(String name, Header header) {
    List<String> all = header.names();
    return all.contains(name) ? List.of(name) : header.pick(ChannelNames.meant(name, all)).names();
  }

  private static Span span(Annotation mark, double rateHz, int samples) {
    return Spans.between(mark.onsetS(), mark.endS(), rateHz, samples);
  }

  /** A stretch in which the same channels are marked, and the text of one of the marks. */
  private record Piece(Span span, Set<String> names, String text) {}

  private List<Piece> pieces(double rateHz, int samples) {
    List<Span> spans = waiting.stream().map(mark -> span(mark, rateHz, samples)).toList();
    int[] cuts =
        spans.stream()
            .flatMapToInt(span -> IntStream.of(span.from(), span.to()))
            .sorted()
            .distinct()
            .toArray();
    List<Piece> pieces = new ArrayList<>();
    for (int i = 1; i < cuts.length; i++) {
      Span piece = new Span(cuts[i - 1], cuts[i]);
      List<Annotation> over =
          Indices.select(
              waiting, k -> spans.get(k).from() <= piece.from() && piece.to() <= spans.get(k).to());
      if (!over.isEmpty()) {
        Set<String> names = new HashSet<>();
        over.forEach(mark -> names.addAll(mark.channels()));
        pieces.add(new Piece(piece, names, over.get(0).text()));
      }
    }
    return pieces;
  }

  /**
   * Interpolates the marked stretches, once the channels that are bad throughout are known. Those
   * are interpolated again there, since they were made from the marked ones too.
   */
  public void repair(WorkingRecording work) {
    if (waiting.isEmpty()) {
      return;
    }
    Header header = work.header();
    double rateHz = header.rateHz();
    int[] placed = Interpolator.placed(header, work.good(work.analysedType()));
    List<String> names = work.names(placed);
    Interpolator interpolator = Interpolator.of(header, placed);
    Signal stored = work.signal().pick(placed);
    IntPredicate replaced = c -> work.interpolated().contains(placed[c]);
    List<Span> good = work.recording().goodSpans();
    Map<Integer, double[]> rows = new TreeMap<>();
    for (Piece piece : pieces(rateHz, stored.samples())) {
      int[] marked =
          Indices.where(
              placed.length, c -> piece.names().contains(names.get(c)) && !replaced.test(c));
      int[] targets = ChannelIndices.union(marked, Indices.where(placed.length, replaced));
      if (marked.length == 0
          || Spans.without(List.of(piece.span()), good).equals(List.of(piece.span()))) {
        continue;
      }
      if (placed.length - targets.length < Interpolator.FEWEST) {
        work.set(BadMarks.annotate(work.header(), List.of(piece.span()), piece.text()));
        continue;
      }
      int shoulder = Spans.samples(SHOULDER_S, rateHz);
      Span wide = Spans.widened(List.of(piece.span()), shoulder, stored.samples()).get(0);
      Signal estimates =
          SpatialOperators.combine(
              stored.crop(wide),
              IntStream.range(0, placed.length).toArray(),
              interpolator.weights(targets));
      for (int k = 0; k < targets.length; k++) {
        double[] row = rows.computeIfAbsent(targets[k], stored::copy);
        int c = targets[k];
        boolean goesOn =
            waiting.stream()
                .filter(mark -> replaced.test(c) || mark.channels().contains(names.get(c)))
                .map(mark -> span(mark, rateHz, stored.samples()))
                .anyMatch(
                    span -> span.from() <= piece.span().to() && piece.span().to() < span.to());
        splice(row, estimates.copy(k), wide, piece.span(), goesOn);
      }
      work.log.repaired(
          Stretch.between(
                  plan.startS() + piece.span().from() / rateHz,
                  plan.startS() + piece.span().to() / rateHz,
                  piece.text().equals("BAD_clipping") ? "clipping" : "marked-bad",
                  piece.text().equals("BAD_clipping") ? "" : piece.text())
              .on(Arrays.stream(marked).mapToObj(names::get).toList()));
    }
    if (!rows.isEmpty()) {
      int[] channels = rows.keySet().stream().mapToInt(c -> placed[c]).toArray();
      work.set(
          work.signal().replace(channels, Signal.wrap(rows.values().toArray(double[][]::new))));
    }
  }

  /**
   * Puts an estimate into a stretch of a row, on a line that meets the row's own offset at both
   * ends, so that no step is left.
   *
   * @param goesOn whether the row is spoiled after the stretch too
   */
  private static void splice(
      double[] row, double[] estimate, Span wide, Span span, boolean goesOn) {
    IntToDoubleFunction offset = t -> row[t] - estimate[t - wide.from()];
    OptionalDouble before = IntStream.range(wide.from(), span.from()).mapToDouble(offset).average();
    OptionalDouble after =
        IntStream.range(span.to(), goesOn ? span.to() : wide.to()).mapToDouble(offset).average();
    double from = before.orElse(after.orElse(0));
    double to = after.orElse(from);
    for (int t = span.from(); t < span.to(); t++) {
      row[t] = estimate[t - wide.from()] + from + (to - from) * (t - span.from()) / span.length();
    }
  }
}
