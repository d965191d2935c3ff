package dev.unfork.models.internal.check;

import dev.unfork.models.internal.StoryLine;
import dev.unfork.models.internal.tla.TlaValue;
import java.util.ArrayList;
import java.util.List;

/** Tells a behaviour that has no clock, one line for each step. */
public abstract class StepNarrator implements Narrator {
  @Override
  public final List<StoryLine> tell(List<TlaValue> states) {
    List<StoryLine> lines = new ArrayList<>(List.of(new StoryLine(0, "", opening(states.get(0)))));
    for (TlaValue state : states.subList(1, states.size())) {
      TlaValue last = state.get("last");
      lines.add(new StoryLine(lines.size(), actor(last), describe(last, state)));
    }
    return lines;
  }

  /** Who took a step, if anyone. */
  protected String actor(TlaValue last) {
    int by =
        last instanceof TlaValue.Struct step
            ? step.fields().getOrDefault("by", TlaValue.of(0)).asInt()
            : 0;
    return by == 0 ? "" : Phrases.party(last.get("by"));
  }

  /** How to read the rest. */
  protected abstract String opening(TlaValue first);

  /** What a step did, given its record and the state after it. */
  protected abstract String describe(TlaValue last, TlaValue state);

  /** The value of a variable for the party that took the step. The correct are p1 and onwards. */
  protected static TlaValue own(TlaValue state, String variable) {
    return state.get(variable).elements().get(state.get("last").getInt("by") - 1);
  }
}
