package org.megmark.format.bids;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.anatomy.Volume;
import org.megmark.base.Caution;
import org.megmark.format.Json;
import org.megmark.format.nifti.Nifti;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Vec3;
import org.megmark.testing.SharedData;

class DiscoveryTest {
  private static final String REST = "sub-1/meg/sub-1_task-rest_meg";

  private Folder data;

  @BeforeEach
  void start(@TempDir Path root) {
    data = new Folder(root);
  }

  private List<RecordingFiles> select(String task, String session, String run) {
    return BidsDataset.scan(data.root()).select(task, session, run);
  }

  @Test
  void sessionsAndRunsComeInNaturalOrderUnderAnySpelling() {
    data.touch(
        "sub-10/eeg/sub-10_task-rest_eeg.edf",
        "sub-2/ses-10/eeg/sub-2_ses-10_task-rest_run-01_eeg.edf",
        "sub-2/ses-9/eeg/sub-2_ses-9_task-rest_run-10_eeg.edf",
        "sub-2/ses-9/eeg/sub-2_ses-9_task-rest_run-2_eeg.edf",
        "sub-2/ses-9/eeg/._sub-2_ses-9_task-rest_run-3_eeg.edf",
        "sub-2/ses-9/eeg/sub-2_ses-9_task-faces_eeg.edf");
    assertThat(select("Rest", null, null))
        .extracting(f -> f.participant() + " " + f.session() + " " + f.run())
        .containsExactly("2 9 2", "2 9 10", "2 10 01", "10 null null");
    assertThat(select("rest", null, "1"))
        .extracting(RecordingFiles::participant)
        .containsExactly("2", "10");
    assertThat(select("task-rest", "ses-09", "02")).hasSize(1);
    assertThatThrownBy(() -> select(null, null, null)).hasMessageContaining("faces, rest");
    assertThatThrownBy(() -> select("rets", null, null))
        .hasMessageContaining("nearest valid name is \"rest\"");
  }

  @Test
  void splitPartsAreOneRecordingThatStartsWithTheFirst() {
    data.touch(
        "sub-1/meg/sub-1_task-rest_split-01_meg.fif",
        "sub-1/meg/sub-1_task-rest_split-02_meg.fif",
        "sub-2/meg/sub-2_task-rest_split-02_meg.fif");
    List<RecordingFiles> found = select(null, null, null);
    assertThat(Folder.names(found))
        .containsExactly("sub-1_task-rest_split-01_meg.fif", "sub-2_task-rest_split-01_meg.fif");
    assertThatThrownBy(found.get(1)::open)
        .hasMessageContaining("split-01")
        .hasMessageContaining("no such file");
  }

  @Test
  void rawComesFirstAndDerivativesOnRequest() {
    data.touch(
        REST + ".fif",
        "sub-1/meg/sub-1_task-rest_proc-sss_meg.fif",
        "derivatives/mf/sub-1/meg/sub-1_task-rest_proc-tsss_meg.fif",
        "participants.tsv");
    assertThat(select(null, null, null))
        .singleElement()
        .satisfies(
            f ->
                assertThat(Caution.texts(f.cautions()))
                    .singleElement()
                    .asString()
                    .contains("sub-1_task-rest_meg.fif is used", "proc-sss"));
    assertThat(
            Folder.names(
                BidsDataset.scan(data.root())
                    .select(new BidsDataset.Query(null, null, null, null, "tsss", null))))
        .containsExactly("sub-1_task-rest_proc-tsss_meg.fif");
    assertThat(BidsDataset.scan(data.root().resolve("derivatives/mf")).participantsTable())
        .contains(data.root().resolve("participants.tsv"));
  }

  @Test
  void namedRoomThenOwnNoiseRunThenNearestDate() {
    data.touch(REST + ".fif");
    for (String day : List.of("20200101", "20200108", "20200112")) {
      data.touch(
          "sub-emptyroom/ses-" + day + "/meg/sub-emptyroom_ses-" + day + "_task-noise_meg.fif");
    }
    assertThat(select(null, null, null).get(0).emptyRoom()).isNull();
    assertThat(Caution.texts(select(null, null, null).get(0).cautions()))
        .singleElement()
        .asString()
        .contains("no dates");
    data.write(
        "sub-1/sub-1_scans.tsv",
        "filename\tacq_time\nmeg/sub-1_task-rest_meg.fif\t10.01.2020 09:00\n");
    assertThat(select(null, null, null).get(0).cautions().get(0).text())
        .contains("scans.tsv, line 2", "year first");
    data.write(
        "sub-1/sub-1_scans.tsv",
        "filename\tacq_time\nmeg/sub-1_task-rest_meg.fif\t2020/01/02 09:00\n");
    assertThat(room().recording().session()).isEqualTo("20200101");
    data.write(
        "sub-1/sub-1_scans.tsv",
        "filename\tacq_time\nmeg/sub-1_task-rest_meg.fif\t2020-01-10T09:00:00\n");
    assertThat(room().recording().session()).isEqualTo("20200108");
    assertThat(room().choice()).contains("2 days away", "ties with", "20200112");
    data.touch("sub-1/meg/sub-1_task-noise_meg.fif");
    assertThat(room().recording().participant()).isEqualTo("1");
    data.write(
        REST + ".json",
        "{\"AssociatedEmptyRoom\":"
            + " \"bids::sub-emptyroom/ses-20200101/meg/sub-emptyroom_ses-20200101_task-noise_meg.fif\"}");
    assertThat(room().recording().session()).isEqualTo("20200101");
  }

  private RecordingFiles.EmptyRoom room() {
    return select(null, null, null).get(0).emptyRoom();
  }

  @Test
  void movementBelongsToItsOwnRunAndLandmarksGoThroughTheImage() {
    data.touch(
        "sub-1/meg/sub-1_task-rest_run-1_meg.fif",
        "sub-1/meg/sub-1_task-rest_run-2_meg.fif",
        "sub-1/meg/sub-1_task-rest_run-01_headpos.txt",
        "sub-1/meg/sub-1_trans.fif");
    data.write(
        "sub-1/anat/sub-1_T1w.json",
        "{\"AnatomicalLandmarkCoordinates\": {\"NAS\": [0, 9, 0], \"LPA\": [8, 0, 0], \"RPA\": [0,"
            + " 0, 7]}}");
    Nifti.write(
        data.root().resolve("sub-1/anat/sub-1_T1w.nii.gz"),
        new Volume(
            1,
            1,
            1,
            new float[1],
            new Affine(
                new Vec3(-0.002, 0, 0),
                new Vec3(0, 0.001, 0),
                new Vec3(0, 0, 0.001),
                new Vec3(0.1, 0, 0))));
    List<RecordingFiles> found = select(null, null, null);
    assertThat(found).extracting(f -> f.headPositions() != null).containsExactly(true, false);
    assertThat(found.get(1).trans()).endsWith("sub-1_trans.fif");
    assertThat(found.get(0).landmarks().orElseThrow().get(0).distance(new Vec3(0.084, 0, 0)))
        .isLessThan(1e-9);
  }

  @Test
  void patternsFindEachPersonOnce() {
    data.touch(
        "raw/P_2/P_2_rest.fif",
        "raw/P_2/P_2_rest-1.fif",
        "raw/P_10/P_10_rest.fif",
        "raw/P_10/P_2_rest.fif",
        "raw/P_10/P_10_rest.log");
    assertThat(RecordingPattern.find(data.root(), "raw\\{participant}\\{participant}_rest*"))
        .extracting(RecordingFiles::participant)
        .containsExactly("P_2", "P_10");
    assertThatThrownBy(() -> RecordingPattern.find(data.root(), "raw/{participant}.edf"))
        .hasMessageContaining("no file fits")
        .hasMessageContaining("P_10");
    assertThatThrownBy(() -> RecordingPattern.find(data.root(), "raw/*.fif"))
        .hasMessageContaining("has no {participant}");
  }

  @Test
  void publicLayoutsGiveTheirCompanionsAndTravelAsJson() {
    RecordingFiles megin =
        BidsDataset.scan(SharedData.path("formats/bids/ds000248")).select(null, null, null).get(0);
    assertThat(megin.calibration()).endsWith("sub-01_acq-calibration_meg.dat");
    assertThat(megin.crosstalk()).endsWith("sub-01_acq-crosstalk_meg.fif");
    assertThat(megin.emptyRoom().choice()).contains("3 days away");
    assertThat(Json.read(Json.write(megin), RecordingFiles.class)).isEqualTo(megin);
    assertThat(RecordingFiles.of(megin.file())).isEqualTo(megin);
    List<RecordingFiles> ctf =
        BidsDataset.scan(SharedData.path("formats/bids/ds000246")).select(null, null, null);
    assertThat(Folder.names(ctf))
        .containsExactly("sub-0001_task-AEF_run-01_meg.ds", "sub-0001_task-AEF_run-02_meg.ds");
    assertThat(ctf.get(0).emptyRoom().choice()).contains("AssociatedEmptyRoom");
  }
}
