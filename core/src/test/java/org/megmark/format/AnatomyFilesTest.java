package org.megmark.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.anatomy.Parcellation;
import org.megmark.anatomy.Surface;
import org.megmark.anatomy.Volume;
import org.megmark.base.InputException;
import org.megmark.format.freesurfer.Annotations;
import org.megmark.format.freesurfer.Mgh;
import org.megmark.format.freesurfer.Overlays;
import org.megmark.format.freesurfer.Surfaces;
import org.megmark.format.freesurfer.Talairach;
import org.megmark.format.gifti.Gifti;
import org.megmark.format.nifti.Nifti;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Vec3;
import org.megmark.testing.TempFolder;

/** Seeded properties of every anatomy format: identity, truncation and corruption. */
class AnatomyFilesTest {
  private static final Affine PLACE =
      Affine.rigid(new Vec3(0.2, -0.4, 0.1), new Vec3(0.01, -0.02, 0.03));

  @TempDir Path folder;

  record Kind<T>(
      String name,
      Function<SplittableRandom, T> make,
      BiConsumer<Path, T> write,
      Function<Path, T> read,
      Function<T, double[]> numbers) {
    Path example(Path folder) {
      write.accept(folder.resolve(name), make.apply(new SplittableRandom(1)));
      return folder.resolve(name);
    }
  }

  static Stream<Kind<?>> kinds() {
    return Stream.of(
        new Kind<>(
            "lh.white",
            AnatomyFilesTest::surface,
            (path, mesh) -> Surfaces.write(path, mesh, PLACE),
            Surfaces::read,
            AnatomyFilesTest::numbers),
        new Kind<double[]>(
            "lh.sulc",
            r -> r.doubles(r.nextInt(1, 30)).toArray(),
            Overlays::write,
            Images::overlay,
            v -> v),
        new Kind<double[]>(
            "map.gii.gz",
            r -> r.doubles(r.nextInt(1, 30)).toArray(),
            Gifti::writeValues,
            Images::overlay,
            v -> v),
        new Kind<Parcellation>(
            "lh.a.annot",
            r -> new Parcellation(List.of("a", "précuneus", "c"), r.ints(20, -1, 3).toArray()),
            Annotations::write,
            Annotations::read,
            atlas ->
                IntStream.concat(
                        IntStream.of(atlas.names().hashCode()), Arrays.stream(atlas.labels()))
                    .asDoubleStream()
                    .toArray()),
        new Kind<>(
            "v.mgh",
            AnatomyFilesTest::volume,
            Mgh::write,
            Images::volume,
            AnatomyFilesTest::numbers),
        new Kind<>(
            "v.mgz",
            AnatomyFilesTest::volume,
            Mgh::write,
            Images::volume,
            AnatomyFilesTest::numbers),
        new Kind<>(
            "v.nii",
            AnatomyFilesTest::volume,
            Nifti::write,
            Images::volume,
            AnatomyFilesTest::numbers),
        new Kind<>(
            "v.nii.gz",
            AnatomyFilesTest::volume,
            Nifti::write,
            Images::volume,
            AnatomyFilesTest::numbers),
        new Kind<Affine>(
            "t.xfm",
            r -> volume(r).voxelToScanner(),
            Talairach::write,
            Talairach::read,
            map -> numbers(map).toArray()));
  }

  @Property(seed = "1", tries = 30)
  void writeThenReadIsTheIdentity(@ForAll long seed) throws IOException {
    try (TempFolder own = TempFolder.create()) {
      kinds().forEach(kind -> roundTrip(kind, own.resolve(kind.name), seed));
    }
  }

  @TestFactory
  Stream<DynamicTest> damageGivesAnErrorOrAWellFormedRead() {
    return kinds()
        .map(
            kind ->
                DynamicTest.dynamicTest(
                    kind.name,
                    () ->
                        Assertions.assertTimeoutPreemptively(
                            Duration.ofMinutes(2), () -> damage(kind))));
  }

  @Test
  void scannerCoordinatesComeBackAsSurfaceRas() throws IOException {
    Surface mesh = surface(new SplittableRandom(1));
    Path path = folder.resolve("lh.white");
    Surfaces.write(path, mesh.moved(PLACE), PLACE);
    byte[] bytes = Files.readAllBytes(path);
    bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf("valid") - 5] = 1;
    Files.write(path, bytes);
    assertThat(numbers(Surfaces.read(path))).containsExactly(numbers(mesh), within(1e-7));
  }

  private static <T> void roundTrip(Kind<T> kind, Path path, long seed) {
    T value = kind.make.apply(new SplittableRandom(seed));
    kind.write.accept(path, value);
    assertThat(kind.numbers.apply(kind.read.apply(path)))
        .as(kind.name)
        .containsExactly(kind.numbers.apply(value), within(1e-7));
  }

  private <T> void damage(Kind<T> kind) throws IOException {
    Path path = folder.resolve(kind.name);
    SplittableRandom random = new SplittableRandom(7);
    kind.write.accept(path, kind.make.apply(random));
    double[] whole = kind.numbers.apply(kind.read.apply(path));
    byte[] bytes = Files.readAllBytes(path);
    for (int at = 0; at < bytes.length; at += 1 + bytes.length / 600 * 4) {
      // A file that was cut may only have lost an optional trailer.
      attempt(kind, path, Arrays.copyOf(bytes, at))
          .ifPresent(read -> assertThat(read).containsExactly(whole));
      for (int value : new int[] {0x7F, 0xFF, random.nextInt(256)}) {
        byte[] corrupt = bytes.clone();
        corrupt[at] = (byte) value;
        attempt(kind, path, corrupt)
            .ifPresent(read -> assertThat(read.length).isLessThanOrEqualTo(bytes.length));
      }
    }
  }

  private static <T> Optional<double[]> attempt(Kind<T> kind, Path path, byte[] bytes)
      throws IOException {
    Files.delete(path);
    try {
      return Optional.of(kind.numbers.apply(kind.read.apply(Files.write(path, bytes))));
    } catch (InputException e) {
      assertThat(e.place()).contains(kind.name);
      return Optional.empty();
    }
  }

  private static Surface surface(SplittableRandom random) {
    int size = random.nextInt(3, 9);
    List<Vec3> vertices = IntStream.range(0, size).mapToObj(v -> point(random).times(0.1)).toList();
    return new Surface(
        vertices,
        IntStream.range(0, size)
            .mapToObj(t -> random.ints(3, 0, size).toArray())
            .toArray(int[][]::new));
  }

  private static Volume volume(SplittableRandom random) {
    int[] sides = random.ints(3, 1, 5).toArray();
    float[] values = new float[sides[0] * sides[1] * sides[2]];
    for (int i = 0; i < values.length; i++) {
      values[i] = random.nextFloat();
    }
    Affine turn = Affine.rigid(point(random), point(random).times(0.1));
    return new Volume(
        sides[0],
        sides[1],
        sides[2],
        values,
        new Affine(
            turn.ex().times(-0.001), turn.ey().times(0.002), turn.ez().times(0.003), turn.shift()));
  }

  private static Vec3 point(SplittableRandom random) {
    return new Vec3(random.nextDouble(-1, 1), random.nextDouble(-1, 1), random.nextDouble(-1, 1));
  }

  /** Goes through the triangles, so a corner out of range fails. */
  private static double[] numbers(Surface mesh) {
    return Stream.concat(
            mesh.vertices().stream(),
            Arrays.stream(mesh.triangles())
                .flatMapToInt(Arrays::stream)
                .mapToObj(mesh.vertices()::get))
        .flatMapToDouble(v -> Arrays.stream(v.toArray()))
        .toArray();
  }

  private static double[] numbers(Volume volume) {
    assertThat(volume.values()).hasSize(volume.width() * volume.height() * volume.depth());
    return Stream.of(
            DoubleStream.of(volume.width(), volume.height()),
            numbers(volume.voxelToScanner()),
            IntStream.range(0, volume.values().length).mapToDouble(i -> volume.values()[i]))
        .flatMapToDouble(part -> part)
        .toArray();
  }

  private static DoubleStream numbers(Affine map) {
    return Stream.of(map.ex(), map.ey(), map.ez(), map.shift())
        .flatMapToDouble(v -> Arrays.stream(v.toArray()));
  }
}
