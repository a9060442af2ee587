package org.megmark.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.base.Text;
import org.megmark.clean.maxwell.Maxwell;
import org.megmark.clean.maxwell.MaxwellInputs;
import org.megmark.clean.maxwell.MaxwellOptions;
import org.megmark.format.Recordings;
import org.megmark.format.fif.FifWriter;
import org.megmark.format.megin.PositionFile;
import org.megmark.recording.Channel;
import org.megmark.recording.HeadPosition;
import org.megmark.recording.Header;
import org.megmark.recording.MegSetup;
import org.megmark.recording.Recording;
import org.megmark.recording.Span;
import org.megmark.simulate.SimulatedRecording;
import org.megmark.study.extract.MaxwellFiles;

/** The Maxwell filter alone beside MNE's: its speed with a moving head, and their agreement. */
final class MaxwellBenchmark implements Benchmark {
  private static final double POSITIONS_PER_S = 2;

  @Override
  public void run(Bench bench) throws IOException {
    moving(bench);
    Optional<Path> folder = bench.data("maxfilter");
    if (folder.isPresent()) {
      real(bench, folder.get());
    }
  }

  /** The planted positions are listed twice a second, as for a restless head. */
  private static void moving(Bench bench) throws IOException {
    Path raw = bench.scratch().resolve("moving_raw.fif");
    SimulatedRecording.Planted planted = RawMeg.write(raw, 30, true);
    Recording stored = Recordings.open(raw).load();
    List<Channel> marked =
        stored.channels().stream()
            .map(c -> c.withBad(planted.badChannels().contains(c.name())))
            .toList();
    Recording recording = stored.withHeader(stored.header().withChannels(marked));
    Maxwell fitting = new Maxwell(MaxwellOptions.DEFAULTS, MaxwellInputs.NONE);
    bench.report(
        "tSSS with head positions fitted from the coils, 306 channels, 1 kHz, 30 s",
        Text.number(bench.warm(() -> fitting.filter(recording))) + " s",
        "");
    List<HeadPosition> positions = new ArrayList<>();
    for (int i = 0; i < recording.seconds() * POSITIONS_PER_S; i++) {
      double time = i / POSITIONS_PER_S;
      HeadPosition now =
          planted.headPositions().stream()
              .filter(p -> p.timeS() <= time)
              .reduce((a, b) -> b)
              .orElseThrow();
      positions.add(new HeadPosition(time, now.deviceToHead(), 1));
    }
    Header header = recording.header();
    Recording unlisted =
        recording.withHeader(
            header.withMeg(MegSetup.NONE.withDeviceToHead(header.meg().deviceToHead())));
    compare(
        bench,
        "tSSS with 60 listed head positions, the same recording",
        unlisted,
        positions,
        List.of());
  }

  /** A real second of empty room, and real head positions played 40 to the second. */
  private static void real(Bench bench, Path folder) throws IOException {
    List<HeadPosition> real = PositionFile.read(folder.resolve("test_move_anon_raw.pos"));
    List<HeadPosition> positions =
        IntStream.range(0, 40)
            .mapToObj(i -> new HeadPosition(3 + i / 40.0, real.get(i).deviceToHead(), 1))
            .toList();
    Recording room =
        Recordings.open(folder.resolve("test_move_anon_erm_raw.fif"))
            .load()
            .crop(new Span(0, 1200));
    Header header = room.header();
    Recording recording =
        room.withHeader(header.withMeg(header.meg().withDeviceToHead(real.get(0).deviceToHead())));
    Path crosstalk = folder.resolve("ct_sparse.fif");
    String what = "tSSS with 40 head positions and cross-talk, real";
    compare(bench, what, recording, positions, List.of(crosstalk));
    for (String name : List.of("sss_cal_3053.dat", "sss_cal_3053_3d.dat")) {
      compare(
          bench,
          what + ", with " + name,
          recording,
          positions,
          List.of(crosstalk, folder.resolve(name)));
    }
  }

  /** {@code files} holds any cross-talk file and then any calibration file. */
  private static void compare(
      Bench bench, String what, Recording recording, List<HeadPosition> positions, List<Path> files)
      throws IOException {
    Path raw = bench.scratch().resolve("input_raw.fif");
    Path moves = bench.scratch().resolve("input.pos");
    Path ours = bench.scratch().resolve("ours_raw.fif");
    FifWriter.write(raw, recording);
    PositionFile.write(moves, positions, 0);
    Recording input = Recordings.open(raw).load();
    double windowS = Math.min(10, input.seconds());
    MaxwellInputs inputs =
        new MaxwellFiles(
                files.size() > 1 ? files.get(1) : null,
                files.isEmpty() ? null : files.get(0),
                moves,
                null)
            .load();
    Maxwell maxwell = new Maxwell(MaxwellOptions.DEFAULTS.withTemporal(windowS, 0.98), inputs);
    double seconds = bench.warm(() -> maxwell.filter(input));
    FifWriter.write(ours, maxwell.filter(input).recording());
    Optional<JsonNode> peer =
        bench.peer(
            "maxwell.py",
            Stream.concat(Stream.of(raw, ours, windowS, moves), files.stream()).toArray());
    bench.report(
        what,
        Text.number(seconds)
            + " s"
            + peer.map(
                    result ->
                        Text.format(
                            ", %s times as fast as MNE; signal over difference at least %s, median"
                                + " %s",
                            Text.number(result.get("seconds").asDouble() / seconds),
                            Text.number(result.get("least").asDouble()),
                            Text.number(result.get("median").asDouble())))
                .orElse(""),
        "");
  }
}
