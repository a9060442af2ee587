package org.megmark.learn.stack;

import static org.megmark.base.Checks.require;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.learn.validation.Folds;

/**
 * People with known outcomes, one sample each.
 *
 * @param sites the names of the sites to harmonise; empty for none
 */
@Internal
public record Dataset(
    List<InputSpec> inputs, List<Sample> samples, boolean[] isCase, List<String> sites) {
  public Dataset {
    require(samples.size() == isCase.length, "samples and outcomes differ in number");
  }

  public int size() {
    return isCase.length;
  }

  /** Only these people. */
  public Dataset pick(int[] people) {
    return new Dataset(
        inputs,
        Arrays.stream(people).mapToObj(samples::get).toList(),
        Folds.pick(isCase, people),
        sites);
  }

  /** Who has an input. */
  public int[] having(int input) {
    return IntStream.range(0, size())
        .filter(i -> samples.get(i).values().get(input).length > 0)
        .toArray();
  }

  /** Everyone's values of an input, shared. */
  public double[][] rows(int input) {
    return samples.stream().map(sample -> sample.values().get(input)).toArray(double[][]::new);
  }

  /** Everyone's site. */
  public int[] site() {
    return samples.stream().mapToInt(Sample::site).toArray();
  }
}
