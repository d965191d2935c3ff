package dev.unfork.properties.internal.engine.mutation;

import dev.unfork.impl.codec.internal.Schema;
import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.BadInput;
import dev.unfork.properties.internal.engine.json.SchemaJson;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

  private final Schema<M> schema;
  private final Injections given;
  private final Consumer<Accepted> coverage;
  private final Map<Long, List<Typed<M>>> listed = new HashMap<>();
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

  /** Notes one that is sent. */
  public void add(Typed<M> injection) {
    sent.add(injection);
    coverage.accept(new Accepted(Parts.kindOf(schema, injection.message)));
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
