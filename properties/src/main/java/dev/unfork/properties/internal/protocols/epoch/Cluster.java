package dev.unfork.properties.internal.protocols.epoch;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Resilience;
import dev.unfork.impl.crypto.Coin;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.epoch.AtomicBroadcast;
import dev.unfork.impl.epoch.Parameters;
import dev.unfork.impl.epoch.internal.Context;
import dev.unfork.impl.epoch.internal.Replica;
import dev.unfork.impl.epoch.internal.Rules;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.keys.Keys;
import dev.unfork.properties.internal.engine.keys.Scheme;
import java.util.Optional;

/** The protocol as a setup fixes it, with everyone's keys. */
record Cluster(AtomicBroadcast channel, Keys keys, Coin.Deal deal, Rules rules) {
  /** Builds the protocol, under the right rules or a variant. The seed fixes the coin. */
  static Cluster of(Parameters parameters, Scheme scheme, long seed, Optional<Variant> variant) {
    Keys keys = scheme.keys(parameters.parties());
    Coin.Deal deal = scheme.coin(seed, parameters.parties(), parameters.quorum());
    AtomicBroadcast channel =
        new AtomicBroadcast(keys.chain(Resilience.THIRDS), deal.coin(), parameters);
    return new Cluster(channel, keys, deal, EpochVariants.rulesOf(variant));
  }

  /** The same for a plan. */
  static Cluster of(EpochPlan plan, Optional<Variant> variant) {
    return of(plan.setup().parameters(), plan.setup().signatures(), plan.network().seed(), variant);
  }

  /** What never changes for one party. */
  Context context(PartyId party) {
    return Context.of(channel, rules, keys.signer(party), deal.keyOf(party));
  }

  /** One party before its first step. */
  Replica start(PartyId party) {
    return Replica.start(context(party));
  }

  /** The same, for a party that is told what its agreements decide. */
  Replica startRefereed(PartyId party) {
    Signer key = keys.signer(party);
    return Replica.start(
        new Context(channel.chain(), channel.parameters(), rules, key, RefereedAgreement::start));
  }
}
