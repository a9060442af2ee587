package org.megmark.report.quality;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.megmark.clean.Quality;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;
import org.megmark.recipe.FeatureInfo;
import org.megmark.report.PowerUnit;
import org.megmark.report.page.Chart;
import org.megmark.report.page.ColourScale;
import org.megmark.report.page.Colours;
import org.megmark.report.page.Section;

/** The figures of spectra before and after cleaning. */
final class QualitySpectra {
  /** More charts than this would make the page slow; a larger cohort gets two images. */
  private static final int MOST_CHARTS = 60;

  private static final int MOST_OUTLIERS = 12;
  private static final double STEP_OCTAVES = 0.125;
  private static final String BEFORE = "Before cleaning";
  private static final String AFTER = "After cleaning";

  private final List<String> ids;
  private final double[] hz;
  private final double[][] before;
  private final double[][] after;
  private final String axis;

  QualitySpectra(Map<String, FeatureInfo> infos) {
    ids = List.copyOf(infos.keySet());
    List<Quality> all = infos.values().stream().map(FeatureInfo::quality).toList();
    double top =
        all.stream()
            .flatMapToDouble(quality -> Arrays.stream(quality.frequencies()))
            .max()
            .orElse(0);
    hz =
        IntStream.iterate(0, k -> Math.pow(2, k * STEP_OCTAVES) <= top, k -> k + 1)
            .mapToDouble(k -> Math.pow(2, k * STEP_OCTAVES))
            .toArray();
    PowerUnit unit = PowerUnit.of(infos.values().iterator().next().sensors());
    axis = unit.axis();
    before =
        Dense.rows(all.size(), i -> decibels(all.get(i).frequencies(), all.get(i).before(), unit));
    after =
        Dense.rows(all.size(), i -> decibels(all.get(i).frequencies(), all.get(i).after(), unit));
  }

  void summary(Section section) {
    if (hz.length < 2) {
      return;
    }
    section.figure(
        "The sensors' mean spectrum before and after cleaning: the median over people, and the"
            + " middle 90% of them.",
        chart()
            .band(BEFORE, hz, quantile(before, 0.05), quantile(before, 0.95))
            .band(AFTER, hz, quantile(after, 0.05), quantile(after, 0.95))
            .line(BEFORE, hz, quantile(before, 0.5))
            .line(AFTER, hz, quantile(after, 0.5)));
  }

  void byPerson(Section section, List<String> outliers) {
    if (hz.length < 2) {
      return;
    }
    boolean few = ids.size() <= MOST_CHARTS;
    double[] median = quantile(after, 0.5);
    section.folded(
        "Everyone's spectra before and after cleaning",
        inner -> {
          if (!few) {
            images(inner, median);
          }
          for (String id :
              few ? ids : outliers.subList(0, Math.min(MOST_OUTLIERS, outliers.size()))) {
            int i = ids.indexOf(id);
            inner.figure(
                id + (outliers.contains(id) ? " (stands out)" : ""),
                chart()
                    .height(240)
                    .line(BEFORE, hz, before[i])
                    .line(AFTER, hz, after[i])
                    .guide("Cohort's median", hz, median));
          }
        });
  }

  private void images(Section section, double[] median) {
    for (boolean cleaned : new boolean[] {false, true}) {
      double[][] rows =
          Dense.rows(ids.size(), i -> Vectors.minus((cleaned ? after : before)[i], median));
      section.figure(
          (cleaned ? AFTER : BEFORE)
              + ": one row for each person, in the table's order, against the cohort's cleaned"
              + " median.",
          Chart.rowsOverFrequency(hz, ids, rows, ColourScale.diverging("dB", 20)));
    }
  }

  private Chart chart() {
    return Chart.overFrequency(hz, axis).colour(BEFORE, Colours.GREY).colour(AFTER, Colours.INK);
  }

  /** The mean of the bins around each frequency, or the line between the two beside it. */
  private double[] decibels(double[] bins, double[] power, PowerUnit unit) {
    double[] levels = new double[hz.length];
    for (int i = 0; i < hz.length; i++) {
      double centre = hz[i];
      double reach = Math.max(0.5, centre * STEP_OCTAVES * Math.log(2));
      double sum = 0;
      double weights = 0;
      for (int k = 0; k < bins.length; k++) {
        double weight = Math.max(0, 1 - Math.abs(bins[k] - centre) / reach);
        sum += weight * power[k];
        weights += weight;
      }
      levels[i] = Math.rint(100 * Math.log10(sum / weights) + 10 * unit.decibels()) / 10;
    }
    return levels;
  }

  private double[] quantile(double[][] rows, double probability) {
    double[][] columns = Dense.transpose(rows);
    return Vectors.of(hz.length, k -> Vectors.quantile(Vectors.finite(columns[k]), probability));
  }
}
