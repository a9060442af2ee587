package org.megmark.simulate;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.megmark.base.SettingException;

/**
 * What to simulate.
 *
 * @param people cases and controls in turn, starting with a case
 * @param effect the size of every group difference; 0 is none
 * @param runs recordings of each person, 1 or 2
 * @param signature how much people's spectra and heads differ; 0 makes everyone alike
 */
public record SimulationOptions(
    SensorSystem system,
    int people,
    double seconds,
    double rateHz,
    double effect,
    long seed,
    int runs,
    double signature,
    Set<Artefact> artefacts,
    @JsonUnwrapped StudyDesign design) {
  public static final SimulationOptions DEFAULTS =
      new SimulationOptions(
          SensorSystem.EEG,
          24,
          60,
          250,
          1,
          0,
          2,
          1,
          EnumSet.range(Artefact.SENSOR_NOISE, Artefact.MOVEMENT));

  public SimulationOptions {
    SettingException.checkRange("people", people, 1, 100_000);
    SettingException.check(seconds >= 1 && seconds <= 7200, "seconds", seconds, "from 1 to 7200");
    SettingException.check(
        rateHz >= 64 && rateHz <= 10_000 && rateHz == Math.rint(rateHz),
        "rate",
        rateHz,
        "a whole number from 64 to 10000 Hz");
    SettingException.check(effect >= 0 && effect <= 10, "effect", effect, "from 0 to 10");
    SettingException.check(runs == 1 || runs == 2, "runs", runs, "1 or 2");
    SettingException.check(signature >= 0 && signature <= 2, "signature", signature, "from 0 to 2");
    artefacts =
        artefacts.stream()
            .sorted()
            .collect(
                Collectors.collectingAndThen(
                    Collectors.toCollection(LinkedHashSet::new), Collections::unmodifiableSet));
  }

  /** For two groups that are seen once. */
  public SimulationOptions(
      SensorSystem system,
      int people,
      double seconds,
      double rateHz,
      double effect,
      long seed,
      int runs,
      double signature,
      Set<Artefact> artefacts) {
    this(
        system,
        people,
        seconds,
        rateHz,
        effect,
        seed,
        runs,
        signature,
        artefacts,
        StudyDesign.DEFAULTS);
  }

  /** The defaults for a system, with the size of the cohort and of its recordings. */
  public static SimulationOptions of(
      SensorSystem system, int people, double seconds, double rateHz) {
    return new SimulationOptions(
        system,
        people,
        seconds,
        rateHz,
        DEFAULTS.effect,
        DEFAULTS.seed,
        DEFAULTS.runs,
        DEFAULTS.signature,
        DEFAULTS.artefacts);
  }

  public SimulationOptions withEffect(double value) {
    return new SimulationOptions(
        system, people, seconds, rateHz, value, seed, runs, signature, artefacts, design);
  }

  public SimulationOptions withSeed(long value) {
    return new SimulationOptions(
        system, people, seconds, rateHz, effect, value, runs, signature, artefacts, design);
  }

  public SimulationOptions withRuns(int value) {
    return new SimulationOptions(
        system, people, seconds, rateHz, effect, seed, value, signature, artefacts, design);
  }

  public SimulationOptions withSignature(double value) {
    return new SimulationOptions(
        system, people, seconds, rateHz, effect, seed, runs, value, artefacts, design);
  }

  public SimulationOptions withDesign(StudyDesign value) {
    return new SimulationOptions(
        system, people, seconds, rateHz, effect, seed, runs, signature, artefacts, value);
  }

  /** Only these artefacts; none leaves the brain's signal alone. */
  public SimulationOptions withArtefacts(Artefact... only) {
    return new SimulationOptions(
        system,
        people,
        seconds,
        rateHz,
        effect,
        seed,
        runs,
        signature,
        Set.copyOf(List.of(only)),
        design);
  }

  int samples() {
    return (int) Math.round(seconds * rateHz);
  }

  boolean has(Artefact artefact) {
    return artefacts.contains(artefact)
        && switch (artefact) {
          case NEARBY -> system == SensorSystem.VECTORVIEW;
          case MOVEMENT -> system == SensorSystem.VECTORVIEW && rateHz >= 200;
          case DISTANT, JUMPS -> system != SensorSystem.EEG;
          case GLANCES, FRONTAL_DELTA, OWN_EARS -> system == SensorSystem.EEG;
          case BURSTS -> seconds >= 30;
          default -> true;
        };
  }
}
