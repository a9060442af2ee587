package org.megmark.format.fif;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.megmark.base.Internal;
import org.megmark.format.support.BinaryFile;
import org.megmark.numeric.Affine;
import org.megmark.recording.HeadPoint;

/** A block of a FIF file: its own tags and the blocks inside it, in stored order. */
@Internal
public record FifBlock(Path file, int kind, List<FifTag> tags, List<FifBlock> children) {
  public FifBlock {
    tags = List.copyOf(tags);
    children = List.copyOf(children);
  }

  /** The whole tree of a file, gzipped or not, with all content but the raw samples. */
  public static FifBlock read(Path file) {
    try (Unpacked plain = Unpacked.of(file)) {
      return TagReader.read(file, plain.path(), new ArrayList<>());
    }
  }

  /** The blocks of a kind at any depth, this one included. */
  public List<FifBlock> find(int blockKind) {
    return all().filter(block -> block.kind == blockKind).toList();
  }

  /** The first block of a kind at any depth. */
  public Optional<FifBlock> first(int blockKind) {
    return find(blockKind).stream().findFirst();
  }

  /** This block's own tags of a kind. */
  public List<FifTag> tags(int tagKind) {
    return tags.stream().filter(tag -> tag.kind() == tagKind).toList();
  }

  /** This block's first own tag of a kind. */
  public Optional<FifTag> tag(int tagKind) {
    return tags.stream().filter(tag -> tag.kind() == tagKind).findFirst();
  }

  /** The first tag of a kind at any depth, which must exist; {@code what} names it for the user. */
  public FifTag need(int tagKind, String what) {
    return all()
        .flatMap(block -> block.tag(tagKind).stream())
        .findFirst()
        .orElseThrow(() -> BinaryFile.damaged(file, "the FIF file lacks " + what));
  }

  /**
   * The first map between two frames of {@link FifTransform} at any depth, whichever way it is
   * stored.
   */
  public Optional<Affine> transform(int from, int to) {
    return all()
        .flatMap(block -> block.tags(Fiff.Tag.TRANSFORM).stream())
        .flatMap(tag -> tag.transform().between(from, to).stream())
        .findFirst();
  }

  /** This block's own digitised points. */
  public List<HeadPoint> points() {
    return tags.stream()
        .filter(tag -> tag.kind() == Fiff.Tag.POINT || tag.kind() == Fiff.Tag.POINT_STRING)
        .flatMap(tag -> tag.points().stream())
        .toList();
  }

  double number(int tagKind, double otherwise) {
    return tag(tagKind).map(FifTag::number).filter(Double::isFinite).orElse(otherwise);
  }

  int integer(int tagKind, int otherwise) {
    return tag(tagKind).map(FifTag::integer).orElse(otherwise);
  }

  private Stream<FifBlock> all() {
    return Stream.concat(Stream.of(this), children.stream().flatMap(FifBlock::all));
  }
}
