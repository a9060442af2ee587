package org.megmark.simulate;

import java.util.List;
import org.megmark.anatomy.Surface;
import org.megmark.source.Anatomy;
import org.megmark.source.SourceInputs;
import org.megmark.source.geometry.Icosphere;

/** The simulator's head as source imaging takes it, without the way through files. */
public final class GeneratedAnatomy {
  /** The template, with its scalp and fiducials. */
  public static final Anatomy TEMPLATE =
      Anatomy.of("generated", GeneratedHead.brain().left(), GeneratedHead.brain().right(), 15_000)
          .withHead(GeneratedHead.scalp(), null)
          .withLandmarks(GeneratedHead.landmarks());

  /** The template alone, to be scaled to each head. */
  public static final SourceInputs INPUTS = new SourceInputs(TEMPLATE, null, null, null, List.of());

  private GeneratedAnatomy() {}

  /** A unit sphere of 10 * 4^level + 2 vertices, those of coarser levels first. */
  public static Surface icosphere(int level) {
    return Icosphere.of(level);
  }
}
