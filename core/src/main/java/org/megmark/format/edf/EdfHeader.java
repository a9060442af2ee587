package org.megmark.format.edf;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Text;
import org.megmark.format.FileCaution;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.HeaderText;
import org.megmark.format.support.Limits;
import org.megmark.format.support.NumberType;
import org.megmark.recording.Unit;

/** The header of an EDF or BDF file, checked against the file's size. */
record EdfHeader(
    Path path,
    NumberType type,
    boolean discontinuous,
    @Nullable Instant start,
    int records,
    double recordS,
    List<EdfSignal> signals,
    long recordBytes) {
  /** The size of the fixed part, and of each signal's part. */
  static final int PART_BYTES = 256;

  private static final Pattern THREE_NUMBERS =
      Pattern.compile("(\\d{1,2})\\D+(\\d{1,2})\\D+(\\d{1,2})");
  private static final Pattern FULL_YEAR = Pattern.compile("Startdate \\d\\d-\\w{3}-(\\d{4})");

  static EdfHeader read(BinaryFile file, List<Caution> cautions) {
    Path path = file.path();
    if (file.size() < PART_BYTES) {
      throw BinaryFile.damaged(path, "it has " + file.size() + " bytes, fewer than an EDF header");
    }
    byte[] fixed = file.read(0, PART_BYTES).array();
    boolean bdf = fixed[0] == (byte) 0xFF || text(fixed, 1, 7).equals("BIOSEMI");
    if (!bdf && !text(fixed, 0, 8).startsWith("0")) {
      throw new InputException(
          path,
          "it does not start as an EDF or BDF file does",
          "check that the extension fits the format, or export it again");
    }
    int count =
        Limits.channels(path, HeaderText.whole(path, "the number of signals", text(fixed, 252, 4)));
    long headerBytes = HeaderText.whole(path, "the size of the header", text(fixed, 184, 8));
    if (headerBytes != (count + 1L) * PART_BYTES) {
      throw BinaryFile.damaged(
          path, "a header of " + headerBytes + " bytes does not fit " + count + " signals");
    }
    NumberType type = bdf ? NumberType.INT24 : NumberType.INT16;
    List<EdfSignal> signals =
        signals(path, file.read(PART_BYTES, (long) count * PART_BYTES).array(), count, type);
    if (signals.stream().allMatch(s -> s.holdsAnnotations() || s.perRecord() == 0)) {
      throw new InputException(
          path, "it holds no signals, at most annotations", "give the file that has the samples");
    }
    long recordBytes = signals.stream().mapToLong(EdfSignal::perRecord).sum() * type.bytes();
    long declared = HeaderText.whole(path, "the number of data records", text(fixed, 236, 8));
    double recordS = HeaderText.number(path, "the duration of a data record", text(fixed, 244, 8));
    if (recordS <= 0) {
      throw BinaryFile.damaged(
          path, "a data record lasts " + recordS + " s, so the sampling rate is unknown");
    }
    int records = records(file, declared, file.size() - headerBytes, recordBytes, cautions);
    return new EdfHeader(
        path,
        type,
        text(fixed, 192, 44).startsWith("DF+D", 1),
        start(fixed),
        records,
        recordS,
        signals,
        recordBytes);
  }

  /** Where a signal's samples of one data record start in the file. */
  long position(int record, EdfSignal signal) {
    return (signals.size() + 1L) * PART_BYTES + record * recordBytes + signal.at();
  }

  /** The bytes of one signal in one data record. */
  ByteBuffer bytes(BinaryFile file, int record, EdfSignal signal) {
    return file.read(position(record, signal), (long) signal.perRecord() * type.bytes());
  }

  private static int records(
      BinaryFile file, long declared, long bytes, long recordBytes, List<Caution> cautions) {
    Path path = file.path();
    long found = bytes / recordBytes;
    // Bytes that share out evenly over the records suggest that the header has their size wrong.
    if (declared > 0
        && found > declared
        && bytes % recordBytes != 0
        && (bytes % declared != 0 || endsInPadding(file))) {
      cautions.add(
          FileCaution.INCOMPLETE_RECORDING.of(
              Text.format(
                  "%d bytes after the %d data records that the header declares were left out",
                  bytes - declared * recordBytes, declared)));
      return Limits.samples(path, declared);
    }
    boolean unfinished = declared == -1 || declared == 0;
    if (!unfinished
        && (declared < 0 || found < declared || (found > declared && bytes % recordBytes != 0))) {
      throw BinaryFile.damaged(
          path,
          Text.format(
              "the header declares %d data records, the file holds %s",
              declared,
              Text.fixed((double) bytes / recordBytes, bytes % recordBytes == 0 ? 0 : 2)));
    }
    if (found != declared) {
      cautions.add(
          FileCaution.INCOMPLETE_RECORDING.of(
              Text.format(
                  "the header declares %d data records, as when a recording is not stopped"
                      + " properly; the %d in the file were read",
                  declared, found)));
    }
    if (bytes % recordBytes != 0) {
      cautions.add(
          FileCaution.INCOMPLETE_RECORDING.of(
              bytes % recordBytes + " bytes after the last whole data record were left out"));
    }
    return Limits.samples(path, found);
  }

  private static boolean endsInPadding(BinaryFile file) {
    byte[] end = file.read(file.size() - PART_BYTES, PART_BYTES).array();
    return IntStream.range(0, end.length).allMatch(i -> end[i] == end[0]);
  }

  private static List<EdfSignal> signals(Path path, byte[] bytes, int count, NumberType type) {
    List<EdfSignal> signals = new ArrayList<>();
    long at = 0;
    for (int i = 0; i < count; i++) {
      String label = text(bytes, 16 * i, 16);
      String of = " of signal " + HeaderText.quote(label);
      long perRecord =
          HeaderText.whole(path, "the number of samples" + of, text(bytes, 216 * count + 8 * i, 8));
      if (perRecord < 0 || perRecord > 99_999_999) {
        throw BinaryFile.damaged(path, "the number of samples" + of + " is " + perRecord);
      }
      double[] range = new double[4];
      for (int k = 0; k < range.length && !EdfSignal.holdsAnnotations(label); k++) {
        range[k] =
            HeaderText.number(
                path, "a limit of the range" + of, text(bytes, (104 + 8 * k) * count + 8 * i, 8));
      }
      Unit unit = Unit.parse(text(bytes, 96 * count + 8 * i, 8));
      String filters = text(bytes, 136 * count + 80 * i, 80);
      signals.add(EdfSignal.of(label, unit, range, filters, (int) perRecord, at));
      at += perRecord * type.bytes();
    }
    return signals;
  }

  private static @Nullable Instant start(byte[] fixed) {
    Matcher day = THREE_NUMBERS.matcher(text(fixed, 168, 8).replace("yy", "00"));
    Matcher time = THREE_NUMBERS.matcher(text(fixed, 176, 8));
    String recording = text(fixed, 88, 80);
    if (!day.matches() || !time.matches() || recording.startsWith("Startdate X")) {
      return null;
    }
    Matcher full = FULL_YEAR.matcher(recording);
    int year = full.lookingAt() ? group(full, 1) : 1985 + (group(day, 3) + 15) % 100;
    try {
      return LocalDateTime.of(
              year, group(day, 2), group(day, 1), group(time, 1), group(time, 2), group(time, 3))
          .toInstant(ZoneOffset.UTC);
    } catch (DateTimeException e) {
      return null;
    }
  }

  private static int group(Matcher match, int group) {
    return Integer.parseInt(match.group(group));
  }

  private static String text(byte[] bytes, int from, int width) {
    return HeaderText.field(bytes, from, width).strip();
  }
}
