package dev.unfork.properties.internal.engine.cluster;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.plan.Limits;
import dev.unfork.properties.internal.engine.plan.PlanMove;
import dev.unfork.properties.internal.engine.trace.Role;
import java.util.List;
import java.util.Objects;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * What the adversary or the environment does to a cluster. docs/scenarios.md has the fields. An
 * empty list of parties means all, and an empty kind any.
 */
public sealed interface ClusterMove extends PlanMove<ClusterSetup> {
  /** Its timeslot. */
  int at();

  /** One that lasts. */
  sealed interface Lasting extends ClusterMove {
    /** The first timeslot in which it is over. */
    int until();
  }

  /** A transaction for some parties: for both twins of a faulty one, or for twin 1 or 2. */
  record Submit(
      int at,
      @NonEmpty List<PartyId> to,
      @JsonProperty(required = true) String transaction,
      @Range(max = 2) int twin)
      implements ClusterMove {}

  /** One that keeps messages back. */
  sealed interface Holding extends Lasting {
    /** When those that it has caught arrive, if that is after its end. */
    int release();
  }

  /**
   * No message passes between parties of different cliques. Whoever is in none reaches all. It
   * replaces any earlier one.
   */
  record Split(int at, int until, @MayRepeat List<List<PartyId>> cliques, int release)
      implements Holding {
    @Override
    public void checkDetails(ClusterSetup setup) {
      Limits.parties("cliques", cliques.stream().flatMap(List::stream).toList(), setup.parties());
    }
  }

  /** Some messages do not arrive. */
  record Hold(int at, int until, List<PartyId> from, List<PartyId> to, String kind, int release)
      implements Holding {
    /** Fills in the default. */
    public Hold {
      kind = Objects.requireNonNullElse(kind, "");
    }
  }

  /**
   * Each faulty party runs twice, and each twin talks only with some parties. It replaces any
   * earlier one.
   *
   * @param lag by how much all that the second twins send is late
   * @param late whether what does not pass arrives at the end
   * @param echo whether the second twins hear each of their statements back in all other names
   */
  record Twins(
      int at,
      int until,
      List<PartyId> first,
      List<PartyId> second,
      int lag,
      boolean late,
      boolean echo)
      implements Lasting {}

  /** Some messages of the faulty are lost; for ever if {@code until} is 0. */
  record Silence(int at, int until, List<PartyId> from, List<PartyId> to, String kind)
      implements Lasting {
    /** Fills in the default. */
    public Silence {
      kind = Objects.requireNonNullElse(kind, "");
    }
  }

  /** Each message of the faulty arrives so many more times. */
  record Repeat(int at, int until, @Range(min = 1, max = 20) int times) implements Lasting {}

  /**
   * A message of a faulty party's choosing arrives.
   *
   * @param original what it was made from, if it was altered
   */
  record Send(
      int at,
      PartyId from,
      @NonEmpty List<PartyId> to,
      @JsonProperty(required = true) @JsonInclude JsonNode message,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable JsonNode original)
      implements ClusterMove {}

  /**
   * For ever, a faulty party sends everyone its latest message of a kind again and again, with a
   * number raised further each time.
   *
   * @param field a JSON pointer to that number
   * @param every so many timeslots
   */
  record Inflate(
      int at,
      PartyId from,
      @JsonProperty(required = true) String kind,
      @JsonProperty(required = true) String field,
      @Range(min = 1, max = 1_000) int every)
      implements ClusterMove {
    @Override
    public void checkDetails(ClusterSetup setup) {
      Limits.require(field.startsWith("/"), "field must be a JSON pointer, such as /view");
    }
  }

  /** The run goes on to its deadline, though nothing is owed. */
  record Wait(int at) implements ClusterMove {}

  /** A durable node crashes after its answer, and misses so many timeslots. */
  record Crash(int at, PartyId party, int down) implements ClusterMove {}

  /** A party is faulty from now on. */
  record Corrupt(int at, @Only(Role.CORRECT) PartyId party) implements ClusterMove {}

  /** A client starts only now. */
  record Wake(@Range(min = 1) int at, @Only(Role.CLIENT) PartyId party) implements ClusterMove {}

  /** A client stops for ever. */
  record Sleep(int at, @Only(Role.CLIENT) PartyId party) implements ClusterMove {}

  /** The environment announces a recovery with these members. */
  record Recover(int at, @NonEmpty @Only(Role.VALIDATOR) List<PartyId> members)
      implements ClusterMove {}

  /** Some servers can neither send nor receive. */
  record Block(int at, int until, @NonEmpty List<PartyId> servers) implements Lasting {}
}
