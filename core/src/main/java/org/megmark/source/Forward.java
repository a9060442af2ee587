package org.megmark.source;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.megmark.anatomy.Surface;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Text;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Vec3;
import org.megmark.recording.Header;
import org.megmark.source.bem.BemHeadModel;
import org.megmark.source.bem.BemLeadField;
import org.megmark.source.bem.BoundaryModel;
import org.megmark.source.bem.EegHead;
import org.megmark.source.bem.HeadLayers;
import org.megmark.source.bem.InnerSources;
import org.megmark.source.coregistration.Coregistration;
import org.megmark.source.coregistration.ElectrodeFit;
import org.megmark.source.forward.HeadModel;
import org.megmark.source.forward.PlacedCoils;
import org.megmark.source.forward.SensorArray;
import org.megmark.source.forward.SphereHeadModel;
import org.megmark.source.geometry.ClosedSurface;
import org.megmark.source.geometry.Scale;

/**
 * The forward model of one recording: its sensors placed in the anatomy, and the conductor between.
 *
 * @param scalp the anatomy's own, or else any that was made
 * @param figures what the head model was built from, under snake-case names
 */
record Forward(
    Coregistration fit,
    HeadModel head,
    @Nullable Surface scalp,
    Map<String, Object> figures,
    List<Caution> cautions) {
  /** Fewer cannot tell even the lobes apart. */
  private static final int FEWEST_ELECTRODES = 12;

  static Forward of(Header header, SensorArray array, SourceInputs inputs, SourceOptions options) {
    if (!array.isEeg()) {
      return ofMeg(header, array, inputs, options);
    }
    if (array.sensors().size() < FEWEST_ELECTRODES) {
      throw new InputException(
          Text.format(
              "source space needs at least %d good electrodes, and the recording has %d",
              FEWEST_ELECTRODES, array.sensors().size()),
          "set space = \"sensor\"");
    }
    if (inputs.own() == null) {
      return ofEeg(
          header, array, inputs, EegHead.shared(inputs.template(), options.conductivities()));
    }
    try (EegHead own = new EegHead(inputs.own(), options.conductivities())) {
      return ofEeg(header, array, inputs, own);
    }
  }

  private static Forward ofEeg(
      Header header, SensorArray array, SourceInputs inputs, EegHead conductor) {
    ElectrodeFit electrodes =
        ElectrodeFit.of(array.sensors(), header.headPoints(), inputs, conductor.layers().scalp());
    Scale scale = electrodes.fit().scale();
    HeadModel head =
        new BemHeadModel(
            scale.points(conductor.sources().places()),
            inputs.imaged().normals(),
            scale.points(electrodes.places()),
            conductor.leadField(electrodes.places(), inputs.store()),
            // A dipole's potential falls with the square of the head's size.
            Math.pow(scale.x() * scale.y() * scale.z(), -2.0 / 3));
    return ofLayers(
        electrodes.fit(), head, conductor.layers(), conductor.sources(), inputs.imaged());
  }

  private static Forward ofMeg(
      Header header, SensorArray array, SourceInputs inputs, SourceOptions options) {
    Affine deviceToHead = deviceToHead(header);
    Coregistration fit =
        Coregistration.of(header.headPoints(), inputs, options.headPointOutliers());
    Affine deviceToMri = deviceToHead.then(fit.headToMri());
    Anatomy anatomy = inputs.imaged();
    Scale scale = fit.scale();
    if (options.headModel() == SourceOptions.Conductor.SPHERES) {
      return new Forward(
          fit,
          SphereHeadModel.of(anatomy, scale, deviceToMri, array),
          anatomy.scalp(),
          Map.of(
              "head_model",
              "spheres",
              "surface",
              anatomy.innerSkull() == null ? "hull" : "inner skull"),
          fit.cautions());
    }
    HeadLayers layers = HeadLayers.innerSkull(anatomy);
    Surface unscaled = layers.surfaces().get(0);
    Surface skull = new Surface(scale.points(unscaled.vertices()), unscaled.triangles());
    PlacedCoils placed =
        PlacedCoils.of(anatomy, scale, ClosedSurface.of(skull, Scale.NONE), deviceToMri, array);
    InnerSources sources =
        InnerSources.of(scale.points(anatomy.positions()), skull, anatomy.name());
    try (BoundaryModel model =
        new BoundaryModel(List.of(skull), options.conductivities().subList(0, 1))) {
      double[][] lead =
          BemLeadField.ofCoils(
              model.transferToCoils(placed.coils()), skull, placed.coils(), sources.places());
      List<Vec3> normals = anatomy.normals().stream().map(scale::normal).toList();
      return ofLayers(
          fit,
          new BemHeadModel(sources.places(), normals, placed.sensorPositions(), lead, 1),
          layers,
          sources,
          anatomy);
    }
  }

  private static Forward ofLayers(
      Coregistration fit,
      HeadModel head,
      HeadLayers layers,
      InnerSources sources,
      Anatomy anatomy) {
    List<Caution> cautions = new ArrayList<>(fit.cautions());
    if (!layers.made().isEmpty()) {
      cautions.add(
          Caution.note(
              "made-surfaces",
              "The anatomy lacks the "
                  + Text.and(layers.made())
                  + " in bem/, so the head model has "
                  + (layers.made().size() == 1 ? "one" : "ones")
                  + " made at the usual distance from the brain and the other layers."));
    }
    return new Forward(
        fit,
        head,
        anatomy.scalp() == null && layers.surfaces().size() > 1 ? layers.scalp() : anatomy.scalp(),
        Map.of(
            "head_model", "bem",
            "surface", anatomy.innerSkull() == null ? "hull" : "inner skull",
            "layer_vertices", layers.surfaces().stream().map(Surface::size).toList(),
            "made_surfaces", layers.made(),
            "moved_sources", sources.moved()),
        cautions);
  }

  static Affine deviceToHead(Header header) {
    Affine transform = header.meg().deviceToHead();
    if (transform == null || transform.equals(Affine.IDENTITY)) {
      throw new InputException(
          "the recording does not say where the head was in the helmet",
          "source space needs the head-coil measurement; use a recording that has it, or space ="
              + " \"sensor\"");
    }
    return transform;
  }
}
