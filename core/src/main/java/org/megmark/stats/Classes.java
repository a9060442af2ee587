package org.megmark.stats;

import static org.megmark.base.Checks.require;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.megmark.base.Internal;

/**
 * A categorical outcome, such as the diagnosis. Of two classes the first is the controls and the
 * second the cases; the methods that speak of cases refuse any other number of classes.
 *
 * @param names as the study spells them, the reference first
 * @param codes each row's index into the names
 * @param labels by name, the words that reports use, where the study gives any
 */
@Internal
public record Classes(String column, List<String> names, int[] codes, Map<String, String> labels)
    implements Outcome {

  /** Classes without labels. */
  public Classes(String column, List<String> names, int[] codes) {
    this(column, names, codes, Map.of());
  }

  /** Cases and controls. */
  public static Classes of(String column, String caseName, String controlName, boolean[] isCase) {
    return new Classes(
        column,
        List.of(controlName, caseName),
        IntStream.range(0, isCase.length).map(i -> isCase[i] ? 1 : 0).toArray());
  }

  @Override
  public int[] strata() {
    return codes;
  }

  @Override
  public Classes pick(int[] rows) {
    return new Classes(column, names, Arrays.stream(rows).map(i -> codes[i]).toArray(), labels);
  }

  /** The name of a row's class. */
  public String nameOf(int row) {
    return names.get(codes[row]);
  }

  /** A class's label, or else its name. */
  public String label(int code) {
    return labels.getOrDefault(names.get(code), names.get(code));
  }

  /** The rows of a class. */
  public int[] rowsOf(int code) {
    return IntStream.range(0, codes.length).filter(i -> codes[i] == code).toArray();
  }

  /** The number of rows in a class. */
  public int count(int code) {
    return (int) Arrays.stream(codes).filter(own -> own == code).count();
  }

  /** The name of the cases' class, or of the controls'. */
  public String name(boolean cases) {
    return names.get(code(cases));
  }

  public int cases() {
    return count(code(true));
  }

  public int controls() {
    return count(code(false));
  }

  /** The two-class view, for a method that is binary by nature; a new array on each call. */
  public boolean[] isCase() {
    int cases = code(true);
    boolean[] isCase = new boolean[codes.length];
    for (int i = 0; i < codes.length; i++) {
      isCase[i] = codes[i] == cases;
    }
    return isCase;
  }

  /** The rows of the cases, or of the controls. */
  public int[] members(boolean cases) {
    return rowsOf(code(cases));
  }

  /** 1 for a case and 0 for a control. */
  public double[] indicator() {
    return Arrays.stream(signs()).map(sign -> (1 + sign) / 2).toArray();
  }

  /** 1 for a case and -1 for a control. */
  public double[] signs() {
    int cases = code(true);
    return Arrays.stream(codes).mapToDouble(own -> own == cases ? 1 : -1).toArray();
  }

  private int code(boolean cases) {
    require(names.size() == 2, "cases and controls are two classes, not %d", names.size());
    return cases ? 1 : 0;
  }
}
