package org.megmark.format.fif;

import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.format.support.BinaryFile;
import org.megmark.numeric.Vec3;
import org.megmark.recording.MaxwellHistory;
import org.megmark.recording.MegSetup;
import org.megmark.recording.StoredHistory;

/** Reads and writes what a Maxwell filter records in the processing history. */
final class FifHistory {

  private static final int FILTER = 2;
  private static final int MOVEMENT_FITTED = 5;
  private static final int MOVEMENT_GIVEN = 6;
  private static final int TEMPORAL = 10;
  private static final int HIGHEST_ORDER = 100;

  /**
   * The jobs that write a reconstruction from multipoles. The others record an expansion too, but
   * only copy, correct cross-talk, fit head positions, project in time or estimate noise.
   */
  private static final Set<Integer> RECONSTRUCTING =
      Set.of(FILTER, 3, MOVEMENT_FITTED, MOVEMENT_GIVEN, 7, 8, 9, TEMPORAL, 12);

  private FifHistory() {}

  /** The newest filter's expansion, with the corrections that any pass made; null for raw data. */
  static @Nullable MaxwellHistory read(FifBlock root) {
    List<FifBlock> passes = passes(root);
    if (passes.isEmpty()) {
      return null;
    }
    FifBlock sss = passes.get(0);
    int internal = sss.integer(Fiff.Tag.SSS_INTERNAL, 0);
    int external = sss.integer(Fiff.Tag.SSS_EXTERNAL, 0);
    if (internal > HIGHEST_ORDER || external < 0 || external > HIGHEST_ORDER) {
      throw BinaryFile.damaged(
          root.file(),
          "its history gives a Maxwell filter the orders " + internal + " and " + external);
    }
    double[] origin =
        sss.tag(Fiff.Tag.SSS_ORIGIN)
            .map(FifTag::numbers)
            .filter(v -> v.length == 3)
            .orElse(new double[3]);
    double[] components =
        sss.tag(Fiff.Tag.SSS_COMPONENTS).map(FifTag::numbers).orElse(new double[0]);
    boolean[] kept = new boolean[components.length];
    for (int i = 0; i < kept.length; i++) {
      kept[i] = components[i] != 0;
    }
    Optional<FifBlock> temporal = root.first(Fiff.Block.TSSS);
    String creator =
        root.find(Fiff.Block.HISTORY_RECORD).stream()
            .filter(record -> record.children().contains(sss))
            .flatMap(record -> record.tag(Fiff.Tag.CREATOR).stream())
            .map(FifTag::text)
            .findFirst()
            .orElse("");
    return new MaxwellHistory(
        creator,
        internal,
        external,
        Vec3.of(origin, 0),
        sss.integer(Fiff.Tag.SSS_FRAME, FifTransform.HEAD) == FifTransform.HEAD,
        kept,
        temporal.map(block -> block.number(Fiff.Tag.TSSS_WINDOW, 0)).orElse(0.0),
        temporal.map(block -> block.number(Fiff.Tag.TSSS_CORRELATION, 0)).orElse(0.0),
        root.first(Fiff.Block.FINE_CALIBRATION).isPresent(),
        root.first(Fiff.Block.CROSSTALK).isPresent(),
        passes.stream()
            .map(pass -> pass.integer(Fiff.Tag.SSS_JOB, FILTER))
            .anyMatch(job -> job == MOVEMENT_FITTED || job == MOVEMENT_GIVEN));
  }

  /** Every record of the file, to be written back unchanged. */
  static StoredHistory stored(FifBlock root) {
    FifBytes out = new FifBytes();
    root.find(Fiff.Block.HISTORY_RECORD).forEach(record -> out.copy(record, block -> true));
    boolean current =
        root.find(Fiff.Block.HISTORY_RECORD).stream().anyMatch(record -> !passes(record).isEmpty());
    return new StoredHistory(Base64.getEncoder().encodeToString(out.toBuffer().array()), current);
  }

  /** Writes the records newest first: that of a filter which they lack, then the stored ones. */
  static void write(FifBytes out, MegSetup meg, int sensors) {
    MaxwellHistory added = meg.history().current() ? null : meg.maxwell();
    byte[] earlier = Base64.getDecoder().decode(meg.history().records());
    if (added == null && earlier.length == 0) {
      return;
    }
    out.block(
        Fiff.Block.HISTORY,
        () -> {
          if (added != null) {
            out.block(Fiff.Block.HISTORY_RECORD, () -> writeRecord(out, added, sensors));
          }
          out.encoded(earlier);
        });
  }

  private static List<FifBlock> passes(FifBlock within) {
    return within.find(Fiff.Block.SSS).stream()
        .filter(
            sss ->
                RECONSTRUCTING.contains(sss.integer(Fiff.Tag.SSS_JOB, FILTER))
                    && sss.integer(Fiff.Tag.SSS_INTERNAL, 0) > 0)
        .toList();
  }

  private static void writeRecord(FifBytes out, MaxwellHistory history, int sensors) {
    out.id(Fiff.Tag.BLOCK_ID);
    out.date(null);
    out.text(Fiff.Tag.CREATOR, history.creator());
    out.block(Fiff.Block.SSS, () -> writeExpansion(out, history, sensors));
    if (history.windowS() > 0) {
      out.block(
          Fiff.Block.TSSS,
          () -> {
            out.integers(Fiff.Tag.SSS_JOB, TEMPORAL);
            out.floats(Fiff.Tag.TSSS_CORRELATION, history.correlation());
            out.floats(Fiff.Tag.TSSS_WINDOW, history.windowS());
          });
    }
    if (history.crosstalk()) {
      out.block(Fiff.Block.CROSSTALK, () -> out.text(Fiff.Tag.CREATOR, history.creator()));
    }
    if (history.fineCalibration()) {
      out.block(Fiff.Block.FINE_CALIBRATION, () -> {});
    }
  }

  private static void writeExpansion(FifBytes out, MaxwellHistory history, int sensors) {
    boolean[] kept = history.kept();
    int components =
        history.internalOrder() * (history.internalOrder() + 2)
            + history.externalOrder() * (history.externalOrder() + 2);
    out.integers(Fiff.Tag.SSS_JOB, history.movementCompensated() ? MOVEMENT_FITTED : FILTER);
    out.integers(Fiff.Tag.SSS_FRAME, history.headFrame() ? FifTransform.HEAD : FifTransform.DEVICE);
    out.floats(Fiff.Tag.SSS_ORIGIN, history.origin().toArray());
    out.integers(Fiff.Tag.SSS_INTERNAL, history.internalOrder());
    out.integers(Fiff.Tag.SSS_EXTERNAL, history.externalOrder());
    out.integers(Fiff.Tag.SSS_CHANNELS, sensors);
    out.integers(
        Fiff.Tag.SSS_COMPONENTS,
        IntStream.range(0, components).map(i -> i >= kept.length || kept[i] ? 1 : 0).toArray());
    out.integers(Fiff.Tag.SSS_FREE, history.rank());
  }
}
