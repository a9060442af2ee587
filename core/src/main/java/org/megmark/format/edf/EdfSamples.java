package org.megmark.format.edf;

import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.FileSource;
import org.megmark.format.support.Limits;
import org.megmark.format.support.NumberType;
import org.megmark.numeric.FftResampling;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;

/**
 * The samples of an EDF or BDF file at one rate. A signal at another rate is resampled over each
 * whole segment.
 *
 * @param resampled keeps those signals by channel; threads share it
 */
record EdfSamples(
    EdfHeader header,
    List<EdfSignal> signals,
    List<Channel> channels,
    int perRecord,
    List<Double> gapsS,
    Map<Integer, SoftReference<double[]>> resampled)
    implements FileSource.Samples {
  private static final int CHUNK_BYTES = 1 << 20;

  /** The 16 trigger lines and the epoch bit; the bits above tell the state of the amplifier. */
  private static final int TRIGGER_BITS = (1 << 17) - 1;

  @Override
  public void read(int[] wanted, Span span, Signal.Builder into) {
    try (BinaryFile file = BinaryFile.open(header.path())) {
      int[] direct =
          Indices.where(wanted.length, i -> signals.get(wanted[i]).perRecord() == perRecord);
      if (direct.length > 0) {
        readDirect(file, wanted, direct, span, into);
      }
      for (int i = 0; i < wanted.length; i++) {
        if (signals.get(wanted[i]).perRecord() != perRecord) {
          into.write(i, 0, atCommonRate(file, wanted[i]), span.from(), span.length());
        }
      }
    }
  }

  private void readDirect(
      BinaryFile file, int[] wanted, int[] rows, Span span, Signal.Builder into) {
    int end = (span.to() - 1) / perRecord + 1;
    int step = (int) Math.max(1, CHUNK_BYTES / header.recordBytes());
    double[] values = new double[Math.min(perRecord, span.length())];
    for (int first = span.from() / perRecord; first < end; first += step) {
      int count = Math.min(step, end - first);
      long origin = header.position(first, header.signals().get(0));
      ByteBuffer chunk =
          file.read(origin, count * header.recordBytes()).order(ByteOrder.LITTLE_ENDIAN);
      for (int record = first; record < first + count; record++) {
        int from = Math.max(span.from(), record * perRecord);
        int length = Math.min(span.to(), (record + 1) * perRecord) - from;
        for (int row : rows) {
          int at =
              (int) (header.position(record, signals.get(wanted[row])) - origin)
                  + (from - record * perRecord) * header.type().bytes();
          decode(wanted[row], chunk, at, values, 0, length);
          into.write(row, from - span.from(), values, 0, length);
        }
      }
    }
  }

  private void decode(int channel, ByteBuffer bytes, int at, double[] into, int to, int count) {
    EdfSignal signal = signals.get(channel);
    header.type().decode(bytes, at, header.type().bytes(), 1, into, to, count);
    if (channels.get(channel).type() == ChannelType.STIM && EdfReader.isStatus(signal)) {
      boolean raw = header.type() == NumberType.INT24;
      for (int i = to; i < to + count; i++) {
        into[i] = (int) (raw ? into[i] : into[i] * signal.gain() + signal.offset()) & TRIGGER_BITS;
      }
    } else {
      double factor = signal.unit().factor();
      for (int i = to; i < to + count; i++) {
        into[i] = (into[i] * signal.gain() + signal.offset()) * factor;
      }
    }
  }

  private double[] atCommonRate(BinaryFile file, int channel) {
    SoftReference<double[]> kept = resampled.get(channel);
    double[] values = kept == null ? null : kept.get();
    if (values == null) {
      EdfSignal signal = signals.get(channel);
      double[] stored =
          new double[Limits.samples(header.path(), (long) header.records() * signal.perRecord())];
      for (int record = 0; record < header.records(); record++) {
        decode(
            channel,
            header.bytes(file, record, signal).order(ByteOrder.LITTLE_ENDIAN),
            0,
            stored,
            record * signal.perRecord(),
            signal.perRecord());
      }
      values =
          channels.get(channel).type() == ChannelType.STIM
              ? held(stored, signal.perRecord())
              : bySegment(stored, signal.perRecord());
      resampled.put(channel, new SoftReference<>(values));
    }
    return values;
  }

  /** Trigger codes keep their value until the next one. */
  private double[] held(double[] stored, int storedPerRecord) {
    return Vectors.of(
        header.records() * perRecord, i -> stored[(int) ((long) i * storedPerRecord / perRecord)]);
  }

  private double[] bySegment(double[] stored, int storedPerRecord) {
    double[] values = new double[header.records() * perRecord];
    int from = 0;
    int at = 0;
    for (int gap = 0; gap <= gapsS.size(); gap++) {
      double records = gap < gapsS.size() ? gapsS.get(gap) / header.recordS() : header.records();
      int to = (int) Math.round(records * storedPerRecord);
      int end = (int) Math.round(records * perRecord);
      if (to > from && end > at) {
        System.arraycopy(
            FftResampling.fft(Arrays.copyOfRange(stored, from, to), end - at),
            0,
            values,
            at,
            end - at);
      } else {
        Arrays.fill(values, at, end, stored[Math.min(from, stored.length - 1)]);
      }
      from = to;
      at = end;
    }
    return values;
  }
}
