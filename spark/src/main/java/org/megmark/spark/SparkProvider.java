package org.megmark.spark;

import org.jspecify.annotations.Nullable;
import org.megmark.base.InputException;
import org.megmark.study.Engine;

/** Offers {@code --engine spark} to {@link Engine#named}. */
public final class SparkProvider implements Engine.Provider {
  @Override
  public String name() {
    return "spark";
  }

  @Override
  public Engine create(@Nullable String master) {
    try {
      return new SparkEngine(SparkSettings.of(master));
    } catch (NoClassDefFoundError e) {
      throw new InputException(
          "--engine spark",
          "Spark is not on the class path (" + e.getMessage() + ")",
          "start megmark with ./megmark in a checkout, or with spark-submit");
    }
  }
}
