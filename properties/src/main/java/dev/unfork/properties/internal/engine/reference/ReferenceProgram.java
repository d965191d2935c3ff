package dev.unfork.properties.internal.engine.reference;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.impl.codec.internal.Schema;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.node.Hello;
import dev.unfork.properties.internal.engine.plan.Limits;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * What {@code unfork node} runs for one protocol.
 *
 * @param inners the inner protocols that can be named
 */
public record ReferenceProgram<M>(
    Hello hello, Schema<M> messages, List<String> inners, Function<Start, ReferenceNode<M>> nodes) {
  /** The field that names who signed. */
  static final String SIGNER = "signer";

  /** A {@code start} line, and the options of the command. */
  public record Start(JsonNode line, Optional<Variant> variant, Optional<String> inner) {
    /** A whole number that the line must have. */
    public int number(String field) {
      Limits.require(line.path(field).isInt(), "\"" + field + "\" must be a whole number");
      return line.path(field).intValue();
    }

    /** Who is started, which must be one of so many. */
    public PartyId self(int parties) {
      Limits.range("self", number("self"), 1, parties);
      return new PartyId(number("self"));
    }

    /** The stake of each member. */
    public Map<PartyId, Long> stakes() {
      return stakesOf(line);
    }

    /** The parties of a field, which may be absent. */
    public List<PartyId> parties(String field) {
      return line.path(field).valueStream().map(number -> new PartyId(number.asInt())).toList();
    }

    /** The transactions of the first log. */
    public List<String> genesis() {
      return line.path("genesis").valueStream().map(JsonNode::asText).toList();
    }

    /** The inner protocol that was named, or else one of these by the run's seed. */
    public <T extends Enum<T>> T innerOr(List<T> usual) {
      T drawn = usual.get(Math.floorMod(line.path("seed").asLong(), usual.size()));
      return inner
          .map(name -> Enum.valueOf(drawn.getDeclaringClass(), name.toUpperCase(Locale.ROOT)))
          .orElse(drawn);
    }
  }

  /** What a program says whose nodes sign, keep a journal, and have these roles. */
  public static Hello signing(boolean stakes, String... roles) {
    return new Hello(List.of(roles), SIGNER, true, stakes, true);
  }

  /** The stakes of the {@code members} of a line or an announcement. */
  public static Map<PartyId, Long> stakesOf(JsonNode json) {
    Limits.require(
        json.path("members").isArray() && !json.path("members").isEmpty(),
        "\"members\" must list some members");
    Map<PartyId, Long> stakes = new TreeMap<>();
    json.path("members")
        .forEach(
            member ->
                stakes.put(new PartyId(member.path("id").asInt()), member.path("stake").asLong(1)));
    return stakes;
  }
}
