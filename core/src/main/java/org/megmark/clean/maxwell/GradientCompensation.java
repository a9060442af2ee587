package org.megmark.clean.maxwell;

import static org.megmark.base.Checks.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.megmark.base.Caution;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.numeric.Blas;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Matrix;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelNames;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Compensation;
import org.megmark.recording.Header;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * Brings CTF data to third-order synthetic gradiometers. At grade g a channel holds x - C_g r, so
 * the old grade's share of the references r is added back and that of the new one subtracted.
 */
final class GradientCompensation {
  private static final int GRADE = 3;
  private static final int PIECE = 4096;

  private GradientCompensation() {}

  static Optional<String> whyNot(Header header) {
    int grade = header.meg().grade();
    if (grade == GRADE) {
      return Optional.of("the samples have third-order gradient compensation already");
    }
    for (int needed : grade == 0 ? List.of(GRADE) : List.of(GRADE, grade)) {
      Optional<Compensation> table = header.meg().compensation(needed);
      if (table.isEmpty()) {
        return Optional.of(
            Text.format(
                "the file has no compensation coefficients of grade %d, so the samples stay at"
                    + " grade %d",
                needed, grade));
      }
      List<String> references = table.get().references();
      int[] rows = ChannelNames.find(references, header.names());
      List<String> lacking =
          Indices.select(references, r -> rows[r] < 0 || header.channels().get(rows[r]).bad());
      if (!lacking.isEmpty()) {
        return Optional.of(
            Text.format(
                "reference sensors are missing or bad (%s), so the samples stay at grade %d",
                Names.list(lacking), grade));
      }
    }
    return Optional.empty();
  }

  static MaxwellOutcome apply(RecordingSource source, int[] wanted) {
    Header header = source.header();
    Header out = header.pick(wanted);
    int[] references = header.where(channel -> channel.type() == ChannelType.REF);
    int[] places = out.where(c -> c.type().isMeg() || c.type() == ChannelType.REF);
    require(places.length > 0, "no MEG channel is wanted");
    double[][] weights = change(header, out.pick(places).names(), header.pick(references).names());
    int[] rows = Arrays.stream(places).map(i -> wanted[i]).toArray();
    Signal signal =
        ChannelMerge.merge(source, wanted, places, add(source, rows, weights, references));
    int[] covered =
        ChannelNames.find(out.names(), header.meg().compensation(GRADE).orElseThrow().sensors());
    List<Channel> channels = new ArrayList<>(out.channels());
    List<Caution> cautions = new ArrayList<>();
    for (int i : out.where(channel -> channel.type().isMeg() && !channel.bad())) {
      if (covered[i] < 0) {
        channels.set(i, channels.get(i).withBad(true));
        cautions.add(
            Caution.note(
                    "uncompensated-channel",
                    channels.get(i).name() + " has no third-order coefficients and is marked bad")
                .aboutChannels(List.of(channels.get(i).name())));
      }
    }
    Header described = out.withChannels(channels).withMeg(out.meg().withGrade(GRADE));
    return outcome(header, new Recording(described, signal), cautions);
  }

  /** An empty room at its recording's grade, with the recording's channels and bad marks. */
  static MaxwellOutcome applyLike(RecordingSource room, Header done) {

    Header sensors = done.select(c -> c.type().isMeg() || c.type() == ChannelType.REF);
    Header header = room.header();
    int[] wanted = ChannelNames.match(sensors.names(), header.names());
    MaxwellOutcome outcome;
    if (header.meg().grade() == GRADE) {
      outcome = outcome(header, room.load(wanted, new Span(0, room.samples())), List.of());
    } else {
      Maxwell.refuse(
          whyNot(header),
          "the empty room cannot be brought to its recording's grade",
          "use the empty room as the scanner wrote it");
      outcome = apply(room, wanted);
    }
    Header out = outcome.recording().header();
    List<Channel> channels =
        sensors
            .mapChannels((i, own) -> own.withBad(own.bad() || out.channels().get(i).bad()))
            .channels();
    Header alike = out.withChannels(channels).withHeadPoints(done.headPoints()).withMeg(done.meg());
    return outcome(header, outcome.recording().withHeader(alike), outcome.cautions());
  }

  private static MaxwellOutcome outcome(
      Header stored, Recording recording, List<Caution> cautions) {
    int grade = stored.meg().grade();
    return new MaxwellOutcome(
        recording,
        "gradient compensation went from grade " + grade + " to grade " + GRADE,
        new TreeMap<>(Map.of("method", "compensation", "grade", GRADE, "stored_grade", grade)),
        List.of(),
        List.of(),
        cautions,
        null);
  }

  /**
   * (C_old - C_new)(I - C_old)^-1 on the stored references: the first grade also compensates some
   * references by others, which is undone first.
   */
  private static double[][] change(Header header, List<String> names, List<String> references) {
    int grade = header.meg().grade();
    double[][] change = weights(header, grade, names, references);
    Dense.addTo(change, -1, weights(header, GRADE, names, references));
    double[][] stored = Dense.identity(references.size());
    Dense.addTo(stored, -1, weights(header, grade, references, references));
    return Dense.multiply(change, Dense.pseudoInverse(stored, 0));
  }

  private static double[][] weights(
      Header header, int grade, List<String> names, List<String> references) {
    double[][] weights = new double[names.size()][references.size()];
    header
        .meg()
        .compensation(grade)
        .ifPresent(
            table -> {
              int[] rows = ChannelNames.find(names, table.sensors());
              int[] columns = ChannelNames.match(table.references(), references);
              for (int c = 0; c < rows.length; c++) {
                for (int r = 0; rows[c] >= 0 && r < columns.length; r++) {
                  weights[c][columns[r]] = table.weights()[rows[c]][r];
                }
              }
            });
    return weights;
  }

  private static Signal add(
      RecordingSource source, int[] rows, double[][] weights, int[] references) {
    Signal.Builder output = Signal.builder(rows.length, source.samples());
    List<Span> pieces = Spans.cut(List.of(new Span(0, source.samples())), PIECE);
    int[] both = IntStream.concat(Arrays.stream(rows), Arrays.stream(references)).toArray();
    try (Matrix mixing = Matrix.of(weights)) {
      WindowReader.map(
          source,
          both,
          pieces,
          (piece, samples) -> {
            Matrix sensors = samples.view(0, 0, rows.length, samples.columns());
            Matrix seen = samples.view(rows.length, 0, references.length, samples.columns());
            Blas.gemm(1, mixing, false, seen, false, 1, sensors);
            for (int c = 0; c < rows.length; c++) {
              output.write(c, piece.from(), sensors.row(c));
            }
            return rows.length;
          });
    }
    return output.build();
  }
}
