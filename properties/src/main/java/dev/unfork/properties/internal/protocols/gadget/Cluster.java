package dev.unfork.properties.internal.protocols.gadget;

import dev.unfork.impl.certifiable.CertifiableProtocol;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Resilience;
import dev.unfork.impl.gadget.Event;
import dev.unfork.impl.gadget.Gadget;
import dev.unfork.impl.gadget.Message;
import dev.unfork.impl.gadget.internal.Client;
import dev.unfork.impl.gadget.internal.Rules;
import dev.unfork.impl.gadget.internal.Validator;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.scripted.Scripted;
import dev.unfork.impl.synchotstuff.internal.SyncHotStuffProtocol;
import dev.unfork.impl.tendermint.internal.TendermintProtocol;
import dev.unfork.impl.tendermint.internal.TendermintRules;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.keys.Keys;
import java.util.Optional;

/** The protocol as a setup fixes it, with everyone's keys. */
record Cluster(Setup setup, Gadget gadget, Keys keys, Rules rules) {
  /** The scripted protocol's referee answers in the round after the request. */
  static final int SCRIPTED_LAG = 1;

  /** Builds the protocol, under the right rules or a variant. */
  static Cluster of(Setup setup, Optional<Variant> variant) {
    Keys keys = setup.signatures().keys(setup.referee().number());
    CertifiableProtocol inner =
        switch (setup.inner()) {
          case SCRIPTED -> new Scripted(setup.referee());
          case HOTSTUFF ->
              new SyncHotStuffProtocol(setup.delta(), GadgetVariants.hotStuffRulesOf(variant));
          case TENDERMINT -> new TendermintProtocol(setup.delta(), TendermintRules.RIGHT);
        };
    Execution first =
        new Execution(keys.chain(Resilience.THIRDS), 1, setup.committee(), setup.genesisLog());
    return new Cluster(
        setup, new Gadget(inner, first, setup.delta()), keys, GadgetVariants.rulesOf(variant));
  }

  /** The same over another inner protocol. */
  Cluster over(CertifiableProtocol inner) {
    return new Cluster(setup, new Gadget(inner, gadget.first(), gadget.delta()), keys, rules);
  }

  /** One party before its first round. */
  Party<Message, Event> start(PartyId party) {
    return setup.clients().contains(party)
        ? client()
        : Validator.start(gadget, rules, keys.signer(party));
  }

  /** A client before the round in which it wakes. */
  Party<Message, Event> client() {
    return setup.gadget() == Setup.Algorithm.FREEZING
        ? Client.ofFreezingGadget(gadget, rules)
        : Client.ofRecoveryGadget(gadget, rules);
  }

  /** u_Π with this many faulty members: until a validator has a witness, and Δ for its gossip. */
  long innerLatency(int faulty) {
    CertifiableProtocol inner = gadget.inner();
    return setup.delta()
        + (inner instanceof SyncHotStuffProtocol views
            ? views.livenessBound(faulty)
            : inner instanceof TendermintProtocol consensus
                ? consensus.livenessBound(faulty)
                : SCRIPTED_LAG);
  }
}
