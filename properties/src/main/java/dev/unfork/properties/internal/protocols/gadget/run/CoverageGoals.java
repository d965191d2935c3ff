package dev.unfork.properties.internal.protocols.gadget.run;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.gadget.Bookmark;
import dev.unfork.impl.gadget.Event;
import dev.unfork.impl.gadget.Message;
import dev.unfork.impl.synchotstuff.internal.ViewMessage;
import dev.unfork.properties.internal.engine.sim.Observer;
import dev.unfork.properties.internal.engine.sim.Timing;
import dev.unfork.properties.internal.protocols.gadget.plan.Setup;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Notes how far a run got, so that a campaign can show that it reaches the hard cases. */
public final class CoverageGoals implements Observer<Message, Event> {
  private static final String FROZE = "froze";
  private static final String RECOVERED = "recovered";
  private static final String LIVE_AGAIN = "confirmed after a restart";
  private static final String TWICE = "recovered twice";
  private static final String UNEVEN = "had unequal bookmarks";
  private static final String FAULTY_BOOKMARK = "delivered a faulty bookmark";
  private static final String LATE_RELAY = "relayed a chain of several signers";
  private static final String WOKE_RECOVERING = "woke a client after an announcement";
  private static final String CONTESTED = "contested a genesis";
  private static final String VIEW_CHANGE = "changed view in Sync HotStuff";
  private static final String ASYNCHRONOUS = "ran over Tendermint before GST";

  private final Setup setup;
  private final Set<PartyId> faulty = new HashSet<>();
  private final Set<String> reached = new TreeSet<>();
  private boolean announced;

  CoverageGoals(Setup setup) {
    this.setup = setup;
  }

  /** At most half of the shares that the generator gives; the first three go into the table. */
  public static Map<String, Double> required() {
    Map<String, Double> shares = new LinkedHashMap<>();
    shares.put(FROZE, 0.2);
    shares.put(RECOVERED, 0.3);
    shares.put(LIVE_AGAIN, 0.2);
    shares.put(TWICE, 0.1);
    shares.put(UNEVEN, 0.01);
    shares.put(FAULTY_BOOKMARK, 0.1);
    shares.put(LATE_RELAY, 0.05);
    shares.put(WOKE_RECOVERING, 0.1);
    shares.put(CONTESTED, 0.02);
    shares.put(VIEW_CHANGE, 0.01);
    shares.put(ASYNCHRONOUS, 0.005);
    return shares;
  }

  Set<String> reached(Timing timing) {
    note(ASYNCHRONOUS, timing.longestDelay() > setup.delta());
    return reached;
  }

  @Override
  public void corrupted(long time, PartyId party) {
    faulty.add(party);
  }

  @Override
  public void announced(long time, Message message) {
    announced = true;
  }

  @Override
  public void joined(long time, PartyId party) {
    note(WOKE_RECOVERING, announced);
  }

  @Override
  public void event(long time, PartyId party, Event event) {
    note(FROZE, event instanceof Event.Froze);
    note(LIVE_AGAIN, event instanceof Event.Confirmed && reached.contains(RECOVERED));
    note(RECOVERED, event instanceof Event.Restarted);
    note(TWICE, event instanceof Event.Restarted restarted && restarted.instance() > 2);
    note(CONTESTED, event instanceof Event.Contested);
    if (event instanceof Event.Delivered delivered) {
      note(FAULTY_BOOKMARK, delivered.bookmarks().exists(b -> faulty.contains(b.validator())));
      note(
          UNEVEN,
          delivered
                  .bookmarks()
                  .filter(b -> !faulty.contains(b.validator()))
                  .distinctBy(Bookmark::ledger)
                  .size()
              > 1);
    }
  }

  @Override
  public void sent(long time, PartyId party, Message message) {
    note(LATE_RELAY, message instanceof Message.Relay relay && relay.chain().links().size() > 2);
    note(
        VIEW_CHANGE,
        message instanceof Message.Inner inner
            && inner.payload() instanceof ViewMessage notice
            && notice.view() > 1);
  }

  private void note(String milestone, boolean happened) {
    if (happened) {
      reached.add(milestone);
    }
  }
}
