package org.megmark.format.fif;

import java.lang.ref.Reference;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.megmark.format.support.FileSource;
import org.megmark.format.support.Limits;
import org.megmark.format.support.SampleBlocks;
import org.megmark.recording.Annotation;
import org.megmark.recording.Header;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Span;

/** Opens continuous recordings in FIF files. */
public final class FifReader {
  private FifReader() {}

  /** Reads the header of this file and of every part that continues it. */
  public static RecordingSource open(Path path) {
    return open(Splits.from(path));
  }

  /** The parts of the recording, in order. */
  public static List<Path> files(Path path) {
    return Splits.from(path).stream().map(FifPart::path).toList();
  }

  static RecordingSource open(List<FifPart> parts) {
    FifPart first = parts.get(0);
    Header header = first.header();
    int samples =
        Limits.samples(first.path(), parts.get(parts.size() - 1).endSample() - first.firstSample());
    List<Annotation> marks = new ArrayList<>(header.annotations());
    List<SampleBlocks.Block> blocks = new ArrayList<>();
    Set<String> notices = new LinkedHashSet<>();
    int end = 0;
    for (FifPart part : parts) {
      int offset = (int) (part.firstSample() - first.firstSample());
      for (SampleBlocks.Block buffer : part.buffers()) {
        Span span = new Span(offset + buffer.span().from(), offset + buffer.span().to());
        if (span.from() > end) {
          marks.add(
              new Annotation(
                  end / header.rateHz(), (span.from() - end) / header.rateHz(), Annotation.GAP));
        }
        blocks.add(new SampleBlocks.Block(buffer.file(), buffer.at(), buffer.type(), span));
        end = span.to();
      }
      notices.addAll(part.notices());
    }
    marks.addAll(laterAnnotations(parts));
    if (first.link(Fiff.PREVIOUS_FILE).isPresent()) {
      notices.add(
          "this file continues an earlier part, which was not read; give the first part to have the"
              + " whole recording");
    }
    SampleBlocks reader =
        new SampleBlocks(
            blocks, SampleBlocks.Layout.BY_SAMPLE, ByteOrder.BIG_ENDIAN, first.gains());
    List<Unpacked> files = parts.stream().map(FifPart::plain).toList();
    return new FileSource(
        "fif",
        header.withAnnotations(marks),
        samples,
        List.copyOf(notices),
        (channels, span, into) -> {
          try {
            reader.read(channels, span, into);
          } finally {
            Reference.reachabilityFence(files);
          }
        });
  }

  /**
   * Usually every part repeats all annotations; parts that were marked one by one each have their
   * own.
   */
  private static List<Annotation> laterAnnotations(List<FifPart> parts) {
    FifPart first = parts.get(0);
    double rateHz = first.header().rateHz();
    List<Annotation> known = new ArrayList<>(first.header().annotations());
    for (FifPart part : parts.subList(1, parts.size())) {
      double offsetS = (part.firstSample() - first.firstSample()) / rateHz;
      double coveredS =
          known.stream().mapToDouble(mark -> mark.onsetS() + mark.durationS()).max().orElse(0);
      boolean repeats =
          part.header().annotations().stream()
                  .map(Annotation::text)
                  .toList()
                  .equals(first.header().annotations().stream().map(Annotation::text).toList())
              && (part.header().annotations().isEmpty()
                  || part.header().annotations().get(0).onsetS() < 0
                  || coveredS >= offsetS);
      if (!repeats) {
        part.header()
            .annotations()
            .forEach(
                mark ->
                    known.add(
                        new Annotation(mark.onsetS() + offsetS, mark.durationS(), mark.text())));
      }
    }
    return known.subList(first.header().annotations().size(), known.size());
  }
}
