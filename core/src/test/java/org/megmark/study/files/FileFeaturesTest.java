package org.megmark.study.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.analysis.FeatureOutline;
import org.megmark.anatomy.Brain;
import org.megmark.anatomy.Hemisphere;
import org.megmark.anatomy.Surface;
import org.megmark.anatomy.Volume;
import org.megmark.base.Caution;
import org.megmark.format.freesurfer.Overlays;
import org.megmark.format.freesurfer.Stats;
import org.megmark.format.nifti.Nifti;
import org.megmark.format.npy.Npy;
import org.megmark.format.table.Tsv;
import org.megmark.format.text.TextFiles;
import org.megmark.numeric.Affine;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Vec3;
import org.megmark.table.Table;
import org.megmark.testing.SharedData;

class FileFeaturesTest {
  @TempDir Path folder;

  /** Six people, of whom the second takes no part. */
  private FileFeatures.Loaded load(Map<String, ?> keys, Brain template) {
    Path table =
        write(
            "participants.tsv",
            "participant_id\tg\n"
                + "sub-01\ta\n"
                + "sub-02\tx\n"
                + "sub-03\ta\n"
                + "sub-04\tb\n"
                + "sub-05\tb\n"
                + "sub-06\tb\n");
    return FileFeatures.plan(
            "f",
            keys,
            folder,
            folder,
            template,
            Participants.read(table, new Participants.Selection("g", "a", "b", null)))
        .load();
  }

  private FileFeatures.Loaded table(String text) {
    write("t.csv", text);
    return load(Map.of("table", "t.csv"), null);
  }

  private Path write(String name, String text) {
    TextFiles.write(folder.resolve(name), text);
    return folder.resolve(name);
  }

  private static double[] values(FileFeatures.Loaded loaded, String id) {
    return loaded.set().read(id, FeatureOutline.VALUES).values();
  }

  @Test
  void rowsByOrderCountThoseWhoAreLeftOut() {
    write("t.csv", "1.5,1\n2.5,1\n3.5,1\n4.5,1\n5.5,1\n6.5,1\n");
    assertThat(values(load(Map.of("table", "t.csv", "header", false, "log", true), null), "sub-03"))
        .containsExactly(Math.log(3.5), 0);
    assertThatThrownBy(() -> load(Map.of("table", "t.csv"), null))
        .hasMessageContaining("5 rows")
        .hasMessageContaining("header = false");
  }

  @Test
  void rowsByIdComeInAnyOrderAndSpelling() {
    for (String header : List.of("Participant ID", "Measure:volume", "lh.aparc.area")) {
      FileFeatures.Loaded loaded = table(header + ",x,y\n4,40,n/a\n1,10,11\n9,90,91\n5,NA,NA\n");
      assertThat(values(loaded, "sub-04")).containsExactly(40, Double.NaN);
      assertThat(loaded.absent()).containsOnlyKeys("sub-03", "sub-05", "sub-06");
      assertThat(Tsv.text(loaded.table()))
          .isEqualTo("participant_id\tx\ty\nsub-01\t10\t11\nsub-04\t40\tn/a\n");
    }
  }

  @Test
  void anIdOrARowNumberNeverBecomesAFeature() {
    assertThatThrownBy(() -> table("RID,x\n6,.1\n5,.2\n4,.3\n3,.4\n2,.5\n1,.6\n"))
        .hasMessageContaining("id = \"RID\"");
    assertThat(values(load(Map.of("table", "t.csv", "id", "rid"), null), "sub-01"))
        .containsExactly(0.6);
    assertThat(values(table(",x\n0,.1\n1,.2\n2,.3\n3,.4\n4,.5\n5,.6\n"), "sub-01"))
        .containsExactly(0.1);
    assertThat(values(table("id,x\n1,12%\n3,14%\n"), "sub-01")).containsExactly(12);
    assertThatThrownBy(() -> table("id,x\n1,12-13\n3,14-15\n"))
        .hasMessageContaining("t.csv, line 2, column \"x\"");
  }

  @Test
  void remarksAndTotalsAreNoData() {
    FileFeatures.Loaded loaded = table("id,x,Remarks\n1,2.5,checked\n3,4.5,\nTotal,7,\n");
    assertThat(Tsv.text(loaded.table())).isEqualTo("participant_id\tx\nsub-01\t2.5\nsub-03\t4.5\n");
    assertThat(Caution.texts(loaded.cautions())).hasSize(2);
    assertThatThrownBy(() -> table("who,x\nf,1.5\ne,1.5\nd,1.5\nc,1.5\nb,1.5\na,1.5\n"))
        .hasMessageContaining("column \"who\"");
  }

  /** The means are those of SciPy's ndimage: affine_transform of order 0, then mean. */
  @Test
  void greyMatterByRegionEqualsScipy() {
    Map<String, String> keys =
        Map.of(
            "volumes",
            "{participant}_icbm152_*",
            "atlas",
            "HarvardOxford-combo-maxprob-thr25-2mm.nii");
    double[] means =
        values(
            FileFeatures.plan(
                    "f",
                    keys,
                    SharedData.path("anatomy/volumes"),
                    null,
                    null,
                    Participants.of(List.of("mni"), "test"))
                .load(),
            "mni");
    assertThat(means).hasSize(116);
    assertThat(means[0]).isCloseTo(155.56888188641835, within(1e-9));
    assertThat(Arrays.stream(means).sum()).isCloseTo(20097.994735462104, within(1e-7));
  }

  @Test
  void aFaultyArrayCostsOnlyItsPerson() {
    Npy.write(folder.resolve("01.npy"), NdArray.wrap(new double[] {1, 2, 3}));
    Npy.write(folder.resolve("sub-03.npy"), NdArray.wrap(new double[] {3, 4}));
    Npy.write(folder.resolve("4.npy"), NdArray.wrap(new double[] {5, 6}));
    write("05.npy", "cut");
    FileFeatures.Loaded loaded = load(Map.of("array", "{participant}.npy"), null);
    assertThat(values(loaded, "sub-04")).containsExactly(5, 6);
    assertThat(loaded.absent()).containsOnlyKeys("sub-01", "sub-05", "sub-06");
    assertThat(loaded.absent().get("sub-01").text()).contains("[3]", "[2]");
  }

  @Test
  void regionsFollowTheAffinesAndNotTheIndices() {
    Nifti.write(folder.resolve("atlas.nii"), row(0.002, -0.001, 7, 9));
    Nifti.write(folder.resolve("01.nii.gz"), row(0.001, -0.0015, 1, 3, 10, Float.NaN));
    Nifti.write(folder.resolve("03.nii.gz"), row(-0.001, 0.0015, 30, 10, 3, 1));
    Nifti.write(folder.resolve("04.nii.gz"), row(0.001, 0.5, 1, 1, 1, 1));
    Nifti.write(folder.resolve("05.nii.gz"), row(-0.001, 0.0015, 4, 3, 2, 1));
    FileFeatures.Loaded means =
        load(Map.of("volumes", "{participant}.nii.gz", "atlas", "atlas.nii"), null);
    assertThat(means.set().locations()).containsExactly("region_7", "region_9");
    assertThat(values(means, "sub-01")).containsExactly(2, 10);
    assertThat(values(means, "sub-03")).containsExactly(2, 20);
    assertThat(means.absent().get("sub-04").text()).contains("04.nii.gz", "overlaps only 0");
    FileFeatures.Loaded voxels = load(Map.of("volumes", "{participant}.nii.gz"), null);
    assertThat(values(voxels, "sub-05")).containsExactly(4, 3, 2, 1);
    assertThat(voxels.absent().get("sub-01").text())
        .contains("steps of (1, 0, 0)", "most have", "steps of (-1, 0, 0)");
    Nifti.write(folder.resolve("mask.nii"), row(0.002, -0.001, 1, 0));
    assertThat(
            values(
                load(Map.of("volumes", "{participant}.nii.gz", "mask", "mask.nii"), null),
                "sub-05"))
        .containsExactly(2, 1);
  }

  private static Volume row(double step, double start, float... values) {
    return new Volume(
        values.length,
        1,
        1,
        values,
        new Affine(
            new Vec3(step, 0, 0),
            new Vec3(0, 0.001, 0),
            new Vec3(0, 0, 0.001),
            new Vec3(start, 0, 0)));
  }

  @Test
  void mapsAreLeftThenRightOnTheTemplate() {
    Surface mesh = new Surface(Collections.nCopies(12, Vec3.ZERO), new int[0][]);
    Hemisphere side = new Hemisphere(mesh, mesh, null, null, Map.of());
    Overlays.write(folder.resolve("01/lh.suvr"), IntStream.range(0, 42).asDoubleStream().toArray());
    Overlays.write(
        folder.resolve("01/rh.suvr"), IntStream.range(100, 142).asDoubleStream().toArray());
    Overlays.write(folder.resolve("03/lh.suvr"), new double[12]);
    Overlays.write(folder.resolve("04/lh.suvr"), new double[50]);
    Overlays.write(folder.resolve("04/rh.suvr"), new double[50]);
    FileFeatures.Loaded loaded =
        load(Map.of("maps", "{participant}/{hemi}.suvr"), new Brain(side, side, List.of()));
    assertThat(values(loaded, "sub-01")).hasSize(24).containsSequence(10, 11, 100, 101);
    assertThat(loaded.set().locations().get(12)).isEqualTo("rh.0");
    assertThat(loaded.absent().get("sub-03").text()).contains("right hemisphere");
    assertThat(loaded.absent().get("sub-04").text()).contains("50 values");
  }

  @Test
  void anOldFreeSurferGivesAMissingRatioAndANotice() throws IOException {
    Path old = folder.resolve("sub-01/stats/aseg.stats");
    Stats.writeVolumes(
        old, Map.of("ICV", 1.5e6), Map.of("Left-Hippocampus", 4000.0, "Right-Hippocampus", 4200.0));
    FileFeatures.Loaded loaded =
        load(Map.of("freesurfer", true, "columns", List.of("etiv", "hippocampus_ratio")), null);
    assertThat(values(loaded, "sub-01")).containsExactly(1.5e6, Double.NaN);
    assertThat(Caution.texts(loaded.cautions()))
        .singleElement()
        .asString()
        .contains("sub-01", "hippocampus_ratio");
    Files.write(old, Files.readAllLines(old).subList(0, 5));
    assertThatThrownBy(() -> Stats.read(old))
        .hasMessageContaining("1 rows of statistics but declares 2");
  }

  @Test
  void bertHasHisHippocampusRatioAndTheVolumesOfHisTable() {
    Path stats = SharedData.path("anatomy/stats");
    Participants bert = Participants.of(List.of("sub-bert"), "test");
    Table own =
        FileFeatures.plan("f", Map.of("freesurfer", true), stats, stats, null, bert).load().table();
    assertThat(own.column("hippocampus_ratio").number(0)).isCloseTo(0.0063917, within(5e-8));
    for (String name : List.of("aseg.volume.table", "aparc.volume.table")) {
      Table listed =
          FileFeatures.plan("f", Map.of("table", name), stats, null, null, bert).load().table();
      assertThat(listed.columns().subList(1, 35))
          .allMatch(column -> column.number(0) == own.column(column.name()).number(0));
    }
  }

  @Test
  void theGroupAndASecondIdAreNoFeaturesUnlessListed() {
    FileFeatures.Loaded loaded =
        table("participant_id,Subject,G,x\n1,101,1,0.5\n3,103,1,1.5\n4,204,0,2.5\n");
    assertThat(loaded.set().locations()).containsExactly("x");
    assertThat(Caution.texts(loaded.cautions()))
        .singleElement()
        .asString()
        .contains("not features", "Subject", "G");
    assertThat(values(load(Map.of("table", "t.csv", "columns", List.of("g", "x")), null), "sub-03"))
        .containsExactly(1, 1.5);
  }

  @Test
  void aSavedIndexIsNoFeatureEvenOnceTheRowsAreSorted() {
    FileFeatures.Loaded loaded = table(",id,x\n7,1,.5\n2,3,.6\n40,4,.7\n");
    assertThat(loaded.set().locations()).containsExactly("x");
    assertThat(Caution.texts(loaded.cautions()))
        .singleElement()
        .asString()
        .contains("numbers the rows");
  }

  @Test
  void theColumnsThatAStudyNamesShowTheCodePage() throws IOException {
    Files.write(
        folder.resolve("t.csv"),
        "id,Aβ42\n1,640\n3,910\n".getBytes(Charset.forName("windows-1253")));
    assertThat(values(load(Map.of("table", "t.csv", "columns", List.of("Aβ42")), null), "sub-03"))
        .containsExactly(910);
  }

  @Test
  void aCodeForAMissingFeatureIsPointedOut() {
    assertThat(Caution.texts(table("id,x\n1,2.5\n2,3\n3,-999\n4,4\n5,3.5\n6,2\n").cautions()))
        .singleElement()
        .asString()
        .contains("-999 in \"x\"");
  }

  @Test
  void aSubjectMayBeNamedAfterThePersonsOneSession() {
    List<String> subjects =
        List.of("sub-01_ses-a", "sub-01_ses-a.long.base", "sub-03", "sub-03_ses-a", "sub-04_ses-a");
    IntStream.range(0, subjects.size()).forEach(i -> subject(subjects.get(i), 1000 + i));
    Map<String, ?> keys = Map.of("freesurfer", true, "columns", List.of("Left-Hippocampus"));
    assertThat(load(keys, null).table().column("Left-Hippocampus").numbers())
        .containsExactly(1000, 1002, 1004);
    subject("sub-04_ses-b", 1);
    FileFeatures.Loaded first = load(keys, null);
    assertThat(first.table().column("Left-Hippocampus").numbers())
        .containsExactly(1000, 1002, 1004);
    assertThat(first.cautions()).anyMatch(caution -> caution.message().contains("sub-04_ses-a"));
  }

  private void subject(String name, double hippocampus) {
    Stats.writeVolumes(
        folder.resolve(name + "/stats/aseg.stats"),
        Map.of(),
        Map.of("Left-Hippocampus", hippocampus));
  }

  @Test
  void aPersonsRowIsNotTakenForTheHeader() {
    assertThatThrownBy(() -> table("sub-01,1.5\nsub-03,2.5\nsub-04,3.5\n"))
        .hasMessageContainingAll("sub-01", "header = false");
    assertThat(values(load(Map.of("table", "t.csv", "header", false), null), "sub-01"))
        .containsExactly(1.5);
  }
}
