package org.megmark.bench;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.megmark.anatomy.Brain;
import org.megmark.anatomy.Hemisphere;
import org.megmark.anatomy.Surface;
import org.megmark.base.Text;
import org.megmark.clean.Cleaned;
import org.megmark.clean.Quality;
import org.megmark.format.Recordings;
import org.megmark.format.fif.Transforms;
import org.megmark.format.npy.Npy;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Dense;
import org.megmark.numeric.NdArray;
import org.megmark.recipe.BandPowerOptions;
import org.megmark.recipe.BandPowerRecipe;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.MegSetup;
import org.megmark.recording.Recording;
import org.megmark.source.Anatomy;
import org.megmark.source.SourceInputs;
import org.megmark.source.SourceOptions;
import org.megmark.study.extract.SourceFiles;

/** Head model, beamformer and band power for 15,000 vertices and 8 minutes of 204 gradiometers. */
final class SourceBenchmark implements Benchmark {
  private static final int VERTICES = 15_000;
  private static final int SECONDS = 480;
  private static final int RATE = 1000;
  private static final String TASK =
      "Head model, LCMV and band power: 15,000 vertices, 204 gradiometers, 8 min at 1 kHz";

  @Override
  public void run(Bench bench) throws IOException {
    Optional<Path> system = bench.data("formats/fif/sample_audvis_trunc_raw_sss.fif");
    Optional<Path> template = bench.data("anatomy/fsaverage5");
    if (system.isEmpty() || template.isEmpty()) {
      bench.report(TASK, "not run: needs the public data", "");
      return;
    }
    Path timing = bench.scratch().resolve("source-seconds.txt");
    Bench.Usage usage = bench.process(Run.class, system.get(), template.get(), timing);
    double seconds = Double.parseDouble(Files.readString(timing));
    SourceInputs inputs = inputs(template.get());
    Affine toHead = requireNonNull(inputs.headToMri()).inverse();
    Path positions = bench.scratch().resolve("sources.npy");
    Npy.write(
        positions,
        NdArray.of(
            Dense.rows(
                VERTICES, v -> toHead.apply(inputs.imaged().brain().position(v)).toArray())));
    Optional<JsonNode> peer = bench.peer("source.py", system.get(), positions, SECONDS);
    bench.compare(
        TASK, seconds, "MNE, its source spectra scaled up from 2 s", Bench.seconds(peer), 20);
    peer.ifPresent(
        result ->
            bench.report(
                "Of MNE's time, forward model, covariance and LCMV weights alone",
                "(MNE: " + Text.number(result.get("operator_seconds").asDouble()) + " s)",
                ""));
    bench.report(
        "The same in megmark, peak memory of the process",
        Text.number(usage.peakGb()) + " GB",
        "under 1.5 GB");
  }

  /**
   * A person with the first 7,500 vertices of each side of the template, mapped back to all of it.
   */
  private static SourceInputs inputs(Path folder) {
    Anatomy template = SourceFiles.template(SourceOptions.DEFAULTS, null, folder);
    Brain brain =
        new Brain(part(template.brain().left()), part(template.brain().right()), List.of());
    // The beamformer does not use the normals.
    Anatomy own =
        new Anatomy(
            "part",
            brain,
            template.normals().subList(0, VERTICES),
            template.scalp(),
            template.innerSkull(),
            null,
            null,
            null,
            null);
    return new SourceInputs(
        template,
        own,
        Transforms.readHeadToMri(folder.resolve("bem/fsaverage-trans.fif")),
        null,
        List.of());
  }

  private static Hemisphere part(Hemisphere side) {
    UnaryOperator<Surface> cut =
        surface -> new Surface(surface.vertices().subList(0, VERTICES / 2), new int[0][]);
    return new Hemisphere(cut.apply(side.white()), cut.apply(side.sphere()), null, null, Map.of());
  }

  /** One cold run in a process of its own, on noise of full rank, the slowest case. */
  static final class Run {
    private Run() {}

    public static void main(String[] arguments) throws IOException {
      Header system = Recordings.open(Path.of(arguments[0])).header();
      Header header =
          Header.of(RATE, system.pick(system.where(c -> c.type() == ChannelType.GRAD)).channels())
              .withMeg(MegSetup.NONE.withDeviceToHead(system.meg().deviceToHead()));
      Recording recording = RawMeg.noise(header, SECONDS * RATE, 1e-11);
      Quality unjudged =
          new Quality(
              SECONDS,
              SECONDS,
              List.of(),
              null,
              null,
              null,
              new double[0],
              new double[0],
              new double[0]);
      Cleaned cleaned =
          new Cleaned(
              recording,
              recording.goodSpans(),
              header.channels().size(),
              List.of(),
              unjudged,
              List.of());
      SourceInputs inputs = inputs(Path.of(arguments[1]));
      long start = System.nanoTime();
      new BandPowerRecipe()
          .computeSources(cleaned, BandPowerOptions.DEFAULTS, inputs, Optional::empty);
      Files.writeString(Path.of(arguments[2]), Double.toString((System.nanoTime() - start) / 1e9));
    }
  }
}
