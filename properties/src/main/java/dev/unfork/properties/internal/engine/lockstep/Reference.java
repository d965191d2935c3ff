package dev.unfork.properties.internal.engine.lockstep;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Step;
import dev.unfork.impl.core.Transaction;
import dev.unfork.properties.internal.engine.json.Wire;
import io.vavr.collection.HashSet;
import io.vavr.collection.Set;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;

/** A party of the reference implementation, behind the JSON. */
public final class Reference<M, E> {
  private final Codec<M, E> codec;
  private final PartyId self;

  private final List<ObjectNode> sent = new ArrayList<>();
  private final List<ObjectNode> events = new ArrayList<>();
  private Party<M, E> party;
  private Set<ObjectNode> everSent = HashSet.empty();
  private boolean overQuota;

  /** Wraps a party that has not been given anything. */
  public Reference(Codec<M, E> codec, PartyId self, Party<M, E> party) {
    this.self = self;
    this.codec = codec;
    this.party = party;
  }

  /** One that goes on from here by itself. */
  public Reference<M, E> copy() {
    Reference<M, E> copy = new Reference<>(codec, self, party);
    copy.sent.addAll(sent);
    copy.events.addAll(events);
    copy.everSent = everSent;
    copy.overQuota = overQuota;
    return copy;
  }

  /** Takes an input other than a tick. */
  public void give(JsonNode input) {
    JsonNode message = input.path("message");
    step(
        switch (input.path("input").asText()) {
          case "submit" -> new Input.Submit<>(new Transaction(input.path("transaction").asText()));
          case "announce" -> codec.announcement(message);
          default -> new Input.Receive<>(sender(message), codec.decode(message));
        });
  }

  /** The same, and says whether that changed anything or was answered. */
  public boolean heeds(JsonNode input) {
    Party<M, E> before = party;
    int outputs = sent.size() + events.size();
    give(input);
    return !party.equals(before) || sent.size() + events.size() > outputs;
  }

  /** An input as the format spells it; nothing if it has no meaning there. */
  public Optional<ObjectNode> respell(ObjectNode input) {
    if (!input.has("message")) {
      return Optional.of(input);
    }
    JsonNode message = input.path("message");
    String kind = input.path("input").asText();
    try {
      Optional<PartyId> from =
          "announce".equals(kind) ? Optional.empty() : Optional.of(sender(message));
      return codec
          .encode(from, codec.decode(message))
          .singleOption()
          .toJavaOptional()
          .map(it -> Wire.object("input", kind).set("message", it));
    } catch (IllegalArgumentException | NoSuchElementException meaningless) {
      return Optional.empty();
    }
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
        if (!everSent.contains(part)) {
          everSent = everSent.add(part);
          sent.add(part);
        }
      }
    }
    for (E event : step.events()) {
      codec.report(event).map(Wire::write).ifPresent(events::add);
      overQuota |= codec.isOverQuota(event);
    }
  }

  private PartyId sender(JsonNode message) {
    return new PartyId(codec.namesChannel() ? message.path("by").asInt(1) : 1);
  }
}
