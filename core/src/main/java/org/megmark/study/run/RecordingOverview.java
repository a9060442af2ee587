package org.megmark.study.run;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.megmark.analysis.People;
import org.megmark.base.Caution;
import org.megmark.clean.Quality;
import org.megmark.format.Json;
import org.megmark.format.bids.RecordingFiles;
import org.megmark.format.table.Tsv;
import org.megmark.format.text.TextFiles;
import org.megmark.recipe.FeatureInfo;
import org.megmark.report.page.Section;
import org.megmark.report.quality.CoregistrationSection;
import org.megmark.report.quality.QualitySection;
import org.megmark.study.cache.Cache;
import org.megmark.study.cache.Checksums;
import org.megmark.study.cache.CodeVersion;
import org.megmark.study.cache.FileOperations;
import org.megmark.study.cohort.CachedFeatureSet;
import org.megmark.study.cohort.CohortFeatures;
import org.megmark.table.Column;
import org.megmark.table.Table;

/**
 * The people's recordings in summary: {@code participants.tsv} and the report's sections on
 * quality. It takes reading everyone's records, so it is cached like an analysis.
 *
 * @param participants the text of {@code participants.tsv}
 * @param sections on quality and coregistration
 */
record RecordingOverview(String participants, List<Section.Saved> sections) {
  private static final String KIND = "overviews";
  private static final List<String> COLUMNS =
      List.of(
          "file",
          "rate_hz",
          "seconds_read",
          "seconds_used",
          "rank",
          "bad_channels",
          "beats",
          "blinks",
          "movement_mm");
  private static final String FILE = "overview.json";

  static RecordingOverview of(CohortFeatures features, Cache cache) {
    String key = Checksums.key(CodeVersion.ALL, features.fingerprint());
    FileOperations.Filler write =
        folder -> TextFiles.write(folder.resolve(FILE), Json.compact(compute(features)));
    Cache.Entry entry = cache.find(KIND, key).orElseGet(() -> cache.store(KIND, key, write));
    return entry.json(FILE, RecordingOverview.class);
  }

  /** What the sections say of the recordings as a whole. */
  List<Caution> cautions() {
    return sections.stream()
        .flatMap(
            set ->
                set.cautions().stream()
                    .map(caution -> caution.inFeatures(set.name()).at(set.name())))
        .toList();
  }

  private static RecordingOverview compute(CohortFeatures features) {
    People people = features.cohort().people();
    List<Column> columns = new ArrayList<>(people.identifyingColumns());
    List<Section.Saved> sections = new ArrayList<>();
    for (CachedFeatureSet set : features.computed().values()) {
      String name = set.outline().name();
      Map<String, FeatureInfo> infos = new LinkedHashMap<>();
      for (String id : people.ids()) {
        set.info(id).ifPresent(info -> infos.put(id, withoutLists(info, set)));
      }
      columns.addAll(
          cleaning(
              name, people.ids(), infos, requireNonNull(features.plan().recordings().get(name))));
      sections.add(QualitySection.of(name, set.options(), people, infos).save());
      CoregistrationSection.of(name, infos).ifPresent(section -> sections.add(section.save()));
    }
    return new RecordingOverview(Tsv.text(new Table(columns)), sections);
  }

  /** Thousands of copies of the same vertices and coils would fill the memory. */
  private static FeatureInfo withoutLists(FeatureInfo info, CachedFeatureSet set) {
    return new FeatureInfo(
        info.recipe(),
        info.space(),
        set.locations(),
        set.sensors().isEmpty() ? info.sensors() : set.sensors(),
        info.bands(),
        info.rateHz(),
        info.secondsUsed(),
        info.rank(),
        info.steps(),
        info.quality(),
        List.of());
  }

  private static List<Column> cleaning(
      String set,
      List<String> ids,
      Map<String, FeatureInfo> infos,
      Map<String, RecordingFiles> recordings) {
    String[] names = COLUMNS.stream().map(name -> set + "_" + name).toArray(String[]::new);
    Table.Builder table = Table.builder(names);
    for (String id : ids) {
      FeatureInfo info = infos.get(id);
      if (info == null) {
        table.row(new Object[names.length]);
      } else {
        Quality quality = info.quality();
        table.row(
            requireNonNull(recordings.get(id)).file().getFileName(),
            info.rateHz(),
            quality.secondsRead(),
            info.secondsUsed(),
            info.rank(),
            quality.badChannels().isEmpty() ? "none" : String.join(",", quality.badChannels()),
            quality.beats(),
            quality.blinks(),
            quality.movementMm());
      }
    }
    return table.build().columns();
  }
}
