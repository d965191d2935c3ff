package dev.unfork.impl.internal;

import io.vavr.control.Option;
import java.util.function.Function;
import org.checkerframework.checker.nullness.qual.NonNull;

/** Applies guarded rules. */
public final class Fixpoint {
  private Fixpoint() {}

  /** The state in which nothing is due. The function gives the next state, if something is. */
  public static <S extends @NonNull Object> S of(S start, Function<S, Option<S>> firstDue) {
    S state = start;
    for (Option<S> next = firstDue.apply(state); next.isDefined(); next = firstDue.apply(state)) {
      state = next.get();
    }
    return state;
  }
}
