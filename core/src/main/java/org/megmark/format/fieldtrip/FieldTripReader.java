package org.megmark.format.fieldtrip;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.format.matlab.MatValue;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.Epochs;
import org.megmark.format.support.FileSource;
import org.megmark.format.support.Limits;
import org.megmark.format.support.SampleBlocks;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Annotation;
import org.megmark.recording.Header;
import org.megmark.recording.Span;

/** Opens a FieldTrip structure of raw or time-locked data. Its trials are put end to end. */
@Internal
public final class FieldTripReader {
  /** The format of what it opens. */
  public static final String FORMAT = "fieldtrip";

  private FieldTripReader() {}

  /** Whether a value is one structure with channel labels and their trials or average. */
  public static boolean isData(MatValue value) {
    return value.elements().size() == 1
        && !value.get("label").texts().isEmpty()
        && Stream.of("trial", "avg").anyMatch(value.elements().get(0)::containsKey);
  }

  /** Reads the header of such a structure. */
  public static FileSource open(Path path, MatValue data) {
    List<Caution> cautions = new ArrayList<>();
    List<String> labels = data.get("label").texts();
    double[] gains = Vectors.constant(Limits.channels(path, labels.size()), 1);
    double rateHz = Limits.rateHz(path, rate(data));
    Header header = FieldTripChannels.header(data, rateHz, gains, cautions);
    boolean averaged = data.get("trial").equals(MatValue.Absent.EMPTY);
    if (averaged) {
      cautions.add(Epochs.averaged());
    }
    Epochs epochs = new Epochs(path);
    List<Span> trials = new ArrayList<>();
    for (MatValue trial : data.get(averaged ? "avg" : "trial").cells()) {
      int[] shape = trial instanceof MatValue.Numbers numbers ? numbers.shape() : new int[] {0, 0};
      if (!(trial instanceof MatValue.Numbers numbers)
          || shape.length > 3
          || shape.length < 2
          || shape[shape.length - 2] != gains.length) {
        throw BinaryFile.damaged(
            path,
            "it has "
                + gains.length
                + " labels, but trial "
                + (trials.size() + 1)
                + " has the shape "
                + Arrays.toString(shape));
      }
      if (shape.length == 2) {
        trials.add(
            epochs.add(
                shape[1],
                numbers.storage().samples(gains, shape[1], SampleBlocks.Layout.BY_SAMPLE)));
      } else {
        double[] values = numbers.numbers();
        for (int k = 0; k < shape[0]; k++) {
          trials.add(epochs.add(shape[2], repetition(values, shape, k, gains)));
        }
      }
    }
    List<Annotation> marks = new ArrayList<>(epochs.joins(rateHz, cautions));
    marks.addAll(conditions(data, trials, rateHz));
    return new FileSource(
        FORMAT,
        header.withAnnotations(marks),
        Limits.samples(path, epochs.samples()),
        cautions,
        epochs);
  }

  /** Newer structures leave {@code fsample} out, and some repeat it for each trial. */
  private static double rate(MatValue data) {
    double[] stated = data.get("fsample").numbers();
    double[] time = stated.length > 0 ? stated : data.get("time").unwrapped().numbers();
    if (stated.length > 0 || time.length < 2) {
      return stated.length > 0 ? stated[0] : Double.NaN;
    }
    double rateHz = (time.length - 1) / (time[time.length - 1] - time[0]);
    return Math.abs(Math.rint(rateHz) / rateHz - 1) < 1e-6 ? Math.rint(rateHz) : rateHz;
  }

  /** One trial of an array of [trial, channel, sample], as {@code keeptrials} leaves it. */
  private static FileSource.Samples repetition(
      double[] values, int[] shape, int trial, double[] gains) {
    return (channels, span, into) -> {
      for (int i = 0; i < channels.length; i++) {
        int c = channels[i];
        into.write(
            i,
            0,
            Vectors.of(
                span.length(),
                t -> gains[c] * values[trial + shape[0] * (c + shape[1] * (span.from() + t))]));
      }
    };
  }

  /** The first column of {@code trialinfo}, as a mark that lasts each trial. */
  private static List<Annotation> conditions(MatValue data, List<Span> trials, double rateHz) {
    if (!(data.get("trialinfo") instanceof MatValue.Numbers info)
        || info.shape()[0] != trials.size()) {
      return List.of();
    }
    double[] codes = info.numbers();
    return Indices.map(
        trials.size(),
        k ->
            new Annotation(
                trials.get(k).from() / rateHz,
                trials.get(k).length() / rateHz,
                codes[k] == Math.rint(codes[k])
                    ? Long.toString((long) codes[k])
                    : Double.toString(codes[k])));
  }
}
