package org.megmark.stats.linear;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.numeric.Vectors;

/**
 * A term of a model formula, as its columns of the {@link DesignMatrix}: one for a number, and for
 * a factor an indicator of each level but the first (treatment coding).
 *
 * @param levels empty for a number
 * @param columns [column][row]
 */
@Internal
public record Term(String name, List<String> levels, List<double[]> columns) {
  public static Term number(String name, double[] values) {
    return new Term(name, List.of(), List.of(values));
  }

  /** From each row's index into the levels. */
  public static Term factor(String name, List<String> levels, int[] codes) {
    return new Term(
        name,
        levels,
        IntStream.range(1, levels.size())
            .mapToObj(level -> Arrays.stream(codes).mapToDouble(c -> c == level ? 1 : 0).toArray())
            .toList());
  }

  /** The term in these rows, which may repeat. */
  public Term pick(int[] rows) {
    return new Term(name, levels, columns.stream().map(c -> Vectors.pick(c, rows)).toList());
  }

  /** The number of columns. */
  public int width() {
    return columns.size();
  }

  /** A column's name, such as "age" or "site=CTB"; the term's own if it has no other column. */
  public String label(int column) {
    return width() > 1 ? name + "=" + levels.get(column + 1) : name;
  }
}
