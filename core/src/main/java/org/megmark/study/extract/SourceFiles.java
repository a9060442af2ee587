package org.megmark.study.extract;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.format.bids.RecordingFiles;
import org.megmark.format.fif.Transforms;
import org.megmark.format.freesurfer.SubjectFolder;
import org.megmark.format.support.Siblings;
import org.megmark.numeric.Affine;
import org.megmark.recording.HeadFrames;
import org.megmark.recording.HeadPoint;
import org.megmark.recording.RecordingSource;
import org.megmark.source.Anatomy;
import org.megmark.source.SourceInputs;
import org.megmark.source.SourceOptions;
import org.megmark.source.coregistration.Landmarks;
import org.megmark.table.Ids;

/**
 * The files that source imaging reads for one recording: anatomy, coregistration and empty room.
 */
@Internal
public final class SourceFiles {
  private static final List<String> USUAL_TEMPLATES = List.of("fsaverage5", "fsaverage");
  private static final Pattern SESSION = Pattern.compile("(?:^|_)ses-([A-Za-z0-9]+)");

  /** Everyone in a study shares the template, so the last one stays loaded. */
  private static @Nullable Template lastTemplate;

  private final SourceOptions options;
  private final RecordingFiles recording;
  private final Supplier<List<Path>> templateFiles;
  private final Supplier<Anatomy> template;
  private final boolean expectsOwn;
  private final @Nullable SubjectFiles own;
  private final List<Path> transforms;

  private record Template(List<Object> key, Anatomy anatomy) {}

  private SourceFiles(
      SourceOptions options,
      Supplier<List<Path>> templateFiles,
      Supplier<Anatomy> template,
      boolean expectsOwn,
      @Nullable Path subject,
      RecordingFiles recording) {
    this.options = options;
    this.recording = recording;
    this.templateFiles = templateFiles;
    this.template = template;
    this.expectsOwn = expectsOwn;
    own = subject == null ? null : SubjectFiles.in(subject);
    transforms = transforms(recording, own);
  }

  /**
   * Finds the files, and reads none of them.
   *
   * @param freesurfer a subjects folder; whoever has no subject in it uses the scaled template
   * @param template a subject; by default fsaverage5 or fsaverage in the subjects folder
   */
  public static SourceFiles find(
      SourceOptions options,
      @Nullable Path freesurfer,
      @Nullable Path template,
      RecordingFiles recording) {
    SubjectFiles standard = SubjectFiles.in(templateFolder(freesurfer, template));
    return new SourceFiles(
        options,
        standard::files,
        () -> shared(standard, options),
        freesurfer != null,
        freesurfer == null ? null : subject(freesurfer, recording).orElse(null),
        recording);
  }

  /** With the template that a model holds, and the person's own subject if they have one. */
  public static SourceFiles around(
      SourceOptions options, Anatomy template, @Nullable Path subject, RecordingFiles recording) {
    return new SourceFiles(options, List::of, () -> template, true, subject, recording);
  }

  /** The template at the size at which these options map it. */
  public static Anatomy template(
      SourceOptions options, @Nullable Path freesurfer, @Nullable Path template) {
    return shared(SubjectFiles.in(templateFolder(freesurfer, template)), options);
  }

  /** Every file that {@link #load} may read, for a cache key. */
  public List<Path> files() {
    List<Path> files = new ArrayList<>(templateFiles.get());
    if (own != null) {
      files.addAll(own.files());
      files.addAll(transforms);
      Optional.ofNullable(recording.mri())
          .ifPresent(mri -> files.addAll(List.of(Path.of(mri.image()), Path.of(mri.sidecar()))));
    }
    emptyRoom().ifPresent(room -> files.addAll(room.recording().files()));
    return files;
  }

  /** Reads the anatomy and the empty room's header. */
  public SourceInputs load() {
    Anatomy standard = template.get();
    List<Caution> cautions = new ArrayList<>();
    RecordingSource room = null;
    if (emptyRoom().isPresent()) {
      RecordingFiles.EmptyRoom found = emptyRoom().get();
      room = found.recording().open();
      String name = SubjectFiles.name(found.recording().file());
      cautions.add(
          Caution.note(
              "empty-room-used", "The empty room is " + name + ": " + found.choice() + "."));
    }
    if (own == null) {
      if (expectsOwn) {
        cautions.add(
            Caution.note(
                "template-anatomy",
                "There is no FreeSurfer subject for this person, so the template is fitted to the"
                    + " head."));
      }
      if (!transforms.isEmpty()) {
        cautions.add(
            Caution.check(
                "transform-unused",
                "The -trans.fif is not used, since it belongs to an MRI that is not under [data]"
                    + " freesurfer."));
      }
      return new SourceInputs(standard, null, null, room, cautions);
    }
    Anatomy anatomy = own.load(options);
    if (!transforms.isEmpty()) {
      return new SourceInputs(
          standard, anatomy, Transforms.readHeadToMri(onlyTransform(own)), room, cautions);
    }
    Optional<Landmarks> marked = bidsLandmarks(own, cautions);
    if (marked.isPresent()) {
      // Landmarks that repeat the digitised triangle were written from a finished coregistration.
      List<HeadPoint> points = recording.open().header().headPoints();
      Optional<Affine> finished =
          Stream.of(HeadFrames.landmarks(points), HeadFrames.coils(points))
              .flatMap(Optional::stream)
              .flatMap(head -> Landmarks.of(head).exactlyOnto(marked.get()).stream())
              .findFirst();
      return new SourceInputs(
          standard, anatomy.withLandmarks(marked.get()), finished.orElse(null), room, cautions);
    }
    return new SourceInputs(
        standard, withLandmarks(anatomy, standard, cautions), null, room, cautions);
  }

  private Optional<RecordingFiles.EmptyRoom> emptyRoom() {
    return Optional.ofNullable(recording.emptyRoom()).filter(room -> options.usesNoise());
  }

  private Path onlyTransform(SubjectFiles subject) {
    if (transforms.size() > 1) {
      throw new InputException(
          subject.folder(),
          "several transforms could be this recording's: "
              + Names.list(transforms.stream().map(SubjectFiles::name).toList()),
          "put the right one beside the recording, as " + SubjectFiles.name(beside(recording)));
    }
    return transforms.get(0);
  }

  private Optional<Landmarks> bidsLandmarks(SubjectFiles subject, List<Caution> cautions) {
    Optional<Landmarks> inScanner = recording.landmarks().map(Landmarks::of);
    if (inScanner.isEmpty()) {
      return inScanner;
    }
    Optional<Affine> toScanner = SubjectFolder.surfaceToScanner(subject.folder());
    if (toScanner.isEmpty()) {
      cautions.add(
          Caution.check(
              "landmarks-unused",
              "The T1w landmarks are not used: without mri/orig.mgz they cannot be brought to the"
                  + " surfaces' frame."));
    }
    return toScanner.map(map -> inScanner.get().moved(map.inverse()));
  }

  /** An MRI without fiducials takes the template's, through the Talairach transforms. */
  private static Anatomy withLandmarks(Anatomy anatomy, Anatomy standard, List<Caution> cautions) {
    Landmarks usual = standard.landmarks();
    Affine ofTemplate = standard.toTalairach();
    Affine ofPerson = anatomy.toTalairach();
    if (anatomy.landmarks() != null || ofPerson == null) {
      return anatomy;
    }
    cautions.add(
        Caution.note(
            "fiducials-estimated",
            "No fiducials are marked on the MRI, so they are estimated from the template's."));
    Landmarks inTalairach =
        usual == null || ofTemplate == null ? Landmarks.MNI305 : usual.moved(ofTemplate);
    return anatomy.withLandmarks(inTalairach.moved(ofPerson.inverse()));
  }

  private static synchronized Anatomy shared(SubjectFiles files, SourceOptions options) {
    List<Object> key = new ArrayList<>(List.of(options.vertices(), options.cerebellum()));
    for (Path file : files.files()) {
      key.addAll(
          List.of(file.toAbsolutePath(), file.toFile().length(), file.toFile().lastModified()));
    }
    if (lastTemplate == null || !lastTemplate.key().equals(key)) {
      Anatomy anatomy = files.load(options);
      Affine toTalairach = anatomy.toTalairach();
      if (anatomy.landmarks() == null && toTalairach != null) {
        anatomy = anatomy.withLandmarks(Landmarks.MNI305.moved(toTalairach.inverse()));
      }
      lastTemplate = new Template(key, anatomy);
    }
    return lastTemplate.anatomy();
  }

  private static Path templateFolder(@Nullable Path freesurfer, @Nullable Path template) {
    if (freesurfer != null && !Files.isDirectory(freesurfer)) {
      throw new InputException(
          freesurfer, "there is no such subjects folder", "check freesurfer under [data]");
    }
    return Optional.ofNullable(template)
        .or(
            () ->
                Stream.ofNullable(freesurfer)
                    .flatMap(folder -> USUAL_TEMPLATES.stream().map(folder::resolve))
                    .filter(Files::isDirectory)
                    .findFirst())
        .orElseThrow(
            () ->
                new InputException(
                    "source space, like sensor_distance, needs a template",
                    "set template under [data] to a FreeSurfer subject, such as fsaverage5"));
  }

  /** The subject of this session, else the person's, else their only one of any session. */
  /** The subject in a FreeSurfer folder that belongs to a recording, if any does. */
  public static Optional<Path> subject(Path freesurfer, RecordingFiles recording) {
    String id = Ids.key(recording.participant());
    List<Path> folders =
        Siblings.entries(freesurfer).stream().filter(SourceFiles::holdsAnatomy).toList();
    String session = Ids.key(recording.participant() + "_ses-" + recording.session());
    List<Predicate<String>> rules =
        List.of(
            session::equals,
            id::equals,
            key -> key.startsWith(id + "_ses-") && !key.contains(".long."));
    for (Predicate<String> rule : rules) {
      List<Path> found =
          folders.stream().filter(folder -> rule.test(Ids.key(SubjectFiles.name(folder)))).toList();
      if (found.size() > 1) {
        throw new InputException(
            freesurfer,
            "several subjects could be "
                + recording.participant()
                + ": "
                + Names.list(found.stream().map(SubjectFiles::name).toList()),
            "keep one, named after the participant");
      }
      if (found.size() == 1) {
        return Optional.of(found.get(0));
      }
    }
    return Optional.empty();
  }

  /** Statistics are often shared without the surfaces that they came from. */
  private static boolean holdsAnatomy(Path folder) {
    return Files.isDirectory(folder)
        && (Files.exists(folder.resolve("surf")) || !Files.exists(folder.resolve("stats")));
  }

  /**
   * The transform beside the recording, or else those in the subject that are of no other session.
   */
  private static List<Path> transforms(RecordingFiles recording, @Nullable SubjectFiles own) {
    Path beside = Optional.ofNullable(recording.trans()).map(Path::of).orElse(beside(recording));
    if (Files.exists(beside) || own == null) {
      return Files.exists(beside) ? List.of(beside) : List.of();
    }
    List<Path> entries =
        Stream.of("", "bem", "mri/transforms")
            .map(own.folder()::resolve)
            .flatMap(folder -> Siblings.entries(folder).stream())
            .toList();
    List<Path> found =
        SubjectFiles.ending(entries, "-trans.fif", "_trans.fif").stream()
            .filter(
                file -> {
                  Matcher session = SESSION.matcher(SubjectFiles.name(file));
                  return !session.find() || session.group(1).equals(recording.session());
                })
            .toList();
    List<Path> named =
        found.stream()
            .filter(file -> SubjectFiles.name(file).equals(SubjectFiles.name(beside)))
            .toList();
    return named.isEmpty() ? found : named;
  }

  private static Path beside(RecordingFiles recording) {
    String stem = SubjectFiles.name(recording.file()).replaceFirst("(?i)\\.[a-z]+(\\.gz)?$", "");
    return recording.file().resolveSibling(stem + "-trans.fif");
  }
}
