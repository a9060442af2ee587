package org.megmark.clean.intake;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.Settings;
import org.megmark.base.Text;
import org.megmark.clean.StepRecord;
import org.megmark.clean.Stretch;
import org.megmark.clean.rest.MarkedRest;
import org.megmark.clean.rest.NoEeg;
import org.megmark.clean.step.CleaningLog;
import org.megmark.clean.step.CleaningStep;
import org.megmark.clean.step.ReadPlan;
import org.megmark.clean.step.Replay;
import org.megmark.clean.step.StepMethods;
import org.megmark.clean.step.StepRun;
import org.megmark.numeric.Indices;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Span;
import org.megmark.recording.Unit;

/** The {@code crop} step: it chooses the rest, and only the stretch that holds it is read. */
@Internal
public final class Crop {
  public static final CleaningStep<CropOptions> STEP =
      new CleaningStep<>("crop", CropOptions.DEFAULTS, Crop::start, Crop::methods);

  /** The code of the caution, and the name of the figure, for texts that were not understood. */
  public static final String UNKNOWN_MARKS = "unknown-marks";

  private static final String UNKNOWN_TEXTS = "unknown_marks";
  private static final int MOST_TEXTS = 50;

  private Crop() {}

  private static StepRun start(CropOptions options, ReadPlan plan) {
    double rate = plan.header.rateHz();
    RestChoice choice =
        RestChoice.of(plan.source, options, plan.review(), usable -> noEeg(plan, usable));
    boolean limited = choice.restS() >= options.durationS() - 0.5 / rate && options.durationS() > 0;
    Map<String, Double> lost =
        choice.secondsLeftOut(rate, limited ? choice.stretch().to() : plan.samples);
    String reasons =
        Text.and(
            lost.entrySet().stream()
                .map(e -> Text.number(e.getValue()) + " s as " + e.getKey())
                .toList());
    if (choice.restS() == 0) {
      plan.log.refuse(
          Caution.serious("no-rest", "the recording holds no rest: left out are " + reasons),
          "check its marks with megmark info; crop.keep lists texts that are not to be dropped");
    } else if (!lost.isEmpty()
        && !limited
        && choice.restS() < 30
        && choice.restS() < (plan.samples - choice.start()) / rate / 2) {
      plan.log.caution(
          Caution.check(
              "little-clean-data",
              "only " + Text.number(choice.restS()) + " s are rest: left out are " + reasons));
    }
    Map<String, Object> figures = new HashMap<>();
    figures.put("start_s", choice.stretch().from() / rate);
    figures.put("duration_s", choice.stretch().length() / rate);
    figures.put("limit_s", options.durationS());
    figures.put("rest_s", choice.restS());
    figures.put("state", choice.marked().state());
    figures.put("left_out", List.copyOf(lost.keySet()));
    figures.put("left_out_s", List.copyOf(lost.values()));
    figures.put(UNKNOWN_TEXTS, choice.marked().unknown().stream().limit(MOST_TEXTS).toList());
    plan.log.applied(
        STEP,
        Text.format(
            "kept %s s of %s s, from %s s on%s",
            Text.number(choice.restS()),
            Text.number(plan.samples / rate),
            Text.number(choice.stretch().from() / rate),
            lost.isEmpty() ? "" : "; left out " + reasons),
        figures);
    tell(choice, options, plan.log);
    plan.mend(ReadPlan.Fault.NO_REST);
    plan.crop(choice.stretch(), choice.restS(), choice.marked().marks(), choice.leftOut());
    return work -> Replay.none();
  }

  private static IntFunction<List<Stretch>> noEeg(ReadPlan plan, List<Span> usable) {
    int[] good =
        Indices.select(plan.analysed, i -> !plan.header.channels().get(plan.analysed[i]).bad());
    if (plan.analysedType() != ChannelType.EEG || good.length == 0) {
      return sample -> List.of();
    }
    String stated = plan.input(ChannelOptions.class).unit();
    boolean volts = stated == null || plan.header.channels().get(good[0]).unit().equals("V");
    return new NoEeg(
            plan.source, good, volts ? 1 : Unit.parse(requireNonNull(stated)).factor(), usable)
        ::before;
  }

  private static void tell(RestChoice choice, CropOptions options, CleaningLog log) {
    MarkedRest marked = choice.marked();
    String asked = Settings.label(options.state());
    if (marked.state().startsWith("eyes") && !marked.state().equals(asked)) {
      log.caution(
          Caution.check(
                  "eye-state",
                  "the marks show no "
                      + asked
                      + " rest, so "
                      + marked.state()
                      + " rest is used; its alpha is not comparable")
              .withRemedy("leave the recording out, or set crop.state"));
    } else if (marked.statesMarked() && marked.state().equals("unstated")) {
      log.caution(
          Caution.note(
              "eye-state",
              "the marks show little or no "
                  + asked
                  + " rest, so the time beside the other state is taken for it"));
    }
    if (!marked.unknown().isEmpty()) {
      log.caution(unknownMarks(marked.unknown()));
    }
    if (!marked.guessed().isEmpty()) {
      log.caution(
          Caution.check(
                  "mark-length",
                  "the marks "
                      + quoted(marked.guessed())
                      + " have no length and nothing ends them, so only 2 s are dropped at each")
              .withRemedy("list under crop.keep the text that marks the return to rest"));
    }
    for (Stretch out : choice.leftOut()) {
      if (out.reason().equals("dropout")) {
        log.caution(
            Caution.note(
                "dropouts", "all channels are constant for seconds on end, which are left out"));
      } else if (out.detail().isEmpty() && List.of("calibration", "idle").contains(out.reason())) {
        log.caution(
            Caution.note(
                "no-eeg",
                (out.reason().equals("idle")
                        ? "an idle amplifier's noise"
                        : "one wave on all channels, as in calibration,")
                    + " is no EEG and is left out"));
      }
    }
  }

  private static String quoted(Collection<String> texts) {
    return Names.list(texts.stream().map(text -> '"' + text + '"').toList());
  }

  /** The texts that a step's record lists as not understood. */
  public static List<String> unknownTexts(StepRecord record) {
    return record.figures().get(UNKNOWN_TEXTS) instanceof List<?> texts
        ? texts.stream().map(Object::toString).toList()
        : List.of();
  }

  public static Caution unknownMarks(Collection<String> texts) {
    return Caution.note(
            UNKNOWN_MARKS, "these marks are not understood, and change nothing: " + quoted(texts))
        .withRemedy("list any that matter under crop.keep or crop.drop");
  }

  /** Tells of marks that would have kept a part of the recording out, had the step been listed. */
  public static void checkUnheeded(ReadPlan plan) {
    CropOptions options = plan.input(CropOptions.class);
    List<String> reasons =
        MarkedRest.of(plan.header, plan.samples, 0, options.state(), options.keep(), options.drop())
            .leftOut()
            .stream()
            .map(Stretch::reason)
            .filter(reason -> !List.of("state-change", "unstated").contains(reason))
            .distinct()
            .sorted()
            .toList();
    if (!reasons.isEmpty()) {
      plan.log.caution(
          Caution.check(
                  "marks-ignored",
                  "stretches that are marked as "
                      + Text.and(reasons)
                      + " stay in the data, as crop is not among the steps")
              .withRemedy(
                  "add it, with crop.duration_s = 0 for all the rest; a model must then be trained again"));
    }
  }

  private static void methods(CropOptions crop, StepMethods text) {
    String origin = crop.from() == null ? "" : "the event “" + crop.from() + "”";
    String start =
        crop.startS() == 0
            ? "from " + (origin.isEmpty() ? "the start" : origin)
            : "from "
                + Text.number(crop.startS())
                + " s "
                + (origin.isEmpty() ? "on" : "after " + origin);
    text.tell(
        done ->
            crop.durationS() == 0
                ? "Each recording was read " + start
                : "Up to "
                    + Text.number(crop.durationS())
                    + " s of each recording were read, "
                    + start);
    text.tell(
        done ->
            done.has("state", "eyes-closed") || done.has("state", "eyes-open")
                ? "Only rest that was marked as "
                    + done.figures().get("state")
                    + " was kept, less the second after each change"
                : "");
    Map<String, String> dropped = new LinkedHashMap<>();
    dropped.put("artefact", "Marked artefacts were");
    dropped.put("calibration", "Calibration signals were");
    dropped.put("impedance", "Impedance checks were");
    dropped.put("idle", "Stretches of amplifier noise were");
    dropped.put("photic", "Photic stimulation was");
    dropped.put("hyperventilation", "Hyperventilation and the two minutes after it were");
    dropped.put("drowsiness", "Marked drowsiness was");
    dropped.put("sleep", "Marked sleep was");
    dropped.put("seizure", "Marked seizures were");
    dropped.put("listed", "Stretches marked as " + quoted(crop.drop()) + " were");
    dropped.forEach(
        (reason, what) ->
            text.tell(
                done ->
                    done.figures().get("left_out") instanceof List<?> reasons
                            && reasons.contains(reason)
                        ? what + " left out"
                        : ""));
  }
}
