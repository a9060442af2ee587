package org.megmark.format.megin;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.format.text.TextFiles;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Vec3;
import org.megmark.recording.HeadPosition;

/**
 * A head-position file (.pos). Each line has a time on the scanner's clock, the vector part of the
 * rotation's quaternion and the shift from the device to the head frame, and then the goodness of
 * fit, its error and the head's speed.
 */
@Internal
public final class PositionFile {
  private static final String REMEDY =
      "give the head positions that MaxFilter or MNE wrote, not a digitised head shape";
  private static final String TITLES =
      " Time       q1       q2       q3       q4       q5       q6       g-value  error   "
          + " velocity\n";
  private static final int COLUMNS = 10;
  private static final double FARTHEST = 0.3;

  private PositionFile() {}

  /** The positions, less those whose fit failed. */
  public static List<HeadPosition> read(Path file) {
    List<NumberLines.Line> lines = NumberLines.read(file);
    boolean titled = !lines.isEmpty() && lines.get(0).words().get(0).equalsIgnoreCase("time");
    List<HeadPosition> positions = new ArrayList<>();
    for (NumberLines.Line line : lines.subList(titled ? 1 : 0, lines.size())) {
      if (line.words().size() != COLUMNS) {
        throw new InputException(
            line.place(), "a line must hold 10 values, and has " + line.words().size(), REMEDY);
      }
      double[] values = line.numbers(0, REMEDY);
      Vec3 turn = Vec3.of(values, 1);
      Vec3 shift = Vec3.of(values, 4);
      if (turn.norm() > 1 || shift.norm() > FARTHEST) {
        throw new InputException(
            line.place(), "this is not a quaternion followed by a shift in metres", REMEDY);
      }
      if (!positions.isEmpty() && values[0] < positions.get(positions.size() - 1).timeS()) {
        throw new InputException(
            line.place(), "the time goes back", "give the positions of one recording, in order");
      }
      // The vendor writes zeros where it could not locate the head.
      if (turn.norm() > 0 || shift.norm() > 0) {
        Vec3 rotation = turn.norm() == 0 ? turn : turn.unit().times(2 * Math.asin(turn.norm()));
        positions.add(new HeadPosition(values[0], Affine.rigid(rotation, shift), values[7]));
      }
    }
    if (positions.isEmpty()) {
      throw new InputException(file, "it lists no head position", REMEDY);
    }
    return positions;
  }

  /**
   * Writes positions. The error of each fit is not known, and is written as 0.
   *
   * @param startS added to every time: the first sample's time on the scanner's clock
   */
  public static void write(Path file, List<HeadPosition> positions, double startS) {
    StringBuilder text = new StringBuilder(TITLES);
    for (int i = 0; i < positions.size(); i++) {
      HeadPosition now = positions.get(i);
      HeadPosition before = positions.get(Math.max(0, i - 1));
      Affine map = now.deviceToHead();
      Vec3 turn = quaternion(map);
      double seconds = now.timeS() - before.timeS();
      double speed =
          seconds > 0 ? map.shift().distance(before.deviceToHead().shift()) / seconds : 0;
      text.append(Text.format("%10.4f", startS + now.timeS()));
      Stream.of(turn, map.shift(), new Vec3(now.goodness(), 0, speed))
          .flatMapToDouble(v -> Arrays.stream(v.toArray()))
          .forEach(value -> text.append(Text.format(" %9.6f", value)));
      text.append('\n');
    }
    TextFiles.write(file, text.toString());
  }

  /** Exact for any turn short of a half turn, which no head makes in a helmet. */
  private static Vec3 quaternion(Affine map) {
    double scalar = Math.sqrt(1 + map.ex().x() + map.ey().y() + map.ez().z()) / 2;
    return new Vec3(
            map.ey().z() - map.ez().y(), map.ez().x() - map.ex().z(), map.ex().y() - map.ey().x())
        .times(1 / (4 * scalar));
  }
}
