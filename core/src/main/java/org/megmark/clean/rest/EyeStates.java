package org.megmark.clean.rest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.megmark.base.Settings;
import org.megmark.clean.Stretch;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/** When the eyes were closed and when open, sample by sample, and which of that time is wanted. */
final class EyeStates {
  private static final double SETTLING_S = 1;

  /** Less of the wanted state is made up from time that the marks leave unstated. */
  private static final double ENOUGH_S = 20;

  private final double rateHz;
  private final int samples;
  private final BitSet closed = new BitSet();
  private final BitSet open = new BitSet();
  private final BitSet rest = new BitSet();

  /**
   * The time that is left out.
   *
   * @param state what is kept: a label of {@link EyeState}, {@code unstated} or {@code listed}
   */
  record Choice(List<Stretch> leftOut, String state) {}

  /** The marks are in order of time, and a later one overrules an earlier one. */
  EyeStates(List<Mark> all, double rateHz, int samples) {
    this.rateHz = rateHz;
    this.samples = samples;
    List<Mark> marks = all.stream().filter(mark -> mark.condition().isRest()).toList();
    Condition holding = null;
    double sinceS = 0;
    for (Mark mark : marks) {
      if (mark.ends()) {
        if (holding == null) {
          paint(mark.condition(), sinceS, mark.onsetS());
        } else if (holding == mark.condition()) {
          Span after = span(mark.onsetS(), Double.POSITIVE_INFINITY);
          of(holding).clear(after.from(), after.to());
          holding = null;
        }
        sinceS = mark.onsetS();
      } else if (mark.lasts(rateHz)) {
        sinceS = mark.annotation().endS();
        paint(mark.condition(), mark.onsetS(), sinceS);
      } else {
        holding = mark.condition();
        paint(holding, mark.onsetS(), Double.POSITIVE_INFINITY);
      }
    }
    Stream.of(closed, open, rest).forEach(this::bridge);
  }

  private BitSet of(Condition state) {
    return state == Condition.EYES_CLOSED ? closed : state == Condition.EYES_OPEN ? open : rest;
  }

  private Span span(double fromS, double toS) {
    return Spans.between(fromS, toS, rateHz, samples);
  }

  private void paint(Condition state, double fromS, double toS) {
    Span span = span(fromS, toS);
    Stream.of(closed, open, rest).forEach(bits -> bits.clear(span.from(), span.to()));
    of(state).set(span.from(), span.to());
  }

  /** Marks of one state that follow each other seldom meet to the sample. */
  private void bridge(BitSet state) {
    List<Span> runs = Spans.runs(state);
    for (int i = 1; i < runs.size(); i++) {
      if (runs.get(i).from() - runs.get(i - 1).to() < SETTLING_S / 2 * rateHz) {
        state.set(runs.get(i - 1).to(), runs.get(i).from());
      }
    }
  }

  /** Chooses by the time that each state has among the usable samples. */
  Choice choose(EyeState asked, List<Span> usable) {
    List<Span> stated = union(closed, open, rest);
    String label = Settings.label(asked);
    if (stated.isEmpty()) {
      return new Choice(List.of(), "unstated");
    }
    List<Span> unstated = Spans.without(List.of(new Span(0, samples)), stated);
    if (asked == EyeState.ANY) {
      return keeping(rest.isEmpty() ? union(stated, unstated) : stated, label);
    }
    BitSet same = asked == EyeState.EYES_CLOSED ? closed : open;
    BitSet other = asked == EyeState.EYES_CLOSED ? open : closed;
    List<Span> wanted = union(same, rest);
    // The time before "eyes open", or after it has ended, is likely to have them closed.
    List<Span> implied =
        unstated.stream()
            .filter(span -> span.to() < samples ? other.get(span.to()) : other.get(span.from() - 1))
            .toList();
    double wantedS = secondsIn(wanted, usable);
    double impliedS = secondsIn(implied, usable);
    if (wantedS < ENOUGH_S && rest.isEmpty() && wantedS + impliedS >= ENOUGH_S) {
      return keeping(union(wanted, implied), "unstated");
    }
    if (wantedS == 0 && secondsIn(Spans.runs(other), usable) > 0) {
      return keeping(
          Spans.runs(other),
          Settings.label(
              asked == EyeState.EYES_CLOSED ? EyeState.EYES_OPEN : EyeState.EYES_CLOSED));
    }
    return keeping(wanted, same.isEmpty() ? "listed" : label);
  }

  private Choice keeping(List<Span> kept, String state) {
    List<Stretch> leftOut = new ArrayList<>();
    List<Span> eyes = union(closed, open);
    Map<String, List<Span>> others = new LinkedHashMap<>();
    others.put("eyes-closed", Spans.runs(closed));
    others.put("eyes-open", Spans.runs(open));
    others.put("unstated", Spans.without(List.of(new Span(0, samples)), eyes));
    others.forEach(
        (reason, spans) ->
            Spans.without(spans, kept)
                .forEach(span -> leftOut.add(Stretch.of(span, rateHz, reason, ""))));
    int settling = Spans.samples(SETTLING_S, rateHz);
    Stream.of(Spans.runs(closed), Spans.runs(open), kept)
        .flatMap(List::stream)
        .map(Span::from)
        .distinct()
        .filter(
            from ->
                from > 0 && kept.stream().anyMatch(span -> span.from() <= from && from < span.to()))
        .map(from -> new Span(from, Math.min(samples, from + settling)))
        .forEach(span -> leftOut.add(Stretch.of(span, rateHz, "state-change", "")));
    return new Choice(leftOut, state);
  }

  private double secondsIn(List<Span> spans, List<Span> usable) {
    return Spans.seconds(Spans.without(spans, Spans.without(spans, usable)), rateHz);
  }

  private static List<Span> union(BitSet... states) {
    BitSet all = new BitSet();
    Arrays.stream(states).forEach(all::or);
    return Spans.runs(all);
  }

  private static List<Span> union(List<Span> first, List<Span> second) {
    return Spans.without(Stream.concat(first.stream(), second.stream()).toList(), List.of());
  }
}
