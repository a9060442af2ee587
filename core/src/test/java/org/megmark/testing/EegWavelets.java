package org.megmark.testing;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.FeatureOutline;
import org.megmark.analysis.People;
import org.megmark.base.Text;
import org.megmark.format.Recordings;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Parallel;
import org.megmark.recipe.Extraction;
import org.megmark.recipe.FeatureOptions;
import org.megmark.recipe.Features;
import org.megmark.recipe.Space;
import org.megmark.study.files.Participants;

/** The 49 people of the public EEG cohort with the wavelet features of their first run. */
public final class EegWavelets {
  private EegWavelets() {}

  /** The cohort with the feature set "w", made with these keys. */
  public static Cohort cohort(Map<String, Object> settings) {
    Path root = SharedData.path("ad-eeg");
    People people =
        Participants.read(
                root.resolve("participants.tsv"),
                new Participants.Selection("Group", "A", "C", null))
            .people();
    Extraction extraction = Extraction.of(FeatureOptions.bind(settings));
    List<Features> features =
        Parallel.map(
            people.size(),
            i ->
                extraction.features(
                    Recordings.open(
                        root.resolve(
                            Text.format(
                                "%1$s/eeg/%1$s_task-eyesclosed_run-1_eeg.edf",
                                people.ids().get(i))))));
    Map<String, Map<String, NdArray>> arrays = new LinkedHashMap<>();
    IntStream.range(0, people.size())
        .forEach(i -> arrays.put(people.ids().get(i), features.get(i).arrays()));
    Features first = features.get(0);
    return Cohorts.of(
        people,
        new Cohorts.InMemory(
            new FeatureOutline("w", "wavelet", Space.SENSOR, List.of()),
            first.info().locations(),
            first.array("frequencies").values(),
            first.info().sensors(),
            Optional.empty(),
            arrays));
  }
}
