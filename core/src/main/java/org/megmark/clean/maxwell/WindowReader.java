package org.megmark.clean.maxwell;

import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.megmark.numeric.Matrix;
import org.megmark.numeric.Parallel;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/** Reads windows into off-heap buffers that are used again, one for each thread at work. */
final class WindowReader {
  /** Reading in short pieces keeps a file's samples in the processor's cache. */
  private static final int PIECE = 2000;

  private WindowReader() {}

  /**
   * Hands each window's samples, [channel, sample], to parallel work that may overwrite them but
   * not keep them.
   */
  static <T> List<T> map(
      RecordingSource source,
      int[] channels,
      List<Span> windows,
      BiFunction<Span, Matrix, T> work) {
    int longest = windows.stream().mapToInt(Span::length).max().orElse(0);
    Queue<Matrix> idle = new ConcurrentLinkedQueue<>();
    try {
      return Parallel.map(
          windows.size(),
          i -> {
            Matrix buffer =
                Objects.requireNonNullElseGet(
                    idle.poll(), () -> Matrix.zeros(channels.length, longest));
            try {
              return work.apply(windows.get(i), read(source, channels, windows.get(i), buffer));
            } finally {
              idle.add(buffer);
            }
          });
    } finally {
      idle.forEach(Matrix::close);
    }
  }

  private static Matrix read(RecordingSource source, int[] channels, Span window, Matrix buffer) {
    int[] all = IntStream.range(0, channels.length).toArray();
    for (Span piece : Spans.pieces(window, PIECE)) {
      Matrix into = buffer.view(0, piece.from() - window.from(), channels.length, piece.length());
      source.read(channels, piece).read(all, 0, into);
    }
    return buffer.view(0, 0, channels.length, window.length());
  }
}
