package org.megmark.source.bem;

import java.util.Arrays;
import java.util.List;
import org.megmark.anatomy.Surface;
import org.megmark.base.Internal;
import org.megmark.numeric.Blas;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Matrix;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Vec3;
import org.megmark.recording.Coil;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * A lead field from a boundary-element transfer matrix T: each dipole's T f, where f is q.(r - r0)
 * / (4 pi |r - r0|^3) at the vertices, plus for MEG the field of the dipole itself.
 */
@Internal
public final class BemLeadField {
  /** Sources whose potentials at all vertices are held at once. */
  private static final int PIECE = 64;

  private BemLeadField() {}

  /** As [electrode][3 * source + axis], in V per A m, against no particular reference. */
  public static double[][] ofElectrodes(
      double[][] transfer, List<Surface> surfaces, List<Vec3> sources) {
    List<Vec3> vertices =
        surfaces.stream().flatMap(surface -> surface.vertices().stream()).toList();
    double[][] axes = Dense.transpose(Dense.rows(vertices, Vec3::toArray));
    double[][] lead = new double[transfer.length][3 * sources.size()];
    try (Matrix toSensors = Matrix.of(transfer)) {
      Spans.forPieces(
          sources.size(),
          4 * PIECE,
          block -> {
            try (Matrix potentials = Matrix.zeros(3 * PIECE, vertices.size())) {
              for (Span piece : Spans.pieces(block, PIECE)) {
                Matrix used = potentials.view(0, 0, 3 * piece.length(), vertices.size());
                fill(used, axes, sources.subList(piece.from(), piece.to()));
                try (Matrix read = Blas.multiply(toSensors, false, used, true)) {
                  for (int s = 0; s < lead.length; s++) {
                    read.read(s, 0, lead[s], 3 * piece.from(), read.columns());
                  }
                }
              }
            }
          });
    }
    return lead;
  }

  /** As [coil][3 * source + axis], in the coil's unit per A m. */
  public static double[][] ofCoils(
      double[][] transfer, Surface skull, List<List<Coil.Point>> coils, List<Vec3> sources) {
    double[][] lead = ofElectrodes(transfer, List.of(skull), sources);
    Parallel.forEach(
        coils.size(),
        c -> {
          for (int s = 0; s < sources.size(); s++) {
            Vec3 own = BoundaryModel.freeField(coils.get(c), sources.get(s));
            lead[c][3 * s] += own.x();
            lead[c][3 * s + 1] += own.y();
            lead[c][3 * s + 2] += own.z();
          }
        });
    return lead;
  }

  /** The loops run over the vertices and have no reduction, so the compiler vectorises them. */
  private static void fill(Matrix potentials, double[][] axes, List<Vec3> sources) {
    double[] falloff = new double[potentials.columns()];
    double[] row = new double[falloff.length];
    for (int s = 0; s < sources.size(); s++) {
      falloff(axes, sources.get(s), falloff);
      double[] source = sources.get(s).toArray();
      for (int axis = 0; axis < 3; axis++) {
        along(axes[axis], source[axis], falloff, row);
        potentials.setRow(3 * s + axis, row);
      }
    }
  }

  private static void falloff(double[][] axes, Vec3 source, double[] into) {
    Arrays.fill(into, 0);
    double[] origin = source.toArray();
    for (int axis = 0; axis < 3; axis++) {
      double[] places = axes[axis];
      double from = origin[axis];
      for (int v = 0; v < into.length; v++) {
        into[v] += (places[v] - from) * (places[v] - from);
      }
    }
    for (int v = 0; v < into.length; v++) {
      into[v] = 1 / (4 * Math.PI) / (into[v] * Math.sqrt(into[v]));
    }
  }

  private static void along(double[] places, double from, double[] falloff, double[] into) {
    for (int v = 0; v < into.length; v++) {
      into[v] = (places[v] - from) * falloff[v];
    }
  }
}
