package org.megmark.study.extract;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.anatomy.Surface;
import org.megmark.anatomy.Volume;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Settings;
import org.megmark.base.Text;
import org.megmark.format.bids.RecordingFiles;
import org.megmark.format.fif.BemSurfaces;
import org.megmark.format.fif.Fiducials;
import org.megmark.format.fif.FifWriter;
import org.megmark.format.fif.TransformFiles;
import org.megmark.format.freesurfer.Mgh;
import org.megmark.format.freesurfer.SubjectFolder;
import org.megmark.format.freesurfer.Surfaces;
import org.megmark.format.freesurfer.Talairach;
import org.megmark.format.nifti.Nifti;
import org.megmark.format.text.TextFiles;
import org.megmark.numeric.Affine;
import org.megmark.numeric.PointTree;
import org.megmark.numeric.Vec3;
import org.megmark.simulate.GeneratedAnatomy;
import org.megmark.simulate.SensorSystem;
import org.megmark.simulate.Simulation;
import org.megmark.simulate.SimulationOptions;
import org.megmark.source.Anatomy;
import org.megmark.source.CerebellarGrid;
import org.megmark.source.SourceInputs;
import org.megmark.source.SourceOptions;
import org.megmark.source.coregistration.Landmarks;
import org.megmark.testing.SharedData;

class SourceFilesTest {
  private static final SourceOptions LCMV = SourceOptions.DEFAULTS;
  private static final Anatomy HEAD = GeneratedAnatomy.TEMPLATE;
  private static final Landmarks MARKED = requireNonNull(HEAD.landmarks());

  @TempDir Path root;

  private Path subject(String name) {
    Path folder = root.resolve("subjects").resolve(name);
    SubjectFolder.write(folder, HEAD.brain());
    Fiducials.write(folder.resolve("bem/" + name + "-fiducials.fif"), MARKED.toList());
    BemSurfaces.writeScalp(
        folder.resolve("bem/" + name + "-head.fif"), requireNonNull(HEAD.scalp()));
    return folder;
  }

  /** A BIDS recording whose fiducials are those of the generated head. */
  private Path recording(String folder, String name) {
    Simulation simulation =
        new Simulation(
            SimulationOptions.of(SensorSystem.VECTORVIEW, 1, 1, 64)
                .withSignature(0)
                .withArtefacts());
    Path file = root.resolve("bids").resolve(folder).resolve(name + "_meg.fif");
    TextFiles.write(root.resolve("bids/dataset_description.json"), "{\"Name\": \"test\"}");
    FifWriter.write(file, simulation.record(simulation.person(0), 1).recording());
    return file;
  }

  private SourceFiles find(SourceOptions options, Path recording) {
    return SourceFiles.find(options, root.resolve("subjects"), null, RecordingFiles.of(recording));
  }

  @Test
  void aPersonUsesTheirOwnSubjectOrElseTheTemplate() {
    subject("fsaverage5");
    Path own = subject("Sub-01");
    subject("sub-021");
    SourceFiles first = find(LCMV, recording("sub-01/meg", "sub-01_task-rest"));
    assertThat(first.load().imaged().name()).isEqualTo("Sub-01");
    assertThat(first.files())
        .contains(own.resolve("surf/rh.white"), own.resolve("bem/Sub-01-head.fif"));

    SourceInputs second = find(LCMV, recording("sub-02/meg", "sub-02_task-rest")).load();
    assertThat(second.own()).isNull();
    assertThat(second.template().name()).isEqualTo("fsaverage5");
    assertThat(second.cautions()).extracting(Caution::code).contains("template-anatomy");
  }

  @Test
  void theTransformOfTheRecordingComesBeforeThoseOfTheSubject() {
    subject("fsaverage5");
    Path own = subject("sub-01");
    Path file = recording("sub-01/ses-b/meg", "sub-01_ses-b_task-rest");
    DoubleFunction<Affine> shifted = x -> Affine.rigid(Vec3.ZERO, new Vec3(x, 0, 0));
    TransformFiles.writeHeadToMri(own.resolve("bem/sub-01_ses-a-trans.fif"), shifted.apply(0.5));
    assertThat(find(LCMV, file).load().headToMri()).isNull();
    TransformFiles.writeHeadToMri(own.resolve("bem/sub-01_ses-b-trans.fif"), shifted.apply(0.25));
    assertThat(find(LCMV, file).load().headToMri().shift().x()).isEqualTo(0.25);
    TransformFiles.writeHeadToMri(own.resolve("old-trans.fif"), shifted.apply(0.5));
    assertThatThrownBy(() -> find(LCMV, file).load()).hasMessageContaining("several transforms");

    Path beside = file.resolveSibling("sub-01_ses-b_task-rest_meg-trans.fif");
    TransformFiles.writeHeadToMri(beside, shifted.apply(0.125));
    assertThat(find(LCMV, file).load().headToMri().shift().x()).isEqualTo(0.125);
    assertThat(find(LCMV, file).files()).contains(beside);
  }

  @Test
  void bidsLandmarksGoFromVoxelsThroughScannerRasToTheSurfaces() {
    subject("fsaverage5");
    Path own = subject("sub-01");
    Affine toScanner = Affine.rigid(Vec3.ZERO, new Vec3(-0.005, 0.009, -0.027));
    Surfaces.write(own.resolve("surf/lh.white"), HEAD.brain().left().white(), toScanner);
    Affine voxels =
        new Affine(
            new Vec3(0, -0.002, 0),
            new Vec3(0, 0, 0.001),
            new Vec3(0.001, 0, 0),
            new Vec3(-0.1, 0.12, -0.13));
    Nifti.write(
        root.resolve("bids/sub-01/anat/sub-01_T1w.nii.gz"),
        new Volume(2, 2, 2, new float[8], voxels));
    List<String> marks =
        MARKED.moved(toScanner.then(voxels.inverse())).toList().stream()
            .map(v -> Arrays.toString(v.toArray()))
            .toList();
    TextFiles.write(
        root.resolve("bids/sub-01/anat/sub-01_T1w.json"),
        Text.format(
            "{\"AnatomicalLandmarkCoordinates\": {\"LPA\": %s, \"NAS\": %s, \"RPA\": %s}}",
            marks.get(0), marks.get(1), marks.get(2)));
    Affine found = find(LCMV, recording("sub-01/meg", "sub-01_task-rest")).load().headToMri();
    Vec3 point = new Vec3(0.03, -0.05, 0.1);
    assertThat(found.apply(point).distance(MARKED.headFrame().apply(point))).isLessThan(1e-6);
  }

  @Test
  void anMriWithoutFiducialsTakesTheTemplatesThroughTalairach() throws IOException {
    subject("fsaverage5");
    Path own = subject("sub-01");
    Files.delete(own.resolve("bem/sub-01-fiducials.fif"));
    Talairach.write(
        own.resolve("mri/transforms/talairach.xfm"), Affine.rigid(Vec3.ZERO, new Vec3(0, 0.01, 0)));
    Landmarks found =
        find(LCMV, recording("sub-01/meg", "sub-01_task-rest")).load().imaged().landmarks();
    assertThat(found.nasion().y()).isCloseTo(MARKED.nasion().y() - 0.01, within(1e-6));
  }

  @Test
  void fsaverageServesWithoutItsBemFolder() {
    Path plain = root.resolve("fsaverage6");
    SubjectFolder.write(plain, HEAD.brain());
    assertThat(SourceFiles.template(LCMV, null, plain).landmarks()).isEqualTo(Landmarks.MNI305);
    Path unknown = root.resolve("someone");
    SubjectFolder.write(unknown, HEAD.brain());
    assertThat(SourceFiles.template(LCMV, null, unknown).landmarks()).isNull();
  }

  @Test
  void onlyDspmReadsTheEmptyRoom() {
    subject("fsaverage5");
    Path room = recording("sub-01/meg", "sub-01_task-noise");
    Path file = recording("sub-01/meg", "sub-01_task-rest");
    SourceFiles dspm = find(LCMV.withInverse(SourceOptions.Inverse.DSPM), file);
    assertThat(dspm.files()).contains(room);
    assertThat(dspm.load().emptyRoom()).isNotNull();
    assertThat(find(LCMV, file).files()).doesNotContain(room);
  }

  @Test
  void aMissingSurfaceOrAMismatchedMeshIsNamed() throws IOException {
    Path template = subject("template");
    assertThatThrownBy(() -> SourceFiles.template(LCMV, root.resolve("subjects"), null))
        .hasMessageContaining("needs a template");
    assertThatThrownBy(
            () ->
                SourceFiles.template(
                    Settings.bind(LCMV, Map.of("cerebellum", true)), null, template))
        .hasMessageContaining("mri/aseg.mgz is missing");
    assertThat(SourceFiles.template(LCMV, null, template).brain().size()).isEqualTo(5124);
    Surfaces.write(template.resolve("surf/rh.sphere.reg"), GeneratedAnatomy.icosphere(3));
    assertThatThrownBy(() -> SourceFiles.template(LCMV, null, template))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("rh.sphere.reg", "642 vertices", "2562");
    Files.delete(template.resolve("surf/lh.white"));
    assertThatThrownBy(() -> SourceFiles.template(LCMV, null, template))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("surf/lh.white is missing");
  }

  /** nibabel counts 3,828 voxels of 27 cubic millimetres in the two labels. */
  @Test
  void aRealCerebellumFillsItsVolumeInsideTheSkull() {
    Path sample = SharedData.path("anatomy/sample");
    List<Vec3> grid =
        CerebellarGrid.of(
            Mgh.read(sample.resolve("mri/aseg.mgz")),
            SubjectFolder.surfaceToScanner(sample).orElseThrow());
    assertThat(grid.size() * 64.0 / (3828 * 27)).isCloseTo(1, within(0.05));
    Surface skull = Surfaces.read(sample.resolve("bem/inner_skull.surf"));
    PointTree tree = new PointTree(skull.vertices());
    List<Vec3> normals = skull.normals();
    Predicate<Vec3> outside =
        p ->
            normals.get(tree.nearest(p)).dot(p.minus(skull.vertices().get(tree.nearest(p))))
                > 0.002;
    // This skull cuts a little cerebellum off; a grid left in scanner RAS sticks far out.
    assertThat(grid.stream().filter(outside).count()).isLessThan(grid.size() / 50);
    assertThat(
            grid.stream()
                .map(SubjectFolder.surfaceToScanner(sample).orElseThrow()::apply)
                .filter(outside)
                .count())
        .isGreaterThan(grid.size() / 4);
  }
}
