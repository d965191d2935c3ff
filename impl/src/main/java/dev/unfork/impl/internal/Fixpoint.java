package dev.unfork.impl.internal;

import io.vavr.control.Option;
import java.util.function.Function;
import org.checkerframework.checker.nullness.qual.NonNull;

/** Applies guarded rules. */
public final class Fixpoint {
  /** States are large, so only one step in so many is compared with the last. */
  private static final int COMPARED = 256;

  private Fixpoint() {}

  /**
   * The state in which nothing is due. The function gives the next state, if something is.
   *
   * @throws IllegalStateException if a rule is due and changes nothing, as it then would for ever
   */
  public static <S extends @NonNull Object> S of(S start, Function<S, Option<S>> firstDue) {
    S state = start;
    int steps = 0;
    for (Option<S> next = firstDue.apply(state); next.isDefined(); next = firstDue.apply(state)) {
      if (++steps % COMPARED == 0 && next.get().equals(state)) {
        throw new IllegalStateException("a rule stays due and changes nothing");
      }
      state = next.get();
    }
    return state;
  }
}
