package org.megmark.format.bids;

import static java.util.Objects.requireNonNull;
import static org.megmark.format.support.Siblings.nameOf;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.SettingException;
import org.megmark.format.FileCaution;
import org.megmark.format.Recordings;
import org.megmark.format.text.UserPaths;
import org.megmark.table.Ids;

/**
 * The MEG and EEG recordings of a BIDS data set, found from names alone. Not for several threads.
 */
@Internal
public final class BidsDataset {
  private static final String PROC = "proc";

  private final BidsTree tree;
  private final List<Found> own;
  private @Nullable List<Found> derived;

  /**
   * Which recordings are wanted; a null is open. Labels may have their prefix, any letter case and
   * any leading zeros.
   *
   * @param proc a processing label, which is sought in {@code derivatives} too
   * @param datatype "meg" or "eeg"
   * @param desc a derivative's description, which is sought there too
   */
  public record Query(
      @Nullable String task,
      @Nullable String session,
      @Nullable String run,
      @Nullable String acq,
      @Nullable String proc,
      @Nullable String datatype,
      @Nullable String desc) {
    /** Whatever its {@code desc}. */
    public Query(
        @Nullable String task,
        @Nullable String session,
        @Nullable String run,
        @Nullable String acq,
        @Nullable String proc,
        @Nullable String datatype) {
      this(task, session, run, acq, proc, datatype, null);
    }
  }

  private record Found(BidsName name, CompanionFiles companions) {
    String label(String entity) {
      return entity.equals("datatype") ? name.datatype() : name.label(entity);
    }

    String spelled(String entity) {
      return name.entities().getOrDefault(entity, label(entity));
    }

    List<String> visit() {
      return List.of(spelled("sub"), label("ses"), label("run"));
    }
  }

  private BidsDataset(BidsTree tree) {
    this.tree = tree;
    this.own = list(tree);
  }

  /** Lists the recordings under a root, which may be that of a derivative. */
  public static BidsDataset scan(Path root) {
    if (!Files.isDirectory(root)) {
      throw new InputException(
          root, "there is no such folder", "give the folder that holds the sub-* folders");
    }
    BidsDataset dataset = new BidsDataset(new BidsTree(UserPaths.tidy(root.toAbsolutePath())));
    if (dataset.usual().isEmpty()) {
      throw new InputException(
          root,
          "it holds no recording named like sub-01/meg/sub-01_task-rest_meg.fif or"
              + " sub-01/eeg/sub-01_task-rest_eeg.edf",
          "give the folder that holds the sub-* folders"
              + dataset
                  .tree
                  .rootNearby()
                  .map(near -> ", which may be " + near)
                  .orElse(", or for other layouts set recordings to a pattern with {participant}"));
    }
    return dataset;
  }

  /** The participants table; a derivative without one takes that of the data set around it. */
  public Optional<Path> participantsTable() {
    Stream<Path> folders =
        Stream.iterate(tree.root(), Objects::nonNull, Path::getParent)
            .limit(3)
            .filter(
                folder ->
                    folder.equals(tree.root())
                        || tree.root().startsWith(folder.resolve("derivatives")));
    return folders
        .flatMap(
            folder ->
                Stream.of("tsv", "csv", "xlsx")
                    .map(ending -> folder.resolve("participants." + ending)))
        .filter(Files::exists)
        .findFirst();
  }

  /** The labels of everyone who has a recording, in natural order. */
  public List<String> participants() {
    return labels(usual(), "sub");
  }

  /**
   * For each label of "task", "ses", "run" or "datatype" among what fits, how many people have it.
   */
  public Map<String, Integer> peopleBy(String entity, Query query) {
    List<Found> found = narrow(usual(), query);
    Map<String, Integer> counts = new LinkedHashMap<>();
    for (String label : labels(found, entity)) {
      counts.put(
          label,
          (int)
              found.stream()
                  .filter(f -> f.label(entity).equals(BidsName.fold(label)))
                  .map(f -> f.spelled("sub"))
                  .distinct()
                  .count());
    }
    return counts;
  }

  /** As {@link #select(Query)}. */
  public List<RecordingFiles> select(
      @Nullable String task, @Nullable String session, @Nullable String run) {
    return select(new Query(task, session, run, null, null, null));
  }

  /**
   * Every recording that fits, by person, session and run. Of several versions of one run, the
   * unprocessed one and MEG come first, and a caution names the others.
   *
   * @throws SettingException for a label that nobody has, or when there are several tasks
   */
  public List<RecordingFiles> select(Query query) {
    List<Found> found = fitting(query);
    List<String> tasks = labels(found, "task");
    if (tasks.size() > 1) {
      throw new SettingException(
          "task", "the data set has the tasks " + Names.list(tasks), "set task to one of them");
    }
    Map<List<String>, List<Found>> visits = Grouping.by(found, Found::visit);
    List<RecordingFiles> chosen = new ArrayList<>();
    for (List<Found> versions : inOrderOfTime(visits.values())) {
      Found first = versions.get(0);
      List<Caution> cautions = new ArrayList<>();
      if (versions.size() > 1) {
        cautions.add(
            FileCaution.RECORDING_CHOICE.of(
                nameOf(first.name.path())
                    + " is used and not "
                    + Names.list(
                        versions.stream()
                            .skip(1)
                            .map(f -> tree.root().relativize(f.name.path()).toString())
                            .toList()),
                "set proc, desc, acq or datatype to choose"));
      } else if (query.proc == null && query.desc == null && first.name.get(PROC) != null) {
        cautions.add(
            FileCaution.RECORDING_CHOICE.of(
                nameOf(first.name.path())
                    + " is a processed file, and there is no raw one beside it"));
      }
      chosen.add(first.companions.of(first.name, cautions));
    }
    return chosen;
  }

  /**
   * One recording of a session.
   *
   * @param time null where no table gives it
   */
  public record Session(String label, @Nullable LocalDateTime time, Path recording) {}

  /** By participant, the sessions that hold a recording that fits any query, the earliest first. */
  public Map<String, List<Session>> sessions(List<Query> queries) {
    List<BidsName> names =
        queries.stream().flatMap(query -> fitting(query).stream()).map(Found::name).toList();
    return Grouping.values(
        Grouping.by(names, name -> requireNonNull(name.get("sub"))),
        own -> {
          Map<String, LocalDateTime> times = SessionOrder.times(tree, own);
          Set<String> seen = new HashSet<>();
          return own.stream()
              .filter(name -> seen.add(name.label("ses")))
              .sorted(SessionOrder.of(tree, own))
              .map(
                  name ->
                      new Session(
                          name.entities().getOrDefault("ses", ""),
                          times.get(name.label("ses")),
                          name.path()))
              .toList();
        });
  }

  private List<Found> fitting(Query query) {
    return narrow(
        query.proc == null && query.desc == null
            ? usual()
            : Stream.concat(own.stream(), derived().stream()).toList(),
        query);
  }

  private List<List<Found>> inOrderOfTime(Collection<List<Found>> visits) {
    return Grouping.by(visits, versions -> versions.get(0).spelled("sub")).values().stream()
        .flatMap(
            own ->
                own.stream()
                    .sorted(
                        Comparator.comparing(
                            versions -> versions.get(0).name,
                            SessionOrder.of(
                                tree,
                                own.stream().map(versions -> versions.get(0).name).toList()))))
        .toList();
  }

  private List<Found> narrow(List<Found> all, Query query) {
    List<Found> found =
        all.stream()
            .filter(
                f ->
                    !f.name.isNoise()
                        || (query.task != null && !f.label("sub").equals("emptyroom")))
            .toList();
    found = having(found, "task", "task", query.task);
    found = having(found, "datatype", "datatype", query.datatype);
    found = having(found, PROC, PROC, query.proc);
    found = having(found, "desc", "desc", query.desc);
    found = having(found, "acq", "acq", query.acq);
    found = having(found, "session", "ses", query.session);
    found = having(found, "run", "run", query.run);
    Comparator<Found> order = Comparator.comparing(f -> f.spelled("sub"), BidsName.NATURAL);
    return found.stream()
        .sorted(
            order
                .thenComparing(f -> f.label("ses"), BidsName.NATURAL)
                .thenComparing(f -> f.label("run"), BidsName.NATURAL)
                .thenComparing(f -> f.label(PROC))
                .thenComparing(f -> f.label("desc"))
                .thenComparing(f -> f.label("datatype").equals("eeg"))
                .thenComparing(f -> f.label("acq"))
                .thenComparing(f -> Recordings.rank(f.name.path())))
        .toList();
  }

  private List<Found> having(List<Found> all, String key, String entity, @Nullable String value) {
    if (value == null) {
      return all;
    }
    String wanted = BidsName.fold(value.strip().replaceFirst("(?i)^" + entity + "-", ""));
    // A visit's only run is often left without a number.
    boolean firstRun = entity.equals("run") && wanted.equals("1");
    Set<List<String>> numbered =
        all.stream()
            .filter(f -> firstRun && !f.label(entity).isEmpty())
            .map(f -> f.visit().subList(0, 2))
            .collect(Collectors.toSet());
    List<Found> kept =
        all.stream()
            .filter(
                f ->
                    f.label(entity).equals(wanted)
                        || (firstRun && !numbered.contains(f.visit().subList(0, 2))))
            .toList();
    if (kept.isEmpty()) {
      List<String> labels = labels(all, entity);
      throw new SettingException(
          key,
          "no recording in " + tree.root() + " has the " + key + " \"" + value + "\"",
          labels.isEmpty()
              ? "remove the key, as the names have no " + key
              : Names.suggest(value, labels));
    }
    return kept;
  }

  private static List<String> labels(List<Found> found, String entity) {
    Map<String, String> labels = new HashMap<>();
    found.forEach(
        f ->
            labels.putIfAbsent(
                entity.equals("sub") ? f.spelled(entity) : f.label(entity), f.spelled(entity)));
    return labels.values().stream()
        .filter(label -> !label.isEmpty())
        .sorted(BidsName.NATURAL)
        .toList();
  }

  /** The data set's own recordings of people; without any, those of its derivatives. */
  private List<Found> usual() {
    List<Found> found = own.stream().allMatch(f -> f.name.isNoise()) ? derived() : own;
    return found.stream().filter(f -> !f.label("sub").equals("emptyroom")).toList();
  }

  private List<Found> derived() {
    if (derived == null) {
      Path folder = tree.root().resolve("derivatives");
      derived =
          Stream.concat(Stream.of(folder), tree.folders(folder, "").stream())
              .flatMap(root -> list(new BidsTree(root)).stream())
              .toList();
    }
    return derived;
  }

  private static List<Found> list(BidsTree tree) {
    CompanionFiles companions = new CompanionFiles(tree);
    List<Found> found = new ArrayList<>();
    for (Path subject : tree.folders(tree.root(), "sub-")) {
      for (BidsName name : tree.recordings(subject)) {
        if (!Ids.key(nameOf(subject)).equals(Ids.key("sub-" + name.get("sub")))) {
          throw new InputException(
              name.path(),
              "its name and its folder " + nameOf(subject) + " give different participants",
              "rename the file or move it");
        }
        found.add(new Found(name, companions));
      }
    }
    return found;
  }
}
