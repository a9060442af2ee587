package org.megmark.format.montage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.megmark.base.Text;
import org.megmark.clean.Samples;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vec3;
import org.megmark.recording.Electrodes;
import org.megmark.recording.Layouts;
import org.megmark.recording.Montage;
import org.megmark.recording.RecordingSource;

class MontageTest {
  @TempDir private Path folder;

  private static RecordingSource cap(List<String> names) {
    return RecordingSource.of(Samples.named(100, names, new double[names.size()][10]));
  }

  private static void assertAt(Optional<Vec3> found, String place) {
    assertThat(found.orElseThrow().distance(Electrodes.position(place).orElseThrow()))
        .as(place)
        .isLessThan(1e-6);
  }

  /** The .elc file has the nose along x, and no landmark or name says so. */
  @ParameterizedTest
  @ValueSource(strings = {"a.sfp", "a.elc", "a.loc", "a.bvef", "a.txt", "a_electrodes.tsv"})
  void everyFormatGivesTheHeadFrameHoweverItIsSaved(String name) throws IOException {
    Path file = MontageFiles.write(folder.resolve(name));
    Montage montage = MontageFile.read(file);
    List<Optional<Vec3>> found =
        montage.positions(Indices.map(20, k -> Text.format("EEG %03d", k + 1)));
    IntStream.range(0, 20).forEach(k -> assertAt(found.get(k), MontageFiles.PLACES.get(k)));
    Files.writeString(
        file, Files.readString(file).replace("\n", " \r\n") + "\r\n", StandardCharsets.UTF_16);
    assertThat(MontageFile.read(file)).isEqualTo(montage);
  }

  @Test
  void aFaultNamesItsLine() throws IOException {
    Path file = Files.writeString(folder.resolve("a.sfp"), "E1 1 2 3\n\nE2 1 two 3\n");
    assertThatThrownBy(() -> MontageFile.read(file)).hasMessageContaining("a.sfp, line 3");
    Files.writeString(file, "E1 1 2 3\nE1 3 2 1\n");
    assertThatThrownBy(() -> MontageFile.read(file))
        .hasMessageContaining("line 2")
        .hasMessageContaining("twice");
  }

  /** As in MNE-Python 1.3's biosemi64. */
  @Test
  void biosemisPinsHaveTheirPlaces() {
    List<Optional<Vec3>> found =
        Layouts.named("BioSemi 64").positions(List.of("A1", "A27", "B06", "B16", "B32"));
    List<String> places = List.of("Fp1", "O1", "Fz", "Cz", "O2");
    IntStream.range(0, 5).forEach(k -> assertAt(found.get(k), places.get(k)));
    assertAt(Layouts.named("biosemi64").positions(List.of("Fp2", "Cz", "O1", "A1")).get(3), "A1");
  }

  @Test
  void theVertexOfANetHasSeveralNames() {
    Vec3 top = Electrodes.position("Cz").orElseThrow();
    Montage net =
        new Montage(
            "net", Map.of("E1", Vec3.ZERO, "E33", Vec3.ZERO, "E34", Vec3.ZERO, "E129", top), false);
    assertThat(net.positions(List.of("1", "EEG VREF")).get(1)).contains(top);
  }

  @Test
  void aLayoutWithoutADefinitionAsksForTheMakersFile() {
    assertThatThrownBy(() -> Layouts.named("biosemi128"))
        .hasMessageContaining("BioSemi's coordinates");
    assertThatThrownBy(() -> Layouts.named("GSN-HydroCel-129"))
        .hasMessageContaining(".sfp file of the net");
    assertThatThrownBy(() -> Layouts.named("biosemi46")).hasMessageContaining("biosemi64");
  }

  @Test
  void theMontageOfAnotherCapIsRefusedOrDoubted() {
    List<String> bank = Indices.map(32, k -> "A" + (k + 1));
    assertThat(Layouts.named("biosemi32").place(cap(bank)).cautions()).isEmpty();
    assertThat(Layouts.named("biosemi64").place(cap(bank)).cautions())
        .singleElement()
        .matches(c -> c.message().contains("64 electrodes and the recording 32"));
    assertThatThrownBy(() -> Layouts.named("biosemi16").place(cap(bank)))
        .hasMessageContaining("no position for A17");
  }
}
