package dev.unfork.models.internal.check;

import dev.unfork.models.internal.StoryLine;
import dev.unfork.models.internal.tla.TlaValue;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;

/** Tells a counterexample of one specification in that protocol's own terms. */
public interface Narrator {
  /** The steps of a behaviour, given as its states. */
  List<StoryLine> tell(List<TlaValue> states);

  /** The same, or nothing if the states do not have the shape that it counts on. */
  default Optional<List<StoryLine>> tryToTell(List<TlaValue> states) {
    try {
      return Optional.of(tell(states));
    } catch (IllegalArgumentException | NoSuchElementException | IndexOutOfBoundsException other) {
      return Optional.empty();
    }
  }
}
