package org.megmark.format.matrix;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.format.FileCaution;
import org.megmark.format.support.FileSource;
import org.megmark.format.support.Labels;
import org.megmark.format.support.Limits;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Annotation;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.Span;
import org.megmark.recording.Stated;
import org.megmark.recording.Unit;

/**
 * Opens a plain matrix of samples. Channels lie along the axis that has names, else the shorter
 * one. What the file does not say of its rate and names comes from the settings.
 */
@Internal
public final class MatrixReader {
  /** The format of what it opens. */
  public static final String FORMAT = "matrix";

  private static final Pattern WITH_UNIT = Pattern.compile("(.*\\S)\\s*[(\\[]([^()\\[\\]]*)[)\\]]");
  private static final int PROBE_SAMPLES = 4096;
  private static final double RATE_TOLERANCE = 0.005;

  private MatrixReader() {}

  /** Reads delimited text. */
  public static FileSource text(Path path, Stated stated) {
    List<Caution> cautions = new ArrayList<>();
    return open(path, TextMatrix.read(path, cautions), stated, cautions);
  }

  /** Reads a NumPy array. */
  public static FileSource npy(Path path, Stated stated) {
    return open(path, StoredMatrix.npy(path), stated, new ArrayList<>());
  }

  static boolean isUnit(String text) {
    return List.of("V", "T", "T/m")
        .contains(Unit.parse(text.replaceAll("[\\[\\]()]", "")).symbol());
  }

  static FileSource open(Path path, StoredMatrix matrix, Stated stated, List<Caution> cautions) {
    boolean byRow = channelsAreRows(path, matrix, stated);
    int count = Limits.channels(path, byRow ? matrix.rows() : matrix.columns());
    int samples = Limits.samples(path, byRow ? matrix.columns() : matrix.rows());
    List<String> headings = byRow ? matrix.rowNames() : matrix.columnNames();
    FileSource.Samples stored = matrix.reader().samples(byRow, Vectors.constant(count, 1), samples);

    int[] clocks = clocks(stored, headings, count, samples);
    List<TimeColumn> times =
        Arrays.stream(clocks)
            .mapToObj(
                c ->
                    TimeColumn.of(
                        stored.channel(c, new Span(0, samples)),
                        headings.isEmpty() ? "" : headings.get(c)))
            .toList();
    Optional<TimeColumn> time =
        times.stream()
            .filter(column -> column.rateHz() > 0)
            .findFirst()
            .or(() -> times.stream().findFirst());
    double rateHz = Limits.rateHz(path, rate(path, matrix, time, stated, cautions));
    if (headings.isEmpty() && clocks.length > 0) {
      cautions.add(
          FileCaution.SKIPPED_CONTENT.of(
              "the first "
                  + (byRow ? "row" : "column")
                  + " rises evenly, so it is taken as time and not as a channel"));
    }
    List<Annotation> gaps =
        time.stream()
            .flatMap(
                column ->
                    Arrays.stream(column.gaps())
                        .mapToObj(at -> new Annotation(at / rateHz, 0, Annotation.GAP)))
            .toList();
    if (!gaps.isEmpty()) {
      cautions.add(
          FileCaution.RECORDING_GAPS.of(
              "its time jumps "
                  + Text.count(gaps.size(), "time", "times")
                  + "; each jump is marked as "
                  + Annotation.GAP));
    }

    int[] kept = Indices.where(count, c -> Arrays.binarySearch(clocks, c) < 0);
    double[] gains = Vectors.constant(Limits.channels(path, kept.length), 1);
    List<String> labels =
        headings.isEmpty()
            ? statedNames(path, stated, kept.length)
            : Arrays.stream(kept).mapToObj(headings::get).toList();
    Header header = Header.of(rateHz, channels(labels, gains, cautions)).withAnnotations(gaps);

    return new FileSource(FORMAT, header, samples, cautions, stored.pick(kept))
        .described(header, gains, List.of(), null);
  }

  private static boolean channelsAreRows(Path path, StoredMatrix matrix, Stated stated) {
    if (!matrix.rowNames().isEmpty() || !matrix.columnNames().isEmpty()) {
      return matrix.columnNames().isEmpty();
    }
    if (matrix.rows() == matrix.columns()) {
      throw new InputException(
          path,
          "its matrix is square, "
              + matrix.rows()
              + " by "
              + matrix.rows()
              + ", so either axis could be time",
          "check that it holds a recording, and add a header with the channels' names");
    }
    int named = stated.channelNames().size();
    return named == matrix.rows()
        || (named != matrix.columns() && matrix.rows() < matrix.columns());
  }

  /** The channels headed as time; without a heading the first, if it alone rises evenly. */
  private static int[] clocks(
      FileSource.Samples stored, List<String> headings, int count, int samples) {
    Span probe = new Span(0, Math.min(samples, PROBE_SAMPLES));
    return Indices.where(
        count,
        c ->
            (!headings.isEmpty() && !headings.get(c).isEmpty())
                ? TimeColumn.HEADING.matcher(headings.get(c)).matches()
                    && (c < 2 || headings.get(c).length() > 3)
                : c == 0
                    && count > 1
                    && TimeColumn.isRamp(stored.channel(0, probe))
                    && (!headings.isEmpty()
                        || !TimeColumn.isRamp(stored.channel(count - 1, probe))));
  }

  private static double rate(
      Path path,
      StoredMatrix matrix,
      Optional<TimeColumn> time,
      Stated stated,
      List<Caution> cautions) {
    boolean inFile = matrix.rateHz() > 0;
    double own = inFile ? matrix.rateHz() : time.map(TimeColumn::rateHz).orElse(Double.NaN);
    boolean sure = inFile || time.filter(TimeColumn::sure).isPresent();
    Double given = stated.rateHz();
    if (given == null && !(own > 0)) {
      throw new InputException(
          path,
          "it does not give its sampling rate",
          "set rate_hz, as with --set rate_hz=500 or under [features.NAME] in a study");
    }
    if (given == null) {
      if (!sure) {
        cautions.add(
            FileCaution.ASSUMED_RATE.of(
                "its time is taken as milliseconds, which gives " + Text.number(own) + " Hz",
                "set rate_hz to confirm or correct that"));
      }
      return own;
    }
    if (Math.abs(own / given - 1) > RATE_TOLERANCE) {
      cautions.add(
          FileCaution.ASSUMED_RATE.of(
              Text.format(
                  "the file implies %s Hz and rate_hz is %s Hz; %s Hz is used",
                  Text.number(own), Text.number(given), Text.number(sure ? own : given)),
              "check which is right"));
      return sure ? own : given;
    }
    return inFile ? own : given;
  }

  private static List<String> statedNames(Path path, Stated stated, int count) {
    List<String> names = stated.channelNames();
    if (!names.isEmpty() && names.size() != count) {
      throw new InputException(
          path,
          "it has "
              + Text.count(count, "channel", "channels")
              + ", and channel_names has "
              + names.size(),
          "name every channel, in the file's order");
    }
    return names.isEmpty() ? Collections.nCopies(count, "") : names;
  }

  /** A heading such as "Fp1 (uV)" gives the channel's unit, and so its gain. */
  private static List<Channel> channels(
      List<String> labels, double[] gains, List<Caution> cautions) {
    List<String> names = new ArrayList<>();
    List<String> units = new ArrayList<>();
    for (String label : labels) {
      Matcher parts = WITH_UNIT.matcher(label);
      boolean withUnit = parts.matches() && isUnit(parts.group(2));
      Unit unit = Unit.parse(withUnit ? parts.group(2) : "");
      gains[names.size()] = unit.factor();
      units.add(unit.symbol());
      names.add(
          withUnit
              ? parts.group(1)
              : label.isEmpty()
                  ? Text.format("ch%03d", names.size() + 1)
                  : label.replaceFirst("^'(.*)'$", "$1"));
    }
    List<String> unique = Labels.unique(names, cautions);
    return Indices.map(
        names.size(),
        c -> {
          ChannelType type =
              switch (units.get(c)) {
                case "T" -> ChannelType.MAG;
                case "T/m" -> ChannelType.GRAD;
                default ->
                    names
                            .get(c)
                            .matches(
                                "(?i)label|class|group|target|diagnosis|subject|id|epoch|trial|condition")
                        ? ChannelType.MISC
                        : Labels.type(names.get(c), "");
              };
          return Channel.of(unique.get(c), type).withUnit(units.get(c));
        });
  }
}
