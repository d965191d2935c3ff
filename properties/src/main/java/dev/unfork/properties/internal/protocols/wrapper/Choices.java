package dev.unfork.properties.internal.protocols.wrapper;

import dev.unfork.impl.wrapper.Message;
import dev.unfork.impl.wrapper.internal.Tiebreak;
import io.vavr.collection.Seq;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes each choice that the paper leaves open in every way in turn. TLC may have chosen otherwise
 * than the reference does, and a replay must be able to follow it.
 */
final class Choices implements Tiebreak {
  private final List<Integer> script = new ArrayList<>();
  private final List<Integer> options = new ArrayList<>();
  private int made;

  /** Starts again from the reference's own choices. */
  void reset() {
    script.clear();
    options.clear();
    made = 0;
  }

  /** Moves on to the next combination; false if there is none. */
  boolean advance() {
    made = 0;
    while (!script.isEmpty()) {
      int last = script.size() - 1;
      if (script.get(last) + 1 < options.get(last)) {
        script.set(last, script.get(last) + 1);
        return true;
      }
      script.remove(last);
      options.remove(last);
    }
    return false;
  }

  @Override
  public <T extends Message> T pick(Seq<T> candidates) {
    if (made == script.size()) {
      script.add(0);
      options.add(candidates.size());
    }
    return candidates.get(script.get(made++));
  }
}
