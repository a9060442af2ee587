package org.megmark.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.base.Text;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vec3;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Coil;
import org.megmark.recording.Compensation;
import org.megmark.recording.Header;

/**
 * The sensor array of a simulated system, generated from a few dimensions and not copied from a
 * real one.
 */
record Helmet(List<Channel> channels, List<Compensation> compensations) {
  private static final List<String> ELECTRODES =
      List.of(
          "Fp1", "Fp2", "F7", "F3", "Fz", "F4", "F8", "T7", "C3", "Cz", "C4", "T8", "P7", "P3",
          "Pz", "P4", "P8", "O1", "O2");
  private static final Vec3 RADII = new Vec3(0.103, 0.119, 0.112);
  private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

  static Helmet of(SensorSystem system) {
    List<Channel> channels =
        new ArrayList<>(
            switch (system) {
              case EEG ->
                  ELECTRODES.stream().map(name -> Channel.of(name, ChannelType.EEG)).toList();
              case VECTORVIEW -> triplets();
              case CTF ->
                  Stream.concat(axialGradiometers().stream(), references().stream()).toList();
            });
    channels.add(Channel.of("EOG", ChannelType.EOG));
    channels.add(Channel.of("ECG", ChannelType.ECG));
    return new Helmet(
        channels, system == SensorSystem.CTF ? List.of(thirdOrder(channels)) : List.of());
  }

  /** Points spread evenly over the upper part of the unit sphere, down to height {@code lowest}. */
  static List<Vec3> spiral(int count, double lowest) {
    return IntStream.range(0, count)
        .mapToObj(
            i -> {
              double z = 1 - (1 - lowest) * (i + 0.5) / count;
              double across = Math.sqrt(1 - z * z);
              return new Vec3(
                  across * Math.cos(i * GOLDEN_ANGLE), across * Math.sin(i * GOLDEN_ANGLE), z);
            })
        .toList();
  }

  private static List<Channel> triplets() {
    List<Channel> channels = new ArrayList<>();
    List<Affine> sites = sites(102);
    for (int i = 0; i < sites.size(); i++) {
      Affine site = sites.get(i);
      Affine turned = new Affine(site.ey(), site.ex().times(-1), site.ez(), site.shift());
      String name = Text.format("MEG%02d%d", i / 4 + 1, i % 4 + 1);
      channels.add(Channel.of(name + 3, ChannelType.GRAD).withCoil(new Coil(3012, site)));
      channels.add(Channel.of(name + 2, ChannelType.GRAD).withCoil(new Coil(3012, turned)));
      channels.add(Channel.of(name + 1, ChannelType.MAG).withCoil(new Coil(3024, site)));
    }
    return channels;
  }

  private static List<Channel> axialGradiometers() {
    List<Affine> sites = sites(275);
    return IntStream.range(0, sites.size())
        .mapToObj(
            i ->
                Channel.of(
                        Text.format("M%s%03d", sites.get(i).shift().x() < 0 ? "L" : "R", i + 1),
                        ChannelType.MAG)
                    .withCoil(new Coil(5001, sites.get(i))))
        .toList();
  }

  /** Nine magnetometers and twenty gradiometers in the dewar above the helmet. */
  private static List<Channel> references() {
    Draws draws = new Seed(0).child("references").draws();
    List<Channel> channels = new ArrayList<>();
    for (int i = 0; i < 29; i++) {
      Vec3 place =
          new Vec3(
              draws.uniform(-0.12, 0.12), draws.uniform(-0.12, 0.12), draws.uniform(0.2, 0.36));
      Affine placement = Affine.rigid(Fields.direction(draws).times(draws.uniform(1, 3)), place);
      channels.add(
          Channel.of(Text.format("REF%02d", i + 1), ChannelType.REF)
              .withCoil(new Coil(i < 9 ? 5002 : 5003 + i % 2, placement)));
    }
    return channels;
  }

  /** The weights that best predict the sensors from the references for sources metres away. */
  private static Compensation thirdOrder(List<Channel> channels) {
    Header header = Header.of(1, channels);
    Header sensors = header.pick(header.where(c -> c.type() == ChannelType.MAG));
    Header references = header.pick(header.where(c -> c.type() == ChannelType.REF));
    Draws draws = new Seed(0).child("balance").draws();
    List<Fields.Dipole> far = Stream.generate(() -> Fields.distant(draws, 1)).limit(200).toList();
    double[][] seen = new Fields(references.channels(), Affine.IDENTITY, 1).ofMagnets(far);
    double[][] wanted = new Fields(sensors.channels(), Affine.IDENTITY, 1).ofMagnets(far);
    return new Compensation(
        3,
        sensors.names(),
        references.names(),
        Dense.multiply(wanted, true, Dense.pseudoInverse(seen, 1e-5), true));
  }

  /** A dome with a straight skirt, open at the face. */
  private static List<Affine> sites(int count) {
    for (int tried = count; ; tried++) {
      List<Vec3> kept =
          spiral(tried, -0.45).stream().filter(u -> u.y() < 0.6 || u.z() > 0.05).toList();
      if (kept.size() >= count) {
        return kept.stream().limit(count).map(Helmet::site).toList();
      }
    }
  }

  private static Affine site(Vec3 u) {
    Vec3 dome = u.z() > 0 ? u : new Vec3(u.x(), u.y(), 0).unit();
    Vec3 normal = new Vec3(dome.x() / RADII.x(), dome.y() / RADII.y(), dome.z() / RADII.z()).unit();
    Vec3 along = new Vec3(0, 0, 1).cross(normal).unit();
    return new Affine(
        along,
        normal.cross(along),
        normal,
        new Vec3(dome.x() * RADII.x(), dome.y() * RADII.y(), u.z() * RADII.z()));
  }
}
