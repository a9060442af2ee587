package org.megmark.assess;

import static org.megmark.base.Checks.require;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.analysis.Input;
import org.megmark.learn.prepare.Imputer;
import org.megmark.learn.prepare.Scaler;
import org.megmark.learn.prepare.TangentSpace;
import org.megmark.learn.stack.Combiner;
import org.megmark.learn.stack.InputModel;

/** Checks that the parts of a model fit each other. A misfit is an unchecked exception. */
final class ModelShapes {
  private ModelShapes() {}

  static void check(TrainedModel model) {
    List<Input> inputs = model.inputs();
    require(
        !inputs.isEmpty()
            && model.stack().inputs().size() == inputs.size()
            && model.cutOffs().length == inputs.size(),
        "the inputs and their weights differ in number");
    List<String> columns = model.traits().stream().map(ColumnSummary::name).toList();
    for (int k = 0; k < inputs.size(); k++) {
      Input input = inputs.get(k);
      InputModel first = model.stack().inputs().get(k);
      require(first.input().equals(input.spec()), "%s has another input's weights", input.name());
      if (input.set().isEmpty()) {
        require(columns.contains(input.source()), "the column %s is not described", input.source());
      } else {
        checkFirstLayer(model, input, first);
      }
    }
    checkSecondLayer(model.stack().combiner(), inputs);
    require(
        Stream.concat(
                model.covariates().stream().map(ColumnSummary::name),
                Stream.ofNullable(model.cohort().age()))
            .allMatch(columns::contains),
        "a covariate is not described");
    int terms = model.covariates().stream().mapToInt(ColumnSummary::width).sum();
    checkAdded(model, terms);
    for (Norms norms : model.norms()) {
      NormedMeasure measure = norms.measure();
      require(
          norms.takes(terms)
              && model
                  .recording(measure.set())
                  .filter(
                      set ->
                          set.bands().equals(measure.bands())
                              && (set.bands().isEmpty()
                                  ? Arrays.equals(set.frequencies(), measure.frequencies())
                                  : set.locations() == measure.regions().labels().length))
                  .isPresent(),
          "the norms of %s do not fit its features",
          measure.set());
    }
  }

  private static void checkAdded(TrainedModel model, int terms) {
    Stream<Norm> cells =
        Stream.concat(
                model.markerNorms().stream().map(MarkerNorms::cells),
                Stream.ofNullable(model.shapeNorms()).map(ShapeNorms::cells))
            .flatMap(List::stream);
    require(
        cells.allMatch(cell -> cell.takes(terms))
            && model.markerNorms().stream().map(MarkerNorms::set).allMatch(model::isMarkers),
        "the norms do not fit the features");
    require(
        model.seen().stream()
            .allMatch(
                seen ->
                    seen.input() >= 0
                        && seen.input() < model.inputs().size()
                        && seen.stepSd() > 0
                        && seen.digests().length > 0),
        "the digests do not fit the inputs");
    Optional.ofNullable(model.baseline())
        .ifPresent(baseline -> checkSecondLayer(baseline.stack().combiner(), baseline.inputs()));
  }

  private static void checkFirstLayer(TrainedModel model, Input input, InputModel first) {
    int[] shape = shape(model, input);
    int size = Arrays.stream(shape).reduce(1, Math::multiplyExact);
    int last = shape[shape.length - 1];
    int taken = input.indices().length;
    int axis = input.cut() == Input.Cut.LAST_AXIS ? last : shape[0];
    int width =
        switch (input.cut()) {
          case WHOLE -> size;
          case LAST_AXIS -> size / last * taken;
          case PAIRS -> last * (last - 1) / 2 * taken;
          case MATRICES -> first.spaces().stream().mapToInt(TangentSpace::width).sum();
        };
    Scaler scaler = first.scaler();
    require(
        Arrays.stream(input.indices()).allMatch(index -> index >= 0 && index < axis)
            && first.spaces().size() == (input.cut() == Input.Cut.MATRICES ? taken : 0)
            && first.spaces().stream()
                .allMatch(
                    space ->
                        is(space.basis(), space.basis().length, last)
                            && is(space.whitener(), space.basis().length, space.basis().length))
            && scaler != null
            && is(scaler.centres(), 1, width)
            && is(scaler.gains(), 1, width)
            && is(new double[][] {first.weights()}, 1, width)
            && is(new double[][] {first.offsets()}, 1, 1),
        "the weights of %s do not fit its features",
        input.name());
  }

  private static void checkSecondLayer(Combiner combiner, List<Input> inputs) {
    int[] owners =
        IntStream.range(0, inputs.size())
            .flatMap(k -> IntStream.range(0, inputs.get(k).spec().terms()).map(j -> k))
            .toArray();
    int terms = owners.length;
    Imputer imputer = combiner.imputer();
    require(
        Arrays.equals(combiner.owners(), owners)
            && is(new double[][] {combiner.coefficients()}, 1, terms + 1)
            && is(combiner.covariance(), terms + 1, terms + 1)
            && is(imputer.regressions(), terms, terms + 1)
            && is(imputer.scaler().centres(), 1, terms)
            && is(imputer.scaler().gains(), 1, terms)
            && combiner.prevalence() > 0
            && combiner.prevalence() < 1,
        "the second layer does not fit the inputs");
  }

  private static int[] shape(TrainedModel model, Input input) {
    return model
        .recording(input.set())
        .map(set -> set.shape(input.source()))
        .or(
            () ->
                model.files().stream()
                    .filter(set -> set.name().equals(input.set()))
                    .map(FileInput::shape)
                    .findFirst())
        .orElseThrow(
            () ->
                new IllegalArgumentException("the features " + input.set() + " are not described"));
  }

  /** Whether a matrix has this shape and only finite entries. */
  private static boolean is(double[][] matrix, int rows, int columns) {
    return matrix.length == rows
        && Arrays.stream(matrix)
            .allMatch(
                row -> row.length == columns && Arrays.stream(row).allMatch(Double::isFinite));
  }
}
