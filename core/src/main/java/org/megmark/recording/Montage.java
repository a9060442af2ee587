package org.megmark.recording;

import static java.util.Objects.requireNonNull;
import static org.megmark.base.Checks.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vec3;

/**
 * The electrode positions of a cap, which the key {@code montage} gives to every recording.
 *
 * @param name for messages
 * @param points by label, in the head frame
 * @param standard whether channels may instead bear the 10-05 names of their places
 */
@Internal
public record Montage(String name, Map<String, Vec3> points, boolean standard) {
  private static final Pattern NUMBER = Pattern.compile("(?:E|EEG|CH|CHANNEL)?[-_]?0*(\\d+)");
  private static final Pattern PIN = Pattern.compile("([A-H])0*(\\d+)");

  /** EGI's reference at the vertex has these labels, and the number after the net's last. */
  private static final List<String> VERTEX =
      List.of("CZ", "VREF", "VERTEXREFERENCE", "REF", "257", "129", "65", "33");

  public Montage {
    requireNonNull(name);
    points = Collections.unmodifiableMap(new LinkedHashMap<>(points));
    require(
        points.values().stream().allMatch(p -> Double.isFinite(p.norm())), "a position is missing");
  }

  /** The position of each of a cap's channels. E7, EEG 007 and 7 are one label. */
  public List<Optional<Vec3>> positions(List<String> names) {
    Map<String, Vec3> byKey = new HashMap<>();
    points.forEach((label, point) -> byKey.putIfAbsent(key(ChannelNames.canonical(label)), point));
    List<String> keys = ChannelNames.keys(names).stream().map(Montage::key).toList();
    if (standard && 2 * keys.stream().filter(byKey::containsKey).count() < keys.size()) {
      return Electrodes.positions(names);
    }
    Optional<Vec3> vertex =
        VERTEX.stream()
            .filter(
                label -> byKey.containsKey("1") && !keys.contains(label) && !goesOn(byKey, label))
            .flatMap(label -> Stream.ofNullable(byKey.get(label)))
            .findFirst();
    return keys.stream()
        .map(
            key ->
                Optional.ofNullable(byKey.get(key))
                    .or(() -> vertex.filter(any -> VERTEX.contains(key))))
        .toList();
  }

  private static boolean goesOn(Map<String, Vec3> byKey, String label) {
    return Character.isDigit(label.charAt(0))
        && byKey.containsKey(Integer.toString(Integer.parseInt(label) + 1));
  }

  private static String key(String canonical) {
    Matcher number = NUMBER.matcher(canonical);
    Matcher pin = PIN.matcher(canonical);
    return number.matches()
        ? number.group(1)
        : pin.matches() ? pin.group(1) + pin.group(2) : canonical;
  }

  /**
   * The recording with its electrodes at these positions, unless they were digitised on the
   * person's own head, together with its landmarks.
   */
  public RecordingSource place(RecordingSource opened) {
    RecordingSource source = opened.atSensorRate();
    Header header = source.header();
    ChannelReferences references = ChannelReferences.of(header);
    int[] eeg =
        Arrays.stream(header.where(channel -> channel.type() == ChannelType.EEG))
            .filter(c -> !references.joinsEars(c))
            .toArray();
    boolean digitised =
        HeadFrames.landmarks(header.headPoints()).isPresent()
            && header.pick(eeg).channels().stream().allMatch(channel -> channel.position() != null);
    if (eeg.length == 0 || digitised || references.isBipolar()) {
      return source;
    }
    List<String> names = header.pick(eeg).names();
    List<Optional<Vec3>> found = positions(names);
    List<Channel> channels = new ArrayList<>(header.channels());
    for (int k = 0; k < eeg.length; k++) {
      channels.set(eeg[k], channels.get(eeg[k]).withPosition(found.get(k).orElse(null)));
    }
    return Redescribed.placed(source, channels, doubts(names, found));
  }

  /** Numbered labels fit any cap of their maker, so only their count can tell a wrong one. */
  private List<Caution> doubts(List<String> names, List<Optional<Vec3>> found) {
    List<String> lacking = Indices.select(names, k -> found.get(k).isEmpty());
    String problem = "the montage " + name + " has no position for " + Names.list(lacking);
    if (4 * lacking.size() > names.size()) {
      throw new InputException(
          problem + (points.isEmpty() ? "" : " (it has " + Names.list(points.keySet()) + ")"),
          "set montage to the layout or the file of this cap");
    }
    List<Caution> cautions = new ArrayList<>();
    if (!lacking.isEmpty()) {
      cautions.add(
          Caution.check("missing-positions", problem)
              .withRemedy("list any that is not on the scalp under exclude")
              .aboutChannels(lacking));
    }
    if (2 * Electrodes.standardAmong(names).length <= names.size()
        && names.size() < 0.7 * points.size()) {
      cautions.add(
          Caution.check(
                  "missing-positions",
                  Text.format(
                      "the montage %s has %d electrodes and the recording %d, whose numbers may"
                          + " mean other places",
                      name, points.size(), names.size()))
              .withRemedy("check that it is this cap's"));
    }
    return cautions;
  }
}
