package dev.unfork.properties.internal.engine.report;

import dev.unfork.impl.core.PartyId;
import dev.unfork.models.internal.StoryLine;
import dev.unfork.properties.internal.engine.sim.Observer;
import java.util.ArrayList;
import java.util.List;

/** Puts a run into words as it goes. A protocol adds the lines for its own messages and events. */
public abstract class StoryRecorder<M, E> implements Observer<M, E> {
  private final List<StoryLine> lines = new ArrayList<>();

  /** The story so far. */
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
}
