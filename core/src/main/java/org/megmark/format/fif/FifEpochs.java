package org.megmark.format.fif;

import static org.megmark.format.support.Siblings.nameOf;

import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.Epochs;
import org.megmark.format.support.FileSource;
import org.megmark.format.support.Limits;
import org.megmark.format.support.NumberType;
import org.megmark.format.support.SampleBlocks;
import org.megmark.format.support.Siblings;
import org.megmark.numeric.Indices;
import org.megmark.recording.Annotation;
import org.megmark.recording.Header;
import org.megmark.recording.Span;

/**
 * The epochs or averages in a FIF file, put end to end. Each is marked with its condition, and the
 * marks of the continuous recording move with the samples that they cover.
 */
final class FifEpochs {
  static final int DATA = 302;

  private static final int EVOKED_BLOCK = 104;
  private static final int ASPECT_BLOCK = 105;
  private static final int EVENTS_BLOCK = 361;
  private static final int EPOCHS_BLOCK = 373;
  private static final int OLD_EPOCHS_BLOCK = 122;
  private static final int ASPECT_KIND = 210;
  private static final int AVERAGE = 100;
  private static final int EVENT_LIST = 3561;
  private static final int RAW_RATE = 3803;

  private final Epochs epochs;
  private final List<Span> spans = new ArrayList<>();
  private final List<Annotation> marks = new ArrayList<>();

  private FifEpochs(Path path) {
    epochs = new Epochs(path);
  }

  static boolean holdsThem(FifBlock root) {
    return IntStream.of(Fiff.Block.RAW, Fiff.Block.CONTINUOUS, Fiff.Block.SHIELDED_RAW)
            .allMatch(kind -> root.find(kind).isEmpty())
        && !(epochBlocks(root).isEmpty() && root.find(EVOKED_BLOCK).isEmpty());
  }

  private static List<FifBlock> epochBlocks(FifBlock root) {
    return Stream.concat(root.find(EPOCHS_BLOCK).stream(), root.find(OLD_EPOCHS_BLOCK).stream())
        .toList();
  }

  /** This file and those that its links name. */
  static List<FifTree> parts(FifTree first) {
    List<FifTree> parts = new ArrayList<>(List.of(first));
    while (true) {
      FifBlock last = parts.get(parts.size() - 1).root();
      Optional<FifBlock> link =
          last.find(Fiff.Block.LINK).stream()
              .filter(block -> block.integer(Fiff.Tag.LINK_ROLE, 0) == Fiff.NEXT_FILE)
              .findFirst();
      if (link.isEmpty()) {
        return parts;
      }
      Path renamed = Splits.later(first.root().file(), parts.size());
      Path next =
          Stream.concat(
                  Stream.of(renamed),
                  link
                      .get()
                      .tag(Fiff.Tag.LINK_NAME)
                      .flatMap(tag -> Siblings.beside(last.file(), tag.text()))
                      .stream())
              .filter(
                  path ->
                      Files.exists(path)
                          && parts.stream().noneMatch(part -> part.root().file().equals(path)))
              .findFirst()
              .orElseThrow(
                  () ->
                      new InputException(
                          last.file(),
                          "the epochs continue in a part that is missing: " + nameOf(renamed),
                          "put every part in this folder"));
      parts.add(FifTree.read(next));
    }
  }

  static FileSource open(FifTree first) {
    Path path = first.root().file();
    List<Caution> cautions = first.cautions();
    FifChannels channels = new FifChannels(FifInfo.block(first.root()), cautions);
    Header header = FifInfo.read(first.root(), channels, 0, false, cautions);
    FifEpochs found = new FifEpochs(path);
    List<FifTree> parts = parts(first);
    for (FifTree part : parts) {
      try (BinaryFile file = BinaryFile.open(part.plain().path())) {
        for (FifBlock block : epochBlocks(part.root())) {
          found.addEpochs(file, block, header, channels.calibrations());
        }
        for (FifBlock block : part.root().find(EVOKED_BLOCK)) {
          found.addAverages(file, block, header.rateHz(), channels.calibrations());
        }
      }
    }
    if (epochBlocks(first.root()).isEmpty()) {
      cautions.add(Epochs.averaged());
    }
    found.marks.addAll(Epochs.joins(found.spans, header.rateHz(), cautions));
    return new FileSource(
        "fif-epochs",
        header.withAnnotations(found.marks),
        Limits.samples(path, found.epochs.samples()),
        cautions,
        (wanted, span, into) -> {
          try {
            found.epochs.read(wanted, span, into);
          } finally {
            Reference.reachabilityFence(parts);
          }
        });
  }

  private void addEpochs(BinaryFile file, FifBlock block, Header header, double[] gains) {
    int before = spans.size();
    add(file, block.need(DATA, "the samples of its epochs"), gains);
    double rateHz = header.rateHz();
    FifBlock list = block.first(EVENTS_BLOCK).orElse(block);
    double[] events = list.tag(EVENT_LIST).map(FifTag::numbers).orElse(new double[0]);
    Map<String, String> names = new HashMap<>();
    for (String pair : list.tag(Fiff.Tag.COMMENT).map(FifTag::text).orElse("").split(";", -1)) {
      names.put(
          pair.substring(pair.lastIndexOf(':') + 1),
          pair.substring(0, Math.max(0, pair.lastIndexOf(':'))));
    }
    // An event is its sample in the continuous recording, the value before it and its own.
    for (int k = 0; k < Math.min(events.length / 3, spans.size() - before); k++) {
      Span span = spans.get(before + k);
      double onsetS = span.from() / rateHz;
      double lengthS = span.length() / rateHz;
      String code = Long.toString((long) events[3 * k + 2]);
      marks.add(new Annotation(onsetS, lengthS, names.getOrDefault(code, code)));
      double wasS =
          events[3 * k] / block.number(RAW_RATE, rateHz)
              + block.integer(Fiff.Tag.FIRST_SAMPLE, 0) / rateHz;
      for (Annotation mark : header.annotations()) {
        double from = Math.max(0, mark.onsetS() - wasS);
        double to = Math.min(lengthS, mark.onsetS() + mark.durationS() - wasS);
        if (from < to || (from == to && mark.durationS() == 0 && from < lengthS)) {
          marks.add(mark.at(onsetS + from, to - from));
        }
      }
    }
  }

  private void addAverages(BinaryFile file, FifBlock evoked, double rateHz, double[] gains) {
    for (FifBlock aspect : evoked.find(ASPECT_BLOCK)) {
      List<FifTag> data = aspect.tags(DATA);
      if (aspect.integer(ASPECT_KIND, AVERAGE) != AVERAGE || data.isEmpty()) {
        continue;
      }
      int from = epochs.samples();
      if (data.get(0).type() >>> 16 == Fiff.Type.DENSE) {
        add(file, data.get(0), gains);
      } else {
        addRows(file, data, gains);
      }
      marks.add(
          new Annotation(
              from / rateHz,
              (epochs.samples() - from) / rateHz,
              evoked.tag(Fiff.Tag.COMMENT).map(FifTag::text).orElse("average")));
    }
  }

  /**
   * A matrix of [epoch, channel, sample] or [channel, sample], which its sizes follow in reverse.
   */
  private void add(BinaryFile file, FifTag tag, double[] gains) {
    NumberType type = tag.numberType().orElseThrow(() -> tag.fault("does not hold real numbers"));
    tag.check(tag.type() >>> 16 == Fiff.Type.DENSE && tag.size() >= 16, "is not a matrix");
    ByteBuffer end = file.read(tag.at() + tag.size() - 16, 16);
    int axes = end.getInt(12);
    int length = end.getInt(axes == 3 ? 0 : 4);
    int count = axes == 3 ? end.getInt(8) : 1;
    long bytes = (long) length * gains.length * type.bytes();
    tag.check(
        (axes == 2 || axes == 3)
            && length > 0
            && count > 0
            && end.getInt(axes == 3 ? 4 : 8) == gains.length
            && (double) bytes * count == tag.size() - 4 * (axes + 1),
        "does not hold whole epochs of " + gains.length + " channels");
    for (int k = 0; k < count; k++) {
      spans.add(epochs.add(length, rows(file, tag.at() + k * bytes, type, length, gains)));
    }
  }

  /** MEGIN's software stores an average as one tag for each channel. */
  private void addRows(BinaryFile file, List<FifTag> tags, double[] gains) {
    FifTag first = tags.get(0);
    NumberType type =
        first.numberType().orElseThrow(() -> first.fault("does not hold real numbers"));
    first.check(
        tags.size() == gains.length
            && tags.stream()
                .allMatch(tag -> tag.size() == first.size() && tag.type() == first.type()),
        "is not one of " + gains.length + " like channels");
    int length = first.size() / type.bytes();
    List<FileSource.Samples> rows =
        Indices.map(
            gains.length, c -> rows(file, tags.get(c).at(), type, length, new double[] {gains[c]}));
    spans.add(
        epochs.add(
            length,
            (channels, span, into) ->
                IntStream.range(0, channels.length)
                    .forEach(i -> into.write(i, 0, rows.get(channels[i]).channel(0, span)))));
  }

  private static FileSource.Samples rows(
      BinaryFile file, long at, NumberType type, int length, double[] gains) {
    List<SampleBlocks.Block> block =
        List.of(new SampleBlocks.Block(file.path(), at, type, new Span(0, length)));
    return (channels, span, into) ->
        new SampleBlocks(block, SampleBlocks.Layout.BY_CHANNEL, ByteOrder.BIG_ENDIAN, gains)
            .read(channels, span, into);
  }
}
