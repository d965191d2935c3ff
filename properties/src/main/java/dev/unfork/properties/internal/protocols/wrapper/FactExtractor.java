package dev.unfork.properties.internal.protocols.wrapper;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.hotstuff.internal.Decide;
import dev.unfork.impl.hotstuff.internal.Prepared;
import dev.unfork.impl.tendermint.internal.Block;
import dev.unfork.impl.tendermint.internal.Commit;
import dev.unfork.impl.wrapper.Event;
import dev.unfork.impl.wrapper.Finality;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.sim.Observer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * Turns what the correct processes of a simulation put out into facts. It also runs Algorithm 2 on
 * each one's M_i: all that it was given or has sent, less what it has said that it dropped.
 */
final class FactExtractor implements Observer<Message, Event> {
  private static final class Client {
    final List<Message> messages = new ArrayList<>();
    Finality finality;
    Optional<Log> reported = Optional.empty();
    boolean stale;

    Client(Finality finality) {
      this.finality = finality;
    }
  }

  private record Decided(int execution, Digest block) {}

  private final Set<Decided> decided = new HashSet<>();
  private final Finality start;
  private final Monitor<Fact> monitors;
  private final Map<PartyId, Client> clients = new TreeMap<>();
  private final Set<Transaction> known = new HashSet<>();

  FactExtractor(List<PartyId> correct, Finality start, Monitor<Fact> monitors) {
    this.start = start;
    this.monitors = monitors;
    for (PartyId party : correct) {
      clients.put(party, new Client(start));
    }
  }

  @Override
  public void input(long time, PartyId party, Input<Message> input) {
    if (input instanceof Input.Submit<Message> submit) {
      learn(time, party, submit.transaction());
    } else if (input instanceof Input.Receive<Message> receive) {
      hold(party, receive.message());
      if (receive.message() instanceof Message.Pending pending) {
        learn(time, party, pending.transaction());
      }
    }
  }

  @Override
  public void sent(long time, PartyId party, Message message) {
    hold(party, message);
    if (message instanceof Message.Inner inner && inner.payload() instanceof Commit commit) {
      Block block = commit.block();
      committed(time, party, inner, block.height(), block.log(), block.digest());
    } else if (message instanceof Message.Inner inner && inner.payload() instanceof Decide decide) {
      decide
          .prepared()
          .chain()
          .map(Prepared::block)
          .takeWhile(block -> decided.add(new Decided(inner.execution(), block.digest())))
          .forEach(
              block -> committed(time, party, inner, block.height(), block.log(), block.digest()));
    }
    Accusation.in(message)
        .ifPresent(proof -> monitors.observe(time, new Fact.Accused(party, proof.culprit())));
  }

  private void committed(
      long time, PartyId party, Message.Inner inner, long height, Log log, Digest block) {
    String name = Breaches.show(log) + " #" + block.toString().substring(0, 8);
    monitors.observe(time, new Fact.Committed(party, inner.execution(), height, name));
  }

  @Override
  public void event(long time, PartyId party, Event event) {

    if (event instanceof Event.Finalized finalized) {
      monitors.observe(time, new Fact.Finalized(party, finalized.log()));
    } else if (event instanceof Event.StronglyFinalized strong) {
      monitors.observe(time, new Fact.StronglyFinalized(party, strong.log()));
    } else if (event instanceof Event.RecoveryBegan began) {
      monitors.observe(
          time, new Fact.RecoveryBegan(party, Optional.of(began.guilty().toJavaList())));
    } else if (event instanceof Event.FinishVoted vote) {
      String name = vote.resolution().digest().toString().substring(0, 16);
      List<PartyId> removed = vote.resolution().removed().toJavaList();
      monitors.observe(time, new Fact.FinishVoted(party, name, removed));
    } else if (event instanceof Event.Restarted restarted) {
      List<PartyId> members = restarted.committee().members().toJavaList();
      monitors.observe(time, new Fact.Restarted(party, members, restarted.genesis()));
    } else if (event instanceof Event.Shed shed) {
      Client client = client(party);
      client.stale |= client.messages.remove(shed.message());
    }
  }

  @Override
  public void endOfTimeslot(long time) {
    clients.forEach(
        (party, client) -> {
          if (client.stale) {
            client.finality = start.withAll(client.messages);
            client.stale = false;
          }
          Log log = client.finality.log();
          if (!client.reported.equals(Optional.of(log))) {
            client.reported = Optional.of(log);
            monitors.observe(time, new Fact.Derived(party, log));
          }
        });
    monitors.endOfTimeslot(time);
  }

  private void learn(long time, PartyId party, Transaction transaction) {
    if (known.add(transaction)) {
      monitors.observe(time, new Fact.Submitted(party, transaction));
    }
  }

  private void hold(PartyId party, Message message) {
    Client client = client(party);
    client.messages.add(message);
    client.finality = client.finality.with(message);
  }

  private Client client(PartyId party) {
    return clients.computeIfAbsent(party, p -> new Client(start));
  }
}
