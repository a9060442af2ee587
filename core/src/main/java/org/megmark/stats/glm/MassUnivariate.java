package org.megmark.stats.glm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Grouping;
import org.megmark.base.Internal;
import org.megmark.numeric.Graph;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.stats.PValues;
import org.megmark.stats.linear.FTest;
import org.megmark.stats.resampling.PermutedMaps;
import org.megmark.stats.resampling.Resampling;
import org.megmark.stats.tfce.Tfce;
import org.megmark.stats.tfce.TfceInference;

/**
 * One {@link Hypothesis} tested in many columns, each on the people who have it.
 *
 * <p>Under equal variance p is the classical one, and permutations give the family-wise p. Under
 * unequal variance neither scheme of {@link Studentised} holds its level alone, least of all far in
 * the tail where a family-wise threshold lies, so each p is the larger of the two schemes'.
 */
@Internal
public final class MassUnivariate {
  /** A larger t is rounding error over no variance at all. */
  private static final double EXACT_FIT = 1e6;

  private final double[][] values;
  private final Hypothesis hypothesis;
  private final List<Block> blocks = new ArrayList<>();
  private final @Nullable Block[] blockOf;
  private final double[] statistics;

  /**
   * P-values by column, NaN where there is no test.
   *
   * @param maxima for each resampling scheme, the rounds' largest statistics, rising
   * @param exhaustive whether the rounds were all that exist, so that no p could be below 1 / (1 +
   *     rounds) however many were asked for
   */
  public record Inference(double[] p, double[] pFwe, List<double[]> maxima, boolean exhaustive) {
    public int rounds() {
      return maxima.get(0).length;
    }

    /** The family-wise p of any t, or square root of F, by the maximum statistic. */
    public double ofMaximum(double statistic) {
      return maxima.stream().mapToDouble(own -> share(own, statistic)).max().orElseThrow();
    }
  }

  /** For values as [person][column], with NaN for a missing one. */
  public MassUnivariate(double[][] values, Hypothesis hypothesis) {
    this.values = values;
    this.hypothesis = hypothesis;
    int columns = values[0].length;
    blockOf = new Block[columns];
    statistics = Vectors.constant(columns, Double.NaN);
    double[] sums = Tile.squares(values);
    BitSet nobody = new BitSet();
    Grouping.by(
            IntStream.range(0, columns).boxed().toList(),
            column -> Double.isFinite(sums[column]) ? nobody : absent(column))
        .forEach(this::addBlock);
  }

  private BitSet absent(int column) {
    BitSet absent = new BitSet();
    for (int i = 0; i < values.length; i++) {
      absent.set(i, !Double.isFinite(values[i][column]));
    }
    return absent;
  }

  private void addBlock(BitSet absent, List<Integer> members) {
    int[] rows = Indices.where(values.length, i -> !absent.get(i));
    int[] columns = members.stream().mapToInt(column -> column).toArray();
    Optional<Projection> model = hypothesis.in(rows);
    if (model.isPresent()) {
      IntFunction<int[]> part =
          k ->
              Arrays.copyOfRange(
                  columns, k * Tile.WIDTH, Math.min(columns.length, (k + 1) * Tile.WIDTH));
      List<Tile> tiles =
          Parallel.map(
              (columns.length + Tile.WIDTH - 1) / Tile.WIDTH,
              k -> observe(Tile.of(values, rows, part.apply(k), model.get()), model.get()));
      Block block = new Block(rows, model.get(), tiles);
      blocks.add(block);
      members.forEach(column -> blockOf[column] = block);
    }
  }

  private Tile observe(Tile tile, Projection model) {
    double[] own =
        hypothesis.variance() == Variance.EQUAL
            ? Classical.statistics(model, tile)
            : Studentised.statistics(model, tile.copy());
    double[] lengths = Tile.squares(tile.residuals());
    for (int j = 0; j < own.length; j++) {
      if (lengths[j] == 0 || !(Math.abs(own[j]) < EXACT_FIT)) {
        own[j] = Double.NaN;
        tile.clear(j);
      }
    }
    tile.scatter(own, statistics);
    return tile;
  }

  /** Whether enough people have a column for its model; it may still be fitted exactly. */
  public boolean hasPeople(int column) {
    return blockOf[column] != null;
  }

  /** Empty where too few people have the column, or the model leaves it no variance. */
  public Optional<EffectFit> fit(int column) {
    return Optional.ofNullable(blockOf[column])
        .filter(block -> !Double.isNaN(statistics[column]))
        .map(
            block ->
                block
                    .model()
                    .fit(
                        Vectors.of(block.rows().length, i -> values[block.rows()[i]][column]),
                        statistics[column]));
  }

  /**
   * With family-wise p from TFCE over the neighbours, or without any from the maximum statistic.
   */
  public Inference test(@Nullable Graph neighbours, int permutations, Seed seed) {
    Resampling plan = Resampling.ofPeople(values.length);
    IntFunction<int[]> order = round -> plan.permutation(seed.child("order"), round);
    if (hypothesis.variance() == Variance.EQUAL) {
      double[] p = new double[statistics.length];
      Parallel.forEach(p.length, column -> p[column] = classicalP(column));
      Inference moved =
          neighbours == null && blocks.size() == 1
              ? ofMaxima(p, ScreenedMaxima.of(blocks.get(0), permutations, order))
              : resample(neighbours, permutations, maps(order, Classical::permute));
      // A family of one needs no correction, and a maximum cannot make a test more significant.
      double[] pFwe =
          p.length == 1 ? p : neighbours == null ? PValues.larger(p, moved.pFwe) : moved.pFwe;
      return new Inference(p, pFwe, moved.maxima, false);
    }
    // Flipping every sign changes no magnitude, so the last person's may stay.
    double flips = Math.pow(2, values.length - 1) - 1;
    boolean exhaustive = hypothesis.effect() == null && flips <= permutations;
    int rounds = exhaustive ? (int) flips : permutations;
    IntFunction<int[]> signs =
        exhaustive ? this::signsOf : round -> plan.signs(seed.child("signs"), round);
    Inference wild = resample(neighbours, rounds, maps(signs, Studentised::flip));
    if (hypothesis.effect() == null) {
      return new Inference(wild.p, wild.pFwe, wild.maxima, exhaustive);
    }
    Inference moved = resample(neighbours, rounds, maps(order, Studentised::permute));
    return new Inference(
        PValues.larger(wild.p, moved.p),
        PValues.larger(wild.pFwe, moved.pFwe),
        List.of(wild.maxima.get(0), moved.maxima.get(0)),
        false);
  }

  /** Each column's statistic; 0 where there is no test. */
  double[] map() {
    return Arrays.stream(statistics).map(t -> Double.isNaN(t) ? 0 : t).toArray();
  }

  /** The maps of both schemes of {@link Studentised}, for a test that enhances them its own way. */
  List<PermutedMaps> schemes(Resampling plan, Seed seed) {
    return List.of(
        maps(round -> plan.signs(seed.child("signs"), round), Studentised::flip),
        maps(round -> plan.permutation(seed.child("order"), round), Studentised::permute));
  }

  /** The binary digits of 1 + round, as signs. */
  private int[] signsOf(int round) {
    return IntStream.range(0, values.length).map(i -> 1 - 2 * ((round + 1) >> i & 1)).toArray();
  }

  private double classicalP(int column) {
    Block block = blockOf[column];
    double f = statistics[column] * statistics[column];
    return block == null ? f : new FTest(f, hypothesis.width(), block.model().residualDf()).p();
  }

  /** Fills a block's columns of the maps of some rounds, from each round's draw. */
  private interface Scheme {
    void fill(Block block, List<int[]> draws, double[][] maps);
  }

  private PermutedMaps maps(IntFunction<int[]> draw, Scheme scheme) {
    return (from, to, receiver) -> {
      List<int[]> draws = Indices.map(to - from, k -> draw.apply(from + k));
      double[][] maps = new double[to - from][statistics.length];
      blocks.forEach(block -> scheme.fill(block, draws, maps));
      Arrays.stream(maps).forEach(receiver);
    };
  }

  /** Counts each column's own hits and each round's maximum as the maps go by. */
  private Inference resample(@Nullable Graph neighbours, int rounds, PermutedMaps maps) {
    double[] bars = Arrays.stream(statistics).map(t -> PValues.bar(Math.abs(t))).toArray();
    double[] hits = new double[bars.length];
    double[] maxima = new double[rounds];
    PermutedMaps counted =
        (from, to, receiver) -> {
          double[] own = new double[bars.length];
          int[] round = {from};
          maps.maps(
              from,
              to,
              map -> {
                maxima[round[0]++] = count(map, bars, own);
                receiver.accept(map);
              });
          synchronized (hits) {
            Vectors.addTo(hits, 1, own);
          }
        };
    double[] enhanced = null;
    if (neighbours == null) {
      PermutedMaps.inBatches(rounds, (from, to) -> counted.maps(from, to, map -> {}));
    } else {
      enhanced = TfceInference.run(new Tfce(neighbours, 0.5, 2), map(), rounds, counted).p();
    }
    double[] p = tested(Arrays.stream(hits).map(hit -> (1 + hit) / (1 + rounds)).toArray());
    Inference plain = ofMaxima(p, maxima);
    return enhanced == null ? plain : new Inference(p, tested(enhanced), plain.maxima, false);
  }

  private static double count(double[] map, double[] bars, double[] hits) {
    double largest = 0;
    for (int j = 0; j < map.length; j++) {
      double size = Math.abs(map[j]);
      hits[j] += size >= bars[j] ? 1 : 0;
      largest = Math.max(largest, size);
    }
    return largest;
  }

  private Inference ofMaxima(double[] p, double[] maxima) {
    Arrays.sort(maxima);
    double[] pFwe = Arrays.stream(statistics).map(t -> share(maxima, t)).toArray();
    return new Inference(p, pFwe, List.of(maxima), false);
  }

  private static double share(double[] rising, double statistic) {
    return Double.isNaN(statistic)
        ? statistic
        : (1.0 + PValues.reaching(rising, PValues.bar(Math.abs(statistic)))) / (1 + rising.length);
  }

  private double[] tested(double[] p) {
    return Vectors.of(p.length, j -> Double.isNaN(statistics[j]) ? Double.NaN : p[j]);
  }
}
