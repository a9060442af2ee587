package org.megmark.simulate;

import com.fasterxml.jackson.annotation.JsonIgnore;
import org.megmark.base.Text;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Seed;

/**
 * The planted truth about one person.
 *
 * @param stage how far the disease would be if this were a case, from 0.4 to 1.6; half that if mild
 * @param severity the stage times the effect for a case, and 0 for a control
 * @param drift the share of a new spectral signature in the second run, from 0 to 1
 * @param exponent of the 1/f background in the first run
 * @param peakHz of the alpha rhythm in the first run
 */
public record SimulatedPerson(
    String id,
    boolean isCase,
    double age,
    int site,
    double stage,
    double severity,
    double monthsToDiagnosis,
    double drift,
    double headScale,
    double exponent,
    double peakHz,
    @JsonIgnore Seed seed) {
  private static final double LONGEST_MONTHS = 72;

  /** Each year adds this share of its first value to a case's severity. */
  private static final double YEARLY_DECLINE = 0.3;

  static SimulatedPerson draw(SimulationOptions options, int index) {
    Seed seed = new Seed(options.seed()).child("people").child(index);
    Draws draws = seed.child("traits").draws();
    String group = options.design().groupOf(index);
    boolean isCase = !group.equals("control");
    double age = Math.rint(draws.uniform(60, 85));
    double stage = draws.uniform(0.4, 1.6) * (group.equals("mild") ? 0.5 : 1);
    double months = Math.rint(draws.uniform(6, LONGEST_MONTHS));
    double scale = 1 + options.signature() * draws.uniform(-0.03, 0.03);
    Signature signature = Signature.draw(seed, options.signature(), 0);
    return new SimulatedPerson(
        Text.format("sub-%03d", index + 1),
        isCase,
        age,
        index / options.design().groups() % 2,
        stage,
        isCase ? options.effect() * stage : 0,
        isCase ? months : Double.NaN,
        isCase ? Math.min(1, options.effect() * (1 - months / LONGEST_MONTHS)) : 0,
        scale,
        signature.exponent(),
        signature.peakHz(),
        seed);
  }

  /** The days from the first visit, number 0, to a later one. */
  int daysTo(int visit) {
    return visit == 0 ? 0 : 365 * visit - 60 + seed.child("visit").child(visit).draws().below(121);
  }

  /** The same person at a visit. */
  SimulatedPerson at(int visit) {
    double years = daysTo(visit) / 365.25;
    return new SimulatedPerson(
        id,
        isCase,
        age + years,
        site,
        stage,
        severity * (1 + YEARLY_DECLINE * years),
        monthsToDiagnosis,
        drift,
        headScale,
        exponent,
        peakHz,
        seed);
  }
}
