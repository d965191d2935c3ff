package dev.unfork.properties.internal.engine.json;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.IdealSignatures;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.properties.internal.engine.keys.Keys;
import dev.unfork.properties.internal.engine.plan.Parties;
import io.vavr.collection.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.checkerframework.checker.nullness.qual.NonNull;

/** The JSON of lockstep, which is read and written as records. */
public final class Wire {
  /** Marks a message whose signature does not verify. */
  public static final String FORGED = "forged";

  /** A record that is written with its name as its {@code type}. */
  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
  public interface Message {}

  /** A record that is written with its name as its {@code event}. */
  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "event")
  public interface Event {}

  /** One of a committee. */
  public record Member(PartyId id, long stake) {}

  private Wire() {}

  /** The record's components, in their order. */
  public static ObjectNode write(Record value) {
    return WireMapper.MAPPER.valueToTree(value);
  }

  /** The value that the JSON spells. Fields that the type does not have are skipped. */
  public static <T extends @NonNull Object> T read(JsonNode json, Class<T> type) {
    return WireMapper.MAPPER.convertValue(json, type);
  }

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
  public static JsonNode of(Iterable<PartyId> parties) {
    return WireMapper.MAPPER.valueToTree(List.ofAll(parties));
  }

  /** A committee, as each member's number and stake. */
  public static JsonNode of(Committee committee) {
    return WireMapper.MAPPER.valueToTree(members(committee));
  }

  /** Reads a log, which is empty if it is absent. */
  public static Log log(JsonNode transactions) {
    return transactions.isMissingNode() ? Log.empty() : read(transactions, Log.class);
  }

  /** Reads a party. */
  public static PartyId party(JsonNode number) {
    return read(number, PartyId.class);
  }

  /** Reads parties. */
  public static List<PartyId> parties(JsonNode numbers) {
    return List.ofAll(numbers).map(Wire::party);
  }

  /** Reads a committee. */
  public static Committee committee(JsonNode members) {
    return committee(List.of(read(members, Member[].class)));
  }

  /** A committee, as its members. */
  public static List<Member> members(Committee committee) {
    return committee.members().toList().map(id -> new Member(id, committee.stakeOf(id)));
  }

  /** The committee of these members. */
  public static Committee committee(List<Member> members) {
    SortedMap<PartyId, Long> stakes = new TreeMap<>();
    members.forEach(member -> stakes.put(member.id(), member.stake()));
    Committee all = Parties.committee(stakes.lastKey().number(), stakes);
    return all.without(all.members().removeAll(stakes.keySet()));
  }

  /** The party's own key, or for a forged message a key that is not. */
  public static Signer key(Keys keys, PartyId party, boolean forged) {
    return forged ? new IdealSignatures(-1).signer(party) : keys.signer(party);
  }
}
