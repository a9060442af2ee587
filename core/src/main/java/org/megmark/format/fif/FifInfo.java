package org.megmark.format.fif;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.format.FileCaution;
import org.megmark.format.Json;
import org.megmark.format.support.Limits;
import org.megmark.numeric.Indices;
import org.megmark.recording.Acquisition;
import org.megmark.recording.Annotation;
import org.megmark.recording.HeadPoint;
import org.megmark.recording.Header;
import org.megmark.recording.MegSetup;

/** The measurement info of a FIF file as a header. */
final class FifInfo {
  private FifInfo() {}

  /** The block that describes the one measurement in a file. */
  static FifBlock block(FifBlock root) {
    List<FifBlock> found = root.find(Fiff.Block.INFO);
    if (found.isEmpty()) {
      throw new InputException(
          root.file(),
          "this FIF file holds no measurement",
          "give the file with the continuous recording");
    }
    return found.get(0);
  }

  /** The header, with annotations timed from {@code firstSample}. */
  static Header read(
      FifBlock root,
      FifChannels channels,
      long firstSample,
      boolean maxShield,
      List<Caution> cautions) {
    FifBlock info = block(root);
    double rateHz = Limits.rateHz(root.file(), info.number(Fiff.Tag.RATE, Double.NaN));
    double mains = info.number(Fiff.Tag.MAINS, 0);
    double lowPass = info.number(Fiff.Tag.LOW_PASS, 0);
    Acquisition acquisition =
        new Acquisition(
            date(root, info),
            firstSample,
            mains > 0 ? mains : null,
            Math.max(0, info.number(Fiff.Tag.HIGH_PASS, 0)),
            lowPass > 0 && lowPass != rateHz / 2 ? lowPass : null);
    MegSetup meg =
        new MegSetup(
            info.transform(FifTransform.DEVICE, FifTransform.HEAD).orElse(null),
            maxShield,
            channels.grade(),
            FifCorrections.compensations(info, channels, cautions),
            headCoilsHz(info),
            FifHistory.read(root),
            FifHistory.stored(root));
    return new Header(
        rateHz,
        channels.list(),
        annotations(root, acquisition, rateHz),
        acquisition,
        headPoints(info, cautions),
        FifCorrections.projectors(info, channels),
        meg);
  }

  /** Without a date of its own, a measurement has that of its identifier. */
  private static @Nullable Instant date(FifBlock root, FifBlock info) {
    Optional<FifTag> date = info.tag(Fiff.Tag.DATE);
    if (date.isPresent()) {
      return instant(date.get().numbers());
    }
    FifBlock measurement = root.first(Fiff.Block.MEASUREMENT).orElse(root);
    return info.tag(Fiff.Tag.PARENT_BLOCK_ID)
        .or(() -> info.tag(Fiff.Tag.BLOCK_ID))
        .or(() -> measurement.tag(Fiff.Tag.BLOCK_ID))
        .or(() -> measurement.tag(Fiff.Tag.PARENT_BLOCK_ID))
        .or(() -> root.tag(Fiff.Tag.FILE_ID))
        .map(id -> id.bytes(20))
        .map(id -> instant(new double[] {id.getInt(12), id.getInt(16)}))
        .orElse(null);
  }

  /** From seconds and, if present, microseconds. */
  private static @Nullable Instant instant(double[] stamp) {
    double micros = stamp.length > 1 ? stamp[1] : 0;
    if (stamp.length == 0
        || micros == Fiff.NO_DATE
        || !(Math.abs(stamp[0]) < 1e11 && Math.abs(micros) < 1e10)) {
      return null;
    }
    double seconds = Math.floor(stamp[0]);
    return Instant.ofEpochSecond(
        (long) seconds, 1000 * Math.round((stamp[0] - seconds) * 1e6 + micros));
  }

  /**
   * Stored onsets count from the annotations' own date or, in a file without any date, from sample
   * 0 of the scanner's clock. Undated annotations of a dated file count from the first stored
   * sample.
   */
  private static List<Annotation> annotations(
      FifBlock root, Acquisition acquisition, double rateHz) {
    FifBlock block = root.first(Fiff.Block.ANNOTATIONS).orElse(null);
    if (block == null || block.tags().isEmpty()) {
      return List.of();
    }
    FifTag onsetTag = block.need(Fiff.Tag.ONSETS, "the onsets of its annotations");
    double[] onsets = onsetTag.numbers();
    double[] ends = block.need(Fiff.Tag.ENDS, "the ends of its annotations").numbers();
    List<String> stored = block.tag(Fiff.Tag.COMMENT).map(FifTag::names).orElse(List.of());
    List<String> texts = stored.isEmpty() && onsets.length == 1 ? List.of("") : stored;
    onsetTag.check(
        onsets.length == ends.length && onsets.length == texts.size(),
        "has not as many onsets as there are annotations");
    Instant origin = block.tag(Fiff.Tag.DATE).map(tag -> instant(tag.numbers())).orElse(null);
    Instant date = acquisition.date();
    double shift = date != null && origin == null ? 0 : -acquisition.firstSample() / rateHz;
    if (date != null && origin != null) {
      shift +=
          (double) (origin.getEpochSecond() - date.getEpochSecond())
              + (origin.getNano() - date.getNano()) * 1e-9;
    }
    List<List<String>> channels =
        block
            .tag(Fiff.Tag.ANNOTATION_CHANNELS)
            .map(tag -> channelsOfMarks(tag, onsets.length))
            .orElse(Collections.nCopies(onsets.length, List.of()));
    List<Annotation> marks = new ArrayList<>();
    for (int i = 0; i < onsets.length; i++) {
      // Single precision can put a mark on the first sample just before it.
      double onset = onsets[i] + shift;
      boolean atStart = onset < 0 && onset > -Math.ulp((float) onsets[i]);
      marks.add(
          new Annotation(atStart ? 0 : onset, ends[i] - onsets[i], texts.get(i), channels.get(i)));
    }
    return marks;
  }

  /** The tag holds JSON: a list of names for each annotation. */
  private static List<List<String>> channelsOfMarks(FifTag tag, int count) {
    JsonNode lists;
    try {
      lists = Json.read(tag.text(), JsonNode.class);
    } catch (InputException e) {
      throw tag.fault("does not list the channels of the annotations");
    }
    tag.check(lists.isArray() && lists.size() == count, "has not one list for each annotation");
    return Indices.map(
        count, i -> Indices.map(lists.path(i).size(), k -> lists.path(i).path(k).asText()));
  }

  private static List<HeadPoint> headPoints(FifBlock info, List<Caution> cautions) {
    FifBlock block = info.first(Fiff.Block.DIGITISED).orElse(null);
    if (block == null) {
      return List.of();
    }
    if (block.integer(Fiff.Tag.FRAME, FifTransform.HEAD) != FifTransform.HEAD) {
      cautions.add(
          FileCaution.MISSING_POSITIONS.of(
              "the digitised points are left out, because they are not in the head frame"));
      return List.of();
    }
    return block.points();
  }

  private static List<Double> headCoilsHz(FifBlock info) {
    return info
        .first(Fiff.Block.HPI_MEASUREMENT)
        .map(block -> block.find(Fiff.Block.HPI_COIL))
        .orElse(List.of())
        .stream()
        .sorted(Comparator.comparingInt(coil -> coil.integer(Fiff.Tag.HPI_NUMBER, 0)))
        .map(coil -> coil.number(Fiff.Tag.HPI_FREQUENCY, 0))
        .filter(hz -> hz > 0)
        .toList();
  }
}
