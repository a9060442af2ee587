package org.megmark.bench.calibration;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.megmark.analysis.Covariates;
import org.megmark.analysis.FeatureOutline;
import org.megmark.analysis.FeatureSet;
import org.megmark.analysis.People;
import org.megmark.assess.Deviation;
import org.megmark.assess.NormProfile;
import org.megmark.assess.Norms;
import org.megmark.bench.SyntheticSet;
import org.megmark.learn.prepare.FeatureRows;
import org.megmark.numeric.Indices;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.recipe.Space;
import org.megmark.recording.Band;

/** The norms of {@code assess}: band power at 6 sensors, and 5 new controls for each cohort. */
final class NormsCalibration implements Calibration {
  private static final int SENSORS = 6;
  private static final int NEW_PEOPLE = 5;
  private static final List<Band> BANDS =
      List.of(new Band("theta", 4, 8), new Band("alpha", 8, 13), new Band("beta", 13, 30));

  @Override
  public List<Scenario> scenarios() {
    return Layout.each(NormsCalibration::cohort);
  }

  private static void cohort(Layout layout, Seed seed, Tally tally) {
    double[][] decibels = layout.values(seed.draws(), SENSORS * BANDS.size(), 0.7, 0);
    List<NdArray> power =
        Indices.map(
            layout.size(),
            i ->
                NdArray.wrap(
                    Vectors.of(decibels[i].length, k -> 0.1 * Math.pow(10, decibels[i][k] / 10)),
                    SENSORS,
                    BANDS.size()));
    FeatureSet set =
        new SyntheticSet(
            new FeatureOutline("b", "band-power", Space.SENSOR, BANDS),
            SENSORS,
            new double[0],
            Optional.empty(),
            (person, array) -> power.get(person));
    People people = layout.people();
    double[][] covariates = Covariates.of(people, "covariates", layout.adjust()).toRows();
    int end = layout.size() - NEW_PEOPLE;
    Norms norms =
        Norms.fit(
            set,
            people.ids().subList(layout.cases(), end),
            Arrays.copyOfRange(covariates, layout.cases(), end));
    for (int i = end; i < layout.size(); i++) {
      NormProfile profile = norms.compare(power.get(i), covariates[i]);
      Deviation posi = requireNonNull(profile.posi());
      tally.interval(
          "A normal range",
          new double[] {profile.low()[0][0], profile.high()[0][0]},
          profile.value()[0][0]);
      tally.test("`p`", profile.p()[0]);
      tally.test(
          "`corrected_p`, anywhere",
          Vectors.quantile(FeatureRows.join(List.of(profile.correctedP())), 0));
      tally.interval("POSI's normal range", new double[] {posi.low(), posi.high()}, posi.value());
    }
  }
}
