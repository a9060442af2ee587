package org.megmark.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Seed;
import org.megmark.recording.Annotation;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;
import org.megmark.testing.SharedData;

/** Real files against MNE-Python 1.3.0, and the one MATLAB v7.3 file against h5py. */
class AgreementWithMneTest {
  /**
   * With m the largest size in a channel, logSizes is the sum of ln m, and projection the sum of
   * cos(0.37 t + c) x[c, t] / m. Times is the sum of onset + 2 duration. Names and texts are
   * CRC-32.
   */
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          formats/brainvision/test.vhdr,1000.0,7900,3760284960,-268.59737394,8.65142783,2106551700,55.52500
          formats/ctf/testdata_ctf_short_discontinuous.ds,1200.0,2402,156286975,-7242.06345180,23.36880981,0,0.00000
          formats/ctf/testdata_ctf_short_discontinuous.ds_raw.fif,1200.0,2402,156286975,-7242.06345050,23.36880981,0,0.00000
          formats/edf/Subject00_2.edf,500.0,31000,3591588497,-200.76799337,-5.13457524,1223346264,0.00000
          formats/edf/chtypes_edf.edf,200.0,1000,1933066208,-316.89402659,-3.10474926,1459888834,6.00000
          formats/edf/duplicate_channel_labels.edf,250.0,2500,48670778,-28.05373726,-2.09805845,0,0.00000
          formats/edf/test_bdf_stim_channel.bdf,500.0,5000,4106110775,-12.27611472,-6.74582336,0,0.00000
          formats/edf/test_uneven_samp.edf,100.0,11000,3232672314,-12.07390701,-8.01617246,0,0.00000
          formats/edf/test_utf8_annotations.edf,200.0,2000,1349554958,-101.81324906,-24.10200042,121718893,3.00000
          formats/eeglab/test_raw_2021.set,128.0,1281,3151346296,-28.62694455,-14.64746325,3312126025,22.34028
          formats/eeglab/test_raw_chanloc.set,128.0,385,2718263405,-828.93063348,134.93388622,3792650314,0.01482
          formats/eeglab/test_raw_hdf5.set,1024.0,256,3695006520,-1537.93419678,-5.47765172,2545524827,0.55664
          formats/fif/141027_cropped_90Hz_raw.fif,90.0,900,1060131548,-7403.75336881,-3.59186724,0,0.00000
          formats/fif/sample_audvis_trunc_raw_sss.fif,300.3074951171875,301,3703742842,-8539.58110285,-7.21572520,0,0.00000
          formats/fif/test_ctf_comp_raw.fif,480.0,241,2300657611,-8758.67243950,-173.00201789,0,0.00000
          maxfilter/test_move_anon_erm_devOrigin_raw_sss.fif,1200.0,1201,957966694,-8347.22861660,-21.65852449,0,0.00000
          maxfilter/test_move_anon_erm_fineCal_raw_sss.fif,1200.0,1201,957966694,-8380.82188652,-30.58764982,0,0.00000
          maxfilter/test_move_anon_erm_raw.fif,1200.0,1201,957966694,-8060.41708058,65.97730147,0,0.00000
          maxfilter/test_move_anon_erm_st1_raw_sss.fif,1200.0,1201,957966694,-8606.76368972,63.72460233,0,0.00000
          """)
  void sameRateChannelsSamplesAndAnnotations(
      String file,
      double rateHz,
      int samples,
      long names,
      double logSizes,
      double projection,
      long texts,
      double times) {
    Recording recording = Recordings.open(SharedData.path(file)).load();
    assertThat(recording.rateHz()).isEqualTo(rateHz);
    assertThat(recording.samples()).isEqualTo(samples);
    assertThat(crc(recording.header().names())).isEqualTo(names);
    double logs = 0;
    double sum = 0;
    for (int c = 0; c < recording.channels().size(); c++) {
      double[] x = recording.signal().copy(c);
      double size = Arrays.stream(x).map(Math::abs).filter(v -> v > 0).max().orElse(1);
      logs += Math.log(size);
      for (int t = 0; t < x.length; t++) {
        sum += Math.cos(0.37 * t + c) * x[t] / size;
      }
    }
    assertThat(logs).isCloseTo(logSizes, within(1e-7));
    assertThat(sum).isCloseTo(projection, within(1e-7));
    List<Annotation> marks =
        recording.header().annotations().stream()
            .filter(mark -> !mark.text().equals(Annotation.GAP))
            .toList();
    assertThat(crc(marks.stream().map(Annotation::text).toList())).isEqualTo(texts);
    assertThat(marks.stream().mapToDouble(mark -> mark.onsetS() + 2 * mark.durationS()).sum())
        .isCloseTo(times, within(1e-5));
  }

  @ParameterizedTest
  @CsvSource({
    "brainvision/test.vhdr",
    "ctf/testdata_ctf_short_discontinuous.ds",
    "edf/test_uneven_samp.edf",
    "edf/test_bdf_stim_channel.bdf",
    "eeglab/test_raw_2021.set",
    "eeglab/test_raw_hdf5.set",
    "fif/141027_cropped_90Hz_raw.fif"
  })
  void anyPartEqualsThatPartOfTheWhole(String file) {
    RecordingSource source = Recordings.open(SharedData.path("formats/" + file));
    Recording whole = source.load();
    Parallel.forEach(
        6,
        round -> {
          Draws draws = new Seed(round).draws();
          int[] channels = Arrays.copyOf(draws.permutation(whole.channels().size()), 2);
          int from = draws.below(whole.samples());
          Span span = new Span(from, from + draws.below(whole.samples() - from + 1));
          Signal part = source.read(channels, span);
          for (int i = 0; i < channels.length; i++) {
            assertThat(part.copy(i)).isEqualTo(whole.signal().copy(channels[i], span));
          }
        });
  }

  private static long crc(List<String> texts) {
    CRC32 crc = new CRC32();
    crc.update(String.join("|", texts).getBytes(StandardCharsets.UTF_8));
    return crc.getValue();
  }
}
