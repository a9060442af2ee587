package org.megmark.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.megmark.numeric.Blas;
import org.megmark.numeric.Matrix;

/**
 * The wavelet transform of a few wavelets of similar length, as matrix products over stretches of
 * samples, [sample, channel]. Each window in progress has two rows of one matrix, so a single
 * product adds a block of samples to all of them. Smaller products would make threads queue for a
 * lock inside OpenBLAS.
 */
final class Convolution implements AutoCloseable {
  /** A block is one hop, within these limits; a longer one would multiply more zeros. */
  private static final int SHORTEST_BLOCK = 24;

  private static final int LONGEST_BLOCK = 128;

  private final List<Lane> lanes = new ArrayList<>();
  private final int block;
  private final double[] pieces;
  private final Matrix kernel;
  private final Matrix running;
  private final double[] real;
  private final double[] imaginary;

  Convolution(List<Morlet> wavelets, int channels) {
    int hop = wavelets.stream().mapToInt(Morlet::hop).min().orElse(0);
    block = Math.max(SHORTEST_BLOCK, Math.min(LONGEST_BLOCK, hop));
    int rows = 0;
    for (Morlet wavelet : wavelets) {
      Lane lane = new Lane(wavelet, rows, channels);
      lanes.add(lane);
      rows += 2 * lane.slots;
    }
    pieces = new double[rows * block];
    kernel = Matrix.zeros(rows, block);
    running = Matrix.zeros(rows, channels);
    real = new double[channels];
    imaginary = new double[channels];
  }

  /** The sums of the wavelet at this place in the list. */
  WaveletSums sums(int wavelet) {
    return lanes.get(wavelet).sums;
  }

  /** Adds every whole window of a stretch to its wavelet's sums. */
  void sweep(Matrix stretch) {
    int end = lanes.stream().mapToInt(lane -> lane.start(stretch.rows())).max().orElse(0);
    for (int from = 0; from < end; from += block) {
      int length = Math.min(block, end - from);
      for (Lane lane : lanes) {
        lane.lay(from);
      }
      kernel.setAll(pieces);
      Blas.gemm(
          1,
          kernel.view(0, 0, kernel.rows(), length),
          false,
          stretch.view(from, 0, length, real.length),
          false,
          1,
          running);
      for (Lane lane : lanes) {
        lane.finish(from + length);
      }
    }
  }

  @Override
  public void close() {
    kernel.close();
    running.close();
    lanes.forEach(lane -> lane.sums.close());
  }

  /** One wavelet's windows, which take turns in as many pairs of rows as can meet one block. */
  private final class Lane {
    private final Morlet wavelet;
    private final int length;
    private final int hop;
    private final int firstRow;
    private final int slots;
    private final WaveletSums sums;

    /** The real and the imaginary part, with a block of zeros before and after. */
    private final double[][] padded;

    private int windows;
    private int finished;

    Lane(Morlet wavelet, int firstRow, int channels) {
      this.wavelet = wavelet;
      this.firstRow = firstRow;
      length = wavelet.length();
      hop = wavelet.hop();
      slots = (length + block - 2) / hop + 1;
      sums = new WaveletSums(channels);
      padded = wavelet.samples(block);
    }

    /** Begins a stretch, and gives the sample at which its last window ends. */
    int start(int samples) {
      windows = wavelet.windowsIn(samples);
      finished = 0;
      return windows == 0 ? 0 : (windows - 1) * hop + length;
    }

    /** Lays out what each window multiplies with the block that starts at this sample. */
    void lay(int from) {
      for (int w = finished; w < finished + slots; w++) {
        int at = w < windows ? Math.max(0, block + from - w * hop) : 0;
        System.arraycopy(padded[0], at, pieces, row(w) * block, block);
        System.arraycopy(padded[1], at, pieces, (row(w) + 1) * block, block);
      }
    }

    /** Hands on the windows that end by this sample, and clears their rows. */
    void finish(int until) {
      for (; finished < windows && finished * hop + length <= until; finished++) {
        int row = row(finished);
        running.read(row, 0, real, 0, real.length);
        running.read(row + 1, 0, imaginary, 0, real.length);
        sums.add(real, imaginary);
        Arrays.fill(real, 0);
        running.setRow(row, real);
        running.setRow(row + 1, real);
      }
    }

    private int row(int window) {
      return firstRow + 2 * (window % slots);
    }
  }
}
