package org.megmark.learn.stack;

import static org.megmark.base.Checks.require;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.numeric.Indices;
import org.megmark.stats.Classes;
import org.megmark.stats.Outcome;
import org.megmark.stats.resampling.Observations;
import org.megmark.stats.resampling.Resampling;

/**
 * A labelled data set: for each row its inputs, its outcome and its person.
 *
 * @param sites the names of the sites to harmonise; empty for none
 */
@Internal
public record Dataset(
    List<InputSpec> inputs,
    List<Sample> samples,
    Outcome outcome,
    Observations observations,
    List<String> sites) {
  public Dataset {
    require(
        samples.size() == outcome.size() && samples.size() == observations.rows(),
        "samples, outcomes and observations differ in number");
  }

  public int size() {
    return samples.size();
  }

  /** The outcome, for a classifier. */
  public Classes classes() {
    require(outcome instanceof Classes, "%s holds no classes", outcome.column());
    return (Classes) outcome;
  }

  /** The number of people among the cases, or among the controls. */
  public int people(boolean cases) {
    return observations.people(classes().members(cases));
  }

  /** The plan that draws by person, within the outcome's strata and the sites. */
  public Resampling resampling() {
    return Resampling.of(observations).within(outcome.strata()).within(site());
  }

  /** Only these rows. */
  public Dataset pick(int[] rows) {
    return new Dataset(
        inputs,
        Arrays.stream(rows).mapToObj(samples::get).toList(),
        outcome.pick(rows),
        observations.pick(rows),
        sites);
  }

  /** Who has an input. */
  public int[] having(int input) {
    return Indices.where(size(), i -> samples.get(i).values().get(input).length > 0);
  }

  /** Everyone's values of an input, shared. */
  public double[][] rows(int input) {
    return samples.stream().map(sample -> sample.values().get(input)).toArray(double[][]::new);
  }

  /** Everyone's site. */
  public int[] site() {
    return samples.stream().mapToInt(Sample::site).toArray();
  }

  /** How many numbers a model could weigh: every value of every input. */
  public int parameters() {
    return IntStream.range(0, inputs.size())
        .map(
            k ->
                inputs.get(k).isScored()
                    ? Arrays.stream(rows(k)).mapToInt(row -> row.length).max().orElse(0)
                    : Math.max(1, inputs.get(k).levels().size() - 1))
        .sum();
  }
}
