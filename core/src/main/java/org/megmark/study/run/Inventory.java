package org.megmark.study.run;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.megmark.analysis.FeatureOutline;
import org.megmark.analysis.FeatureSet;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.format.Json;
import org.megmark.format.bids.RecordingFiles;
import org.megmark.numeric.Parallel;
import org.megmark.study.cohort.HeaderSurvey;
import org.megmark.study.cohort.Plan;
import org.megmark.study.config.AnalysisTable;
import org.megmark.study.config.RecipeTable;
import org.megmark.study.engine.InternalErrors;
import org.megmark.study.engine.MemoryBudget;
import org.megmark.study.files.FileFeatures;

/** The text of {@code run --dry-run}: who has which files, and what would be computed. */
@Internal
public final class Inventory {
  private final Plan plan;
  private final StringBuilder text = new StringBuilder();
  private final List<Caution> cautions;

  private Inventory(Plan plan) {
    this.plan = plan;
    this.cautions = new ArrayList<>(plan.cautions());
  }

  public static String of(Plan plan) {
    return new Inventory(plan).write();
  }

  private String write() {
    line(plan.study().top().title());
    line(StudyReport.cohort(plan.people()));
    plan.nonParticipants().forEach(group -> line("  " + group.text()));
    InternalErrors bugs = new InternalErrors();
    plan.study().recipes().forEach(recipe -> recordings(HeaderSurvey.of(plan, recipe, bugs)));
    bugs.raise("the list of files cannot be given");
    for (FileFeatures set : plan.fileSets().values()) {
      String files = Text.count(set.files().size(), "file", "files");
      heading("features." + set.outline().name(), set.outline().kind() + ", from " + files);
      set.files().forEach(file -> line("  " + file));
      foresee(set);
    }
    for (AnalysisTable<?, ?> analysis : plan.study().analyses()) {
      heading(analysis.key(), analysis.method());
      line("  " + Json.compact(analysis.settings()));
    }
    line("");
    new LinkedHashSet<>(Caution.texts(cautions)).forEach(notice -> line("notice: " + notice));
    line("Nothing was computed or written.");
    return text.toString();
  }

  private void recordings(HeaderSurvey survey) {
    RecipeTable recipe = survey.recipe();
    String usable = survey.usable().size() + " of " + plan.people().size();
    heading(recipe.key(), recipe.outline().kind() + ", from " + usable + " people's recordings");
    line("  steps: " + recipe.settings().get("steps"));
    line("  arrays: " + String.join(", ", recipe.outline().arrays()));
    List<String> channels = survey.channels();
    if (!channels.isEmpty()) {
      line(
          "  "
              + Text.count(channels.size(), "shared channel", "shared channels")
              + ": "
              + Names.list(channels));
    }
    survey.usable().stream().mapToLong(HeaderSurvey.Item::needBytes).max().ifPresent(this::memory);
    survey
        .usable()
        .forEach(item -> foresee(item.files().file(), "the recording", item.needBytes()));
    Map<String, HeaderSurvey.Item> items =
        survey.usable().stream().collect(Collectors.toMap(HeaderSurvey.Item::id, item -> item));
    for (String id : plan.people().ids()) {
      HeaderSurvey.Item item = items.get(id);
      line(
          "  "
              + id
              + "  "
              + (item == null
                  ? "cannot be used: " + requireNonNull(survey.lacks().get(id)).text()
                  : describe(item)));
    }
    cautions.addAll(survey.cautions());
    plan.recordings(recipe).values().forEach(files -> cautions.addAll(files.cautions()));
  }

  /** An analysis holds everyone's values at once, and a copy of them while it fits. */
  private void foresee(FileFeatures set) {
    String key = "features." + set.outline().name();
    if (!plan.study().analyses().isEmpty()) {
      long values =
          plan.study()
              .tree()
              .within(
                  key,
                  () -> {
                    FeatureSet loaded = set.load().set();
                    List<String> ids = plan.people().ids().stream().filter(loaded::has).toList();
                    return ids.isEmpty()
                        ? 0L
                        : (long) ids.size()
                            * loaded.read(ids.get(0), FeatureOutline.VALUES).values().length;
                  });
      foresee(
          plan.study().tree().place(key),
          "an analysis of [" + key + "]",
          2 * Double.BYTES * values);
    }
  }

  private void foresee(Object place, String what, long need) {
    long heap = Runtime.getRuntime().maxMemory();
    if (need > heap) {
      cautions.add(
          Caution.check(
                  "memory",
                  Text.format(
                      "%s needs about %s GB of memory, and Java has %s GB",
                      what, Text.number(need / 1e9), Text.number(heap / 1e9)))
              .withRemedy(
                  Text.format(
                      "give it more, for example with JAVA_OPTS=-Xmx%dg",
                      (long) Math.ceil(1.5 * need / 1e9)))
              .at(place));
    }
  }

  private void memory(long need) {
    int atOnce = Math.min(Parallel.threads(), MemoryBudget.PROCESS.fitting(need));
    line(
        Text.format(
            "  memory: about %s GB for the largest recording; %d at a time within %s GB",
            Text.number(need / 1e9), atOnce, Text.number(MemoryBudget.PROCESS.bytes() / 1e9)));
  }

  private void heading(String table, String text) {
    line("\n[" + table + "] " + text);
  }

  private static String describe(HeaderSurvey.Item item) {
    RecordingFiles files = item.files();
    RecordingFiles.EmptyRoom room = files.emptyRoom();
    return files.file()
        + "  ("
        + item.channels().size()
        + " channels, "
        + Text.number(item.rateHz())
        + " Hz, "
        + Text.number(item.seconds())
        + " s"
        + (room == null ? "" : "; empty room " + room.recording().file().getFileName())
        + ")";
  }

  private void line(String line) {
    text.append(line).append('\n');
  }
}
