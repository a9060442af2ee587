package org.megmark.recipe;

/** Where features are estimated. */
public enum Space {
  SENSOR,
  SOURCE
}
