package org.megmark.study;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.assess.Development;
import org.megmark.assess.ModelCautions;
import org.megmark.assess.Population;
import org.megmark.assess.TrainedModel;
import org.megmark.assess.Weights;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.base.Internal;
import org.megmark.base.Version;
import org.megmark.format.table.Tsv;
import org.megmark.learn.appraisal.Accuracy;
import org.megmark.learn.appraisal.Appraisal;
import org.megmark.learn.appraisal.BaselineGain;
import org.megmark.learn.appraisal.Calibration;
import org.megmark.learn.appraisal.NetBenefit;
import org.megmark.learn.appraisal.SampleSize;
import org.megmark.learn.appraisal.Weight;
import org.megmark.report.model.ModelCardPage;
import org.megmark.study.model.SealedFiles;

/**
 * The report of a model's development, as TRIPOD+AI asks for it, with the held-out predictions.
 * Those name the participants, which the model itself never does.
 */
public final class ModelCard {
  private final Development development;
  private final Appraisal appraisal;
  private final String checksum;
  private final List<Caution> cautions;

  /** The keys of the card's JSON. */
  private record Numbers(
      int format,
      String version,
      String model,
      Population cohort,
      int folds,
      int repeats,
      @JsonUnwrapped Accuracy accuracy,
      Calibration calibration,
      List<NetBenefit> netBenefit,
      Map<String, Map<String, Accuracy>> subgroups,
      @Nullable BaselineGain baseline,
      List<Weight> weights,
      @Nullable SampleSize sampleSize,
      List<Caution> cautions) {}

  ModelCard(Development development, String checksum) {
    this.development = development;
    this.checksum = checksum;
    appraisal = development.appraisal();
    List<Caution> all =
        Stream.concat(
                development.cautions().stream(), ModelCautions.of(development.model()).stream())
            .toList();
    cautions =
        Grouping.by(all, Caution::text).values().stream().map(alike -> alike.get(0)).toList();
  }

  /** Refuses a model's name whose card would replace a file that megmark did not write. */
  @Internal
  public static void checkTarget(Path model) {
    files(model).check();
  }

  /** In held-out people of the training cohort. */
  public Accuracy accuracy() {
    return appraisal.accuracy();
  }

  /** In those same people. */
  public Calibration calibration() {
    return appraisal.calibration();
  }

  /** Empty unless {@code [model]} names a baseline. */
  public Optional<BaselineGain> baseline() {
    return Optional.ofNullable(appraisal.baseline());
  }

  /** The page, which needs no other file and no network. */
  public String html() {
    return new ModelCardPage(development, appraisal, checksum, cautions).html();
  }

  /**
   * Writes the card beside a model's file, under its name with {@code .card.html}, {@code
   * .card.json} and {@code .predictions.tsv} added. It replaces an earlier card and no other file,
   * and returns the page's path.
   */
  public Path writeBeside(Path model) {
    TrainedModel trained = development.model();
    Numbers numbers =
        new Numbers(
            1,
            Version.current(),
            checksum,
            trained.cohort(),
            trained.performance().folds(),
            trained.performance().repeats(),
            accuracy(),
            calibration(),
            appraisal.netBenefit(),
            appraisal.subgroups(),
            appraisal.baseline(),
            Weights.of(trained),
            trained.sampleSize(),
            cautions);
    SealedFiles files = files(model);
    files.write(numbers, html(), Tsv.text(development.predictions()));
    return files.others().get(0);
  }

  private static SealedFiles files(Path model) {
    Function<String, Path> beside = ending -> model.resolveSibling(model.getFileName() + ending);
    return new SealedFiles(
        beside.apply(".card.json"),
        List.of(beside.apply(".card.html"), beside.apply(".predictions.tsv")),
        "move it, or give the model another name");
  }
}
