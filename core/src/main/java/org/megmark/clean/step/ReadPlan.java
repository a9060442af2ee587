package org.megmark.clean.step;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.megmark.base.Internal;
import org.megmark.clean.Stretch;
import org.megmark.recording.Annotation;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Span;

/**
 * What is to be read of one recording. The steps add their needs to it before any sample is read.
 */
@Internal
public final class ReadPlan {
  public final RecordingSource source;
  public final Header header;
  public final int samples;

  /** The positions in {@link #header} of the channels to analyse. */
  public final int[] analysed;

  public final CleaningLog log;
  private final List<Record> inputs;
  private final Set<Fault> mended = EnumSet.noneOf(Fault.class);
  private int[] carried;
  private int[] last = {};
  private boolean helmet;
  private Span stretch;
  private double restS;
  private List<Annotation> marks;
  private List<Stretch> leftOut;

  /** What must be refused or told if no step mends it. */
  public enum Fault {
    NO_REST,
    MAX_SHIELD,
    MARKED_MEG_CHANNELS,
    BAD_CHANNELS,
    TRANSIENTS
  }

  /**
   * The inputs are the options of every step, listed or not, and what was read from files for them.
   */
  public ReadPlan(RecordingSource source, int[] analysed, List<Record> inputs, CleaningLog log) {
    this.source = source;
    header = source.header();
    samples = source.samples();
    this.analysed = analysed;
    this.inputs = inputs;
    this.log = log;
    carried = ChannelIndices.withReferences(header, analysed);
    stretch = new Span(0, samples);
    restS = samples / header.rateHz();
    marks = header.annotations();
    leftOut = review().dropped();
  }

  public <T extends Record> T input(Class<T> type) {
    return inputs.stream().filter(type::isInstance).map(type::cast).findFirst().orElseThrow();
  }

  /** Its decisions about marks and bad channels are in {@link #header} already. */
  public Review review() {
    return input(Review.class);
  }

  public ChannelType analysedType() {
    return header.channels().get(analysed[0]).type();
  }

  /** Whether MEG sensors are cleaned, if the recording has any. */
  public boolean cleansMeg() {
    return analysedType().isMeg() || !log.strict;
  }

  /** Takes these channels, such as an ECG lead, through the steps beside the analysed ones. */
  public void carry(int[] channels) {
    carried = ChannelIndices.union(carried, channels);
  }

  /** The same for channels that a step will take out again: coming last, they shift no other. */
  public void carryLast(int[] channels) {
    last = channels;
  }

  /** Reads every MEG and reference sensor for the stage {@link StepRun#open}. */
  public void readHelmet() {
    helmet = true;
  }

  /**
   * Reads one stretch, which holds so many seconds of rest.
   *
   * @param annotations in place of the file's
   * @param others what is no rest, in or outside the stretch
   */
  public void crop(Span value, double seconds, List<Annotation> annotations, List<Stretch> others) {
    stretch = value;
    restS = seconds;
    marks = annotations;
    leftOut = others;
  }

  /** Where the stretch starts in the file. */
  public double startS() {
    return stretch.from() / header.rateHz();
  }

  /** The seconds of the stretch that are meant to be used. */
  public double restS() {
    return restS;
  }

  public List<Stretch> leftOut() {
    return leftOut;
  }

  /** The stretch of these channels, with a bad mark on all that is left out of it. */
  public SourceView view(int[] channels) {
    SourceView view = SourceView.of(source, channels, stretch);
    double halfS = 0.5 / header.rateHz();
    Stream<Annotation> others =
        leftOut.stream()
            .filter(out -> !out.reason().equals(Review.STEP))
            .filter(
                out ->
                    out.endS() > startS() + halfS
                        && out.onsetS() < stretch.to() / header.rateHz() - halfS)
            .map(Stretch::asBad);
    List<Annotation> all =
        Stream.concat(marks.stream(), others)
            .sorted(Comparator.comparingDouble(Annotation::onsetS))
            .toList();
    return view.withHeader(header.withAnnotations(all).pick(channels).crop(stretch));
  }

  public void mend(Fault fault) {
    mended.add(fault);
  }

  public boolean mends(Fault fault) {
    return mended.contains(fault);
  }

  public Span stretch() {
    return stretch;
  }

  /** For features, no more than the steps need; otherwise every channel. */
  public int[] carried() {
    return log.strict ? ChannelIndices.union(carried, last) : header.where(channel -> true);
  }

  /** In the file's order. */
  public int[] toRead() {
    int[] meg = header.where(c -> helmet && (c.type().isMeg() || c.type() == ChannelType.REF));
    return Arrays.stream(ChannelIndices.union(carried(), meg)).sorted().toArray();
  }
}
