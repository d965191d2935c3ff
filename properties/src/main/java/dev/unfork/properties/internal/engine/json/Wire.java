package dev.unfork.properties.internal.engine.json;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.IdealSignatures;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.properties.internal.engine.keys.Keys;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.plan.Parties;
import java.util.List;
import java.util.Map;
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

  /** A committee, as a list of its members. */
  public static ArrayNode array(Committee committee) {
    ArrayNode array = JsonNodeFactory.instance.arrayNode();
    committee
        .members()
        .forEach(
            id -> array.addObject().put("id", id.number()).put("stake", committee.stakeOf(id)));
    return array;
  }

  /** Reads a log, which is empty if it is absent. */
  public static Log log(JsonNode transactions) {
    return transactions.isMissingNode() ? Log.empty() : read(transactions, Log.class);
  }

  /** A committee, as its members. */
  public static List<Member> members(Committee committee) {
    return committee.members().toList().map(id -> new Member(id, committee.stakeOf(id))).asJava();
  }

  /** The stake of each. */
  public static Map<PartyId, Long> stakes(List<Member> members) {
    Map<PartyId, Long> stakes = new TreeMap<>();
    members.forEach(member -> stakes.put(member.id(), member.stake()));
    return stakes;
  }

  /** The committee of these members. */
  public static Committee committee(List<Member> members) {
    return Parties.committee(members.stream().map(Member::id).toList(), stakes(members));
  }

  /** The party's own key, or for a forged message a key that is not. */
  public static Signer key(Keys keys, PartyId party, boolean forged) {
    if (forged) {
      return new IdealSignatures(-1).signer(party);
    }
    // A stranger has a key too.
    return (party.number() <= keys.signers().size() ? keys : Scheme.IDEAL.keys(party.number()))
        .signer(party);
  }

  /** A copy in which the number of an object's field is higher. */
  public static JsonNode raised(JsonNode json, JsonPointer field, int by) {
    JsonNode copy = json.deepCopy();
    if (copy.at(field.head()) instanceof ObjectNode parent) {
      parent.put(
          field.last().getMatchingProperty(),
          (int) Math.min(Integer.MAX_VALUE, json.at(field).asLong() + by));
    }
    return copy;
  }
}
