package org.megmark.clean.maxwell;

import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.megmark.numeric.Matrix;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/** Reads windows into off-heap buffers that are used again, one for each thread at work. */
final class WindowReader implements AutoCloseable {
  /** Reading in short pieces keeps a file's samples in the processor's cache. */
  private static final int PIECE = 2000;

  private final RecordingSource source;
  private final int[] channels;
  private final int longest;
  private final Queue<Matrix> idle = new ConcurrentLinkedQueue<>();

  WindowReader(RecordingSource source, int[] channels, List<Span> windows) {
    this.source = source;
    this.channels = channels;
    longest = windows.stream().mapToInt(Span::length).max().orElse(0);
  }

  /** Hands the samples, [channel, sample], to work that may overwrite them but not keep them. */
  <T> T read(Span window, Function<Matrix, T> work) {
    Matrix buffer = Objects.requireNonNullElseGet(idle.poll(), this::allocate);
    try {
      int[] all = IntStream.range(0, channels.length).toArray();
      for (Span piece : Spans.pieces(window, PIECE)) {
        Matrix into = buffer.view(0, piece.from() - window.from(), channels.length, piece.length());
        source.read(channels, piece).read(all, 0, into);
      }
      return work.apply(buffer.view(0, 0, channels.length, window.length()));
    } finally {
      idle.add(buffer);
    }
  }

  private Matrix allocate() {
    return Matrix.zeros(channels.length, longest);
  }

  @Override
  public void close() {
    idle.forEach(Matrix::close);
  }
}
