package org.megmark.format.edf;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.HeaderText;
import org.megmark.format.support.NumberType;
import org.megmark.recording.Annotation;

/**
 * The annotations of an EDF+ or BDF file and the gaps in its acquisition, timed by the stored
 * samples.
 */
final class EdfTimeline {
  /** Between a mark's text and the label of its channel, as EDFbrowser and MNE-Python write it. */
  static final String ON_CHANNEL = "@@";

  private static final Pattern TIMES = Pattern.compile("[+-]\\d+(\\.\\d*)?(\\x15[\\d.]*)?");
  private static final char END_OF_TEXT = 20;
  private static final char DURATION_MARK = 21;

  /** BioSemi raises bit 16 of the status word when saving starts or resumes. */
  private static final int NEW_EPOCH = 1 << 16;

  private final EdfHeader header;
  private final List<Annotation> byClock = new ArrayList<>();

  /** For each unbroken run of data records, its first record and its time on the clock. */
  private final List<Run> runs = new ArrayList<>();

  private final TreeSet<Double> gapsS = new TreeSet<>();

  private record Run(int record, double clockS) {}

  EdfTimeline(BinaryFile file, EdfHeader header, double rateHz) {
    this.header = header;
    List<EdfSignal> lists = header.signals().stream().filter(EdfSignal::holdsAnnotations).toList();
    if (lists.isEmpty() && header.discontinuous()) {
      throw BinaryFile.damaged(
          header.path(), "it is marked as discontinuous, but has no time stamps to place the gaps");
    }
    // Stamps are rounded, and in a file that calls itself continuous they are often careless.
    double slackS =
        Math.max(Math.max(0.5 / rateHz, 1e-3), header.discontinuous() ? 0 : header.recordS() / 2);
    double expected = Double.NaN;
    for (int record = 0; record < header.records() && !lists.isEmpty(); record++) {
      double stamp = parse(header.bytes(file, record, lists.get(0)).array());
      for (EdfSignal more : lists.subList(1, lists.size())) {
        parse(header.bytes(file, record, more).array());
      }
      if (Double.isNaN(stamp) && header.discontinuous()) {
        throw BinaryFile.damaged(
            header.path(),
            "data record " + (record + 1) + " of this discontinuous file has no time stamp");
      }
      if (record == 0) {
        expected = Double.isNaN(stamp) ? 0 : stamp;
        runs.add(new Run(0, expected));
      } else if (stamp - expected > slackS
          || (header.discontinuous() && expected - stamp > slackS)) {
        runs.add(new Run(record, stamp));
        gapsS.add(record * header.recordS());
        expected = stamp;
      }
      expected = (header.discontinuous() ? stamp : expected) + header.recordS();
    }
    if (header.type() == NumberType.INT24) {
      header.signals().stream()
          .filter(s -> s.label().equalsIgnoreCase("Status"))
          .forEach(status -> findPauses(file, status));
    }
  }

  /** How long after the header's start time the first sample comes. */
  double startS() {
    return runs.isEmpty() ? 0 : runs.get(0).clockS;
  }

  /** The moments where acquisition resumes, rising. */
  List<Double> gapsS() {
    return List.copyOf(gapsS);
  }

  List<Annotation> annotations() {
    TreeMap<Double, Integer> runAt = new TreeMap<>();
    for (int i = 0; i < runs.size(); i++) {
      runAt.putIfAbsent(runs.get(i).clockS, i);
    }
    List<Annotation> marks = new ArrayList<>();
    for (Annotation mark : byClock) {
      double onset = stored(runAt, mark.onsetS());
      double duration =
          runs.size() == 1
              ? mark.durationS()
              : stored(runAt, mark.onsetS() + mark.durationS()) - onset;
      marks.add(mark.at(onset, duration));
    }
    gapsS.forEach(at -> marks.add(new Annotation(at, 0, Annotation.GAP)));
    return marks;
  }

  /** A moment inside a gap goes to the cut. */
  private double stored(NavigableMap<Double, Integer> runAt, double clockS) {
    Map.Entry<Double, Integer> found = runAt.floorEntry(clockS);
    int index = found == null ? 0 : found.getValue();
    Run run = runs.get(index);
    double storedS = run.record * header.recordS() + (clockS - run.clockS);
    return index + 1 < runs.size()
        ? Math.min(storedS, runs.get(index + 1).record * header.recordS())
        : storedS;
  }

  /**
   * Collects the time-stamped annotation lists in these bytes, and returns the record's own stamp
   * or NaN.
   */
  private double parse(byte[] bytes) {
    double stamp = Double.NaN;
    int from = 0;
    while (from < bytes.length) {
      int to = from;
      while (to < bytes.length && bytes[to] != 0) {
        to++;
      }
      if (to > from) {
        String[] parts =
            HeaderText.decode(bytes, from, to - from).split(String.valueOf(END_OF_TEXT), -1);
        boolean stamped = from == 0 && parts.length > 1 && parts[1].isEmpty();
        if (stamped) {
          stamp = HeaderText.number(parts[0].split(String.valueOf(DURATION_MARK), -1)[0]);
        }
        // Nihon Kohden's exports run the lists of a record together, without the zero byte.
        boolean joined = stamped && parts.length > 4 && TIMES.matcher(parts[2]).matches();
        String times = parts[0];
        for (int i = 1; i < parts.length; i++) {
          if (joined && i + 2 < parts.length && TIMES.matcher(parts[i]).matches()) {
            times = parts[i];
          } else if (!parts[i].isEmpty()) {
            add(times.split(String.valueOf(DURATION_MARK), -1), parts[i]);
          }
        }
      }
      from = to + 1;
    }
    return stamp;
  }

  /** A mark on several channels is stored once for each. */
  private void add(String[] times, String text) {
    double onset = HeaderText.number(times[0]);
    double length = times.length > 1 ? HeaderText.number(times[1]) : 0;
    double duration = length > 0 ? length : 0;
    if (Double.isNaN(onset)) {
      return;
    }
    int at = text.lastIndexOf(ON_CHANNEL);
    String label = at < 0 ? "" : text.substring(at + ON_CHANNEL.length()).strip();
    if (at < 0 || header.signals().stream().noneMatch(signal -> signal.label().equals(label))) {
      byClock.add(new Annotation(onset, duration, text));
      return;
    }
    Annotation mark = new Annotation(onset, duration, text.substring(0, at));
    List<String> channels = new ArrayList<>(List.of(label));
    int last = byClock.size() - 1;
    if (last >= 0
        && !byClock.get(last).channels().isEmpty()
        && byClock.get(last).on(List.of()).equals(mark)) {
      channels.addAll(0, byClock.remove(last).channels());
    }
    byClock.add(mark.on(channels));
  }

  private void findPauses(BinaryFile file, EdfSignal status) {
    boolean wasHigh = true;
    for (int record = 0; record < header.records(); record++) {
      ByteBuffer words = header.bytes(file, record, status);
      for (int i = 0; i < status.perRecord(); i++) {
        boolean high = ((int) NumberType.INT24.get(words, 3 * i) & NEW_EPOCH) != 0;
        if (high && !wasHigh) {
          gapsS.add((record + (double) i / status.perRecord()) * header.recordS());
        }
        wasHigh = high;
      }
    }
  }
}
