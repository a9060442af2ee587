package org.megmark.recipe;

import java.util.Map;
import org.megmark.base.InputException;
import org.megmark.base.Names;
import org.megmark.numeric.NdArray;

/** One recording's features: the recipe's arrays by name, and how they were made. */
public record Features(FeatureInfo info, Map<String, NdArray> arrays) {
  public NdArray array(String name) {
    NdArray array = arrays.get(name);
    if (array == null) {
      throw new InputException(
          "recipe " + info.recipe() + " has no array \"" + name + "\"",
          Names.suggest(name, arrays.keySet()));
    }
    return array;
  }
}
