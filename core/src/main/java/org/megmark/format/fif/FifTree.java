package org.megmark.format.fif;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.megmark.base.Caution;
import org.megmark.base.InputException;

/**
 * The blocks of one FIF file, before it is known what they hold.
 *
 * @param plain where its bytes can be read
 */
record FifTree(FifBlock root, Unpacked plain, List<Caution> cautions) {
  static FifTree read(Path path) {
    List<Caution> cautions = new ArrayList<>();
    Unpacked plain = Unpacked.of(path);
    try {
      return new FifTree(TagReader.read(path, plain.path(), cautions), plain, cautions);
    } catch (InputException e) {
      plain.close();
      throw e;
    }
  }
}
