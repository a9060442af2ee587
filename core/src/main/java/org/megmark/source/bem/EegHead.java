package org.megmark.source.bem;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;
import org.megmark.numeric.Vec3;
import org.megmark.source.Anatomy;

/**
 * One anatomy as a three-layer conductor, solved when a lead field is first asked for. Electrodes
 * are fitted to a template, not the template to them, so a cohort shares one. Threads may do so at
 * once.
 */
@Internal
public final class EegHead implements AutoCloseable {
  private static @Nullable EegHead lastTemplate;

  private final Anatomy anatomy;
  private final List<Double> conductivities;
  private final HeadLayers layers;
  private final InnerSources sources;
  private final Once<BoundaryModel> model;

  /** The last lead field, since a cohort mostly has one layout. */
  private final Map<List<Vec3>, Once<double[][]>> last = new HashMap<>();

  /** A value that the first to ask for computes, while others wait. */
  private static final class Once<T> {
    private final Supplier<T> compute;
    private @Nullable T value;

    Once(Supplier<T> compute) {
      this.compute = compute;
    }

    synchronized T get() {
      if (value == null) {
        value = compute.get();
      }
      return value;
    }

    synchronized Optional<T> computed() {
      return Optional.ofNullable(value);
    }
  }

  /** For one person's own anatomy; the caller closes it. */
  public EegHead(Anatomy anatomy, List<Double> conductivities) {
    this.anatomy = anatomy;
    this.conductivities = conductivities;
    layers = HeadLayers.of(anatomy);
    sources = InnerSources.of(anatomy.positions(), layers.surfaces().get(0), anatomy.name());
    model = new Once<>(() -> new BoundaryModel(layers.surfaces(), conductivities));
  }

  /** The head of a template, which stays until another is asked for, and is not to be closed. */
  public static synchronized EegHead shared(Anatomy template, List<Double> conductivities) {
    if (lastTemplate == null
        || !lastTemplate.anatomy.equals(template)
        || !lastTemplate.conductivities.equals(conductivities)) {
      lastTemplate = new EegHead(template, conductivities);
    }
    return lastTemplate;
  }

  public HeadLayers layers() {
    return layers;
  }

  public InnerSources sources() {
    return sources;
  }

  /** As [electrode][3 * source + axis], for electrodes near the scalp. It is not to be changed. */
  public double[][] leadField(List<Vec3> electrodes, TransferStore store) {
    Once<double[][]> lead;
    synchronized (last) {
      last.keySet().retainAll(List.of(electrodes));
      lead = last.computeIfAbsent(electrodes, key -> new Once<>(() -> solve(electrodes, store)));
    }
    return lead.get();
  }

  @Override
  public void close() {
    model.computed().ifPresent(BoundaryModel::close);
  }

  private double[][] solve(List<Vec3> electrodes, TransferStore store) {
    double[][] transfer =
        store.get(
            List.of(layers.surfaces(), conductivities, electrodes),
            () -> model.get().transferToElectrodes(electrodes));
    return BemLeadField.ofElectrodes(transfer, layers.surfaces(), sources.places());
  }
}
