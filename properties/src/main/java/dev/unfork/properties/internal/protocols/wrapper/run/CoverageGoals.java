package dev.unfork.properties.internal.protocols.wrapper.run;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.wrapper.Event;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.properties.internal.engine.sim.Observer;
import dev.unfork.properties.internal.protocols.wrapper.cluster.Accusation;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Notes how far a run got, so that a campaign can show that it reaches the hard cases. */
public final class CoverageGoals implements Observer<Message, Event> {
  private static final String FORKED = "forked";
  private static final String RECOVERED = "recovered";
  private static final String SECOND_VIEW = "needed a second view";
  private static final String REPROPOSED = "re-proposed a QC";
  private static final String TWICE = "recovered twice";
  private static final String DOUBLE_SIGNING = "proved double signing";
  private static final String AMNESIA = "proved amnesia";
  private static final String SHED = "shed a flood";
  private static final String LIVE_AGAIN = "finalized after a restart";

  private final Set<String> reached = new TreeSet<>();

  /** At most half of the shares that the generator gives; the first three go into the table. */
  public static Map<String, Double> required() {
    Map<String, Double> shares = new LinkedHashMap<>();
    shares.put(FORKED, 0.35);
    shares.put(RECOVERED, 0.35);
    shares.put(SECOND_VIEW, 0.2);
    shares.put(REPROPOSED, 0.1);
    shares.put(LIVE_AGAIN, 0.3);
    shares.put(TWICE, 0.05);
    shares.put(DOUBLE_SIGNING, 0.02);
    shares.put(AMNESIA, 0.002);
    shares.put(SHED, 0.01);
    return shares;
  }

  Set<String> reached() {
    return reached;
  }

  @Override
  public void event(long time, PartyId party, Event event) {
    note(FORKED, event instanceof Event.RecoveryBegan);
    note(LIVE_AGAIN, event instanceof Event.Finalized && reached.contains(RECOVERED));
    note(RECOVERED, event instanceof Event.Restarted);
    note(TWICE, event instanceof Event.Restarted restarted && restarted.execution() > 2);
    note(SECOND_VIEW, event instanceof Event.Voted voted && voted.proposal().view() > 1);
    note(
        REPROPOSED,
        event instanceof Event.Proposed proposed && proposed.proposal().qc().isDefined());
    note(SHED, event instanceof Event.Shed);
  }

  @Override
  public void sent(long time, PartyId party, Message message) {
    Accusation.in(message)
        .ifPresent(proof -> reached.add(proof.isDoubleSigning() ? DOUBLE_SIGNING : AMNESIA));
  }

  private void note(String milestone, boolean happened) {
    if (happened) {
      reached.add(milestone);
    }
  }
}
