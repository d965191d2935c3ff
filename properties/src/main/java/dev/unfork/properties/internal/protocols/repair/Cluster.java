package dev.unfork.properties.internal.protocols.repair;

import dev.unfork.impl.chained.ChainedProtocol;
import dev.unfork.impl.chained.OpenProtocol;
import dev.unfork.impl.codec.internal.BinaryWriter;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Resilience;
import dev.unfork.impl.crypto.IdealSignatures;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.detection.ClosedBox;
import dev.unfork.impl.detection.internal.closedbox.HistoryVerifier;
import dev.unfork.impl.detection.internal.openbox.IndexedLocks;
import dev.unfork.impl.hotstuff.HotStuff;
import dev.unfork.impl.inner.Chain;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Instance;
import dev.unfork.impl.internal.Encoding;
import dev.unfork.impl.repair.Accusation;
import dev.unfork.impl.repair.Repair;
import dev.unfork.impl.repair.internal.Context;
import dev.unfork.impl.repair.internal.State;
import dev.unfork.impl.tendermint.Tendermint;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.keys.Keys;
import java.nio.charset.StandardCharsets;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The protocol as a setup fixes it, under the right rules or a variant, with everyone's keys. */
record Cluster(Setup setup, Keys keys, Repair repair, Optional<Variant> variant) {
  /** Builds the protocol, with time-outs for this delay. */
  static Cluster of(Setup setup, int delta, Optional<Variant> variant) {
    Keys keys = setup.signatures().keys(setup.parties() + 1);
    ChainedProtocol inner = new ScriptedChain(keys.signer(setup.referee()));
    if (setup.inner() != Setup.Inner.SCRIPTED) {
      OpenProtocol real =
          setup.inner() == Setup.Inner.TENDERMINT ? new Tendermint(delta) : new HotStuff(delta);
      inner =
          switch (setup.detector()) {
            case OPEN -> new IndexedLocks(real, RepairVariants.lockRulesOf(variant));
            case HISTORIES ->
                new ClosedBoxChain(real, RepairVariants.historyRulesOf(variant), digests());
            case CERTIFICATES, CLOSED -> real;
          };
    }
    Chain chain = keys.chain(Resilience.THIRDS);
    Repair repair =
        new Repair(chain, inner, setup.parties(), setup.faultBound(), setup.firstBatch());
    return new Cluster(setup, keys, repair, variant);
  }

  /** One replica before its first step. */
  State start(PartyId party) {
    return State.start(new Context(repair, RepairVariants.rulesOf(variant), keys.signer(party)));
  }

  /** The execution with this root, as far as signatures go. */
  Execution execution(Log root) {
    return repair.execution(root, Committee.ofSize(setup.parties()), Log.empty());
  }

  /** What the scripted protocol signs with. */
  Signer refereeKey() {
    return keys.signer(setup.referee());
  }

  /** The scripted protocol's proof against a replica. */
  Accusation verdict(PartyId culprit) {
    InnerMessage proof = ScriptedChain.Verdict.sign(execution(Log.empty()), culprit, refereeKey());
    return new Accusation(culprit, Log.empty(), proof);
  }

  /** The closed-box detector around the inner protocol, whose own signatures then prove nothing. */
  HistoryVerifier<InnerMessage, Log> closedBox() {
    IdealSignatures open = new IdealSignatures(0);
    Committee everyone = Committee.ofSize(setup.parties());
    Chain chain = new Chain("closed box", Resilience.THIRDS, open.verifier(), any -> true);
    Execution inside = new Execution(chain, 1, everyone, Log.empty());
    return new HistoryVerifier<>(
        new ClosedBox<>(
            new Instance(repair.chain(), 1, everyone),
            party -> BareReplica.of(repair.inner().start(inside, open.signer(party))),
            digests()),
        RepairVariants.historyRulesOf(variant));
  }

  // Every replica asks about every message, once for each machine that it runs.
  private static Function<InnerMessage, Digest> digests() {
    Map<InnerMessage, Digest> known = new IdentityHashMap<>();
    return message ->
        known.computeIfAbsent(
            message,
            fresh ->
                Encoding.of("message")
                    .add(
                        new String(
                            BinaryWriter.bytes("", RepairSimulation.INNER, fresh),
                            StandardCharsets.ISO_8859_1))
                    .digest());
  }
}
