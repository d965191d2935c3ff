package dev.unfork.properties.internal.protocols.wrapper;

import dev.unfork.impl.accountable.AccountableProtocol;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.hotstuff.internal.HotStuffProtocol;
import dev.unfork.impl.hotstuff.internal.VotingRules;
import dev.unfork.impl.inner.Chain;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.scripted.Scripted;
import dev.unfork.impl.tendermint.internal.TendermintProtocol;
import dev.unfork.impl.tendermint.internal.TendermintRules;
import dev.unfork.impl.wrapper.Wrapper;
import dev.unfork.impl.wrapper.internal.Rules;
import dev.unfork.impl.wrapper.internal.Settings;
import dev.unfork.impl.wrapper.internal.Tiebreak;
import dev.unfork.impl.wrapper.internal.WrapperProcess;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.keys.Keys;
import java.util.Optional;

/** The protocol as a setup fixes it, with everyone's keys. */
record Cluster(Setup setup, Wrapper wrapper, Keys keys, Rules rules) {
  /**
   * Builds the protocol.
   *
   * @param delta the inner protocol's Δ
   */
  static Cluster of(Setup setup, int delta, Rules rules, TendermintRules tendermintRules) {
    Keys keys = setup.signatures().keys(setup.referee().number());
    Chain chain = keys.chain(setup.resilience());
    AccountableProtocol inner =
        switch (setup.inner()) {
          case SCRIPTED -> new Scripted(setup.referee());
          case TENDERMINT -> new TendermintProtocol(delta, tendermintRules);
          case HOTSTUFF -> new HotStuffProtocol(delta, VotingRules.RIGHT);
        };
    Execution first = new Execution(chain, 1, setup.committee(), setup.genesisLog());
    Wrapper wrapper =
        new Wrapper(
            inner, first, io.vavr.collection.List.ofAll(setup.leaderOrder()), setup.deltaStar());
    return new Cluster(setup, wrapper, keys, rules);
  }

  /** The same under the right rules or a variant. */
  static Cluster of(Setup setup, int delta, Optional<Variant> variant) {
    return of(
            setup,
            delta,
            WrapperVariants.rulesOf(variant),
            WrapperVariants.tendermintRulesOf(variant))
        .with(WrapperVariants.hotStuffRulesOf(variant));
  }

  /** The same with other rules for HotStuff, if that is the inner protocol. */
  Cluster with(VotingRules voting) {
    if (!(wrapper.inner() instanceof HotStuffProtocol hotStuff)) {
      return this;
    }
    return over(new HotStuffProtocol(hotStuff.delta(), voting));
  }

  /** The same over another inner protocol. */
  Cluster over(AccountableProtocol inner) {
    Wrapper changed = new Wrapper(inner, wrapper.first(), wrapper.leaders(), wrapper.deltaStar());
    return new Cluster(setup, changed, keys, rules);
  }

  /** One party before its first timeslot. */
  WrapperProcess start(PartyId party, Tiebreak tiebreak) {
    return WrapperProcess.start(
        new Settings(wrapper, keys.signer(party), setup.ownBound(party), rules, tiebreak));
  }
}
