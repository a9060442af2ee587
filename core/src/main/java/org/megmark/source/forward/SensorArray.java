package org.megmark.source.forward;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelNames;
import org.megmark.recording.Compensation;
import org.megmark.recording.Header;
import org.megmark.recording.Projections;
import org.megmark.recording.Projector;
import org.megmark.source.Covariance;
import org.megmark.source.Measurement;

/**
 * The sensors that are imaged, in the order of their names, and the linear steps that lie between
 * their coils and the cleaned samples: CTF compensation and then the projectors, among which is
 * EEG's average reference.
 */
@Internal
public final class SensorArray {

  private final Header header;
  private final int[] sensors;
  private final int[] references;
  private final double[][] projector;
  private final int projected;

  /** An empty room's projectors count too, and a sensor that is bad in either is left out. */
  public SensorArray(Measurement data, @Nullable Header room) {
    header = data.recording().header();
    sensors = usable(header, data.channels(), room);
    references = references(header, grade());
    List<Projector> projectors = new ArrayList<>(header.projectors());
    if (room != null) {
      projectors.addAll(room.projectors());
    }
    if (isEeg()) {
      double[][] mean = {Vectors.constant(sensors.length, 1)};
      projectors.add(new Projector("average reference", names(sensors), mean, true));
    }
    double[][] patterns =
        Projections.basis(projectors.stream().filter(Projector::applied).toList(), names(sensors));
    projected = patterns.length;
    projector = Dense.identity(sensors.length);
    for (double[] pattern : patterns) {
      for (int i = 0; i < pattern.length; i++) {
        Vectors.addTo(projector[i], -pattern[i], pattern);
      }
    }
  }

  public boolean isEeg() {
    return !header.channels().get(sensors[0]).type().isMeg();
  }

  /** The sensors' positions in the recording. */
  public int[] positions() {
    return sensors.clone();
  }

  public List<Channel> sensors() {
    return header.pick(sensors).channels();
  }

  public List<Channel> references() {
    return header.pick(references).channels();
  }

  public int grade() {
    return isEeg() ? 0 : header.meg().grade();
  }

  /** The number of patterns that {@link #projector} removes. */
  public int projected() {
    return projected;
  }

  public double[][] projector() {
    return projector;
  }

  /** From the bare coils, the sensors' and then the references', to the recording's grade. */
  public double[][] compensation() {
    return change(header, references, 0, grade());
  }

  /** The covariance of an empty room over these sensors, at the recording's grade. */
  public double[][] noise(Measurement room, double toHz) {
    Header other = room.recording().header();
    int[] same = ChannelNames.find(names(sensors), other.names());
    if (other.meg().grade() == grade()) {
      return Covariance.of(room, same, toHz);
    }
    int[] refs =
        IntStream.of(other.meg().grade(), grade())
            .flatMap(grade -> Arrays.stream(references(other, grade)))
            .distinct()
            .toArray();
    int[] both = IntStream.concat(Arrays.stream(same), Arrays.stream(refs)).toArray();
    return Covariance.mapped(
        change(other, refs, other.meg().grade(), grade()), Covariance.of(room, both, toHz));
  }

  /** The matrix [I, C(from) - C(to)] over the sensors and some references of a recording. */
  private double[][] change(Header owner, int[] refs, int from, int to) {
    List<String> refNames = owner.pick(refs).names();
    double[][] change =
        Dense.of(sensors.length, sensors.length + refs.length, (i, j) -> i == j ? 1 : 0);
    for (int grade : IntStream.of(from, to).filter(grade -> grade != 0).toArray()) {
      Compensation table = table(owner, grade);
      int[] rows = locate(names(sensors), table.sensors(), "has no compensation coefficients for");
      int[] columns = ChannelNames.find(table.references(), refNames);
      for (int i = 0; i < rows.length; i++) {
        for (int k = 0; k < columns.length; k++) {
          change[i][sensors.length + columns[k]] +=
              (grade == to ? -1 : 1) * table.weights()[rows[i]][k];
        }
      }
    }
    return change;
  }

  private List<String> names(int[] positions) {
    return header.pick(positions).names();
  }

  private static int[] usable(Header header, int[] wanted, @Nullable Header room) {
    List<Channel> all = header.channels();

    int[] good =
        Arrays.stream(wanted)
            .filter(c -> !all.get(c).bad())
            .boxed()
            .sorted(Comparator.comparing(c -> ChannelNames.canonical(all.get(c).name())))
            .mapToInt(c -> c)
            .toArray();
    int[] inRoom = room == null ? good : ChannelNames.find(header.pick(good).names(), room.names());
    List<Channel> others = room == null ? all : room.channels();
    int[] both = Indices.select(good, i -> inRoom[i] >= 0 && !others.get(inRoom[i]).bad());
    if (2 * both.length <= wanted.length) {
      throw new InputException(
          "only "
              + both.length
              + " of the "
              + wanted.length
              + " sensors are good"
              + (room == null ? "" : " and in the empty room too"),
          "check the bad channels, and that any empty room comes from the same system");
    }
    return both;
  }

  private static int[] references(Header owner, int grade) {
    return grade == 0
        ? new int[0]
        : locate(table(owner, grade).references(), owner.names(), "lacks the reference sensors");
  }

  private static Compensation table(Header owner, int grade) {
    return owner
        .meg()
        .compensation(grade)
        .orElseThrow(() -> lostCompensation("has no coefficients for compensation grade " + grade));
  }

  private static int[] locate(List<String> wanted, List<String> among, String otherwise) {
    int[] found = ChannelNames.find(wanted, among);
    List<String> missing = Indices.select(wanted, i -> found[i] < 0);
    if (!missing.isEmpty()) {
      throw lostCompensation(otherwise + " " + Names.list(missing));
    }
    return found;
  }

  private static InputException lostCompensation(String problem) {
    return new InputException(
        "the CTF recording or its empty room "
            + problem
            + ", so the lead field cannot match its compensation",
        "use the original data set, which keeps the reference sensors and their coefficients");
  }
}
