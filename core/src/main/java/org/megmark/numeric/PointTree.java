package org.megmark.numeric;

import static org.megmark.base.Checks.require;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.megmark.base.Internal;

/** Finds the nearest of a fixed set of points by a k-d tree. Ties go to the lower index. */
@Internal
public final class PointTree {
  private static final int LEAF = 8;

  private final double[][] coordinates;
  private final int[] order;

  /** For the node that splits at a place in {@code order}, the axis across which it splits. */
  private final byte[] axes;

  public PointTree(List<Vec3> points) {
    require(!points.isEmpty(), "need at least one point");
    coordinates =
        new double[][] {
          points.stream().mapToDouble(Vec3::x).toArray(),
          points.stream().mapToDouble(Vec3::y).toArray(),
          points.stream().mapToDouble(Vec3::z).toArray()
        };
    order = IntStream.range(0, points.size()).toArray();
    axes = new byte[order.length];
    split(0, order.length);
  }

  /** The index of the nearest point. */
  public int nearest(Vec3 to) {
    return nearest(to, 1)[0];
  }

  /** The indices of the nearest points, nearest first; all of them if there are fewer. */
  public int[] nearest(Vec3 to, int count) {
    require(Double.isFinite(to.dot(to)), "cannot search near %s", to);
    Search search = new Search(to.toArray(), Math.min(count, order.length));
    search.visit(0, order.length);
    return search.found;
  }

  private void split(int from, int to) {
    if (to - from <= LEAF) {
      return;
    }
    int middle = (from + to) >>> 1;
    axes[middle] = widestAxis(from, to);
    select(coordinates[axes[middle]], from, to - 1, middle);
    split(from, middle);
    split(middle + 1, to);
  }

  private byte widestAxis(int from, int to) {
    byte widest = 0;
    double most = 0;
    for (byte axis = 0; axis < 3; axis++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int i = from; i < to; i++) {
        low = Math.min(low, coordinates[axis][order[i]]);
        high = Math.max(high, coordinates[axis][order[i]]);
      }
      if (high - low > most) {
        most = high - low;
        widest = axis;
      }
    }
    return widest;
  }

  /** Hoare's selection: afterwards no key before {@code place} exceeds a key from there on. */
  private void select(double[] keys, int first, int last, int place) {
    int low = first;
    int high = last;
    while (low < high) {
      double pivot = keys[order[place]];
      int i = low;
      int j = high;
      while (i <= j) {
        while (keys[order[i]] < pivot) {
          i++;
        }
        while (keys[order[j]] > pivot) {
          j--;
        }
        if (i <= j) {
          int held = order[i];
          order[i++] = order[j];
          order[j--] = held;
        }
      }
      low = j < place ? i : low;
      high = place < i ? j : high;
    }
  }

  private final class Search {
    private final double[] target;
    private final int[] found;
    private final double[] squares;

    Search(double[] target, int count) {
      this.target = target;
      found = new int[count];
      squares = new double[count];
      Arrays.fill(squares, Double.POSITIVE_INFINITY);
    }

    void visit(int from, int to) {
      if (to - from <= LEAF) {
        for (int i = from; i < to; i++) {
          offer(order[i]);
        }
        return;
      }
      int middle = (from + to) >>> 1;
      offer(order[middle]);
      double beyond = target[axes[middle]] - coordinates[axes[middle]][order[middle]];
      visit(beyond < 0 ? from : middle + 1, beyond < 0 ? middle : to);
      if (beyond * beyond <= squares[squares.length - 1]) {
        visit(beyond < 0 ? middle + 1 : from, beyond < 0 ? to : middle);
      }
    }

    private void offer(int point) {
      double dx = target[0] - coordinates[0][point];
      double dy = target[1] - coordinates[1][point];
      double dz = target[2] - coordinates[2][point];
      double square = dx * dx + dy * dy + dz * dz;
      int at = found.length;
      while (at > 0
          && (square < squares[at - 1] || (square == squares[at - 1] && point < found[at - 1]))) {
        at--;
      }
      if (at < found.length) {
        System.arraycopy(found, at, found, at + 1, found.length - at - 1);
        System.arraycopy(squares, at, squares, at + 1, found.length - at - 1);
        found[at] = point;
        squares[at] = square;
      }
    }
  }
}
