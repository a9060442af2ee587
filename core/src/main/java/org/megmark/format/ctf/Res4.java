package org.megmark.format.ctf;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.InputException;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.HeaderText;
import org.megmark.format.support.Limits;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Acquisition;

/**
 * The resource file of a CTF data set.
 *
 * @param preTrigger the samples of a trial before its time zero
 */
record Res4(
    Path path,
    double rateHz,
    int trialSamples,
    int trials,
    int preTrigger,
    Acquisition acquisition,
    List<Sensor> sensors,
    List<Balance> balances) {
  private static final int FIXED_BYTES = 1844;
  private static final int NAME_BYTES = 32;
  private static final int SENSOR_BYTES = 1328;
  private static final int BALANCE_BYTES = 1992;
  private static final int MOST_REFERENCES = 50;
  private static final int REFERENCE_NAME_BYTES = 31;
  private static final int LOW_PASS = 1;
  private static final int HIGH_PASS = 2;

  /**
   * One channel. Positions are in metres, in the dewar's frame for coils and CTF's head frame for
   * electrodes.
   *
   * @param properGain whose sign tells the winding of the coil
   * @param steps stored integers for one tesla or volt
   */
  record Sensor(
      String name,
      int type,
      double properGain,
      double steps,
      int grade,
      Vec3 position,
      Vec3 normal,
      Vec3 secondPosition) {}

  /**
   * One sensor's weights for the references, between stored integers. The kind is four letters,
   * such as G3BR.
   */
  record Balance(String sensor, int kind, List<String> references, double[] weights) {}

  static Res4 read(Path path) {
    try (BinaryFile file = BinaryFile.open(path)) {
      if (file.size() == 0) {
        throw new InputException(path, "the file is empty", "download or copy the recording again");
      }
      ByteBuffer fixed = file.read(0, FIXED_BYTES);
      if (!HeaderText.field(fixed, 0, 8).startsWith("MEG4")) {
        throw BinaryFile.damaged(
            path, "it does not start as a CTF resource file of version 4 does");
      }
      double rateHz = Limits.rateHz(path, fixed.getDouble(1296));
      int count = Limits.channels(path, fixed.getShort(1292));
      long at = FIXED_BYTES + Integer.toUnsignedLong(fixed.getInt(1836));
      int filters = file.read(at, 2).getChar();
      at += 2;
      double highPass = 0;
      Double lowPass = null;
      for (int i = 0; i < filters; i++) {
        ByteBuffer filter = file.read(at, 18);
        double hz = filter.getDouble(0);
        if (hz > 0 && hz < rateHz / 2) {
          highPass = filter.getInt(12) == HIGH_PASS ? Math.max(highPass, hz) : highPass;
          if (filter.getInt(12) == LOW_PASS && (lowPass == null || hz < lowPass)) {
            lowPass = hz;
          }
        }
        at += 18 + 8L * filter.getChar(16);
      }
      ByteBuffer channels = file.read(at, (long) count * (NAME_BYTES + SENSOR_BYTES));
      at += channels.limit();
      int balances = file.read(at, 2).getChar();
      Instant date =
          date(
              HeaderText.field(fixed, 1033, 255).strip(),
              HeaderText.field(fixed, 778, 255).strip());
      return new Res4(
          path,
          rateHz,
          Limits.samples(path, fixed.getInt(1288)),
          fixed.getChar(1312),
          fixed.getInt(1316),
          new Acquisition(date, 0, null, highPass, lowPass),
          IntStream.range(0, count).mapToObj(i -> sensor(channels, i, count)).toList(),
          balances(path, file.read(at + 2, (long) balances * BALANCE_BYTES)));
    }
  }

  /** A name without the site's number: MLC11 for MLC11-2908. */
  static String stem(String name) {
    return name.contains("-") ? name.substring(0, name.indexOf('-')) : name;
  }

  double trialS() {
    return trialSamples / rateHz;
  }

  /** From a time in a trial, counted from 0, to the time since the first stored sample. */
  double onsetS(long trial, double timeS) {
    return (double) trial * trialS() + preTrigger / rateHz + timeS;
  }

  private static Sensor sensor(ByteBuffer bytes, int index, int count) {
    int at = count * NAME_BYTES + index * SENSOR_BYTES;
    double properGain = bytes.getDouble(at + 8);
    return new Sensor(
        HeaderText.field(bytes, index * NAME_BYTES, NAME_BYTES),
        bytes.getShort(at),
        properGain,
        properGain * bytes.getDouble(at + 16),
        bytes.getShort(at + 42),
        vector(bytes, at + 48).times(0.01),
        vector(bytes, at + 80),
        vector(bytes, at + 128).times(0.01));
  }

  private static Vec3 vector(ByteBuffer bytes, int at) {
    return new Vec3(bytes.getDouble(at), bytes.getDouble(at + 8), bytes.getDouble(at + 16));
  }

  private static List<Balance> balances(Path path, ByteBuffer bytes) {
    List<Balance> balances = new ArrayList<>();
    for (int at = 0; at < bytes.limit(); at += BALANCE_BYTES) {
      int count = bytes.getShort(at + 40);
      if (count < 0 || count > MOST_REFERENCES) {
        throw BinaryFile.damaged(path, "a sensor's compensation uses " + count + " references");
      }
      int namesAt = at + 42;
      int weightsAt = namesAt + MOST_REFERENCES * REFERENCE_NAME_BYTES;
      balances.add(
          new Balance(
              HeaderText.field(bytes, at, NAME_BYTES),
              bytes.getInt(at + NAME_BYTES),
              Indices.map(
                  count,
                  i ->
                      HeaderText.field(
                          bytes, namesAt + i * REFERENCE_NAME_BYTES, REFERENCE_NAME_BYTES)),
              Vectors.of(count, i -> bytes.getDouble(weightsAt + 8 * i))));
    }
    return balances;
  }

  /** Sites write dates in several ways, and some versions swap the two fields. */
  private static @Nullable Instant date(String day, String time) {
    boolean swapped = day.contains(":");
    for (String pattern :
        List.of("d-MMM-yyyy", "d/M/yyyy", "yyyy/M/d", "yyyy-M-d", "EEE, MMM d, yyyy")) {
      try {
        DateTimeFormatter format =
            new DateTimeFormatterBuilder()
                .parseCaseInsensitive()
                .appendPattern(pattern)
                .toFormatter(Locale.ENGLISH);
        return LocalDate.parse(swapped ? time : day, format)
            .atTime(
                LocalTime.parse(
                    swapped ? day : time, DateTimeFormatter.ofPattern("H:m[:s]", Locale.ROOT)))
            .toInstant(ZoneOffset.UTC);
      } catch (DateTimeParseException e) {
        // Another pattern may fit.
      }
    }
    return null;
  }
}
