package org.megmark.base;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Documents a component of an options record as a key of the study file. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
@Internal
public @interface Key {
  /** One sentence for the reference: what the key does, with its unit. */
  String value();

  /** The key's spelling, where it is not the component's name in snake case. */
  String name() default "";

  /** Whether the user must give the key. */
  boolean required() default false;

  /** Whether the keys of this record-valued component sit in the enclosing table. */
  boolean inline() default false;

  /** The least and the most that a count may be. Every whole number has them, but a seed. */
  int[] range() default {};
}
