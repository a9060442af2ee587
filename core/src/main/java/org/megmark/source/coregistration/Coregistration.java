package org.megmark.source.coregistration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.megmark.anatomy.Surface;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.HeadPoint;
import org.megmark.source.Anatomy;
import org.megmark.source.SourceInputs;
import org.megmark.source.coregistration.Icp.Pose;
import org.megmark.source.geometry.ClosedSurface;
import org.megmark.source.geometry.Scale;

/**
 * The coregistration of a recording's head frame with an anatomy, and its errors.
 *
 * @param headToMri to the anatomy's surface RAS after {@code scale}
 * @param method "transform", "icp", "fiducials", or for EEG "layout"
 * @param points the head points that judge the fit, in the frame of the MRI
 * @param distances of those points from the scalp; empty without a scalp
 * @param landmarkError the root mean square distance between the two sets of fiducials, or NaN
 */
@Internal
public record Coregistration(
    Affine headToMri,
    Scale scale,
    String method,
    List<Vec3> points,
    double[] distances,
    double landmarkError,
    List<Caution> cautions) {
  private static final int FEWEST_POINTS = 15;
  private static final double DOUBTFUL = 0.005;
  private static final double WRONG = 0.012;
  private static final double WRONG_LANDMARKS = 0.03;
  private static final String CHECK =
      "check that the MRI is this person's, and that its fiducials or -trans.fif are in"
          + " FreeSurfer's surface RAS, not scanner RAS or voxels";

  /** Takes the given transform, or else fits the fiducials and then the head points. */
  public static Coregistration of(List<HeadPoint> digitised, SourceInputs inputs, double outliers) {
    Anatomy anatomy = inputs.imaged();
    List<Vec3> points = shape(digitised);
    Affine given = inputs.own() == null ? null : inputs.headToMri();
    if (given != null) {
      return judged(new Pose(given, Scale.NONE), "transform", points, Double.NaN, anatomy);
    }
    Landmarks head = digitisedLandmarks(digitised);
    Landmarks marked = markedLandmarks(anatomy);
    Icp icp = new Icp(head, marked, inputs.own() == null);
    Surface surface = anatomy.scalp();
    if (surface == null || points.size() < FEWEST_POINTS) {
      Pose pose = icp.byLandmarks();
      return judged(pose, "fiducials", points, landmarkError(pose, head, marked), anatomy);
    }
    ClosedSurface scalp = ClosedSurface.of(surface, Scale.NONE);
    Pose pose = icp.byPoints(points, scalp);
    if (outliers > 0) {
      points = nearest(points, pose, ClosedSurface.of(surface, pose.scale()), outliers);
      pose = icp.byPoints(points, scalp);
    }
    return judged(pose, "icp", points, landmarkError(pose, head, marked), anatomy);
  }

  /** The head-shape points; where those are too few, coils and electrodes too. */
  private static List<Vec3> shape(List<HeadPoint> digitised) {
    List<HeadPoint> known =
        digitised.stream()
            .filter(point -> point.kind() != HeadPoint.Kind.LANDMARK && point.position().norm() > 0)
            .filter(point -> Double.isFinite(point.position().norm()))
            .toList();
    List<HeadPoint> shape =
        known.stream().filter(point -> point.kind() == HeadPoint.Kind.SHAPE).toList();
    return (shape.size() >= FEWEST_POINTS ? shape : known)
        .stream().map(HeadPoint::position).toList();
  }

  private static List<Vec3> nearest(
      List<Vec3> points, Pose pose, ClosedSurface scalp, double outliers) {
    int dropped = (int) Math.ceil(outliers * points.size() - 1e-9);
    return points.stream()
        .sorted(Comparator.comparingDouble(p -> Math.abs(scalp.height(pose.headToMri().apply(p)))))
        .limit(Math.max(FEWEST_POINTS, points.size() - dropped))
        .toList();
  }

  private static Landmarks digitisedLandmarks(List<HeadPoint> digitised) {
    return Landmarks.among(digitised)
        .filter(Landmarks::fitAHead)
        .orElseThrow(
            () ->
                new InputException(
                    "the recording holds no usable nasion and ear points, so the head cannot be"
                        + " placed",
                    "add the digitised fiducials to it, or give a -trans.fif with the person's own"
                        + " MRI"));
  }

  static Landmarks markedLandmarks(Anatomy anatomy) {
    Landmarks marked = anatomy.landmarks();
    if (marked == null) {
      throw new InputException(
          "the anatomy " + anatomy.name() + " has no fiducials",
          "mark them and save them in its folder as bem/" + anatomy.name() + "-fiducials.fif");
    }
    if (!marked.fitAHead()) {
      throw new InputException(
          "the fiducials of " + anatomy.name() + " are not as far apart as a head's", CHECK);
    }
    if (marked.headFrame().inverse().apply(Vec3.centroid(anatomy.positions())).z() < 0) {
      throw new InputException(
          "the brain of " + anatomy.name() + " lies below its fiducials",
          "check whether the left and right ear are swapped");
    }
    return marked;
  }

  private static double landmarkError(Pose pose, Landmarks head, Landmarks marked) {
    double sum = 0;
    for (int k = 0; k < 3; k++) {
      Vec3 target = pose.scale().point(marked.toList().get(k));
      sum += Math.pow(pose.headToMri().apply(head.toList().get(k)).distance(target), 2);
    }
    return Math.sqrt(sum / 3);
  }

  private static Coregistration judged(
      Pose pose, String method, List<Vec3> head, double landmarkError, Anatomy anatomy) {
    List<Vec3> points = head.stream().map(pose.headToMri()::apply).toList();
    Surface surface = anatomy.scalp();
    double[] distances = new double[0];
    if (surface != null && points.size() >= FEWEST_POINTS) {
      ClosedSurface scalp = ClosedSurface.of(surface, pose.scale());
      distances = points.stream().mapToDouble(point -> Math.abs(scalp.height(point))).toArray();
    }
    refuseIfWrong(pose.scale(), Vectors.quantile(distances, 0.75), landmarkError, anatomy.name());
    List<Caution> cautions = new ArrayList<>();
    if (distances.length == 0) {
      cautions.add(
          Caution.check(
              "coregistration-unchecked",
              (method.equals("fiducials")
                      ? "The head is placed by its three fiducials alone: "
                      : "The given transform is unchecked: ")
                  + (surface == null
                      ? anatomy.name() + " has no scalp surface in bem/."
                      : "fewer than " + FEWEST_POINTS + " head points were digitised.")));
    }
    doubt(distances).ifPresent(cautions::add);
    return new Coregistration(
        pose.headToMri(), pose.scale(), method, points, distances, landmarkError, cautions);
  }

  /** A caution if the head points lie far from the scalp on average. */
  static Optional<Caution> doubt(double[] distances) {
    return distances.length > 0 && Vectors.mean(distances) > DOUBTFUL
        ? Optional.of(
            Caution.check(
                    "coregistration-poor",
                    "The head points lie "
                        + millimetres(Vectors.mean(distances))
                        + " from the scalp on average")
                .withRemedy("look at the coregistration."))
        : Optional.empty();
  }

  private static void refuseIfWrong(
      Scale scale, double quartile, double landmarkError, String name) {
    if (quartile > WRONG) {
      throw new InputException(
          "a quarter of the head points lie "
              + millimetres(quartile)
              + " or more from the scalp of "
              + name,
          CHECK);
    }
    if (landmarkError > WRONG_LANDMARKS) {
      throw new InputException(
          "after the fit, the digitised fiducials lie "
              + millimetres(landmarkError)
              + " from those of "
              + name,
          CHECK);
    }
    requireHeadSize(scale, name);
  }

  static void requireHeadSize(Scale scale, String name) {
    if (!scale.toList().stream().allMatch(factor -> factor > 0.6 && factor < 1.4)) {
      throw new InputException(
          "the template "
              + name
              + " would need scaling by "
              + Text.and(scale.toList().stream().map(Text::number).toList())
              + " to fit the head",
          "check the digitised points and their unit");
    }
  }

  private static String millimetres(double metres) {
    return Text.fixed(1000 * metres, 1) + " mm";
  }
}
