package org.megmark.format.edf;

import static org.megmark.base.Checks.require;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.base.InputException;
import org.megmark.format.support.HeaderText;
import org.megmark.format.support.OutputFile;
import org.megmark.numeric.Indices;
import org.megmark.recording.Acquisition;
import org.megmark.recording.Annotation;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Recording;
import org.megmark.recording.Unit;

/**
 * Writes EDF+ with labels, units, annotations, the pass band and the date to the second. Each
 * channel's range is cut into 65,536 steps. The format has no place for types, positions or bad
 * channels. Where no size of data record divides the samples, the last is filled and marked as a
 * gap.
 */
public final class EdfWriter {
  private static final int WIDTH = 8;
  private static final int LABEL_WIDTH = 16;

  private final Path path;
  private final Recording recording;
  private final int perRecord;
  private final int records;
  private final BigDecimal recordS;

  /** A channel's unit and range as the header states them. */
  private record Scale(String unit, double factor, String low, String high) {}

  private EdfWriter(Path path, Recording recording) {
    require(recording.samples() > 0, "there is nothing to write");
    this.path = path;
    this.recording = recording;
    perRecord = samplesPerRecord(path, recording);
    records = (recording.samples() - 1) / perRecord + 1;
    recordS = new BigDecimal(decimal(perRecord / recording.rateHz(), RoundingMode.HALF_EVEN));
  }

  /** Writes the recording; the file appears only when it is whole. */
  public static void write(Path path, Recording recording) {
    new EdfWriter(path, recording).write();
  }

  private void write() {
    List<Scale> scales = Indices.map(recording.channels().size(), this::scale);
    List<byte[]> lists = annotationLists();
    int listSamples = lists.stream().mapToInt(list -> list.length / 2 + 1).max().orElseThrow();
    double[] row = new double[perRecord];
    try (OutputFile file = OutputFile.create(path)) {
      file.append(ByteBuffer.wrap(header(scales, listSamples).getBytes(StandardCharsets.US_ASCII)));
      for (int record = 0; record < records; record++) {
        ByteBuffer bytes =
            ByteBuffer.allocate(2 * (perRecord * scales.size() + listSamples))
                .order(ByteOrder.LITTLE_ENDIAN);
        int length = Math.min(perRecord, recording.samples() - record * perRecord);
        for (int channel = 0; channel < scales.size(); channel++) {
          Scale scale = scales.get(channel);
          double low = Double.parseDouble(scale.low);
          double steps = 65535 / (Double.parseDouble(scale.high) - low);
          recording.signal().read(channel, record * perRecord, row, 0, length);
          for (int i = 0; i < perRecord; i++) {
            bytes.putShort(
                (short)
                    (Math.round((row[Math.min(i, length - 1)] * scale.factor - low) * steps)
                        + Short.MIN_VALUE));
          }
        }
        file.append(bytes.put(lists.get(record)).clear());
      }
      file.commit();
    }
  }

  /**
   * A size whose duration the header can state exactly: one that divides the samples if possible,
   * and near a second.
   */
  private static int samplesPerRecord(Path path, Recording recording) {
    double rateHz = recording.rateHz();
    if (rateHz == Math.rint(rateHz) && recording.samples() % rateHz == 0) {
      return (int) rateHz;
    }
    return IntStream.rangeClosed(1, (int) Math.ceil(Math.min(1e5, 10 * rateHz)))
        .boxed()
        .filter(
            n ->
                Math.abs(
                        Double.parseDouble(decimal(n / rateHz, RoundingMode.HALF_EVEN)) * rateHz / n
                            - 1)
                    < 1e-9)
        .min(
            Comparator.<Integer, Boolean>comparing(n -> recording.samples() % n != 0)
                .thenComparingDouble(n -> Math.abs(Math.log(n / rateHz))))
        .orElseThrow(
            () ->
                new InputException(
                    path,
                    "EDF cannot state a rate of " + rateHz + " Hz",
                    "resample, or write FIF"));
  }

  private Scale scale(int index) {
    Channel channel = recording.channels().get(index);
    DoubleSummaryStatistics range =
        Arrays.stream(recording.signal().copy(index)).summaryStatistics();
    double size = Math.max(-range.getMin(), range.getMax());
    if (channel.type() == ChannelType.STIM && size <= Short.MAX_VALUE) {
      return new Scale("", 1, "-32768", "32767");
    }
    String unit =
        switch (channel.unit()) {
          case "V" -> size < 1 ? "uV" : "V";
          case "T" -> size < 1e-9 ? "fT" : "nT";
          case "T/m" -> size < 1e-7 ? "fT/cm" : "nT/m";
          default -> channel.unit();
        };
    double factor = 1 / Unit.parse(unit).factor();
    if (!(size * factor < 9_999_998)) {
      throw new InputException(
          path, "channel " + channel.name() + " has values that EDF cannot hold", "write FIF");
    }
    double high = range.getMax() * factor + (range.getMax() == range.getMin() ? 1 : 0);
    return new Scale(
        unit,
        factor,
        decimal(range.getMin() * factor, RoundingMode.FLOOR),
        decimal(high, RoundingMode.CEILING));
  }

  /** As many decimals as fit in a field. */
  private static String decimal(double value, RoundingMode rounding) {
    BigDecimal exact = BigDecimal.valueOf(value);
    int before = exact.setScale(0, RoundingMode.UP).toPlainString().length();
    return exact
        .setScale(Math.max(0, WIDTH - before - 1), rounding)
        .stripTrailingZeros()
        .toPlainString();
  }

  /** For each data record, its time stamp and the annotations that start in it. */
  private List<byte[]> annotationLists() {
    List<StringBuilder> lists =
        Indices.map(
            records,
            record ->
                new StringBuilder(
                    "+"
                        + recordS.multiply(BigDecimal.valueOf(record)).toPlainString()
                        + "\24\24\0"));
    List<Annotation> marks = new ArrayList<>(recording.header().annotations());
    int filler = records * perRecord - recording.samples();
    if (filler > 0) {
      marks.add(new Annotation(recording.seconds(), filler / recording.rateHz(), Annotation.GAP));
    }
    for (Annotation mark : marks) {
      lists
          .get((int) Math.max(0, Math.min(records - 1, mark.onsetS() / recordS.doubleValue())))
          .append(mark.onsetS() < 0 ? "" : "+")
          .append(BigDecimal.valueOf(mark.onsetS()).toPlainString())
          .append('\25')
          .append(BigDecimal.valueOf(mark.durationS()).toPlainString())
          .append('\24')
          .append(String.join("\24", texts(mark)))
          .append("\24\0");
    }
    return lists.stream().map(list -> list.toString().getBytes(StandardCharsets.UTF_8)).toList();
  }

  /** A mark's text, once for each channel that it names. */
  private static List<String> texts(Annotation mark) {
    Stream<String> texts =
        mark.channels().isEmpty()
            ? Stream.of(mark.text())
            : mark.channels().stream().map(name -> mark.text() + EdfTimeline.ON_CHANNEL + name);
    return texts.map(text -> text.replaceAll("[\\x00\\x14\\x15]", " ")).toList();
  }

  private String header(List<Scale> scales, int listSamples) {
    Acquisition acquisition = recording.header().acquisition();
    Instant date = acquisition.date();
    int count = scales.size() + 1;
    StringBuilder text = new StringBuilder();
    field(text, WIDTH, "0");
    field(text, 80, "X X X X");
    field(
        text,
        80,
        "Startdate "
            + (date == null ? "X" : format(date, "dd-MMM-yyyy").toUpperCase(Locale.ROOT))
            + " X X X");
    field(text, 2 * WIDTH, date == null ? "01.01.8500.00.00" : format(date, "dd.MM.yyHH.mm.ss"));
    field(text, WIDTH, Integer.toString((count + 1) * EdfHeader.PART_BYTES));
    field(text, 44, "EDF+C");
    field(text, WIDTH, Integer.toString(records));
    field(text, WIDTH, recordS.toPlainString());
    field(text, 4, Integer.toString(count));
    String filters =
        "HP:"
            + decimal(acquisition.highPassHz(), RoundingMode.HALF_EVEN)
            + "Hz"
            + Optional.ofNullable(acquisition.lowPassHz())
                .map(hz -> " LP:" + decimal(hz, RoundingMode.HALF_EVEN) + "Hz")
                .orElse("");
    column(text, LABEL_WIDTH, i -> recording.channels().get(i).name(), "EDF Annotations");
    column(text, 80, i -> "", "");
    column(text, WIDTH, i -> scales.get(i).unit, "");
    column(text, WIDTH, i -> scales.get(i).low, "-1");
    column(text, WIDTH, i -> scales.get(i).high, "1");
    column(text, WIDTH, i -> "-32768", "-32768");
    column(text, WIDTH, i -> "32767", "32767");
    column(text, 80, i -> filters, "");
    column(text, WIDTH, i -> Integer.toString(perRecord), Integer.toString(listSamples));
    column(text, 32, i -> "", "");
    return text.toString();
  }

  private static String format(Instant date, String pattern) {
    return DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH)
        .format(date.atOffset(ZoneOffset.UTC));
  }

  private void column(
      StringBuilder text, int width, IntFunction<String> ofChannel, String ofAnnotations) {
    IntStream.range(0, recording.channels().size())
        .forEach(i -> field(text, width, ofChannel.apply(i)));
    field(text, width, ofAnnotations);
  }

  private void field(StringBuilder text, int width, String value) {
    if (value.length() > width || !value.matches("[ -~]*")) {
      throw new InputException(
          path,
          HeaderText.quote(value) + " does not fit an EDF field of " + width + " ASCII characters",
          "shorten it, or write FIF");
    }
    text.append(value).append(" ".repeat(width - value.length()));
  }
}
