package org.megmark.analysis.spectra;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.megmark.analysis.Analysis;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.StudyOutline;
import org.megmark.analysis.TwoGroups;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;

/**
 * The {@code spectra} method: how wavelet features differ between two groups (Gaubert et al. 2025).
 */
@Internal
public final class SpectraAnalysis implements Analysis<SpectraOptions, SpectraResult> {

  @Override
  public void check(SpectraOptions options, StudyOutline design) {
    design.features("features", options.features(), "wavelet");
    SpectraSample.covariates(
        options, SpectraSample.adjustable(options, design.people(), new ArrayList<>()));
  }

  @Override
  public SpectraResult run(SpectraOptions options, Cohort cohort, Seed seed) {
    List<Caution> cautions = new ArrayList<>();
    SpectraSample sample = SpectraSample.of(options, cohort, cautions);
    cautions.addAll(SpectraCautions.of(options, sample));
    Contrasts contrasts = new Contrasts(options, sample, seed);
    Map<Measure, Contrast> compared = new EnumMap<>(Measure.class);
    int people = sample.people().size();
    if (options.measures().contains(Measure.POWER)) {
      compared.put(
          Measure.POWER,
          contrasts.compare(Parallel.map(people, sample::decibels).toArray(double[][]::new)));
    }
    Map<String, SpectraResult.Manova> manova = new LinkedHashMap<>();
    List<Measure> matrices =
        options.measures().stream().filter(measure -> measure != Measure.POWER).toList();
    if (!matrices.isEmpty() && sample.channels() < 2) {
      cautions.add(
          Caution.check("not-tested", "With one sensor there is nothing to compare but power."));
    } else if (!matrices.isEmpty()) {
      RiemannManova riemann = new RiemannManova(options, sample, seed, cautions);
      for (Measure measure : matrices) {
        double[][] means = new double[people][sample.channels() * sample.kept().length];
        manova.put(measure.label(), riemann.test(measure, (all, f) -> putRowMeans(all, f, means)));
        if (measure != Measure.COVARIANCE) {
          compared.put(measure, contrasts.compare(means));
        }
      }
    }
    compared.forEach(
        (measure, contrast) ->
            TwoGroups.unevenSpread(
                    sample.groups(),
                    measure.label(),
                    contrast.studentised(),
                    Dense.transpose(contrast.maps().people().toRows()))
                .ifPresent(cautions::add));
    return new SpectraResult(
        sample.frequencies(),
        sample.groups().cases(),
        sample.groups().controls(),
        sample.people().ids(),
        sample.set().locations(),
        compared.get(Measure.POWER),
        compared.get(Measure.DWPLI),
        compared.get(Measure.ENVELOPE),
        Collections.unmodifiableMap(manova),
        List.copyOf(cautions),
        sample.sensors(),
        sample.groups().isCase());
  }

  /** Each sensor's mean with all the others, into [person][sensor, frequency]. */
  private static void putRowMeans(List<double[][]> matrices, int frequency, double[][] means) {
    for (int person = 0; person < means.length; person++) {
      double[][] matrix = matrices.get(person);
      int frequencies = means[person].length / matrix.length;
      for (int c = 0; c < matrix.length; c++) {
        means[person][c * frequencies + frequency] =
            (Vectors.sum(matrix[c]) - matrix[c][c]) / (matrix.length - 1);
      }
    }
  }
}
