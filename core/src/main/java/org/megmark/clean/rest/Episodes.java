package org.megmark.clean.rest;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.megmark.base.Grouping;
import org.megmark.base.Settings;
import org.megmark.clean.Stretch;

/** The stretches of artefact, procedure, sleep or seizure that a recording's marks describe. */
final class Episodes {
  /** Slowing outlasts hyperventilation. */
  private static final double RECOVERY_S = 120;

  /** An artefact is marked once it has been seen. */
  private static final double DELAY_S = 1;

  /** How far a mark looks for its end mark, and a start mark for another state. */
  private static final double PAIR_S = 600;

  /** The same for an artefact that does not say that it starts, and the length of one that does. */
  private static final double SPELL_S = 60;

  private final List<Mark> marks;
  private final double rateHz;
  private final double seconds;
  private final List<Stretch> found = new ArrayList<>();
  private final Set<String> guessed = new LinkedHashSet<>();

  /** The marks are in order of time. */
  Episodes(List<Mark> marks, double rateHz, double seconds) {
    this.marks = marks;
    this.rateHz = rateHz;
    this.seconds = seconds;
    Grouping.by(
            marks.stream().filter(mark -> mark.condition().isDropped()).toList(),
            mark -> List.of(mark.condition(), channels(mark)))
        .values()
        .forEach(this::follow);
  }

  /** Only an artefact can be confined to some channels. */
  private static List<String> channels(Mark mark) {
    return mark.condition() == Condition.ARTEFACT || mark.condition() == Condition.LISTED
        ? mark.annotation().channels()
        : List.of();
  }

  List<Stretch> stretches() {
    return found;
  }

  /** The texts under {@code crop.drop} whose marks give no sign of how long they last. */
  Set<String> guessed() {
    return guessed;
  }

  /** The marks of one condition. */
  private void follow(List<Mark> own) {
    double until = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < own.size(); i++) {
      Mark mark = own.get(i);
      Condition condition = mark.condition();
      boolean breath = condition == Condition.HYPERVENTILATION;
      boolean artefact = condition == Condition.ARTEFACT;
      double from = mark.onsetS();
      double to;
      if (mark.ends()) {
        if (breath && mark.lasts(rateHz)) {
          add(mark, from, mark.annotation().endS());
        }
        // Recorders go on counting after an end: "Post HV 30 s", "Post HV 60 s".
        if (from <= until + (artefact ? 0 : PAIR_S)) {
          continue;
        }
        to = from;
        from = start(mark);
      } else if (mark.lasts(rateHz)) {
        to = mark.annotation().endS();
      } else {
        OptionalDouble paired = endMark(own, i);
        // "HV 90 s" is a count within the episode that an earlier mark began.
        to = paired.orElse(breath && from < until ? Math.max(until, from + 30) : end(mark));
        from -= artefact && paired.isEmpty() ? DELAY_S : 0;
      }
      until = Math.max(until, to);
      add(mark, from, to + (breath ? RECOVERY_S : 0));
    }
  }

  private static OptionalDouble endMark(List<Mark> own, int index) {
    Mark mark = own.get(index);
    double reachS =
        mark.starts() || mark.condition() == Condition.LISTED
            ? Double.POSITIVE_INFINITY
            : mark.condition() == Condition.ARTEFACT ? SPELL_S : PAIR_S;
    for (Mark later : own.subList(index + 1, own.size())) {
      // Photic stimulation starts once as a whole, and again with each train.
      if (later.onsetS() - mark.onsetS() > (later.starts() ? SPELL_S : reachS)) {
        break;
      }
      if (later.ends()) {
        return OptionalDouble.of(later.onsetS());
      }
    }
    return OptionalDouble.empty();
  }

  /** Of a mark without a length or an end mark. */
  private double end(Mark mark) {
    Condition condition = mark.condition();
    if (condition == Condition.LISTED
        && marks.stream().noneMatch(any -> any.condition().isRest())) {
      guessed.add(mark.annotation().text());
      return mark.onsetS() + Condition.ARTEFACT.usualS;
    }
    boolean open = mark.starts() && condition != Condition.HYPERVENTILATION;
    double reachS = open ? Math.max(condition.reachS, PAIR_S) : condition.reachS;
    double usualS = open && condition == Condition.ARTEFACT ? SPELL_S : condition.usualS;
    return marks.stream()
        .takeWhile(other -> reachS > 0 && other.onsetS() <= mark.onsetS() + reachS)
        .filter(other -> other.onsetS() > mark.onsetS() + condition.leastS)
        .filter(other -> !other.ends() && condition.yieldsTo(other.condition()))
        .mapToDouble(Mark::onsetS)
        .findFirst()
        .orElse(mark.onsetS() + usualS);
  }

  /** Of an end mark that nothing has begun: from the state before it, or the file's start. */
  private double start(Mark end) {
    Condition condition = end.condition();
    double before =
        marks.stream()
            .filter(other -> other.onsetS() < end.onsetS() && condition.yieldsTo(other.condition()))
            .mapToDouble(Mark::onsetS)
            .max()
            .orElse(0);
    return end.onsetS() - before <= condition.reachS ? before : end.onsetS() - condition.usualS;
  }

  private void add(Mark mark, double fromS, double toS) {
    found.add(
        Stretch.between(
                Math.max(0, fromS),
                Math.min(seconds, toS),
                Settings.label(mark.condition()),
                mark.annotation().text())
            .on(channels(mark)));
  }
}
