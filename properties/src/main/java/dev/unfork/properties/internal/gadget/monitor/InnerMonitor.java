package dev.unfork.properties.internal.gadget.monitor;

import dev.unfork.impl.certifiable.Witness;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.gadget.Event;
import dev.unfork.impl.gadget.Message;
import dev.unfork.properties.internal.gadget.GadgetProperties;
import dev.unfork.properties.internal.sim.Breaches;
import dev.unfork.properties.internal.sim.Observer;
import java.util.HashMap;
import java.util.Map;

/** Certifiable safety, over the witnesses that parties accept and the commits that they sign. */
final class InnerMonitor implements Observer<Message, Event> {
  private final Census census;
  private final Breaches breaches;
  private final Map<Integer, Log> longest = new HashMap<>();

  InnerMonitor(Census census, Breaches breaches) {
    this.census = census;
    this.breaches = breaches;
    longest.put(1, census.setup.genesisLog());
  }

  @Override
  public void sent(long time, PartyId party, Message message) {
    if (message instanceof Message.Witnessed witnessed) {
      check(time, party, message, witnessed.witness().log());
    } else if (message instanceof Message.Inner inner
        && inner.payload() instanceof Witness commit) {
      check(time, party, message, commit.log());
    } else if (message instanceof Message.GenesisVote vote) {
      longest.putIfAbsent(vote.instance(), vote.genesis());
    }
  }

  private void check(long time, PartyId party, Message message, Log ledger) {
    if (message.instance() != census.instance || !census.innerIsSafe()) {
      return;
    }
    Log known = longest.getOrDefault(census.instance, ledger);
    if (!known.isCompatibleWith(ledger)) {
      breaches.add(
          GadgetProperties.CERTIFIABLY_SAFE,
          time,
          "the inner protocol had made " + known + " final, and at " + party + " also " + ledger);
    }
    longest.put(census.instance, ledger.length() > known.length() ? ledger : known);
  }
}
