package org.megmark.anatomy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.numeric.Graph;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vec3;

/**
 * A source space: the left hemisphere's vertices, the right's, and then any grid points in the
 * cerebellum.
 */
@Internal
public record Brain(Hemisphere left, Hemisphere right, List<Vec3> cerebellum) {
  /** The name of the Desikan-Killiany atlas. */
  public static final String DESIKAN = "aparc";

  /** The name of Yeo's atlas of seven networks. */
  public static final String YEO = "Yeo2011_7Networks_N1000";

  private static final Pattern NO_REGION =
      Pattern.compile("(?i)unknown|corpuscallosum|.*medial_?wall.*|\\?+");

  public int cortexSize() {
    return left.size() + right.size();
  }

  public int size() {
    return cortexSize() + cerebellum.size();
  }

  /** The names of locations in parts of these sizes: "lh.0", "rh.0", "cerebellum.0" and so on. */
  public static List<String> locations(int left, int right, int cerebellum) {
    List<String> names = new ArrayList<>();
    IntStream.range(0, left).forEach(v -> names.add("lh." + v));
    IntStream.range(0, right).forEach(v -> names.add("rh." + v));
    IntStream.range(0, cerebellum).forEach(v -> names.add("cerebellum." + v));
    return List.copyOf(names);
  }

  public Vec3 position(int location) {
    if (location < left.size()) {
      return left.white().vertices().get(location);
    }
    return location < cortexSize()
        ? right.white().vertices().get(location - left.size())
        : cerebellum.get(location - cortexSize());
  }

  /** Mesh edges within each hemisphere, and the grid's neighbours within the cerebellum. */
  public Graph graph() {
    List<int[]> edges = new ArrayList<>();
    addEdges(edges, left.white().graph(), 0);
    addEdges(edges, right.white().graph(), left.size());
    addEdges(edges, gridGraph(), cortexSize());
    return Graph.of(size(), edges);
  }

  /** An atlas over all locations, with names such as "lh.cuneus". The medial wall has no region. */
  public Optional<Parcellation> atlas(String name) {
    List<String> names = new ArrayList<>();
    int[] labels = new int[size()];
    Arrays.fill(labels, -1);
    for (boolean isLeft : new boolean[] {true, false}) {
      Parcellation side = (isLeft ? left : right).atlases().get(name);
      if (side == null) {
        return Optional.empty();
      }
      for (int region = 0; region < side.names().size(); region++) {
        int wanted = region;
        int[] members = Indices.where(side.labels().length, v -> side.labels()[v] == wanted);
        if (members.length > 0 && !NO_REGION.matcher(side.names().get(region)).matches()) {
          for (int vertex : members) {
            labels[vertex + (isLeft ? 0 : left.size())] = names.size();
          }
          names.add((isLeft ? "lh." : "rh.") + side.names().get(region));
        }
      }
    }
    return Optional.of(new Parcellation(List.copyOf(names), labels));
  }

  private Graph gridGraph() {
    double step = Double.POSITIVE_INFINITY;
    for (int i = 0; i < cerebellum.size(); i++) {
      for (int j = 0; j < i; j++) {
        step = Math.min(step, cerebellum.get(i).distance(cerebellum.get(j)));
      }
    }
    List<int[]> edges = new ArrayList<>();
    for (int i = 0; i < cerebellum.size(); i++) {
      for (int j = 0; j < i; j++) {
        if (cerebellum.get(i).distance(cerebellum.get(j)) < 1.5 * step) {
          edges.add(new int[] {i, j});
        }
      }
    }
    return Graph.of(cerebellum.size(), edges);
  }

  private static void addEdges(List<int[]> edges, Graph part, int offset) {
    for (int node = 0; node < part.size(); node++) {
      for (int other : part.neighbours(node)) {
        edges.add(new int[] {offset + node, offset + other});
      }
    }
  }
}
