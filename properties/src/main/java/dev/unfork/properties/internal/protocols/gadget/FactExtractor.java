package dev.unfork.properties.internal.protocols.gadget;

import dev.unfork.impl.certifiable.Witness;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.gadget.Event;
import dev.unfork.impl.gadget.Message;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.sim.Observer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Turns what the environment and the correct parties of a simulation do into facts. */
final class FactExtractor implements Observer<Message, Event> {
  private final Setup setup;
  private final boolean given;
  private final Supplier<Set<PartyId>> late;
  private final Monitor<Fact> monitors;
  private final Map<PartyId, Long> unaware = new HashMap<>();
  private final Map<PartyId, Log> witnessed = new HashMap<>();
  private Committee committee;
  private int instance = 1;

  FactExtractor(Setup setup, boolean given, Supplier<Set<PartyId>> late, Monitor<Fact> monitors) {
    this.late = late;
    this.setup = setup;
    this.given = given;
    this.monitors = monitors;
    this.committee = setup.committee();
  }

  @Override
  public void joined(long time, PartyId party) {
    monitors.observe(time, new Fact.Woke(party));
  }

  @Override
  public void left(long time, PartyId party) {
    if (setup.clients().contains(party)) {
      monitors.observe(time, new Fact.Slept(party));
    }
  }

  @Override
  public void corrupted(long time, PartyId party) {
    monitors.observe(time, new Fact.Corrupted(party));
  }

  @Override
  public void announced(long time, Message message) {
    if (message instanceof Message.Recover order && order.instance() > instance) {
      instance = order.instance();
      committee = order.committee();
      witnessed.clear();
      List<PartyId> members = committee.members().toJavaList();
      long rounds = setup.broadcastRounds(committee);
      monitors.observe(
          time, new Fact.Announced(instance, members, Parties.stakes(committee), rounds));
      late.get().forEach(party -> unaware.put(party, time + setup.delta()));
      if (!unaware.isEmpty()) {
        monitors.observe(time, new Fact.Spreading(time, Map.copyOf(unaware)));
      }
    }
  }

  @Override
  public void input(long time, PartyId party, Input<Message> input) {
    if (input instanceof Input.Submit<Message> submit && committee.contains(party)) {
      monitors.observe(time, new Fact.Submitted(party, submit.transaction()));
    } else if (input instanceof Input.Announce<Message> && unaware.remove(party) != null) {
      monitors.observe(time, new Fact.Heard(party));
    }
  }

  @Override
  public void sent(long time, PartyId party, Message message) {
    if (message instanceof Message.Witnessed gossip) {
      witness(time, party, message, gossip.witness().log());
    } else if (!given
        && message instanceof Message.Inner inner
        && inner.payload() instanceof Witness commit) {
      // Ours send one only for what they have committed. A user's may send a mere vote.
      witness(time, party, message, commit.log());
    }
  }

  private void witness(long time, PartyId party, Message message, Log log) {
    if (message.instance() == instance && !log.equals(witnessed.put(party, log))) {
      monitors.observe(time, new Fact.Witnessed(party, log));
    }
  }

  @Override
  public void event(long time, PartyId party, Event event) {
    if (event instanceof Event.Confirmed confirmed) {
      monitors.observe(time, new Fact.Confirmed(party, confirmed.ledger()));
    } else if (event instanceof Event.Bookmarked bookmarked) {
      monitors.observe(time, new Fact.Bookmarked(party, bookmarked.ledger()));
    } else if (event instanceof Event.Restarted old && old.instance() < instance) {
      monitors.observe(time, new Fact.Revisited(party, old.instance(), old.genesis()));
      monitors.observe(
          time,
          setup.clients().contains(party)
              ? new Fact.Confirmed(party, old.genesis())
              : new Fact.Bookmarked(party, old.genesis()));
    } else if (event instanceof Event.Restarted restarted) {
      monitors.observe(time, new Fact.Restarted(party, restarted.genesis(), Optional.empty()));
    } else if (event instanceof Event.Delivered delivered && !unaware.containsKey(party)) {
      monitors.observe(time, new Fact.Delivered(party, delivered.bookmarks().toJavaList()));
    }
  }

  @Override
  public void endOfTimeslot(long time) {
    monitors.endOfTimeslot(time);
  }
}
