package org.megmark.format.ctf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.base.Caution;
import org.megmark.format.FileCaution;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Vec3;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.HeadFrames;
import org.megmark.recording.HeadPoint;
import org.megmark.recording.Header;

/**
 * The head position of a CTF recording, from the head coils (.hc), and the head shape, from
 * electrodes (.eeg) and digitised points (.pos).
 */
final class CtfHead {
  private static final Pattern MEASURED =
      Pattern.compile(
          "measured (nasion|left ear|right ear) coil position relative to (dewar|head)[^\\n"
              + "]*\\s+x\\s*=\\s*(\\S+)\\s+y\\s*=\\s*(\\S+)\\s+z\\s*=\\s*(\\S+)");
  private static final List<String> LANDMARKS = List.of("left ear", "nasion", "right ear");

  private CtfHead() {}

  /** The header with all that the data set knows of the head. */
  static Header place(
      Header header, CtfFolder set, Res4 res4, CtfChannels channels, List<Caution> cautions) {
    Map<String, Vec3> coils = new HashMap<>();
    Matcher match = MEASURED.matcher(set.text(".hc"));
    while (match.find()) {
      coils.putIfAbsent(
          match.group(1) + " " + match.group(2),
          HeadShape.centimetres(match.group(3), match.group(4), match.group(5)));
    }
    List<Vec3> inDewar =
        LANDMARKS.stream().flatMap(name -> Stream.ofNullable(coils.get(name + " dewar"))).toList();
    List<Vec3> inHead =
        LANDMARKS.stream().flatMap(name -> Stream.ofNullable(coils.get(name + " head"))).toList();
    if (!sameTriangle(inDewar, inHead)) {
      cautions.add(
          FileCaution.MISSING_POSITIONS.of(
              "the data set has no usable measurement of the head coils, so the position of the"
                  + " head is unknown"));
      return header;
    }
    Affine toHead = HeadFrames.of(inHead).inverse();
    List<HeadPoint> points = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      points.add(new HeadPoint(HeadPoint.Kind.LANDMARK, i + 1, toHead.apply(inHead.get(i))));
    }
    List<Channel> placed = new ArrayList<>(header.channels());
    Map<Integer, Vec3> electrodes = new TreeMap<>();
    List<HeadShape.Point> listed = HeadShape.points(set.text(".eeg"));
    for (int i : header.where(channel -> listed.isEmpty() && channel.type() == ChannelType.EEG)) {
      Optional.of(res4.sensors().get(i).position())
          .filter(HeadShape::isSet)
          .ifPresent(position -> electrodes.put(i, position));
    }
    List<Vec3> shape = new ArrayList<>();
    for (HeadShape.Point point : listed) {
      int channel = channels.position(point.label());
      if (channel >= 0 && placed.get(channel).coil() == null) {
        electrodes.put(channel, point.position());
      } else {
        shape.add(point.position());
      }
    }
    electrodes.forEach(
        (channel, position) -> {
          placed.set(channel, placed.get(channel).withPosition(toHead.apply(position)));
          points.add(
              new HeadPoint(HeadPoint.Kind.ELECTRODE, points.size() - 2, toHead.apply(position)));
        });
    List<Path> digitised = set.endingWith(".pos");
    HeadShape.Digitised pos =
        digitised.size() == 1
            ? HeadShape.read(digitised.get(0), cautions)
            : HeadShape.Digitised.NONE;
    shape.addAll(pos.shape());
    if (digitised.size() > 1) {
      cautions.add(
          FileCaution.MISSING_POSITIONS.of(
              "the head shape is left out, because the data set has several .pos files"));
    }
    HeadShape.addShape(shape, toHead, points);
    return header
        .withChannels(placed)
        .withHeadPoints(pos.placeLandmarks(points, toHead))
        .withMeg(
            header
                .meg()
                .withDeviceToHead(
                    CtfChannels.DEWAR_TO_DEVICE.inverse().then(HeadFrames.of(inDewar).inverse())));
  }

  /** Whether both lists hold one proper triangle, to a millimetre. */
  private static boolean sameTriangle(List<Vec3> a, List<Vec3> b) {
    return a.size() == 3
        && b.size() == 3
        && a.get(1).minus(a.get(0)).cross(a.get(2).minus(a.get(0))).norm() > 1e-4
        && IntStream.range(0, 3)
            .allMatch(
                i ->
                    Math.abs(
                            a.get(i).distance(a.get((i + 1) % 3))
                                - b.get(i).distance(b.get((i + 1) % 3)))
                        < 1e-3);
  }
}
