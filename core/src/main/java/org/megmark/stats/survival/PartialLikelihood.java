package org.megmark.stats.survival;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Outcome.TimeToEvent;

/** Cox's log partial likelihood with Efron's (1977) treatment of tied events. */
final class PartialLikelihood {
  private final double[][] x;
  private final TimeToEvent outcome;
  private final int[] latestFirst;

  /** What the events of one time, or of several, add to the likelihood and its derivatives. */
  record Part(double time, double logLikelihood, double[] score, double[][] information) {}

  /** For covariates as [person][coefficient]. */
  PartialLikelihood(double[][] x, TimeToEvent outcome) {
    this.x = x;
    this.outcome = outcome;
    latestFirst =
        IntStream.range(0, x.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -outcome.times()[i]))
            .mapToInt(i -> i)
            .toArray();
  }

  /** The sum over all times. */
  Part at(double[] beta) {
    double[] score = new double[beta.length];
    double[][] information = new double[beta.length][beta.length];
    double sum = 0;
    for (Part part : byTime(beta)) {
      sum += part.logLikelihood;
      Vectors.addTo(score, 1, part.score);
      Dense.addTo(information, 1, part.information);
    }
    return new Part(Double.NaN, sum, score, information);
  }

  /** One part for each time with an event. */
  List<Part> byTime(double[] beta) {
    double[] predictor = Dense.multiply(x, beta);
    double largest = Double.NEGATIVE_INFINITY;
    RiskSum atRisk = new RiskSum(beta.length);
    List<Part> parts = new ArrayList<>();
    for (int next = 0; next < x.length; ) {
      double time = outcome.times()[latestFirst[next]];
      RiskSum failing = new RiskSum(beta.length);
      double[] score = new double[beta.length];
      double sum = 0;
      int end = next;
      double before = largest;
      for (; end < x.length && outcome.times()[latestFirst[end]] == time; end++) {
        largest = Math.max(largest, predictor[latestFirst[end]]);
      }
      // Risks count against the highest in the set, so that their sum cannot vanish.
      atRisk.scale(Math.exp(before - largest));
      for (; next < end; next++) {
        int person = latestFirst[next];
        double risk = Math.exp(predictor[person] - largest);
        atRisk.add(risk, x[person]);
        if (outcome.events()[person] == 1) {
          failing.add(risk, x[person]);
          sum += predictor[person] - largest;
          Vectors.addTo(score, 1, x[person]);
        }
      }
      if (failing.count > 0) {
        parts.add(efron(time, sum, score, atRisk, failing));
      }
    }
    return parts;
  }

  /** The k-th of d tied events sees a risk set from which k / d of all d have gone. */
  private static Part efron(
      double time, double numerator, double[] score, RiskSum atRisk, RiskSum failing) {
    int size = score.length;
    double[][] information = new double[size][size];
    double logLikelihood = numerator;
    for (int k = 0; k < failing.count; k++) {
      double gone = (double) k / failing.count;
      double total = atRisk.total - gone * failing.total;
      double[] mean = Vectors.of(size, a -> (atRisk.first[a] - gone * failing.first[a]) / total);
      logLikelihood -= Math.log(total);
      Vectors.addTo(score, -1, mean);
      for (int a = 0; a < size; a++) {
        Vectors.addTo(information[a], 1 / total, atRisk.second[a]);
        Vectors.addTo(information[a], -gone / total, failing.second[a]);
        Vectors.addTo(information[a], -mean[a], mean);
      }
    }
    return new Part(time, logLikelihood, score, information);
  }

  /** The moments of some people's covariates, each weighted by their risk. */
  private static final class RiskSum {
    private final double[] first;
    private final double[][] second;
    private double total;
    private int count;

    RiskSum(int size) {
      first = new double[size];
      second = new double[size][size];
    }

    void scale(double factor) {
      total *= factor;
      for (int a = 0; a < first.length && factor != 1; a++) {
        first[a] *= factor;
        second[a] = Vectors.scale(second[a], factor);
      }
    }

    void add(double risk, double[] covariates) {
      count++;
      total += risk;
      Vectors.addTo(first, risk, covariates);
      for (int a = 0; a < first.length; a++) {
        Vectors.addTo(second[a], risk * covariates[a], covariates);
      }
    }
  }
}
