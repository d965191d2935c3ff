package dev.unfork.properties.internal.wrapper.monitor;

import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.wrapper.Event;
import dev.unfork.impl.wrapper.Finality;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.properties.internal.sim.Breaches;
import dev.unfork.properties.internal.sim.Observer;
import dev.unfork.properties.internal.wrapper.WrapperProperties;
import dev.unfork.properties.internal.wrapper.monitor.History.Standing;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Lemma 7.2: Algorithm 1 agrees with Algorithm 2. M_i is all that a process was given or has sent,
 * less what it has said that it dropped as over quota.
 */
final class FinalityMonitor implements Observer<Message, Event> {
  private static final class Client {
    final List<Message> messages = new ArrayList<>();
    Finality finality;
    boolean stale;

    Client(Finality finality) {
      this.finality = finality;
    }
  }

  private final History history;
  private final Breaches breaches;
  private final Finality start;
  private final Map<PartyId, Client> clients = new HashMap<>();

  FinalityMonitor(History history, Breaches breaches, Finality start) {
    this.history = history;
    this.breaches = breaches;
    this.start = start;
  }

  @Override
  public void input(long time, PartyId party, Input<Message> input) {
    if (input instanceof Input.Receive<Message> receive) {
      sent(time, party, receive.message());
    }
  }

  @Override
  public void sent(long time, PartyId party, Message message) {
    Client client = client(party);
    client.messages.add(message);
    client.finality = client.finality.with(message);
  }

  @Override
  public void event(long time, PartyId party, Event event) {
    if (event instanceof Event.Shed shed) {
      Client client = client(party);
      client.stale |= client.messages.remove(shed.message());
    }
  }

  @Override
  public void endOfTimeslot(long time) {
    for (Standing standing : history.standings) {
      Client client = client(standing.party);
      if (client.stale) {
        client.finality = start.withAll(client.messages);
        client.stale = false;
      }
      if (!client.finality.log().equals(standing.log)) {
        breaches.add(
            WrapperProperties.LOG_MATCHES_FINALITY,
            time,
            standing.party
                + " had the log "
                + standing.log
                + ", but its messages made "
                + client.finality.log()
                + " final");
      }
    }
  }

  private Client client(PartyId party) {
    return clients.computeIfAbsent(party, p -> new Client(start));
  }
}
