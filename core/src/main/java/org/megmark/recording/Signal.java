package org.megmark.recording;

import static org.megmark.base.Checks.require;

import java.util.Arrays;
import java.util.Objects;
import org.megmark.base.Internal;
import org.megmark.numeric.Matrix;

/**
 * Samples as [channel][sample], never changed once built; picks and crops share them.
 *
 * <p>A signal of more than 2^24 values is held in single precision, as scanners store it, which
 * halves the memory of raw MEG. Arithmetic is always in double precision.
 */
public final class Signal {
  private static final long MOST_DOUBLES = 1L << 24;

  private final Row[] rows;
  private final int offset;
  private final int samples;

  private Signal(Row[] rows, int offset, int samples) {
    this.rows = rows;
    this.offset = offset;
    this.samples = samples;
  }

  /** Wraps equally long rows without a copy; the caller leaves them alone from then on. */
  public static Signal wrap(double[][] values) {
    int samples = values.length == 0 ? 0 : values[0].length;
    require(Arrays.stream(values).allMatch(row -> row.length == samples), "rows differ in length");
    return new Signal(Arrays.stream(values).map(Doubles::new).toArray(Row[]::new), 0, samples);
  }

  /** Starts a signal of zeros. */
  public static Builder builder(int channels, int samples) {
    return new Builder(channels, samples);
  }

  public int channels() {
    return rows.length;
  }

  public int samples() {
    return samples;
  }

  /** Copies a run of one channel into an array. */
  public void read(int channel, int from, double[] into, int at, int length) {
    rows[channel].read(
        offset + Objects.checkFromIndexSize(from, length, samples), into, at, length);
  }

  /** A copy of a stretch of one channel. */
  public double[] copy(int channel, Span span) {
    double[] values = new double[span.length()];
    read(channel, span.from(), values, 0, values.length);
    return values;
  }

  /** A copy of one channel. */
  public double[] copy(int channel) {
    return copy(channel, new Span(0, samples));
  }

  /** Fills a matrix, [channel, sample], with these channels from a sample on. */
  public void read(int[] channels, int from, Matrix into) {
    double[] row = new double[into.columns()];
    for (int i = 0; i < channels.length; i++) {
      read(channels[i], from, row, 0, row.length);
      into.setRow(i, row);
    }
  }

  /** Only these channels, in this order. */
  public Signal pick(int[] channels) {
    return new Signal(
        Arrays.stream(channels).mapToObj(c -> rows[c]).toArray(Row[]::new), offset, samples);
  }

  public Signal crop(Span span) {
    Objects.checkFromToIndex(span.from(), span.to(), samples);
    return new Signal(rows, offset + span.from(), span.length());
  }

  /** This signal with the given channels taken, in order, from another of the same length. */
  @Internal
  public Signal replace(int[] channels, Signal with) {
    require(
        with.samples == samples && with.channels() == channels.length,
        "the replacement has another shape");
    Row[] mixed = Arrays.stream(rows).map(row -> row.from(offset)).toArray(Row[]::new);
    for (int i = 0; i < channels.length; i++) {
      mixed[channels[i]] = with.rows[i].from(with.offset);
    }
    return new Signal(mixed, 0, samples);
  }

  /** Fills a signal. Threads may write different parts at once. */
  @Internal
  public static final class Builder {
    private final Store[] rows;
    private final int samples;

    private Builder(int channels, int samples) {
      boolean exact = (long) channels * samples <= MOST_DOUBLES;
      this.samples = samples;
      rows = new Store[channels];
      Arrays.setAll(
          rows, c -> exact ? new Doubles(new double[samples]) : new Floats(new float[samples]));
    }

    /** Copies a run of an array into one channel, from sample {@code to} on. */
    public void write(int channel, int to, double[] from, int at, int length) {
      rows[channel].write(to, from, at, length);
    }

    /** Copies a whole array into one channel, from sample {@code to} on. */
    public void write(int channel, int to, double[] from) {
      write(channel, to, from, 0, from.length);
    }

    /** The signal. Write nothing afterwards. */
    public Signal build() {
      return new Signal(rows, 0, samples);
    }
  }

  private interface Row {
    void read(int from, double[] into, int at, int length);

    default Row from(int start) {
      return start == 0 ? this : (from, into, at, length) -> read(start + from, into, at, length);
    }
  }

  private interface Store extends Row {
    void write(int to, double[] from, int at, int length);
  }

  private record Doubles(double[] values) implements Store {
    @Override
    public void read(int from, double[] into, int at, int length) {
      System.arraycopy(values, from, into, at, length);
    }

    @Override
    public void write(int to, double[] from, int at, int length) {
      System.arraycopy(from, at, values, to, length);
    }
  }

  private record Floats(float[] values) implements Store {
    @Override
    public void read(int from, double[] into, int at, int length) {
      for (int i = 0; i < length; i++) {
        into[at + i] = values[from + i];
      }
    }

    @Override
    public void write(int to, double[] from, int at, int length) {
      for (int i = 0; i < length; i++) {
        values[to + i] = (float) from[at + i];
      }
    }
  }
}
