package dev.unfork.models.internal.check;

import dev.unfork.models.internal.StoryLine;
import dev.unfork.models.internal.tla.TlaValue;
import java.util.ArrayList;
import java.util.List;

/** Tells a behaviour that goes in rounds, each of which ends with the action Tick. */
public abstract class RoundNarrator implements Narrator {
  @Override
  public final List<StoryLine> tell(List<TlaValue> states) {
    List<StoryLine> lines = new ArrayList<>(List.of(new StoryLine(0, "", opening(states.get(0)))));
    long round = 0;
    for (int k = 1; k < states.size(); k++) {
      TlaValue last = states.get(k).get("last");
      String action = last.getText("action");
      String actor = last.getInt("by") == 0 ? "" : Phrases.party(last.get("by"));
      if ("Tick".equals(action)) {
        round++;
      } else if (!"Wait".equals(action)) {
        lines.add(new StoryLine(round, actor, describe(action, states.get(k - 1), states.get(k))));
      }
    }
    String closing = closing(states.get(states.size() - 1));
    if (!closing.isEmpty()) {
      lines.add(new StoryLine(round, "", closing));
    }
    return lines;
  }

  /** Who takes part. */
  protected abstract String opening(TlaValue first);

  /** What a step other than Tick and Wait did. */
  protected abstract String describe(String action, TlaValue before, TlaValue after);

  /** Where things stand at the violation; may be empty. */
  protected String closing(TlaValue last) {
    return "";
  }
}
