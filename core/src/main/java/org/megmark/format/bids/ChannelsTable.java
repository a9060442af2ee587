package org.megmark.format.bids;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Names;
import org.megmark.format.FileCaution;
import org.megmark.format.support.Labels;
import org.megmark.format.table.TableFile;
import org.megmark.format.table.Tables;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelNames;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.Unit;
import org.megmark.table.Column;

/** Applies the types, units and status of {@code channels.tsv}, joined by name. */
final class ChannelsTable {
  private final TableFile table;
  private final Header header;
  private final List<Caution> cautions;
  private final List<String> names;
  private final Map<Caution, List<String>> remarks = new LinkedHashMap<>();

  /** The channels, and what each one's samples must be multiplied by. */
  record Applied(List<Channel> channels, double[] gains) {}

  ChannelsTable(Path file, Header header, List<Caution> cautions) {
    this.table = Tables.read(file, "name");
    this.header = header;
    this.cautions = cautions;
    Column column = table.column("name");
    this.names = IntStream.range(0, column.size()).mapToObj(column::text).toList();
    cautions.addAll(table.cautions());
  }

  Applied apply(boolean askedByRow) {
    // MNE-BIDS lists a 4D system's A1, A2 and so on as MEG 001 and so on, in the order that is
    // read.
    boolean byRow =
        askedByRow
            || (names.size() == header.channels().size()
                && names.get(0).equals("MEG 001")
                && header.names().get(0).matches("A\\d+")
                && header.channels().get(0).coil() != null);
    if (names.contains("")) {
      throw new InputException(
          table.place(names.indexOf(""), table.column("name")),
          "the name is missing",
          "fill it in or delete the row");
    }
    if (new HashSet<>(names).size() < names.size()) {
      throw mismatch(
          "it repeats "
              + Names.list(
                  names.stream()
                      .filter(name -> names.indexOf(name) != names.lastIndexOf(name))
                      .distinct()
                      .toList()));
    }
    int[] rows = byRow ? inOrder() : byName();
    List<Channel> channels = new ArrayList<>(header.channels());
    double[] gains = Vectors.constant(rows.length, 1);
    for (int c = 0; c < rows.length; c++) {
      if (rows[c] >= 0) {
        Channel channel =
            typed(
                byRow ? channels.get(c).withName(names.get(rows[c])) : channels.get(c),
                cell("type", rows[c]));
        Unit unit = Unit.parse(cell("units", rows[c]));
        String expected = Channel.of("", channel.type()).unit();
        if (!List.of("V", "T", "T/m").contains(channel.unit())
            && !expected.isEmpty()
            && unit.symbol().equals(expected)) {
          remark(
              FileCaution.ASSUMED_UNIT,
              "the recording gives no usable unit, so \""
                  + cell("units", rows[c])
                  + "\" is taken for",
              channel);
          channel = channel.withUnit(expected);
          gains[c] = unit.factor();
        }
        String reference = cell("reference", rows[c]);
        channels.set(
            c, marked(channel, rows[c]).withReference(reference.isEmpty() ? null : reference));
      }
    }
    remarks.forEach(
        (remark, which) ->
            cautions.add(
                Caution.of(
                        remark.code(),
                        remark.severity(),
                        remark.message() + " " + Names.list(which))
                    .at(table.path())
                    .aboutChannels(which)));
    return new Applied(channels, gains);
  }

  private int[] inOrder() {
    if (names.size() != header.channels().size()) {
      throw mismatch(
          "it has " + names.size() + " rows for " + header.channels().size() + " channels");
    }
    cautions.add(
        FileCaution.CHANNEL_NAMES.at(table.path(), "the channels were renamed by row, as asked"));
    return IntStream.range(0, names.size()).toArray();
  }

  /**
   * Exact names first; then other spellings of a sensor, where that leaves one row for one channel.
   */
  private int[] byName() {
    List<String> stored = header.names();
    int[] rows = stored.stream().mapToInt(names::indexOf).toArray();
    Set<Integer> free = new TreeSet<>(IntStream.range(0, names.size()).boxed().toList());
    Arrays.stream(rows).forEach(row -> free.remove(row));
    List<String> listedKeys = ChannelNames.keys(names);
    List<String> storedKeys = ChannelNames.keys(stored);
    Map<String, List<Integer>> offers =
        free.stream().collect(Collectors.groupingBy(listedKeys::get));
    IntStream.range(0, rows.length)
        .filter(c -> rows[c] < 0)
        .boxed()
        .collect(Collectors.groupingBy(storedKeys::get))
        .forEach(
            (key, seekers) -> {
              List<Integer> offered = offers.getOrDefault(key, List.of());
              if (seekers.size() == 1 && offered.size() == 1) {
                rows[seekers.get(0)] = offered.get(0);
                free.remove(offered.get(0));
              }
            });
    List<Channel> unlisted = Indices.select(header.channels(), c -> rows[c] < 0);
    List<String> onlyStored = unlisted.stream().map(Channel::name).toList();
    List<String> onlyListed = free.stream().map(names::get).toList();
    String lists =
        "only in the recording: "
            + listed(onlyStored)
            + "; only in the table: "
            + listed(onlyListed);
    // Triggers and other auxiliary channels come and go with the exporting program.
    if (unlisted.stream().anyMatch(channel -> channel.type().isBrain())
        || free.stream()
            .anyMatch(
                row -> type(cell("type", row)).orElse(Labels.type(names.get(row), "")).isBrain())) {
      throw mismatch("its channels are not those of the recording (" + lists + ")");
    }
    if (!onlyStored.isEmpty() || !onlyListed.isEmpty()) {
      cautions.add(
          FileCaution.CHANNEL_NAMES.at(
              table.path(), "some auxiliary channels do not match (" + lists + ")"));
    }
    return rows;
  }

  private Channel typed(Channel channel, String word) {
    ChannelType type = type(word).orElse(channel.type());
    // Data sets older than the standard call their sensors MEG or MEGGRAD.
    boolean vague = channel.type().isMeg() && word.toUpperCase(Locale.ROOT).startsWith("MEG");
    if (type(word).isEmpty() && !word.isEmpty() && !vague) {
      remark(
          FileCaution.CHANNEL_TYPE,
          "the type \"" + word + "\" is not one of BIDS, so the recording's is kept for",
          channel);
    }
    boolean sensor = channel.type().isMeg() || channel.type() == ChannelType.REF;
    if (type != channel.type() && (sensor || type.isMeg() || type == ChannelType.REF)) {
      remark(
          FileCaution.CHANNEL_TYPE,
          "the type " + word + " contradicts the recording's sensors and is ignored for",
          channel);
      return channel;
    }
    if (type == ChannelType.EEG && channel.type() != ChannelType.EEG) {
      remark(
          FileCaution.CHANNEL_TYPE,
          "the type is EEG, although the recording suggests another, for",
          channel);
    }
    return channel.withType(type);
  }

  private Channel marked(Channel channel, int row) {
    String status = cell("status", row).toLowerCase(Locale.ROOT);
    if (!List.of("", "good", "bad").contains(status)) {
      throw new InputException(
          table.place(row, table.column("status")),
          "the status is \"" + status + "\"",
          "write good, bad or n/a");
    }
    if (status.equals("good") && channel.bad()) {
      remark(
          FileCaution.SIDECAR_MISMATCH,
          "the status is good, but the recording's own mark as bad is kept for",
          channel);
    }
    return channel.withBad(channel.bad() || status.equals("bad"));
  }

  private static Optional<ChannelType> type(String word) {
    return Optional.ofNullable(
        switch (word.toUpperCase(Locale.ROOT)) {
          case "EEG" -> ChannelType.EEG;
          case "MEGMAG", "MEGGRADAXIAL" -> ChannelType.MAG;
          case "MEGGRADPLANAR" -> ChannelType.GRAD;
          case "MEGREFMAG", "MEGREFGRADAXIAL", "MEGREFGRADPLANAR" -> ChannelType.REF;
          case "EOG", "HEOG", "VEOG" -> ChannelType.EOG;
          case "ECG", "EKG" -> ChannelType.ECG;
          case "TRIG", "STIM" -> ChannelType.STIM;
          case "MISC",
              "OTHER",
              "MEGOTHER",
              "REF",
              "EMG",
              "ECOG",
              "SEEG",
              "DBS",
              "AUDIO",
              "PD",
              "EYEGAZE",
              "PUPIL",
              "GSR",
              "PPG",
              "RESP",
              "TEMP",
              "SYSCLOCK",
              "ADC",
              "DAC",
              "HLU",
              "FITERR" ->
              ChannelType.MISC;
          default -> null;
        });
  }

  private String cell(String column, int row) {
    return table
        .table()
        .find(column)
        .or(() -> table.table().find(column.replaceFirst("s$", "")))
        .map(found -> found.text(row))
        .orElse("");
  }

  private void remark(FileCaution kind, String remark, Channel channel) {
    remarks.computeIfAbsent(kind.of(remark), key -> new ArrayList<>()).add(channel.name());
  }

  private InputException mismatch(String problem) {
    return new InputException(
        table.path(),
        problem,
        "give each channel one row, under the name that it has in the recording ("
            + Names.list(header.names())
            + "); if the rows are in its order, rename_by_row = true under [data] renames them");
  }

  private static String listed(List<String> names) {
    return names.isEmpty() ? "none" : Names.list(names);
  }
}
