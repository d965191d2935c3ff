package dev.unfork.properties.internal.engine.harness;

import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.Text;
import dev.unfork.models.internal.StoryLine;
import dev.unfork.properties.internal.engine.sim.Observer;
import java.util.ArrayList;
import java.util.List;

/**
 * Tells a run from what its parties put out. A protocol adds the lines for its own messages and
 * events.
 */
public abstract class StoryRecorder<F, M, E>
    implements Observer<M, E>, Simulation.Narration<F, Observer<M, E>> {
  private final List<StoryLine> lines = new ArrayList<>();

  @Override
  public Probe<F, Observer<M, E>> probe() {
    return Probe.ofParties(this);
  }

  @Override
  public final List<StoryLine> lines() {
    return lines;
  }

  @Override
  public final void remark(long time, String text) {
    lines.add(new StoryLine(time, "", text));
  }

  /** Adds what a party did. */
  protected final void add(long time, PartyId party, String text) {
    lines.add(new StoryLine(time, party.toString(), text));
  }

  /** The same, with a sentence as for {@link Text#format}. */
  protected final void add(long time, PartyId party, String sentence, Object... about) {
    add(time, party, Text.format(sentence, about));
  }
}
