package org.megmark.format.fif;

import java.lang.ref.Reference;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.format.FileCaution;
import org.megmark.format.support.FileSource;
import org.megmark.format.support.Limits;
import org.megmark.format.support.SampleBlocks;
import org.megmark.recording.Annotation;
import org.megmark.recording.Header;
import org.megmark.recording.Span;

/** Opens FIF files: continuous recordings, epochs and averages. */
@Internal
public final class FifReader {
  private FifReader() {}

  /** Reads the header of this file and of every part that continues it. */
  public static FileSource open(Path path) {
    FifTree tree = FifTree.read(path);
    return FifEpochs.holdsThem(tree.root()) ? FifEpochs.open(tree) : open(Splits.from(tree));
  }

  /** The parts of the recording, in order. */
  public static List<Path> files(Path path) {
    FifTree tree = FifTree.read(path);
    return FifEpochs.holdsThem(tree.root())
        ? FifEpochs.parts(tree).stream().map(part -> part.root().file()).toList()
        : Splits.from(tree).stream().map(FifPart::path).toList();
  }

  static FileSource open(List<FifPart> parts) {
    FifPart first = parts.get(0);
    Header header = first.header();
    int samples =
        Limits.samples(first.path(), parts.get(parts.size() - 1).endSample() - first.firstSample());
    List<Annotation> marks = annotations(parts);
    List<SampleBlocks.Block> blocks = new ArrayList<>();
    Set<Caution> cautions = new LinkedHashSet<>();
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
      cautions.addAll(part.cautions());
    }
    if (first.link(Fiff.PREVIOUS_FILE).isPresent()) {
      cautions.add(
          FileCaution.INCOMPLETE_RECORDING.of(
              "this file continues an earlier part, which was not read",
              "give the first part to have the whole recording"));
    }
    SampleBlocks reader =
        new SampleBlocks(
            blocks, SampleBlocks.Layout.BY_SAMPLE, ByteOrder.BIG_ENDIAN, first.gains());
    List<Unpacked> files = parts.stream().map(FifPart::plain).toList();
    return new FileSource(
        "fif",
        header.withAnnotations(marks),
        samples,
        List.copyOf(cautions),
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
  private static List<Annotation> annotations(List<FifPart> parts) {
    FifPart first = parts.get(0);
    double rateHz = first.header().rateHz();
    List<Annotation> marks = new ArrayList<>(first.header().annotations());
    // Marks lie on or midway between samples, so this rounding is never a tie.
    Function<Annotation, String> key =
        mark -> Math.round(mark.onsetS() * rateHz + 0.25) + " " + mark.text() + mark.channels();
    Set<String> known = marks.stream().map(key).collect(Collectors.toCollection(HashSet::new));
    for (FifPart part : parts) {
      double offsetS = (part.firstSample() - first.firstSample()) / rateHz;
      if (!part.header().annotations().equals(first.header().annotations())) {
        part.header().annotations().stream()
            .map(mark -> mark.at(mark.onsetS() + offsetS, mark.durationS()))
            .filter(mark -> known.add(key.apply(mark)))
            .forEachOrdered(marks::add);
      }
    }
    return marks;
  }
}
