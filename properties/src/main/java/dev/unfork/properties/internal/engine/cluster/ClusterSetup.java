package dev.unfork.properties.internal.engine.cluster;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.plan.Limits;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.plan.PlanSetup;
import java.util.List;
import java.util.Map;

/**
 * Who takes part in a run of a program.
 *
 * @param faulty those that are faulty from the start
 * @param seed what the nodes are given
 * @param duration the timeslots in which moves are made; the run goes on while a deadline is open
 * @param deadline how many timeslots the program may take where its protocol does not say
 * @param parameters those of the protocol
 */
public record ClusterSetup(
    @JsonProperty(required = true) int parties,
    List<PartyId> faulty,
    List<PartyId> clients,
    Map<PartyId, Long> stakes,
    @JsonProperty(required = true) int delta,
    int seed,
    @JsonProperty(required = true) int duration,
    @JsonProperty(required = true) int deadline,
    Map<String, Integer> parameters)
    implements PlanSetup {
  /** The most parties. Each is a process. */
  public static final int PARTIES = 256;

  /** The longest deadline. */
  public static final int DEADLINE = 1_000_000;

  /** Checks the limits. */
  public ClusterSetup {
    Limits.range("parties", parties, 1, PARTIES);
    Limits.parties("faulty", faulty, parties);
    Limits.parties("clients", clients, parties);
    Limits.require(faulty.size() < parties, "faulty must leave at least one party correct");
    Limits.require(clients.size() < parties, "clients must leave at least one member");
    Limits.stakes(stakes, parties);
    Limits.range("delta", delta, 1, Limits.DELTA);
    Limits.range("duration", duration, 1, Limits.TIME);
    Limits.range("deadline", deadline, 1, DEADLINE);
  }

  /** The parties that are no clients, with their stakes. */
  public Committee committee() {
    return Parties.committee(Parties.allBut(parties, clients), stakes);
  }

  /** A parameter, which is 0 if it is left out, and must lie in a range. */
  public int parameter(String name, int least, int most) {
    int value = parameters.getOrDefault(name, 0);
    Limits.range(name, value, least, most);
    return value;
  }
}
