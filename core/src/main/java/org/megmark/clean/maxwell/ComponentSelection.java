package org.megmark.clean.maxwell;

import java.util.ArrayList;
import java.util.List;
import org.megmark.numeric.Vectors;

/**
 * Regularisation of the Maxwell filter: keeps the internal components that add more information
 * than noise. Nenonen, Taulu, Kajola and Ahonen (2007).
 *
 * <p>A component's signal is its expected power for random currents in a sphere, and its noise is
 * the sensors' noise through the fit. The component with the lowest ratio goes, again and again,
 * and the information, the sum of log(1 + ratio), first rises and then falls. The largest set
 * within 2% of the peak is kept. Sphere, current and noise are those that MNE-Python uses.
 */
final class ComponentSelection {
  private static final double BRAIN_RADIUS = 0.08;
  private static final double CURRENT_DENSITY = 5.91107375632e-7;
  private static final double SENSOR_NOISE = 2.5e-14;
  private static final double NEAR_PEAK = 0.98;
  private static final double PAST_PEAK = 0.9;
  private static final double[] SIGNAL =
      Vectors.of(MultipoleBasis.INTERNAL, ComponentSelection::signal);

  private ComponentSelection() {}

  /**
   * The internal components to drop.
   *
   * @param covariance of the moments for unit sensor noise, inverse(S'S), internal components
   *     first; overwritten
   */
  static List<Integer> dropped(double[][] covariance) {
    boolean[] gone = new boolean[MultipoleBasis.INTERNAL];
    List<Integer> order = new ArrayList<>();
    double[] information = new double[gone.length];
    double peak = 0;
    for (int step = 0; step < gone.length; step++) {
      int weakest = -1;
      double lowest = Double.POSITIVE_INFINITY;
      for (int i = 0; i < gone.length; i++) {
        if (!gone[i]) {
          double ratio = Math.max(0, SIGNAL[i] / covariance[i][i]);
          information[step] += Math.log1p(ratio);
          if (ratio < lowest) {
            lowest = ratio;
            weakest = i;
          }
        }
      }
      peak = Math.max(peak, information[step]);
      if (information[step] < PAST_PEAK * peak) {
        break;
      }
      order.add(weakest);
      gone[weakest] = true;
      eliminate(covariance, weakest, gone);
    }
    int count = 0;
    while (information[count] < NEAR_PEAK * peak) {
      count++;
    }
    return order.subList(0, count);
  }

  /** The covariance of a fit without one component is the Schur complement of that component. */
  private static void eliminate(double[][] covariance, int component, boolean[] gone) {
    double[] pivot = covariance[component];
    for (int i = 0; i < gone.length; i++) {
      if (!gone[i]) {
        Vectors.addTo(covariance[i], -pivot[i] / pivot[component], pivot);
      }
    }
  }

  /** Expected power over the sensors' noise power. */
  private static double signal(int component) {
    double l = MultipoleBasis.degree(component);
    double power = l * Math.pow(BRAIN_RADIUS, 2 * l + 4) / ((2 * l + 1) * (2 * l + 1) * (l + 1));
    double share = MultipoleBasis.order(component) == 0 ? 0.5 : 1;
    return share * power * Math.pow(CURRENT_DENSITY / SENSOR_NOISE, 2);
  }
}
