package org.megmark.format.ctf;

import java.nio.IntBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Text;
import org.megmark.format.FileCaution;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.HeaderText;
import org.megmark.format.support.Limits;
import org.megmark.format.support.NumberType;
import org.megmark.format.support.SampleBlocks;
import org.megmark.recording.Annotation;
import org.megmark.recording.Span;

/**
 * The trials of a CTF recording: the blocks of equal length in its .meg4 files. The system clock
 * shows which of them follow a gap, and where acquisition stopped.
 */
final class CtfTrials {
  private static final int MAGIC_BYTES = 8;

  private final Res4 res4;
  private final List<SampleBlocks.Block> blocks = new ArrayList<>();
  private final List<Annotation> gaps = new ArrayList<>();
  private int samples;

  CtfTrials(CtfFolder set, Res4 res4, int clockChannel, List<Caution> cautions) {
    this.res4 = res4;
    List<Path> files = set.sampleFiles();
    files.forEach(this::list);
    if (blocks.size() < res4.trials() || blocks.isEmpty()) {
      throw new InputException(
          files.get(files.size() - 1),
          "the header declares " + res4.trials() + " trials, the files hold " + blocks.size(),
          "it may be truncated, or ."
              + files.size()
              + "_meg4 may be missing; copy the whole .ds folder again");
    }
    if (blocks.size() > res4.trials()) {
      cautions.add(
          FileCaution.INCOMPLETE_RECORDING.of(
              "the header declares "
                  + res4.trials()
                  + " trials; the "
                  + blocks.size()
                  + " in the files were read"));
    }
    int stored = samples;
    if (clockChannel < 0 || !followClock(clockChannel)) {
      withoutClock(cautions);
    }
    if (samples < stored) {
      cautions.add(
          FileCaution.RECORDING_GAPS.of(
              "acquisition stopped inside a trial; the "
                  + (stored - samples)
                  + " samples of filler after that were left out"));
    }
    if (!gaps.isEmpty()) {
      cautions.add(
          FileCaution.RECORDING_GAPS.of(
              "trials do not follow each other at "
                  + Text.count(gaps.size(), "join", "joins")
                  + "; each gap is marked as "
                  + Annotation.GAP));
    }
  }

  List<SampleBlocks.Block> blocks() {
    return blocks;
  }

  List<Annotation> gaps() {
    return gaps;
  }

  int samples() {
    return samples;
  }

  private void list(Path path) {
    long trialBytes = (long) Integer.BYTES * res4.trialSamples() * res4.sensors().size();
    try (BinaryFile file = BinaryFile.open(path)) {
      if (!HeaderText.field(file.read(0, MAGIC_BYTES), 0, MAGIC_BYTES).startsWith("MEG4")) {
        throw BinaryFile.damaged(path, "it does not start as a CTF file of samples does");
      }
      if ((file.size() - MAGIC_BYTES) % trialBytes != 0) {
        throw BinaryFile.damaged(
            path,
            "its "
                + (file.size() - MAGIC_BYTES)
                + " bytes of samples are not whole trials of "
                + trialBytes
                + " bytes");
      }
      for (long at = MAGIC_BYTES; at < file.size(); at += trialBytes) {
        Span span = new Span(samples, Limits.samples(path, (long) samples + res4.trialSamples()));
        blocks.add(new SampleBlocks.Block(path, at, NumberType.INT32, span));
        samples = span.to();
      }
    }
  }

  /**
   * The system clock ticks evenly while acquisition runs, and is zero in filler. Returns whether it
   * is usable.
   */
  private boolean followClock(int channel) {
    int length = res4.trialSamples();
    int last = 0;
    for (SampleBlocks.Block block : blocks) {
      IntBuffer clock;
      try (BinaryFile file = BinaryFile.open(block.file())) {
        clock =
            file.read(
                    block.at() + (long) Integer.BYTES * channel * length,
                    (long) Integer.BYTES * length)
                .asIntBuffer();
      }
      int valid = 0;
      while (valid < length
          && (clock.get(valid) != 0 || (valid + 1 < length && clock.get(valid + 1) != 0))) {
        valid++;
      }
      int from = block.span().from();
      if (from == 0 && valid < 2) {
        return false;
      }
      if (from > 0 && valid > 1) {
        // Differences of int stay right when the counter wraps around.
        double tick = clock.get(1) - clock.get(0);
        if (!(Math.abs(clock.get(0) - last - tick) < tick / 2)) {
          gapBefore(block);
        }
      }
      if (valid < length) {
        samples = from + valid;
        break;
      }
      last = clock.get(length - 1);
    }
    return true;
  }

  /**
   * Trials around a trigger are separate; those without one are pieces of a continuous recording.
   */
  private void withoutClock(List<Caution> cautions) {
    if (res4.preTrigger() != 0) {
      blocks.stream().skip(1).forEach(this::gapBefore);
    } else if (blocks.size() > 1) {
      cautions.add(
          FileCaution.RECORDING_GAPS.of(
              "the data set has no system clock, so its "
                  + blocks.size()
                  + " trials are taken to follow each other without gaps"));
    }
  }

  private void gapBefore(SampleBlocks.Block block) {
    gaps.add(new Annotation(block.span().from() / res4.rateHz(), 0, Annotation.GAP));
  }
}
