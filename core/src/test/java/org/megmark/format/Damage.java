package org.megmark.format;

import static org.megmark.base.Checks.require;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.InputException;
import org.megmark.format.fif.FifWriter;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Seed;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;

/**
 * Truncates and corrupts valid files of every format, and fails unless each gives a clear error or
 * a well-formed read. Arguments: a folder, the rounds for each file, and any further recordings.
 */
final class Damage {
  private static final byte[][] PATTERNS = {
    {0},
    {-1},
    {'9'},
    {'-'},
    {0, 0, 0, 0},
    {-1, -1, -1, -1},
    {127, -1, -1, -1},
    {-1, -1, -1, 127},
    {-128, 0, 0, 0},
    {0, 0, 0, 1},
    {'9', '9', '9', '9', '9', '9', '9', '9'}
  };

  private static int cases;
  private static long slowestNanos;

  private Damage() {}

  public static void main(String[] args) throws IOException {
    List<Path> recordings = new ArrayList<>(samples(Path.of(args[0])));
    Arrays.stream(args).skip(2).map(Path::of).forEach(recordings::add);
    for (Path recording : recordings) {
      Recording whole = Recordings.open(recording).load();
      List<String> notices = Recordings.open(recording).notices();
      for (Path file : Recordings.files(recording)) {
        damage(recording, whole, notices, file, Integer.parseInt(args[1]));
      }
    }
    System.out.println(cases + " cases, the slowest " + slowestNanos / 1_000_000 + " ms");
  }

  private static List<Path> samples(Path folder) throws IOException {
    Path edf =
        new EdfBytes(false)
            .signal("Fz", "uV", 8, i -> i)
            .signal("Resp", "uV", 2, i -> i)
            .annotations("EDF+D", "+0||$", "+5||$+5~1|x|$")
            .write(folder.resolve("a.edf"), 2);
    Path bdf =
        new EdfBytes(true)
            .signal("Fz", "uV", 8, i -> i)
            .signal("Status", "", 8, i -> i)
            .write(folder.resolve("a.bdf"), 2);
    Path ctf = Fixtures.ctf(folder, t -> t + 1);
    Path fif = FifWriter.write(folder.resolve("a_raw.fif"), Recordings.open(ctf)).get(0);
    Path packed = folder.resolve("b_raw.fif.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
      Files.copy(fif, out);
    }
    return List.of(
        edf,
        bdf,
        ctf,
        fif,
        packed,
        Fixtures.brainVision(folder, StandardCharsets.UTF_8),
        Fixtures.eeglab(folder.resolve("a.set"), 85, 1, false, true),
        Fixtures.eeglab(folder.resolve("b.set"), 85, 2, true, false),
        Fixtures.eeglab(folder.resolve("c.set"), 85, 1, false, false));
  }

  private static void damage(
      Path recording, Recording whole, List<String> notices, Path file, int rounds)
      throws IOException {
    byte[] valid = Files.readAllBytes(file);
    Draws draws = new Seed(1).child(file.getFileName().toString()).draws();
    for (int round = 0; round < rounds && valid.length > 0; round++) {
      boolean cut = round % 3 == 0;
      int at = draws.below(cut || round % 2 == 0 ? valid.length : Math.min(valid.length, 8192));
      byte[] bytes = Arrays.copyOf(valid, cut ? at : valid.length);
      if (!cut) {
        byte[] pattern =
            draws.below(4) == 0
                ? new byte[] {(byte) draws.below(256)}
                : PATTERNS[draws.below(PATTERNS.length)];
        at -= at % pattern.length;
        System.arraycopy(pattern, 0, bytes, at, Math.min(pattern.length, valid.length - at));
      }
      Files.write(file, bytes);
      long start = System.nanoTime();
      try {
        check(recording, cut ? whole : null, notices);
      } catch (InputException e) {
        if (e.place().isEmpty() || e.problem().isEmpty() || e.remedy().isEmpty()) {
          throw new AssertionError(file + " at byte " + at + " lacks file, cause or remedy", e);
        }
      } catch (RuntimeException | Error e) {
        throw new AssertionError(file + (cut ? " cut" : " corrupted") + " at byte " + at, e);
      }
      cases++;
      slowestNanos = Math.max(slowestNanos, System.nanoTime() - start);
    }
    Files.write(file, valid);
  }

  /** After a cut, the samples are all there or a new notice tells otherwise. */
  private static void check(Path path, @Nullable Recording beforeCut, List<String> usualNotices) {
    RecordingSource source = Recordings.open(path);
    Recording read = source.load();
    List<String> notices = source.notices();
    require(
        read.samples() > 0 && Set.copyOf(read.header().names()).size() == read.channels().size(),
        "no samples, or repeated names");
    require(
        read.header().annotations().stream()
            .allMatch(
                mark ->
                    mark.onsetS() >= 0
                        && mark.durationS() >= 0
                        && mark.onsetS() + mark.durationS() <= read.seconds() * (1 + 1e-9) + 1e-5),
        "a mark lies outside");
    require(
        beforeCut == null
            || read.samples() == beforeCut.samples()
            || !usualNotices.containsAll(notices),
        "samples were lost silently");
  }
}
