package org.megmark.clean.rest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.megmark.base.Internal;
import org.megmark.clean.Stretch;
import org.megmark.recording.Annotation;
import org.megmark.recording.Header;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * What a recording's marks say about its rest. It reads no samples.
 *
 * @param marks the file's, less the bad ones that {@code keep} names, and with a bad mark for each
 *     artefact of single channels
 * @param leftOut what is no rest on any channel, the weightier reasons first. They may overlap
 * @param state of what remains: {@code eyes-closed}, {@code eyes-open}, {@code any}, {@code listed}
 *     or {@code unstated}
 * @param statesMarked whether any mark tells of the eyes or names rest
 * @param unknown the texts that were not understood
 * @param guessed the texts of {@code drop} whose marks have no length and no end
 */
@Internal
public record MarkedRest(
    List<Annotation> marks,
    List<Stretch> leftOut,
    String state,
    boolean statesMarked,
    List<String> unknown,
    List<String> guessed) {

  /** For a file of so many samples, of which those from {@code start} on are wanted. */
  public static MarkedRest of(
      Header header, int samples, int start, EyeState state, List<String> keep, List<String> drop) {
    if (header.annotations().isEmpty()) {
      return new MarkedRest(List.of(), List.of(), "unstated", false, List.of(), List.of());
    }
    double rateHz = header.rateHz();
    Vocabulary vocabulary = new Vocabulary(keep, drop);
    List<Annotation> stay = new ArrayList<>();
    List<Mark> marks = new ArrayList<>();
    Set<String> unknown = new TreeSet<>();
    for (Annotation mark : header.annotations()) {
      boolean bad = mark.isBad() || mark.isBadOnChannels();
      if (bad && !mark.isGap() && vocabulary.isKept(mark.text())) {
        continue;
      }
      stay.add(mark);
      if (!mark.isGap() && !mark.text().isBlank() && !(bad && mark.durationS() > 1.5 / rateHz)) {
        Meaning meaning = vocabulary.of(mark.text());
        meaning.conditions().stream()
            .filter(condition -> !bad || condition.isDropped())
            .forEach(condition -> marks.add(new Mark(mark, condition, meaning.edge())));
        if (!meaning.known() && !bad) {
          unknown.add(mark.text().strip());
        }
      }
    }
    // At one moment, what ends comes before what begins.
    marks.sort(Comparator.comparingDouble(Mark::onsetS).thenComparing(mark -> !mark.ends()));
    Episodes episodes = new Episodes(marks, rateHz, samples / rateHz);
    List<Stretch> leftOut = new ArrayList<>();
    for (Stretch episode : episodes.stretches()) {
      if (!episode.channels().isEmpty()) {
        stay.add(episode.asBad());
      } else if (episode.durationS() > 0) {
        leftOut.add(episode);
      }
    }
    List<Span> usable =
        Spans.without(List.of(new Span(start, samples)), spans(leftOut, rateHz, samples));
    EyeStates.Choice eyes = new EyeStates(marks, rateHz, samples).choose(state, usable);
    leftOut.addAll(eyes.leftOut());
    return new MarkedRest(
        stay,
        leftOut,
        eyes.state(),
        marks.stream().anyMatch(mark -> mark.condition().isRest()),
        List.copyOf(unknown),
        List.copyOf(episodes.guessed()));
  }

  public static List<Span> spans(List<Stretch> stretches, double rateHz, int samples) {
    return stretches.stream()
        .map(stretch -> Spans.between(stretch.onsetS(), stretch.endS(), rateHz, samples))
        .toList();
  }

  /** The onset of the first mark of this name, or of one with it before or after a slash. */
  public static OptionalDouble firstOf(Header header, String name) {
    String wanted = Vocabulary.words(name).replace(" ", "");
    return header.annotations().stream()
        .filter(
            mark ->
                Stream.concat(Stream.of(mark.text()), Arrays.stream(mark.text().split("/", -1)))
                    .anyMatch(part -> Vocabulary.words(part).replace(" ", "").equals(wanted)))
        .mapToDouble(Annotation::onsetS)
        .min();
  }
}
