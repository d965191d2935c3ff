package dev.unfork.properties.internal.engine.lockstep;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Step;
import dev.unfork.impl.core.Transaction;
import dev.unfork.properties.internal.engine.json.Wire;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A party of the reference implementation, behind the JSON. */
public final class Reference<M, E> {
  private final Codec<M, E> codec;
  private final PartyId self;
  private final Set<ObjectNode> everSent = new HashSet<>();
  private final List<ObjectNode> sent = new ArrayList<>();
  private final List<ObjectNode> events = new ArrayList<>();
  private Party<M, E> party;
  private boolean overQuota;

  /** Wraps a party that has not been given anything. */
  public Reference(Codec<M, E> codec, PartyId self, Party<M, E> party) {
    this.self = self;
    this.codec = codec;
    this.party = party;
  }

  /** Takes an input other than a tick, and says whether that changed anything or was answered. */
  public boolean give(JsonNode input) {
    Party<M, E> before = party;
    JsonNode message = input.path("message");
    int outputs = sent.size() + events.size();
    step(
        switch (input.path("input").asText()) {
          case "submit" -> new Input.Submit<>(new Transaction(input.path("transaction").asText()));
          case "announce" -> codec.announcement(message);
          default ->
              new Input.Receive<>(
                  new PartyId(codec.namesChannel() ? message.path("by").asInt(1) : 1),
                  codec.decode(message));
        });
    return !party.equals(before) || sent.size() + events.size() > outputs;
  }

  /** Ends a timeslot. Of the messages, it lists those that were not sent before. */
  public ObjectNode tick() {
    step(new Input.Tick<>());
    ObjectNode reply = Wire.object();
    reply.set("send", Wire.array(sent));
    reply.set("events", Wire.array(events));
    sent.clear();
    events.clear();
    return reply;
  }

  /** Whether what follows depends on a limit of this implementation. */
  public boolean isOverQuota() {
    return overQuota;
  }

  private void step(Input<M> input) {
    Step<M, E> step = party.step(input);
    party = step.next();
    for (M message : step.broadcast()) {
      for (ObjectNode part : codec.encode(Optional.of(self), message)) {
        if (everSent.add(part)) {
          sent.add(part);
        }
      }
    }
    for (E event : step.events()) {
      codec.report(event).map(Wire::write).ifPresent(events::add);
      overQuota |= codec.isOverQuota(event);
    }
  }
}
