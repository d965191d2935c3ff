package dev.unfork.models.internal.check;

import dev.unfork.models.internal.StoryLine;
import dev.unfork.models.internal.tla.TlaValue;
import java.util.List;

/** Tells a counterexample of one specification in that protocol's own terms. */
public interface Narrator {
  /** The steps of a behaviour, given as its states. */
  List<StoryLine> tell(List<TlaValue> states);
}
