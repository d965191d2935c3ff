package dev.unfork.properties.internal.protocols.gadget;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.plan.Limits;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.plan.PlanSetup;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Who takes part, and with which inputs.
 *
 * @param parties validators and clients together
 * @param clients those that are no validators
 * @param stakes those that are not 1
 */
public record Setup(
    @JsonProperty(required = true) int parties,
    List<PartyId> clients,
    Map<PartyId, Long> stakes,
    @JsonProperty(required = true) int delta,
    Algorithm gadget,
    Inner inner,
    Scheme signatures,
    List<String> genesis)
    implements PlanSetup {

  /** What the clients run. */
  public enum Algorithm {
    RECOVERY,
    FREEZING
  }

  /** The protocol inside the gadget. */
  public enum Inner {
    SCRIPTED,
    HOTSTUFF,
    TENDERMINT
  }

  /** Fills in defaults and checks the limits. */
  public Setup {
    gadget = Objects.requireNonNullElse(gadget, Algorithm.RECOVERY);
    inner = Objects.requireNonNullElse(inner, Inner.SCRIPTED);
    signatures = Objects.requireNonNullElse(signatures, Scheme.IDEAL);
    Limits.range("parties", parties, 2, Limits.PARTIES);
    Limits.range("delta", delta, 1, Limits.DELTA);
    Limits.parties("clients", clients, parties);
    Limits.stakes(stakes, parties);
    Limits.transactions("genesis", genesis);
    Limits.require(
        !clients.isEmpty() && clients.size() < parties,
        "clients must list at least one party, and leave at least one to be a validator");
    Limits.require(Collections.disjoint(stakes.keySet(), clients), "a client has no stake");
  }

  /** The validators, in order. */
  public List<PartyId> validators() {
    return Parties.allBut(parties, clients);
  }

  /** N, with its stakes. */
  public Committee committee() {
    return Parties.committee(parties, stakes).without(io.vavr.collection.HashSet.ofAll(clients));
  }

  /** N′: the members that are not killed, which may be none, with the stakes of that time. */
  public Committee remaining(Committee committee, List<PartyId> killed, Map<PartyId, Long> now) {
    Committee all = Parties.committee(parties, now);
    return all.without(all.members().removeAll(committee.members().removeAll(killed)));
  }

  /** The ledger that everyone starts with. */
  public Log genesisLog() {
    return Log.of(genesis.toArray(String[]::new));
  }

  /** Whether the inner protocol is safe and live with these faulty. */
  public boolean innerTolerates(Committee committee, Collection<PartyId> faulty) {
    return Bounds.tolerates(inner == Inner.TENDERMINT, committee, faulty);
  }

  /** u_BC for a committee. */
  public int broadcastRounds(Committee committee) {
    return Bounds.phases(committee) * delta;
  }
}
