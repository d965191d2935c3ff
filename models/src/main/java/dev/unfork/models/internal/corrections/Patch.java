package dev.unfork.models.internal.corrections;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Has methods of TLC call this one, which is public and static. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@interface Patch {
  /** At the start. A result other than null is returned, and the rest is not run. */
  String ENTRY = "entry";

  /** At each return. The first argument is the result, which this method's own replaces. */
  String EXIT = "exit";

  /** The package of the classes. */
  String of();

  /** Each is {@code Class.method}, with the start of its descriptor if it is overloaded. */
  String[] in();

  /**
   * {@link #ENTRY}, {@link #EXIT}, or the instructions to replace, whose operands are the first
   * arguments: {@code call NAME}, {@code call CLASS.NAME}, {@code instanceof CLASS}, {@code +} or
   * {@code *}.
   */
  String at() default ENTRY;

  /** The further arguments: {@code this}, or the names of local variables or fields. */
  String[] with() default {};
}
