package org.megmark.study.files;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.Visits;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.format.FileCaution;
import org.megmark.table.Ids;

/** Matches files, or the rows of another table, with the people and visits of a study. */
@Internal
public final class VisitMatch {
  private final List<Visits.Entry> rows;
  private final List<Item> items;
  private final boolean tabled;
  private final int[] found;
  private final List<String> byOrder = new ArrayList<>();

  /**
   * A file or a row.
   *
   * @param label the id that it bears
   * @param session its BIDS label, or empty
   * @param when its cell of the time column, or empty
   */
  public record Item(String label, String session, String when) {}

  private record Own(List<Integer> rows, List<Integer> items) {}

  private VisitMatch(Participants participants, List<Item> items, boolean tabled) {
    this.tabled = tabled;
    rows = participants.allIds().stream().map(participants.people().roles().visits()::of).toList();
    this.items = items;
    found = new int[rows.size()];
    Arrays.fill(found, -1);
  }

  /**
   * For each row of the participants table, the position of its item, or -1. Items that share an id
   * go to that person's visits by session or by time, or in order if there are as many. Else the
   * first goes to the first visit.
   *
   * @param items each person's in the order of their visits, as far as that is known
   * @param place of the items, for a caution
   */
  public static int[] of(
      Participants participants, List<Item> items, Object place, List<Caution> cautions) {
    return match(participants, items, false, place, cautions);
  }

  /** The same for a table's rows, whose order is taken to be that of the participants table. */
  static int[] ofRows(
      Participants participants, List<Item> items, Object place, List<Caution> cautions) {
    return match(participants, items, true, place, cautions);
  }

  private static int[] match(
      Participants participants,
      List<Item> items,
      boolean tabled,
      Object place,
      List<Caution> cautions) {
    List<String> ids = participants.allIds();
    VisitMatch match = new VisitMatch(participants, withSessions(participants, items), tabled);
    match.assign(row -> ids.get(row).equals(match.rows.get(row).name()) ? null : ids.get(row));
    match.assign(row -> match.rows.get(row).name());
    if (!participants.people().roles().visits().byId().isEmpty()) {
      match.assign(row -> match.rows.get(row).person());
    }
    if (!match.byOrder.isEmpty()) {
      cautions.add(
          FileCaution.MATCHED_BY_ORDER
              .at(
                  place,
                  "nothing tells which visit is which for "
                      + Names.list(match.byOrder)
                      + ", so they are matched by order, or to the first visit alone where the counts differ",
                  "give the tables a column "
                      + Ids.SESSION_COLUMNS.get(0)
                      + ", or each visit an id of its own")
              .aboutPeople(match.byOrder));
    }
    return match.found;
  }

  /** In a study of visits, "sub-01_ses-02" is a session of sub-01, unless a row has that name. */
  private static List<Item> withSessions(Participants participants, List<Item> items) {
    Set<String> names =
        participants.people().roles().visits().byId().values().stream()
            .map(row -> Ids.key(row.name()))
            .collect(Collectors.toSet());
    return items.stream()
        .map(
            item -> {
              String session = VisitRows.sessionIn(item.label);
              return names.isEmpty() || session.isEmpty() || names.contains(Ids.key(item.label))
                  ? item
                  : new Item(VisitRows.withoutSession(item.label), session, item.when);
            })
        .toList();
  }

  /** Matches the rows that are still open with the items that bear this name of theirs. */
  private void assign(IntFunction<@Nullable String> name) {
    Set<String> used =
        Arrays.stream(found)
            .filter(item -> item >= 0)
            .mapToObj(item -> items.get(item).label)
            .collect(Collectors.toSet());
    Map<String, List<Integer>> offers =
        Grouping.by(
            IntStream.range(0, items.size())
                .filter(item -> !used.contains(items.get(item).label))
                .boxed()
                .toList(),
            item -> items.get(item).label);
    Map<String, String> spellings = new HashMap<>();
    Map<String, List<Integer>> seekers =
        Grouping.by(
            IntStream.range(0, found.length)
                .filter(row -> name.apply(row) != null)
                .boxed()
                .sorted(Comparator.comparingInt(row -> rows.get(row).number()))
                .toList(),
            row ->
                spellings.computeIfAbsent(
                    Ids.key(requireNonNull(name.apply(row))),
                    key -> requireNonNull(name.apply(row))));
    int[] matches = Ids.match(List.copyOf(seekers.keySet()), List.copyOf(offers.keySet()));
    List<List<Integer>> sought = List.copyOf(seekers.values());
    List<List<Integer>> offered = List.copyOf(offers.values());
    List<Own> people =
        IntStream.range(0, matches.length)
            .filter(k -> matches[k] >= 0)
            .mapToObj(k -> new Own(sought.get(k), offered.get(matches[k])))
            .toList();
    BiPredicate<Integer, Integer> same = sameVisit(people);
    for (Own own : people) {
      boolean marked =
          own.items.stream()
              .map(items::get)
              .anyMatch(item -> !(item.session + item.when).isEmpty());
      if (same != null
          && marked
          && own.rows.stream()
              .map(rows::get)
              .anyMatch(row -> !(row.session() + row.when()).isEmpty())) {
        own.rows.forEach(
            row ->
                own.items.stream()
                    .filter(item -> same.test(row, item))
                    .findFirst()
                    .ifPresent(item -> give(row, item)));
      } else {
        inOrder(own);
      }
    }
  }

  /**
   * The test of a row and an item by the marks that the two sides share; null if they share none.
   */
  private @Nullable BiPredicate<Integer, Integer> sameVisit(List<Own> people) {
    BiPredicate<Integer, Integer> session =
        (row, item) -> agree(rows.get(row).session(), items.get(item).session);
    BiPredicate<Integer, Integer> time =
        (row, item) -> agree(rows.get(row).when(), items.get(item).when);
    BiPredicate<Integer, Integer> numbered =
        (row, item) -> agree(rows.get(row).when(), items.get(item).session);
    for (BiPredicate<Integer, Integer> test : List.of(session, time)) {
      if (people.stream()
          .anyMatch(
              own ->
                  own.items.stream()
                      .anyMatch(item -> own.rows.stream().anyMatch(row -> test.test(row, item))))) {
        return test;
      }
    }
    // Years 0, 1 and 2 are not sessions 1, 2 and 3, so here every session must be found.
    return people.stream()
            .allMatch(
                own ->
                    own.items.stream()
                        .allMatch(
                            item -> own.rows.stream().anyMatch(row -> numbered.test(row, item))))
        ? numbered
        : null;
  }

  private static boolean agree(String a, String b) {
    return !a.isEmpty() && Ids.sessionKey(a).equals(Ids.sessionKey(b));
  }

  private void inOrder(Own own) {
    Set<String> sessions = new HashSet<>();
    List<Integer> visits =
        own.items.stream()
            .filter(
                item -> items.get(item).session.isEmpty() || sessions.add(items.get(item).session))
            .toList();
    boolean paired = visits.size() == own.rows.size();
    List<Integer> order = paired && tabled ? own.rows.stream().sorted().toList() : own.rows;
    for (int k = 0; k < (paired ? visits.size() : 1); k++) {
      give(order.get(k), visits.get(k));
    }
    if (own.rows.size() > 1 && visits.size() > 1) {
      byOrder.add(rows.get(own.rows.get(0)).name());
    }
  }

  private void give(int row, int item) {
    if (found[row] < 0) {
      found[row] = item;
    }
  }
}
