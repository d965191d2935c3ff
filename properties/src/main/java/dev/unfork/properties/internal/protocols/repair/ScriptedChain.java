package dev.unfork.properties.internal.protocols.repair;

import dev.unfork.impl.accountable.Ledger;
import dev.unfork.impl.accountable.Replica;
import dev.unfork.impl.chained.Certified;
import dev.unfork.impl.chained.ChainedProtocol;
import dev.unfork.impl.chained.Decision;
import dev.unfork.impl.codec.internal.Schema;
import dev.unfork.impl.codec.internal.Schemas;
import dev.unfork.impl.codec.internal.Values;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Reaction;
import dev.unfork.impl.internal.Encoding;
import dev.unfork.impl.scripted.Scripted;
import dev.unfork.impl.scripted.internal.ScriptedReplica;
import io.vavr.control.Option;

/** The scripted protocol as a chain: each transaction is a block, and is its name. */
record ScriptedChain(Signer referee) implements ChainedProtocol {
  static final Schema.Kind<InnerMessage, Verdict> VERDICT =
      Schemas.kind(
          Verdict.class,
          Schemas.struct(
              "verdict",
              Verdict::new,
              Schemas.field("culprit", Values.PARTY, Verdict::culprit),
              Schemas.field("signature", Values.SIGNATURE, Verdict::signature)));

  /**
   * The referee's word that someone is guilty. It stands for two votes that contradict each other.
   */
  public record Verdict(PartyId culprit, Signature signature) implements InnerMessage {
    /** Signs one. */
    public static Verdict sign(Execution execution, PartyId culprit, Signer key) {
      return new Verdict(culprit, key.sign(signable(execution, culprit)));
    }

    private boolean isValid(Execution execution, PartyId referee) {
      return execution.committee().contains(culprit)
          && execution
              .chain()
              .verifier()
              .verifies(referee, signable(execution, culprit), signature);
    }

    private static Digest signable(Execution execution, PartyId culprit) {
      return execution
          .instance()
          .signable("refereed", Encoding.of("verdict").add(culprit.number()).digest());
    }
  }

  /** The certificates, of which {@code top} has the finalized log, and the verdicts. */
  private record Minutes(
      Signer referee,
      Execution execution,
      Ledger certificates,
      Option<InnerMessage> top,
      io.vavr.collection.SortedSet<PartyId> guilty)
      implements Ledger {
    @Override
    public Reaction<Ledger> receive(InnerMessage message) {
      if (message instanceof Verdict verdict) {
        return !guilty.contains(verdict.culprit) && verdict.isValid(execution, referee.id())
            ? new Reaction<>(
                new Minutes(referee, execution, certificates, top, guilty.add(verdict.culprit)),
                io.vavr.collection.List.of(verdict))
            : Reaction.silent(this);
      }
      Reaction<Ledger> reaction = certificates.receive(message);
      Ledger next = reaction.next();
      Option<InnerMessage> newTop =
          next.finalized().equals(finalized()) ? top : Option.some(message);
      io.vavr.collection.List<PartyId> culprits =
          next.guilty().removeAll(certificates.guilty()).removeAll(guilty).toList();
      return new Reaction<>(
          new Minutes(referee, execution, next, newTop, guilty),
          reaction
              .broadcast()
              .appendAll(culprits.map(one -> Verdict.sign(execution, one, referee))));
    }

    @Override
    public Log finalized() {
      return certificates.finalized();
    }

    @Override
    public boolean forked() {
      return certificates.forked();
    }
  }

  /** The block that ends a log, in an execution that starts with so many transactions. */
  static Decision decision(Log log, int genesisLength) {
    return new Decision(
        log.length() - genesisLength, log.after(log.length() - 1).mkString(), 0, log);
  }

  @Override
  public Ledger ledger(Execution execution) {
    return new Minutes(
        referee,
        execution,
        new Scripted(referee.id()).ledger(execution),
        Option.none(),
        io.vavr.collection.TreeSet.empty());
  }

  @Override
  public Replica start(Execution execution, Signer self) {
    return new ScriptedReplica(
        ledger(execution), Scripted.Request::new, io.vavr.collection.List.empty());
  }

  @Override
  public Option<Certified> decided(Ledger ledger, int height) {
    Minutes minutes = (Minutes) ledger;
    int genesis = minutes.execution.genesis().length();
    return minutes
        .top
        .filter(top -> ledger.finalized().length() >= genesis + height)
        .map(
            top ->
                new Certified(decision(ledger.finalized().take(genesis + height), genesis), top));
  }

  @Override
  public boolean proves(Execution execution, Decision parent, Certified child) {
    return parent.log().isPrefixOf(child.block().log())
        && decided(ledger(execution).receive(child.proof()).next(), parent.height() + 1)
            .contains(child);
  }
}
