package dev.unfork.properties.internal.protocols.wrapper;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Fraction;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Resilience;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.plan.Limits;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.plan.PlanSetup;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Who takes part, and with which inputs.
 *
 * @param stakes those that are not 1
 * @param following the faulty parties that run the protocol's own code; the others are silent
 * @param helpful whether those also send their recovery messages
 * @param leaders the first of the permutation; the rest follow in ascending order
 * @param ownBounds the personal bounds that are not Δ*
 * @param starts the first timeslots that are not 0
 */
public record Setup(
    @JsonProperty(required = true) int parties,
    Map<PartyId, Long> stakes,
    List<PartyId> faulty,
    List<PartyId> following,
    boolean helpful,
    Fraction rhoC,
    @JsonProperty(required = true) int deltaStar,
    Map<PartyId, Integer> ownBounds,
    Map<PartyId, Integer> starts,
    List<PartyId> leaders,
    List<String> genesis,
    Inner inner,
    Scheme signatures)
    implements PlanSetup {

  /** The protocol inside the wrapper. */
  public enum Inner {
    SCRIPTED,
    TENDERMINT,
    HOTSTUFF
  }

  /** Fills in defaults and checks the limits. */
  public Setup {
    rhoC = Objects.requireNonNullElse(rhoC, Resilience.THIRDS.consistency());
    inner = Objects.requireNonNullElse(inner, Inner.SCRIPTED);
    signatures = Objects.requireNonNullElse(signatures, Scheme.IDEAL);
    Resilience.withConsistency(rhoC);
    Limits.require(
        inner != Inner.HOTSTUFF || rhoC.compareTo(Resilience.THIRDS.consistency()) >= 0,
        "hotstuff needs a rhoC of at least 1/3");
    Limits.range("parties", parties, 1, Limits.PARTIES);
    Limits.range("deltaStar", deltaStar, 1, Limits.DELTA);
    Limits.stakes(stakes, parties);
    Limits.parties("faulty", faulty, parties);
    Limits.parties("following", following, parties);
    Limits.parties("ownBounds", ownBounds.keySet(), parties);
    Limits.parties("starts", starts.keySet(), parties);
    Limits.parties("leaders", leaders, parties);
    Limits.transactions("genesis", genesis);
    Limits.require(faulty.size() < parties, "at least one party must be correct");
    Limits.require(faulty.containsAll(following), "following may list only faulty parties");

    starts.values().forEach(start -> Limits.range("a start", start, 0, Limits.TIME));
    for (int bound : ownBounds.values()) {
      Limits.range("an own bound", bound, 1, deltaStar);
    }
  }

  /** Π, with its stakes. */
  public Committee committee() {
    return Parties.committee(parties, stakes);
  }

  /** Π*. */
  public List<PartyId> leaderOrder() {
    return Stream.concat(leaders.stream(), everyone().stream()).distinct().toList();
  }

  /** ρ_C and ρ_L. */
  public Resilience resilience() {
    return Resilience.withConsistency(rhoC);
  }

  /** log_G. */
  public Log genesisLog() {
    return Log.of(genesis.toArray(String[]::new));
  }

  /** The delay on which a party's strong finality relies. */
  public int ownBound(PartyId party) {
    return ownBounds.getOrDefault(party, deltaStar);
  }

  /** The stake of the faulty members of a committee. */
  public long faultyStake(Committee committee) {
    return faulty.stream().mapToLong(committee::stakeOf).sum();
  }

  /** Whether the faulty members hold less than this share of a committee's stake. */
  public boolean faultyBelow(Fraction share, Committee committee) {
    return !share.isReachedBy(faultyStake(committee), committee.totalStake());
  }
}
