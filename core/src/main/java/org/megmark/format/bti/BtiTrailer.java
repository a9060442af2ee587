package org.megmark.format.bti;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.megmark.base.Text;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.HeaderText;
import org.megmark.format.support.Limits;
import org.megmark.format.support.NumberType;
import org.megmark.recording.Acquisition;
import org.megmark.recording.Span;

/**
 * The header of a 4D data file. It follows the samples, and the file's last eight bytes point to
 * it. The user and the folders that it names, which may be the person's, are never read.
 *
 * @param columns in the order of the samples
 */
record BtiTrailer(
    NumberType type,
    double rateHz,
    List<Span> epochs,
    List<Column> columns,
    Acquisition acquisition) {
  private static final List<NumberType> TYPES =
      List.of(NumberType.INT16, NumberType.INT32, NumberType.FLOAT32, NumberType.FLOAT64);
  private static final int MOST_STEPS = 10_000;

  /** A stored channel, with its number in the config file. */
  record Column(String label, int number, double scale, int index) {}

  static BtiTrailer read(BinaryFile file) {
    Path path = file.path();
    long pointer = file.read(Math.max(0, file.size() - 8), 8).getLong();
    // Programs of 32 bits leave stray bytes in the pointer's upper half.
    long low = pointer & Integer.MAX_VALUE;
    long start = BtiConfig.aligned(file.size() - low <= Integer.MAX_VALUE ? low : pointer);
    if (start < 0
        || start > file.size() - 96
        || !HeaderText.field(file.read(start, 8), 2, 3).equalsIgnoreCase("bts")) {
      throw BinaryFile.damaged(path, "it does not end with the header of a 4D data file");
    }
    ByteBuffer head = file.read(start, 96);
    int format = head.getShort(8);
    if (format < 1 || format > TYPES.size()) {
      throw BinaryFile.damaged(path, "its samples have the unknown type " + format);
    }
    NumberType type = TYPES.get(format - 1);
    int count = Limits.channels(path, head.getShort(52));
    long at = start + 96;
    file.need(at, 56L * head.getInt(12) + 104L * count);
    List<Span> epochs = new ArrayList<>();
    int samples = 0;
    for (int k = head.getInt(12); k > 0; k--, at += 56) {
      int from = samples;
      samples = Limits.samples(path, (long) from + Limits.samples(path, file.read(at, 4).getInt()));
      epochs.add(new Span(from, samples));
    }
    long bytes = (long) Limits.samples(path, samples) * count * type.bytes();
    if (bytes > start) {
      throw BinaryFile.damaged(
          path,
          Text.format(
              "%d channels of %d samples need %d bytes, the file holds %d before its header",
              count, samples, bytes, start));
    }
    List<Column> columns = new ArrayList<>();
    for (int c = 0; c < count; c++, at += 104) {
      ByteBuffer stored = file.read(at, 104);
      columns.add(
          new Column(
              HeaderText.field(stored, 0, 16),
              stored.getShort(16),
              stored.getFloat(20),
              stored.getInt(64)));
    }
    columns.sort(Comparator.comparingInt(Column::index));
    if (IntStream.range(0, count).anyMatch(c -> columns.get(c).index != c)) {
      throw BinaryFile.damaged(path, "its channels do not each have one place among the samples");
    }
    return new BtiTrailer(
        type,
        Limits.rateHz(path, 1.0 / head.getFloat(28)),
        epochs,
        columns,
        history(file, at + 72L * head.getInt(20), head.getInt(48)));
  }

  /** The date of the first process, and the pass band that the filters among them leave. */
  private static Acquisition history(BinaryFile file, long start, int processes) {
    Acquisition found = Acquisition.UNKNOWN;
    long at = start;
    int budget = MOST_STEPS;
    for (int p = 0; p < processes && budget-- > 0 && at >= 0 && at + 360 <= file.size(); p++) {
      ByteBuffer process = file.read(at, 360);
      found =
          p == 0 && process.getInt(60) > 0
              ? found.withDate(Instant.ofEpochSecond(process.getInt(60)))
              : found;
      at += 360;
      for (int s = process.getInt(320); s > 0 && budget-- > 0 && at + 36 <= file.size(); s--) {
        ByteBuffer step = file.read(at, 36);
        String kind = HeaderText.field(step, 4, 20);
        double edgeHz = step.getFloat(28);
        if (kind.equals("b_filt_hp") && edgeHz > found.highPassHz()) {
          found = found.withPassBand(edgeHz, found.lowPassHz());
        } else if (kind.equals("b_filt_lp") && edgeHz > 0) {
          found = found.withPassBand(found.highPassHz(), edgeHz);
        } else if (kind.equals("b_filt_b_pass") && edgeHz > 0 && step.getFloat(32) > 0) {
          found =
              found.withPassBand(
                  Math.min(edgeHz, step.getFloat(32)), Math.max(edgeHz, step.getFloat(32)));
        }
        at =
            BtiConfig.aligned(
                at
                    + switch (kind) {
                      case "BTi_defaults" -> 84;
                      case "b_filt_hp", "b_filt_lp", "b_filt_notch" -> 64;
                      case "b_filt_b_pass", "b_filt_b_reject" -> 36;
                      default -> 64 + Integer.toUnsignedLong(step.getInt(28));
                    });
      }
    }
    return found;
  }
}
