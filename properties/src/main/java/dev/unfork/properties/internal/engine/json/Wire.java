package dev.unfork.properties.internal.engine.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.IdealSignatures;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.properties.internal.engine.keys.Keys;
import dev.unfork.properties.internal.engine.plan.Parties;
import java.util.SortedMap;
import java.util.TreeMap;

/** The values that all protocols' JSON has in common. */
public final class Wire {
  /** Marks a message whose signature does not verify. */
  public static final String FORGED = "forged";

  private Wire() {}

  /** An object with one field, which says what it is. */
  public static ObjectNode object(String tag, String kind) {
    return object().put(tag, kind);
  }

  /** An empty object. */
  public static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  /** A list. */
  public static ArrayNode array(Iterable<? extends JsonNode> items) {
    ArrayNode array = JsonNodeFactory.instance.arrayNode();
    items.forEach(array::add);
    return array;
  }

  /** A log, as its transactions. */
  public static ArrayNode of(Log log) {
    return array(log.transactions().map(transaction -> TextNode.valueOf(transaction.payload())));
  }

  /** Parties, as their numbers. */
  public static ArrayNode of(Iterable<PartyId> parties) {
    return array(
        io.vavr.collection.List.ofAll(parties).map(party -> IntNode.valueOf(party.number())));
  }

  /** A committee, as each member's number and stake. */
  public static ArrayNode of(Committee committee) {
    return array(
        committee
            .members()
            .toList()
            .map(
                party ->
                    object().put("id", party.number()).put("stake", committee.stakeOf(party))));
  }

  /** Reads a log. */
  public static Log log(JsonNode transactions) {
    return Log.empty()
        .appendAll(
            transactions.valueStream().map(payload -> new Transaction(payload.asText())).toList());
  }

  /** Reads a party. */
  public static PartyId party(JsonNode number) {
    return new PartyId(number.asInt());
  }

  /** Reads parties. */
  public static io.vavr.collection.List<PartyId> parties(JsonNode numbers) {
    return io.vavr.collection.List.ofAll(numbers).map(Wire::party);
  }

  /** Reads a committee. */
  public static Committee committee(JsonNode members) {
    SortedMap<PartyId, Long> stakes = new TreeMap<>();
    members.forEach(member -> stakes.put(party(member.path("id")), member.path("stake").asLong()));
    Committee all = Parties.committee(stakes.lastKey().number(), stakes);
    return all.without(all.members().removeAll(stakes.keySet()));
  }

  /** The message, marked as forged unless it is authentic. */
  public static ObjectNode signed(ObjectNode message, boolean authentic) {
    return authentic ? message : message.put(FORGED, true);
  }

  /**
   * The key with which to sign a message: the party's own, or for a forged one a key that is not.
   */
  public static Signer key(Keys keys, PartyId party, JsonNode message) {
    return message.path(FORGED).asBoolean()
        ? new IdealSignatures(-1).signer(party)
        : keys.signer(party);
  }
}
