package org.megmark.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.megmark.recording.ChannelType.GRAD;
import static org.megmark.recording.ChannelType.MAG;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.megmark.anatomy.Surface;
import org.megmark.base.InputException;
import org.megmark.format.Recordings;
import org.megmark.format.fif.BemSurfaces;
import org.megmark.format.fif.Fiducials;
import org.megmark.format.fif.Transforms;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Matrix;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Coil;
import org.megmark.recording.HeadPoint;
import org.megmark.recording.Header;
import org.megmark.recording.Recording;
import org.megmark.recording.Signal;
import org.megmark.source.SourceOptions.Inverse;
import org.megmark.source.coregistration.Coregistration;
import org.megmark.source.coregistration.Landmarks;
import org.megmark.source.forward.SensorArray;
import org.megmark.source.forward.SphereLeadField;
import org.megmark.source.geometry.ClosedSurface;
import org.megmark.source.geometry.Scale;
import org.megmark.study.extract.SourceFiles;
import org.megmark.testing.SharedData;

/** Real sensor arrays and fsaverage5. Lead fields are those of MNE-Python 1.3. */
class RealAnatomyTest {
  private static final String MEGIN = "formats/fif/sample_audvis_trunc_raw_sss.fif";
  private static final String CTF = "formats/ctf/testdata_ctf_short_discontinuous.ds_raw.fif";
  private static final List<Vec3> SOURCES =
      List.of(new Vec3(0.03, -0.02, 0.08), new Vec3(-0.05, 0.02, 0.05), new Vec3(0, -0.055, 0.04));

  private static Anatomy fsaverage() {
    return SourceFiles.template(
        SourceOptions.DEFAULTS, null, SharedData.path("anatomy/fsaverage5"));
  }

  private static Affine headToMri() {
    return Transforms.readHeadToMri(SharedData.path("anatomy/fsaverage5/bem/fsaverage-trans.fif"));
  }

  private static Header header(String file) {
    return Recordings.open(SharedData.path(file)).header();
  }

  /** As [sensor by name][3 * source + axis], for one sphere at (0, 0, 40) mm in the head frame. */
  static double[][] oneSphere(Header header, int grade, List<Vec3> sources) {
    Header graded = header.withMeg(header.meg().withGrade(grade));
    Recording empty = new Recording(graded, Signal.builder(graded.channels().size(), 1).build());
    SensorArray array = new SensorArray(Phantom.whole(empty, MAG, GRAD), null);
    List<List<Coil.Point>> coils =
        Stream.concat(array.sensors().stream(), array.references().stream())
            .map(sensor -> sensor.coil().points(header.meg().deviceToHead()))
            .toList();
    try (Matrix lead =
        new SphereLeadField(coils, Collections.nCopies(coils.size(), new Vec3(0, 0, 0.04)))
            .at(sources)) {
      return Dense.multiply(array.compensation(), lead.toArray());
    }
  }

  /** The first source's three fields at sensors 0, 61, 122, 200 and 260, and six fields' norms. */
  private static void assertAgrees(double[][] lead, double[] rows, double[] norms) {
    int[] sensors = {0, 61, 122, 200, 260};
    for (int i = 0; i < sensors.length; i++) {
      Vec3 expected = new Vec3(rows[3 * i], rows[3 * i + 1], rows[3 * i + 2]);
      double[] row = lead[sensors[i]];
      assertThat(new Vec3(row[0], row[1], row[2]).distance(expected) / expected.norm())
          .isLessThan(0.01);
    }
    double[][] fields = Dense.transpose(lead);
    for (int k = 0; k < norms.length; k++) {
      assertThat(Vectors.norm(fields[k]) / norms[k]).isCloseTo(1, within(0.01));
    }
  }

  @Test
  void theMeginLeadFieldAgreesWithMne() {
    assertAgrees(
        oneSphere(header(MEGIN), 0, SOURCES),
        new double[] {
          -2.08455e-08,
          1.50700e-07,
          9.09841e-08,
          -7.97141e-06,
          3.92871e-06,
          7.94291e-06,
          2.02908e-05,
          -6.77660e-05,
          -4.91011e-05,
          -1.40841e-05,
          -8.06017e-06,
          6.53302e-06,
          2.92544e-05,
          -7.00571e-05,
          -5.69694e-05
        },
        new double[] {
          5.11433e-04, 6.00138e-04, 4.21644e-04, 1.93483e-04, 4.48835e-04, 5.04402e-04
        });
  }

  @Test
  void theCtfLeadFieldAgreesWithMneAtEachGrade() {
    assertAgrees(
        oneSphere(header(CTF), 0, SOURCES),
        new double[] {
          1.01702e-06,
          6.79803e-07,
          -4.22865e-07,
          -2.62814e-06,
          8.02333e-08,
          2.01122e-06,
          -2.25714e-07,
          2.73572e-07,
          3.06072e-07,
          -1.99072e-06,
          -8.94076e-07,
          1.04600e-06,
          -8.73700e-07,
          -1.64749e-06,
          -1.68473e-07
        },
        new double[] {
          2.26496e-05, 2.42352e-05, 1.78627e-05, 1.09392e-05, 2.47312e-05, 2.64082e-05
        });
    assertAgrees(
        oneSphere(header(CTF), 3, SOURCES),
        new double[] {
          8.46722e-07,
          2.88622e-07,
          -4.90730e-07,
          -2.59403e-06,
          4.97192e-07,
          2.19412e-06,
          -1.02138e-07,
          9.02029e-07,
          5.27618e-07,
          -1.83938e-06,
          -4.73738e-07,
          1.14266e-06,
          -7.19390e-07,
          -1.29927e-06,
          -1.10093e-07
        },
        new double[] {
          2.33879e-05, 2.37091e-05, 1.98727e-05, 1.09624e-05, 2.37599e-05, 2.78225e-05
        });
  }

  @Test
  void plantedRhythmsAreFoundOnFsaverageWithBothArrays() {
    Anatomy anatomy = fsaverage();
    SourceInputs inputs = new SourceInputs(anatomy, anatomy, headToMri(), null, List.of());
    for (String file : List.of(MEGIN, CTF)) {
      Phantom phantom =
          new Phantom(header(file).withHeadPoints(List.of()), anatomy, headToMri(), 7, new Seed(1));
      Recording raw = phantom.record(new Seed(2));
      ChannelType type = file.equals(CTF) ? MAG : GRAD;
      Measurement data = Phantom.whole(file.equals(CTF) ? Phantom.compensated(raw, 3) : raw, type);
      Measurement room = Phantom.whole(phantom.emptyRoom(new Seed(3)), type);
      for (Inverse inverse : Inverse.values()) {
        try (Imaging imaging =
            new Imaging(data, room, inputs, SourceOptions.DEFAULTS.withInverse(inverse))) {
          assertThat(Vectors.median(phantom.errors(imaging, anatomy.brain())))
              .isLessThan(inverse == Inverse.LCMV ? 10 : 15);
        }
      }
    }
  }

  /**
   * Fiducials 4 mm off along each axis, and 150 points above the ears, 1.5 mm off and between
   * vertices.
   */
  static List<HeadPoint> digitise(Anatomy anatomy, Affine mriToHead, Draws draws) {
    DoubleFunction<Vec3> slip =
        sd -> new Vec3(draws.normal(), draws.normal(), draws.normal()).times(sd);
    List<HeadPoint> points = new ArrayList<>();
    for (Vec3 landmark : anatomy.landmarks().moved(mriToHead).toList()) {
      points.add(
          new HeadPoint(
              HeadPoint.Kind.LANDMARK, points.size() + 1, landmark.plus(slip.apply(0.004))));
    }
    Surface scalp = anatomy.scalp().moved(mriToHead);
    while (points.size() < 153) {
      int[] corners = scalp.triangles()[draws.below(scalp.triangles().length)];
      Vec3 point = Vec3.centroid(Arrays.stream(corners).mapToObj(scalp.vertices()::get).toList());
      if (point.z() > 0) {
        points.add(
            new HeadPoint(HeadPoint.Kind.SHAPE, points.size(), point.plus(slip.apply(0.0015))));
      }
    }
    return points;
  }

  /** The distances, over the cortex, between where the fit and the truth put a vertex. */
  static DoubleSummaryStatistics misplacement(
      Coregistration fit, Anatomy anatomy, Affine mriToHead) {
    Affine back = fit.headToMri().inverse();
    return anatomy.positions().stream()
        .mapToDouble(v -> back.apply(fit.scale().point(v)).distance(mriToHead.apply(v)))
        .summaryStatistics();
  }

  @Test
  void icpRecoversAKnownTransformFromNoisyPointsAndStrayOnes() {
    Anatomy anatomy = fsaverage();
    SourceInputs inputs = new SourceInputs(anatomy, anatomy, null, null, List.of());
    Draws draws = new Seed(4).draws();
    Affine truth =
        headToMri()
            .inverse()
            .then(Affine.rigid(new Vec3(0.05, -0.04, 0.06), new Vec3(0.004, -0.003, 0.005)));
    double[] errors = new double[20];
    for (int i = 0; i < errors.length; i++) {
      List<HeadPoint> points = digitise(anatomy, truth, draws);
      points.add(new HeadPoint(HeadPoint.Kind.SHAPE, 0, new Vec3(0.1, 0.2, 0.25)));
      DoubleSummaryStatistics missed =
          misplacement(Coregistration.of(points, inputs, i % 2 * 0.02), anatomy, truth);
      errors[i] = missed.getMax();
    }
    assertThat(Vectors.median(errors)).as("the worst vertex of a typical fit").isLessThan(0.002);
  }

  /** A few fits in a hundred miss by 2 mm, as those of any unbiased method must at this noise. */
  @Test
  void icpIsAboutAsExactAsItsPointsAllow() {
    Anatomy anatomy = fsaverage();
    SourceInputs inputs = new SourceInputs(anatomy, anatomy, null, null, List.of());
    Affine truth = headToMri().inverse();
    Draws draws = new Seed(6).draws();
    List<Vec3> cortex =
        IntStream.range(0, 100).mapToObj(i -> anatomy.brain().position(200 * i)).toList();
    double missed = 0;
    double bound = 0;
    for (int i = 0; i < 40; i++) {
      List<HeadPoint> points = digitise(anatomy, truth, draws);
      Affine there = truth.then(Coregistration.of(points, inputs, 0).headToMri());
      missed += cortex.stream().mapToDouble(v -> Math.pow(there.apply(v).distance(v), 2)).sum();
      bound += cramerRao(anatomy, points, cortex);
    }
    assertThat(Math.sqrt(missed / bound)).isLessThan(1.25);
  }

  /** The least expected squared displacement, summed over some targets. */
  private static double cramerRao(Anatomy anatomy, List<HeadPoint> points, List<Vec3> targets) {
    ClosedSurface scalp = ClosedSurface.of(anatomy.scalp(), Scale.NONE);
    List<Vec3> axes = List.of(Affine.IDENTITY.ex(), Affine.IDENTITY.ey(), Affine.IDENTITY.ez());
    List<double[]> rows = new ArrayList<>();
    for (HeadPoint point : points) {
      Vec3 at = headToMri().apply(point.position());
      if (point.kind() == HeadPoint.Kind.LANDMARK) {
        axes.forEach(axis -> rows.add(slopes(at, axis.times(1 / 0.004))));
      } else {
        rows.add(slopes(at, scalp.normals().get(scalp.nearest(at)).times(1 / 0.0015)));
      }
    }
    double[][] covariance =
        Dense.invertPositive(Dense.gram(Dense.transpose(rows.toArray(double[][]::new))))
            .orElseThrow();
    return targets.stream()
        .flatMap(at -> axes.stream().map(axis -> slopes(at, axis)))
        .mapToDouble(row -> Vectors.dot(row, Dense.multiply(covariance, row)))
        .sum();
  }

  /** How a point's place along a direction changes with a rotation and a shift. */
  private static double[] slopes(Vec3 at, Vec3 along) {
    return DoubleStream.concat(
            Arrays.stream(at.cross(along).toArray()), Arrays.stream(along.toArray()))
        .toArray();
  }

  @Test
  void theTemplateIsScaledToTheHead() {
    Anatomy anatomy = fsaverage();
    Affine truth =
        new Affine(new Vec3(0.9, 0, 0), new Vec3(0, 1.05, 0), new Vec3(0, 0, 0.95), Vec3.ZERO)
            .then(headToMri().inverse());
    Coregistration fit =
        Coregistration.of(
            digitise(anatomy, truth, new Seed(5).draws()),
            new SourceInputs(anatomy, null, null, null, List.of()),
            0);
    assertThat(fit.scale().point(new Vec3(1, 1, 1)).toArray())
        .containsExactly(new double[] {0.9, 1.05, 0.95}, within(0.03));
    assertThat(misplacement(fit, anatomy, truth).getMax()).isLessThan(0.004);
  }

  /** MNE's sample subject: real head points, a real scalp and a coregistration by its authors. */
  @Test
  void realHeadPointsFitTheirScalpAndAWrongFrameIsRefused() {
    Path sample = SharedData.path("anatomy/sample");
    Landmarks marked = Landmarks.of(Fiducials.read(sample.resolve("bem/sample-fiducials.fif")));
    Anatomy anatomy =
        fsaverage()
            .withHead(
                BemSurfaces.readScalp(sample.resolve("bem/sample-head.fif")).orElseThrow(), null)
            .withLandmarks(marked);
    Affine published = Transforms.readHeadToMri(sample.resolve("sample_audvis_trunc-trans.fif"));
    List<HeadPoint> points = header(MEGIN).headPoints();
    Function<SourceInputs, Coregistration> fit = inputs -> Coregistration.of(points, inputs, 0);
    Coregistration given =
        fit.apply(new SourceInputs(anatomy, anatomy, published, null, List.of()));
    Coregistration found = fit.apply(new SourceInputs(anatomy, anatomy, null, null, List.of()));
    assertThat(Vectors.mean(found.distances()))
        .isLessThan(Vectors.mean(given.distances()))
        .isLessThan(0.003);

    Affine inScanner =
        published.then(Affine.rigid(Vec3.ZERO, new Vec3(-0.00527, 0.00904, -0.02729)));
    assertThatThrownBy(
            () -> fit.apply(new SourceInputs(anatomy, anatomy, inScanner, null, List.of())))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("not scanner RAS");
    Anatomy swapped =
        anatomy.withLandmarks(new Landmarks(marked.rightEar(), marked.nasion(), marked.leftEar()));
    assertThatThrownBy(() -> fit.apply(new SourceInputs(anatomy, swapped, null, null, List.of())))
        .hasMessageContaining("swapped");
  }
}
