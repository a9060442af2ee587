package org.megmark.format.egi;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.format.FileCaution;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.Epochs;
import org.megmark.format.support.FileSource;
import org.megmark.format.support.HeaderText;
import org.megmark.format.support.Labels;
import org.megmark.format.support.Limits;
import org.megmark.format.support.NumberType;
import org.megmark.format.support.SampleBlocks;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Acquisition;
import org.megmark.recording.Annotation;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * Opens EGI's simple binary export, continuous or segmented. Each sample has a big-endian value for
 * every electrode and then for every event code.
 */
@Internal
public final class SimpleBinaryReader {
  private static final double MICROVOLT = 1e-6;

  /** The event that starts each stretch of a recording with breaks. */
  private static final String BREAK = "epoc";

  private SimpleBinaryReader() {}

  /** Reads the header, and the event channels for their marks. */
  public static FileSource open(Path path) {
    try (BinaryFile file = BinaryFile.open(path)) {
      ByteBuffer head = file.read(0, 32);
      int version = head.getInt(0);
      if (version < 2 || version > 7) {
        throw new InputException(
            path,
            "it does not start as an EGI simple binary file or a KIT file does",
            "check that the extension fits the format, or copy it again");
      }
      NumberType type =
          List.of(NumberType.INT16, NumberType.FLOAT32, NumberType.FLOAT64).get(version / 2 - 1);
      boolean segmented = version % 2 == 1;
      double rateHz = Limits.rateHz(path, head.getChar(20));
      int electrodes = Limits.channels(path, head.getShort(22));
      List<String> categories = new ArrayList<>();
      long at = segmented ? 32 : 30;
      for (int k = segmented ? head.getChar(30) : 0; k > 0; k--) {
        int length = file.read(at, 1).get() & 0xFF;
        categories.add(HeaderText.field(file.read(at + 1, length), 0, length));
        at += 1 + length;
      }
      int segments = segmented ? file.read(at, 2).getChar() : 1;
      at += segmented ? 2 : 0;
      ByteBuffer sizes = file.read(at, 6);
      int length = Limits.samples(path, sizes.getInt(0));
      int samples = Limits.samples(path, (long) length * segments);
      int count = Limits.channels(path, electrodes + sizes.getChar(4));
      ByteBuffer codes = file.read(at + 6, 4L * (count - electrodes));
      at += 6 + codes.limit();

      // A segment starts with its category and its time.
      int lead = segmented ? 6 : 0;
      long segmentBytes = lead + (long) length * count * type.bytes();
      file.need(at, segments * segmentBytes);
      List<Caution> cautions = new ArrayList<>();
      List<Span> spans = Spans.pieces(new Span(0, samples), length);
      List<Annotation> marks = new ArrayList<>(Epochs.joins(spans, rateHz, cautions));
      List<SampleBlocks.Block> blocks = new ArrayList<>();
      for (Span span : spans) {
        int category = segmented ? file.read(at, 2).getShort() : 0;
        if (category >= 1 && category <= categories.size()) {
          marks.add(
              new Annotation(span.from() / rateHz, length / rateHz, categories.get(category - 1)));
        }
        blocks.add(new SampleBlocks.Block(path, at + lead, type, span));
        at += segmentBytes;
      }
      if (at < file.size()) {
        cautions.add(
            FileCaution.INCOMPLETE_RECORDING.of(
                "the file has "
                    + (file.size() - at)
                    + " bytes more than its header declares, which are not read"));
      }
      double volts = volts(path, head.getShort(26), head.getShort(28));
      var reader =
          new SampleBlocks(
              blocks,
              SampleBlocks.Layout.BY_SAMPLE,
              ByteOrder.BIG_ENDIAN,
              Vectors.of(count, c -> c < electrodes ? volts : 1));
      List<String> names =
          Labels.unique(
              Indices.map(
                  count,
                  c ->
                      c < electrodes
                          ? "E" + (c + 1)
                          : HeaderText.field(codes, 4 * (c - electrodes), 4).strip()),
              cautions);
      marks.addAll(
          events(reader, IntStream.range(electrodes, count).toArray(), names, samples, rateHz));
      Header header =
          Header.of(
                  rateHz,
                  Indices.map(
                      count,
                      c ->
                          Channel.of(
                              names.get(c), c < electrodes ? ChannelType.EEG : ChannelType.STIM)))
              .withAnnotations(marks)
              .withAcquisition(
                  Acquisition.UNKNOWN.withDate(
                      HeaderText.date(
                          IntStream.range(2, 8).map(k -> head.getShort(2 * k)).toArray())));
      return new FileSource("egi", header, samples, cautions, reader);
    }
  }

  /**
   * Values are microvolts, unless the header gives the bits and the range in microvolts of counts.
   */
  private static double volts(Path path, int bits, int range) {
    if (bits < 0 || bits > 32 || range < 0) {
      throw BinaryFile.damaged(path, "it declares " + bits + " bits over a range of " + range);
    }
    return MICROVOLT * (bits == 0 || range == 0 ? 1 : Math.scalb((double) range, -bits));
  }

  /** A mark for each run of samples at which an event channel is on. */
  private static List<Annotation> events(
      SampleBlocks reader, int[] channels, List<String> names, int samples, double rateHz) {
    List<BitSet> on = Indices.map(channels.length, i -> new BitSet());
    for (Span piece :
        channels.length == 0
            ? List.<Span>of()
            : Spans.pieces(new Span(0, samples), (1 << 22) / channels.length)) {
      Signal states = reader.signal(channels, piece);
      for (int i = 0; i < channels.length; i++) {
        double[] row = states.copy(i);
        for (int t = 0; t < row.length; t++) {
          if (row[t] != 0) {
            on.get(i).set(piece.from() + t);
          }
        }
      }
    }
    List<Annotation> marks = new ArrayList<>();
    for (int i = 0; i < channels.length; i++) {
      String code = names.get(channels[i]);
      for (Span run : Spans.runs(on.get(i))) {
        marks.add(
            new Annotation(
                run.from() / rateHz, run.length() > 1 ? run.length() / rateHz : 0, code));
        if (code.equals(BREAK) && run.from() > 0) {
          marks.add(new Annotation(run.from() / rateHz, 0, Annotation.GAP));
        }
      }
    }
    return marks;
  }
}
