package dev.unfork.models.internal.check;

import dev.unfork.models.internal.StoryLine;
import dev.unfork.models.internal.tla.TlaValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Tells a behaviour of a model that a user has changed, by the variables that each step changes.
 *
 * @param preferred is used instead if the states still have the shape that it knows
 */
public record PlainNarrator(Optional<Narrator> preferred) implements Narrator {
  @Override
  public List<StoryLine> tell(List<TlaValue> states) {
    return preferred.flatMap(known -> known.tryToTell(states)).orElseGet(() -> changes(states));
  }

  private static List<StoryLine> changes(List<TlaValue> states) {
    List<StoryLine> lines = new ArrayList<>();
    Map<String, TlaValue> latest = new HashMap<>();
    for (int step = 0; step < states.size(); step++) {
      for (Map.Entry<String, TlaValue> variable :
          ((TlaValue.Struct) states.get(step)).fields().entrySet()) {
        if (!variable.getValue().equals(latest.put(variable.getKey(), variable.getValue()))) {
          lines.add(new StoryLine(step, "", variable.getKey() + " = " + variable.getValue()));
        }
      }
    }
    return lines;
  }
}
