package org.megmark.format.fif;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.megmark.base.Caution;
import org.megmark.format.FileCaution;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Compensation;
import org.megmark.recording.Header;
import org.megmark.recording.Projector;

/** Reads and writes the linear corrections of a recording: projectors and CTF compensations. */
final class FifCorrections {
  private static final int FIELD_PROJECTOR = 1;
  private static final int AVERAGE_REFERENCE_PROJECTOR = 10;

  private FifCorrections() {}

  static List<Projector> projectors(FifBlock info, FifChannels channels) {
    List<Projector> projectors = new ArrayList<>();
    for (FifBlock item :
        info.first(Fiff.Block.PROJECTORS)
            .map(all -> all.find(Fiff.Block.PROJECTOR))
            .orElse(List.of())) {
      List<String> names =
          channels.resolve(
              item.need(Fiff.Tag.PROJECTOR_CHANNELS, "the channels of a projector").names());
      FifTag tag = item.need(Fiff.Tag.PROJECTOR_VECTORS, "the vectors of a projector");
      double[][] stored = tag.matrix();
      // Some acquisition software stores [channel][vector].
      double[][] vectors =
          stored[0].length != names.size() && stored.length == names.size()
              ? Dense.transpose(stored)
              : stored;
      tag.check(
          vectors.length > 0 && vectors[0].length == names.size(),
          "does not fit the channels of its projector");
      String description =
          item.tag(Fiff.Tag.COMMENT).or(() -> item.tag(Fiff.Tag.NAME)).map(FifTag::text).orElse("");
      projectors.add(
          new Projector(
              description, names, vectors, item.integer(Fiff.Tag.PROJECTOR_APPLIED, 0) != 0));
    }
    return projectors;
  }

  static List<Compensation> compensations(
      FifBlock info, FifChannels channels, List<Caution> cautions) {
    List<Compensation> compensations = new ArrayList<>();
    for (FifBlock block : info.find(Fiff.Block.COMPENSATION)) {
      int kind = block.need(Fiff.Tag.COMPENSATION_KIND, "the kind of a compensation").integer();
      int grade = (kind & 0xFFFCFFFF) == Fiff.GRADE_ZERO ? kind >> 16 & 3 : kind;
      List<String> sensors =
          channels.resolve(block.need(Fiff.Tag.ROW_NAMES, "the sensors of a compensation").names());
      List<String> references =
          channels.resolve(
              block.need(Fiff.Tag.COLUMN_NAMES, "the references of a compensation").names());
      FifTag tag = block.need(Fiff.Tag.COMPENSATION_WEIGHTS, "the weights of a compensation");
      double[][] weights = tag.matrix();
      tag.check(
          weights.length == sensors.size() && weights[0].length == references.size(),
          "does not fit the channels of its compensation");
      Compensation stored = new Compensation(grade, sensors, references, weights);
      if (block.integer(Fiff.Tag.COMPENSATION_CALIBRATED, 0) != 0) {
        compensations.add(stored);
      } else if (references.stream().allMatch(name -> channels.position(name) >= 0)) {
        compensations.add(calibrated(stored, channels));
      } else {
        cautions.add(
            FileCaution.MISSING_COMPENSATION.of(
                "a set of compensation weights is left out, because the file lacks its reference"
                    + " sensors"));
      }
    }
    return compensations;
  }

  /** Weights between stored numbers become weights between fields. */
  private static Compensation calibrated(Compensation stored, FifChannels channels) {
    double[] referenceGains =
        Vectors.of(stored.references(), name -> channels.gains()[channels.position(name)]);
    List<String> sensors = new ArrayList<>();
    List<double[]> rows = new ArrayList<>();
    for (int i = 0; i < stored.sensors().size(); i++) {
      int position = channels.position(stored.sensors().get(i));
      if (position >= 0) {
        double[] row = stored.weights()[i];
        Arrays.setAll(row, j -> row[j] * channels.gains()[position] / referenceGains[j]);
        sensors.add(stored.sensors().get(i));
        rows.add(row);
      }
    }
    return new Compensation(
        stored.grade(), sensors, stored.references(), rows.toArray(double[][]::new));
  }

  static void write(FifBytes out, Header header, UnaryOperator<List<String>> shorten) {
    List<Projector> projectors =
        header.projectors().stream()
            .filter(p -> p.vectors().length > 0 && !p.channels().isEmpty())
            .toList();
    if (!projectors.isEmpty()) {
      out.block(Fiff.Block.PROJECTORS, () -> projectors.forEach(p -> write(out, p, shorten)));
    }
    List<Compensation> compensations =
        header.meg().compensations().stream()
            .filter(c -> !c.sensors().isEmpty() && !c.references().isEmpty())
            .toList();
    if (!compensations.isEmpty()) {
      out.block(Fiff.Block.COMPENSATIONS, () -> compensations.forEach(c -> write(out, c, shorten)));
    }
  }

  private static void write(
      FifBytes out, Projector projector, UnaryOperator<List<String>> shorten) {
    out.block(
        Fiff.Block.PROJECTOR,
        () -> {
          out.text(Fiff.Tag.NAME, projector.description());
          out.integers(
              Fiff.Tag.PROJECTOR_KIND,
              projector.description().startsWith("Average EEG reference")
                  ? AVERAGE_REFERENCE_PROJECTOR
                  : FIELD_PROJECTOR);
          out.integers(Fiff.Tag.CHANNEL_COUNT, projector.channels().size());
          out.integers(Fiff.Tag.PROJECTOR_COUNT, projector.vectors().length);
          out.integers(Fiff.Tag.PROJECTOR_APPLIED, projector.applied() ? 1 : 0);
          out.names(Fiff.Tag.PROJECTOR_CHANNELS, shorten.apply(projector.channels()));
          out.matrix(Fiff.Tag.PROJECTOR_VECTORS, projector.vectors());
        });
  }

  private static void write(
      FifBytes out, Compensation compensation, UnaryOperator<List<String>> shorten) {
    int grade = compensation.grade();
    out.block(
        Fiff.Block.COMPENSATION,
        () -> {
          out.integers(
              Fiff.Tag.COMPENSATION_KIND, grade <= 3 ? Fiff.GRADE_ZERO | grade << 16 : grade);
          out.integers(Fiff.Tag.COMPENSATION_CALIBRATED, 1);
          out.block(
              Fiff.Block.NAMED_MATRIX,
              () -> {
                out.integers(Fiff.Tag.ROWS, compensation.sensors().size());
                out.integers(Fiff.Tag.COLUMNS, compensation.references().size());
                out.names(Fiff.Tag.ROW_NAMES, shorten.apply(compensation.sensors()));
                out.names(Fiff.Tag.COLUMN_NAMES, shorten.apply(compensation.references()));
                out.matrix(Fiff.Tag.COMPENSATION_WEIGHTS, compensation.weights());
              });
        });
  }
}
