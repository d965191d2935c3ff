package dev.unfork.properties.internal.engine.mutation;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.impl.codec.internal.Schema;
import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.BadInput;
import dev.unfork.properties.internal.engine.json.SchemaJson;
import dev.unfork.properties.internal.engine.plan.Limits;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * The blind adversary's messages in one run: those that a scenario lists, and those that it has
 * sent.
 */
public final class InjectionLog<M> {
  /** An {@link Injection} whose message has been read. */
  public record Typed<M>(
      long at, Optional<PartyId> from, List<PartyId> to, boolean instead, M message) {}

  /** A correct party has taken in an altered message of this kind. Coverage goals see this. */
  public record Accepted(String kind) {}

  private static final int LATEST = 200_000;
  private static final int LONGEST_LIST = 500;

  private final Schema<M> schema;
  private final Injections given;
  private final Consumer<Accepted> coverage;
  private final SortedMap<Long, List<Typed<M>>> listed = new TreeMap<>();
  private final List<Typed<M>> sent = new ArrayList<>();

  /** Throws {@link BadInput} if a listed message is not of this schema. */
  public InjectionLog(Schema<M> schema, Injections given, Consumer<Accepted> coverage) {
    this.schema = schema;
    this.given = given;
    this.coverage = coverage;
    List<Injection> all = given instanceof Injections.Listed some ? some.all() : List.of();
    for (int index = 0; index < all.size(); index++) {
      Injection each = all.get(index);
      try {
        Limits.range("at", each.at(), 0, LATEST);
        Limits.require(
            isShort(each.message()),
            "a list of its message has more than " + LONGEST_LIST + " objects");
        listed
            .computeIfAbsent((long) each.at(), first -> new ArrayList<>())
            .add(
                new Typed<>(
                    each.at(),
                    Optional.ofNullable(each.from()),
                    each.to(),
                    each.instead(),
                    SchemaJson.read(schema, each.message())));
      } catch (IllegalArgumentException mistake) {
        throw new BadInput(
            "injection " + (index + 1) + " of the scenario: " + mistake.getMessage(), mistake);
      }
    }
  }

  /** The adversary's random choices, unless its messages are listed. */
  public Optional<SeededRandom> choices() {
    return given instanceof Injections.Drawn drawn
        ? Optional.of(new SeededRandom(drawn.seed()))
        : Optional.empty();
  }

  /** Those that are listed for a time. */
  public List<Typed<M>> dueAt(long time) {
    return listed.getOrDefault(time, List.of());
  }

  /** Whether any is listed for a later time. */
  boolean hasMoreAfter(long time) {
    return !listed.isEmpty() && listed.lastKey() > time;
  }

  private static boolean isShort(JsonNode json) {
    return (json.size() <= LONGEST_LIST || !json.path(0).isObject())
        && json.valueStream().allMatch(InjectionLog::isShort);
  }

  /** Notes one that is sent. */
  public void add(Typed<M> injection) {
    sent.add(injection);
  }

  /** Notes that one has got through to a party. */
  public void noteAccepted(M message) {
    coverage.accept(new Accepted(Parts.kindOf(schema, message)));
  }

  /** How many have been sent. */
  public int size() {
    return sent.size();
  }

  /** What a scenario must list to have the same run. */
  public Injections.Listed asListed() {
    return new Injections.Listed(
        sent.stream()
            .map(
                each ->
                    new Injection(
                        (int) each.at,
                        each.from.orElse(null),
                        each.to,
                        each.instead,
                        SchemaJson.write(schema, each.message)))
            .toList());
  }
}
