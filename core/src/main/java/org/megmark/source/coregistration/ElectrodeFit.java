package org.megmark.source.coregistration;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.megmark.anatomy.Surface;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Rigid;
import org.megmark.numeric.Sphere;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Channel;
import org.megmark.recording.Electrodes;
import org.megmark.recording.HeadPoint;
import org.megmark.source.Anatomy;
import org.megmark.source.SourceInputs;
import org.megmark.source.geometry.ClosedSurface;
import org.megmark.source.geometry.Scale;

/**
 * EEG electrodes on an anatomy's scalp. Digitised ones are fitted to it, and those of a spherical
 * layout, or with only a name, are laid out on it.
 *
 * @param fit by the method "layout" where nothing was digitised
 * @param places of each electrode, near the scalp of the anatomy as it is, without any scale
 */
@Internal
public record ElectrodeFit(Coregistration fit, List<Vec3> places) {
  /** Positions within this distance of one sphere were computed and not measured. */
  private static final double SPHERICAL = 0.001;

  private static final int FEWEST_NAMED = 4;
  private static final double FAR = 0.02;

  /** A made scalp is itself off by a centimetre, low on the head. */
  private static final double FAR_FROM_MADE = 0.03;

  /** In a frame set by the fiducials, the head's centre is well above the origin. */
  private static final double ABOVE_EARS = 0.015;

  /**
   * Refuses electrodes that have no position or lie far from the scalp, by name.
   *
   * @param skin the outermost surface of the head model
   */
  public static ElectrodeFit of(
      List<Channel> electrodes, List<HeadPoint> points, SourceInputs inputs, Surface skin) {
    List<Optional<Vec3>> named =
        Electrodes.positions(electrodes.stream().map(Channel::name).toList());
    int[] given = Indices.where(electrodes.size(), e -> hasPosition(electrodes.get(e)));
    List<Vec3> positions =
        Arrays.stream(given).mapToObj(e -> requireNonNull(electrodes.get(e).position())).toList();
    Optional<Sphere> sphere = Sphere.fit(positions);
    int[] measured = sphere.isPresent() ? given : new int[0];
    requirePositions(electrodes, named, measured);

    Anatomy anatomy = inputs.imaged();
    Affine transform = inputs.own() == null ? null : inputs.headToMri();
    boolean digitised =
        sphere
            .filter(
                ball ->
                    positions.stream()
                        .anyMatch(
                            p -> Math.abs(p.distance(ball.centre()) - ball.radius()) > SPHERICAL))
            .isPresent();
    Vec3[] places = new Vec3[electrodes.size()];
    Icp.Pose pose;
    if (digitised && transform != null && measured.length == places.length) {
      pose = new Icp.Pose(transform, Scale.NONE);
    } else {
      Landmarks marked = Coregistration.markedLandmarks(anatomy);
      ScalpLayout layout = new ScalpLayout(skin, marked);
      for (int k = 0; k < measured.length; k++) {
        places[measured[k]] = layout.place(positions.get(k).minus(sphere.orElseThrow().centre()));
      }
      for (int e = 0; e < places.length; e++) {
        if (named.get(e).isPresent() && (digitised || places[e] == null)) {
          places[e] = layout.place(named.get(e).get().minus(Electrodes.CENTRE));
        }
      }
      if (!digitised) {
        return new ElectrodeFit(
            new Coregistration(
                marked.headFrame(),
                Scale.NONE,
                "layout",
                List.of(),
                new double[0],
                Double.NaN,
                List.of()),
            List.of(places));
      }
      boolean byName =
          Arrays.stream(measured).filter(e -> named.get(e).isPresent()).count() >= FEWEST_NAMED;
      Landmarks own =
          Landmarks.among(points)
              .filter(Landmarks::fitAHead)
              .orElseGet(
                  () ->
                      presumed(
                          marked,
                          positions,
                          Arrays.stream(measured).mapToObj(e -> places[e]).toList(),
                          !byName && sphere.orElseThrow().centre().z() > ABOVE_EARS));
      List<Vec3> shape =
          Stream.concat(
                  positions.stream(),
                  points.stream()
                      .filter(p -> p.kind() == HeadPoint.Kind.SHAPE)
                      .map(HeadPoint::position))
              .filter(p -> Double.isFinite(p.norm()) && p.norm() > 0)
              .toList();
      pose =
          transform != null
              ? new Icp.Pose(transform, Scale.NONE)
              : new Icp(own, marked, inputs.own() == null)
                  .byPoints(shape, ClosedSurface.of(scalp(anatomy, skin), Scale.NONE));
    }
    for (int k = 0; k < measured.length; k++) {
      places[measured[k]] = pose.scale().undo(pose.headToMri().apply(positions.get(k)));
    }
    List<String> names = Arrays.stream(measured).mapToObj(e -> electrodes.get(e).name()).toList();
    return new ElectrodeFit(
        judged(pose, transform != null ? "transform" : "icp", positions, names, anatomy, skin),
        List.of(places));
  }

  private static boolean hasPosition(Channel electrode) {
    Vec3 position = electrode.position();
    return position != null && position.norm() > 0 && Double.isFinite(position.norm());
  }

  private static Surface scalp(Anatomy anatomy, Surface skin) {
    return Objects.requireNonNullElse(anatomy.scalp(), skin);
  }

  private static void requirePositions(
      List<Channel> electrodes, List<Optional<Vec3>> named, int[] measured) {
    List<String> lost =
        Indices.select(
            electrodes.stream().map(Channel::name).toList(),
            e -> named.get(e).isEmpty() && Arrays.binarySearch(measured, e) < 0);
    if (!lost.isEmpty()) {
      throw new InputException(
          Text.count(lost.size(), "electrode has", "electrodes have")
              + " no position ("
              + Names.list(lost)
              + "), and source space needs one for each",
          "name the cap or its file under montage, or leave them out with exclude; bipolar channels cannot be imaged");
    }
  }

  /**
   * The fiducials of a cap that was digitised without them: the anatomy's, carried by the fit of
   * the electrodes to their usual places, or only sized where the positions are in a head frame.
   */
  private static Landmarks presumed(
      Landmarks marked, List<Vec3> positions, List<Vec3> usual, boolean inHeadFrame) {
    double size = spread(positions) / spread(usual);
    Scale sized = new Scale(size, size, size);
    Landmarks scaled = Landmarks.of(sized.points(marked.toList()));
    return scaled.moved(
        inHeadFrame ? scaled.headFrame().inverse() : Rigid.fit(sized.points(usual), positions));
  }

  private static double spread(List<Vec3> points) {
    return Vectors.median(Vectors.of(points, Vec3.centroid(points)::distance));
  }

  private static Coregistration judged(
      Icp.Pose pose,
      String method,
      List<Vec3> positions,
      List<String> names,
      Anatomy anatomy,
      Surface skin) {
    ClosedSurface scalp = ClosedSurface.of(scalp(anatomy, skin), pose.scale());
    List<Vec3> points = positions.stream().map(pose.headToMri()::apply).toList();
    double[] distances = Vectors.of(points, point -> Math.abs(scalp.height(point)));
    boolean ownScalp = anatomy.scalp() != null || anatomy.outerSkin() != null;
    double limit = ownScalp ? FAR : FAR_FROM_MADE;
    int[] far = Indices.where(distances.length, e -> distances[e] > limit);
    if (far.length > 0) {
      throw new InputException(
          Text.format(
              "%s over %.0f mm from the scalp of %s: %s",
              Text.count(far.length, "electrode lies", "electrodes lie"),
              1000 * limit,
              anatomy.name(),
              Names.list(
                  Arrays.stream(far)
                      .mapToObj(e -> Text.format("%s (%.0f mm)", names.get(e), 1000 * distances[e]))
                      .toList())),
          "correct their positions, leave them out with exclude, or name a layout under montage; if most are far, check the MRI and any -trans.fif");
    }
    Coregistration.requireHeadSize(pose.scale(), anatomy.name());
    return new Coregistration(
        pose.headToMri(),
        pose.scale(),
        method,
        points,
        distances,
        Double.NaN,
        ownScalp ? Coregistration.doubt(distances).stream().toList() : List.of());
  }
}
