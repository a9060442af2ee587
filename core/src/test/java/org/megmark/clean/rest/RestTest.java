package org.megmark.clean.rest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megmark.base.Caution;
import org.megmark.clean.Cleaned;
import org.megmark.clean.Samples;
import org.megmark.clean.intake.Crop;
import org.megmark.recipe.FeatureOptions;
import org.megmark.recipe.Recipes;
import org.megmark.recording.Annotation;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Recording;

/** The time line that marks give, against spans worked out by hand. */
class RestTest {
  private static final Recording EEG = Samples.eeg(Samples.brain(1, 300));

  /** Marks as "onset duration text". */
  private static Recording marked(String... marks) {
    return Samples.annotated(
        EEG,
        Arrays.stream(marks)
            .map(mark -> mark.split(" ", 3))
            .map(
                part ->
                    new Annotation(
                        Double.parseDouble(part[0]), Double.parseDouble(part[1]), part[2]))
            .toArray(Annotation[]::new));
  }

  private static Cleaned crop(Map<String, ?> keys, String... marks) {
    Map<String, Object> crop = new HashMap<>(Map.of("duration_s", 0));
    crop.putAll(keys);
    return Samples.clean(marked(marks), Map.of("steps", "crop", "crop", crop));
  }

  private static String line(Cleaned cleaned) {
    return cleaned.quality().timeline().stream()
        .map(stretch -> stretch.reason() + " " + Math.round(stretch.endS()))
        .collect(Collectors.joining(", "));
  }

  private static String line(String... marks) {
    return line(crop(Map.of(), marks));
  }

  @Test
  void aStateHoldsUntilTheNextAndTheLengthCountsWhatIsKept() {
    String[] marks = {
      "0 0 Eyes open", "20 0 Eyes closed", "30 0.01 EC", "51 0 Augen auf", "70 0 Augen zu"
    };
    Cleaned cleaned = crop(Map.of("duration_s", 50), marks);
    assertThat(line(cleaned))
        .isEqualTo(
            "eyes-open 20, state-change 21, kept 51, eyes-open 70, state-change 71, kept 91, past-limit 300");
    assertThat(cleaned.secondsKept()).isEqualTo(50);
    assertThat(cleaned.quality().secondsRead()).isEqualTo(50);
    assertThat(cleaned.recording().signal().copy(0)[0]).isEqualTo(EEG.signal().copy(0)[2100]);
    assertThat(cleaned.cautions()).isEmpty();
    assertThat(line(crop(Map.of("state", "eyes-open"), marks)))
        .isEqualTo("kept 20, eyes-closed 51, state-change 52, kept 70, eyes-closed 300");
    assertThat(crop(Map.of("state", "any"), marks).secondsKept()).isEqualTo(297);
  }

  @Test
  void aFileWithOnlyTheOtherStateIsUsedWithACaution() {
    Cleaned open = crop(Map.of(), "2 0 eyes open");
    assertThat(line(open)).isEqualTo("unstated 2, state-change 3, kept 300");
    assertThat(open.cautions())
        .extracting(Caution::code, Caution::severity)
        .containsExactly(tuple("eye-state", Caution.Severity.CHECK));
    assertThat(line("0 40 eyes open")).isEqualTo("eyes-open 40, state-change 41, kept 300");
    assertThat(line("10 0 EC start", "90 0 EC end"))
        .isEqualTo("unstated 10, state-change 11, kept 90, unstated 300");
  }

  @Test
  void proceduresEndWithTheirMarksOrAfterTheirUsualTime() {
    assertThat(line("10 0 HV START", "40 0 HV 30sec", "100 0 HV END", "130 0 POST HV 30 sec"))
        .isEqualTo("kept 10, hyperventilation 220, kept 300");
    assertThat(line("20 30 Hyperventilation")).isEqualTo("kept 20, hyperventilation 170, kept 300");
    assertThat(line("50 0 PHOTO 3Hz", "70 0 PHOTO 6Hz"))
        .isEqualTo("kept 50, photic 80, photic 100, kept 300");
    assertThat(line("50 0 Photic on", "200 0 Photic off"))
        .isEqualTo("kept 50, photic 200, kept 300");
    assertThat(
            line(
                "0 0 REC START IA CAL",
                "25 0 PAT IA EEG",
                "60 0 IMP CHECK ON",
                "80 0 IMP CHECK OFF"))
        .isEqualTo("calibration 25, kept 60, impedance 80, kept 300");
    assertThat(
            line("30 0 Calibration end", "100 0 cough", "150 0 drowsy", "200 0 awake", "280 0 N2"))
        .isEqualTo(
            "calibration 30, kept 99, artefact 102, kept 150, drowsiness 200, kept 280, sleep 300");
  }

  @Test
  void listedTextsAreKeptOrDropped() {
    String[] marks = {
      "10 0 Stimulus/S210",
      "70 0 Stimulus/S200",
      "130 0 Stimulus/S210",
      "200 20 drowsy",
      "250 0 Stimulus/S2"
    };
    Cleaned cleaned =
        crop(Map.of("keep", List.of("S210", "Drowsy"), "drop", List.of("S200")), marks);
    assertThat(line(cleaned))
        .isEqualTo("unstated 10, state-change 11, kept 70, listed 130, kept 300");
    assertThat(cleaned.cautions())
        .singleElement()
        .matches(
            said ->
                said.severity() == Caution.Severity.NOTE
                    && said.message().endsWith(": \"Stimulus/S2\""));
    assertThat(line(crop(Map.of("keep", List.of("BAD_blink")), "5 5 BAD_blink", "20 5 BAD_other")))
        .isEqualTo("kept 20, marked-bad 25, kept 300");
  }

  @Test
  void theStretchMayStartAtAnEvent() {
    Map<String, ?> keys = Map.of("from", "go", "start_s", 5, "duration_s", 30);
    assertThat(line(crop(keys, "10 0 go on", "42 0 Comment/Go", "90 0 go")))
        .isEqualTo("before-start 47, kept 77, past-limit 300");
    assertThatThrownBy(() -> crop(keys, "10 0 gone"))
        .hasMessageContainingAll("no event \"go\"", "gone");
    double[] codes = new double[EEG.samples()];
    Arrays.fill(codes, 1200, 1205, 7);
    Cleaned triggered =
        Samples.clean(
            Samples.withLead(EEG, ChannelType.STIM, codes),
            Map.of("steps", "crop", "crop", Map.of("from", "7")));
    assertThat(line(triggered)).isEqualTo("before-start 12, kept 132, past-limit 300");
  }

  @Test
  void withoutTheStepMarksAreToldAndWithoutRestTheRecordingIsRefused() {
    Cleaned whole = Samples.through(marked("0 40 Photic"), "reference");
    assertThat(whole.secondsKept()).isEqualTo(300);
    assertThat(whole.cautions()).extracting(Caution::code).containsExactly("marks-ignored");
    assertThatThrownBy(() -> line("0 0 asleep"))
        .hasMessageContainingAll("no rest", "300 s as sleep");
  }

  @Test
  void everyRecipeChoosesTheRestAndListedStepsKeepTheirLimit() {
    assertThat(Recipes.ALL).allMatch(recipe -> recipe.cleaning().has(Crop.STEP));
    assertThat(FeatureOptions.defaults("spectrum").cleaning().of(Crop.STEP).durationS()).isZero();
    assertThat(
            FeatureOptions.bind(Map.of("recipe", "spectrum", "steps", "crop"))
                .cleaning()
                .of(Crop.STEP)
                .durationS())
        .isEqualTo(120);
  }

  @Test
  void epochsFitTheRestAndTheFilesOwn() {
    Map<String, ?> steps =
        Map.of("steps", List.of("crop", "reject"), "reject", Map.of("method", "esd"));
    String[] joins =
        IntStream.range(1, 150).mapToObj(k -> 2 * k + " 0 boundary").toArray(String[]::new);
    assertThat(Samples.record(Samples.clean(marked(joins), steps), "reject").figures())
        .containsEntry("epoch_s", 2.0)
        .containsEntry("epochs", 60);
    assertThat(
            Samples.record(Samples.clean(marked("0 0 EO", "240 0 EC"), steps), "reject")
                .number("epoch_s"))
        .isEqualTo(9.83);
  }
}
