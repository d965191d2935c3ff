package dev.unfork.properties.internal.epoch;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Resilience;
import dev.unfork.impl.crypto.Coin;
import dev.unfork.impl.epoch.AtomicBroadcast;
import dev.unfork.impl.epoch.Parameters;
import dev.unfork.impl.epoch.internal.Context;
import dev.unfork.impl.epoch.internal.Replica;
import dev.unfork.impl.epoch.internal.Rules;
import dev.unfork.properties.internal.catalog.Variant;
import dev.unfork.properties.internal.epoch.plan.EpochPlan;
import dev.unfork.properties.internal.epoch.variants.EpochVariants;
import dev.unfork.properties.internal.sim.Keys;
import dev.unfork.properties.internal.sim.Scheme;
import java.util.Optional;

/** The protocol as a setup fixes it, with everyone's keys. */
public record Cast(AtomicBroadcast channel, Keys keys, Coin.Deal deal, Rules rules) {
  /** Builds the protocol, under the right rules or a variant. The seed fixes the coin. */
  public static Cast of(
      Parameters parameters, Scheme scheme, long seed, Optional<Variant> variant) {
    Keys keys = scheme.keys(parameters.parties());
    Coin.Deal deal = scheme.coin(seed, parameters.parties(), parameters.quorum());
    return new Cast(
        new AtomicBroadcast(keys.chain(Resilience.THIRDS), deal.coin(), parameters),
        keys,
        deal,
        EpochVariants.rulesOf(variant));
  }

  /** The same for a plan. */
  public static Cast of(EpochPlan plan, Optional<Variant> variant) {
    return of(plan.setup().parameters(), plan.setup().signatures(), plan.network().seed(), variant);
  }

  /** One party before its first step. */
  public Replica start(PartyId party) {
    return Replica.start(Context.of(channel, rules, keys.signer(party), deal.keyOf(party)));
  }

  /** The same, for a party that is told what its agreements decide. */
  public Replica startRefereed(PartyId party) {
    return Replica.start(
        new Context(
            channel.chain(), channel.parameters(), rules, keys.signer(party), Refereed::start));
  }
}
