package org.megmark.clean.channels;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.SettingException;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Sphere;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Electrodes;
import org.megmark.recording.Header;
import org.megmark.recording.Layouts;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Redescribed;

/** Settles where a recording's electrodes lie, before any step relies on it. */
@Internal
public final class Placement {
  /** Digitised electrodes lie up to 25 degrees from their names' places, and rows 45 apart. */
  private static final double MOST_DEGREES_OFF = 40;

  private Placement() {}

  /**
   * The recording at the positions of a named layout, and without any that its names contradict.
   */
  public static RecordingSource of(RecordingSource source, @Nullable String montage) {
    if (montage != null && Layouts.isFile(montage)) {
      throw new SettingException(
          "montage",
          "a recording in memory cannot be given the file " + montage,
          "use OneRecording or a study, or give the channels their positions");
    }
    return checked(montage == null ? source : Layouts.named(montage).place(source));
  }

  private static RecordingSource checked(RecordingSource source) {
    Header header = source.header();
    int[] placed = header.where(c -> c.type() == ChannelType.EEG && c.position() != null);
    List<Vec3> points =
        header.pick(placed).channels().stream().map(c -> requireNonNull(c.position())).toList();
    if (points.stream().anyMatch(point -> !(point.norm() > 0 && Double.isFinite(point.norm())))) {
      return source;
    }
    List<String> names = header.pick(placed).names();
    double[] off =
        Sphere.fit(points)
            .map(
                head ->
                    Electrodes.degreesOff(
                        names, points.stream().map(p -> p.minus(head.centre())).toList()))
            .orElse(new double[0]);
    int[] wrong = Indices.where(off.length, k -> off[k] > MOST_DEGREES_OFF);
    if (wrong.length == 0) {
      return source;
    }
    boolean all = 4 * wrong.length > Vectors.finite(off).length;
    List<String> dropped = Indices.select(names, k -> all || off[k] > MOST_DEGREES_OFF);
    Header mended =
        header.mapChannels((c, own) -> dropped.contains(own.name()) ? own.withPosition(null) : own);
    Caution caution =
        Caution.check(
                "missing-positions",
                (all ? "the electrodes' positions" : "the positions of " + Names.list(dropped))
                    + " contradict their names, whose standard places are used instead")
            .withRemedy("check that the labels are right")
            .aboutChannels(dropped);
    return Redescribed.placed(source, mended.channels(), List.of(caution));
  }
}
