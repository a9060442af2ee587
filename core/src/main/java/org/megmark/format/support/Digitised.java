package org.megmark.format.support;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.megmark.base.Internal;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vec3;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.HeadFrames;
import org.megmark.recording.HeadPoint;
import org.megmark.recording.Header;

/** Brings a digitiser's points, in metres, into the head frame that its landmarks span. */
@Internal
public final class Digitised {
  private Digitised() {}

  /**
   * The header with head points, and with the positions of its electrodes.
   *
   * @param landmarks the left ear, the nasion and the right ear
   * @param electrodes by name in lower case; other names are passed over
   */
  public static Header addTo(
      Header header,
      Path file,
      List<Vec3> landmarks,
      Map<String, Vec3> electrodes,
      List<Vec3> shape) {
    Affine toHead = HeadFrames.of(landmarks).inverse();
    if (!(toHead.apply(landmarks.get(1)).norm() < 1)) {
      throw BinaryFile.damaged(file, "its nasion and ears do not span a head");
    }
    List<HeadPoint> points =
        new ArrayList<>(
            Indices.map(
                3,
                k ->
                    new HeadPoint(HeadPoint.Kind.LANDMARK, k + 1, toHead.apply(landmarks.get(k)))));
    List<Channel> channels = new ArrayList<>();
    for (Channel channel : header.channels()) {
      Vec3 stored = electrodes.get(channel.name().toLowerCase(Locale.ROOT));
      boolean placed =
          channel.type() == ChannelType.EEG && stored != null && Double.isFinite(stored.norm());
      Vec3 position = placed ? toHead.apply(requireNonNull(stored)) : null;
      channels.add(channel.withPosition(position));
      if (position != null) {
        points.add(new HeadPoint(HeadPoint.Kind.ELECTRODE, points.size() - 2, position));
      }
    }
    List<Vec3> finite = shape.stream().filter(point -> Double.isFinite(point.norm())).toList();
    points.addAll(
        Indices.map(
            finite.size(),
            k -> new HeadPoint(HeadPoint.Kind.SHAPE, k + 1, toHead.apply(finite.get(k)))));
    return header.withChannels(channels).withHeadPoints(points);
  }
}
