package dev.unfork.properties.internal.protocols.repair;

import dev.unfork.impl.accountable.Ledger;
import dev.unfork.impl.accountable.Replica;
import dev.unfork.impl.chained.Certified;
import dev.unfork.impl.chained.ChainedProtocol;
import dev.unfork.impl.chained.Decision;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Step;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.IdealSignatures;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.detection.ClosedBox;
import dev.unfork.impl.detection.Dispatch;
import dev.unfork.impl.detection.Entry;
import dev.unfork.impl.detection.Sighting;
import dev.unfork.impl.detection.internal.closedbox.ClosedBoxDetector;
import dev.unfork.impl.detection.internal.closedbox.HistoryRules;
import dev.unfork.impl.detection.internal.closedbox.HistoryVerifier;
import dev.unfork.impl.inner.Chain;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Instance;
import dev.unfork.impl.inner.Reaction;
import dev.unfork.impl.internal.Encoding;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.collection.SortedSet;
import io.vavr.collection.TreeSet;
import io.vavr.control.Option;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Function;

/**
 * An inner protocol inside the closed-box detector, as Algorithm 1 needs it. The histories alone
 * convict.
 *
 * <p>A machine that others replay has no secret key, so its own certificates prove nothing. A block
 * is certified by the entry that sends such a certificate, with all that led to that entry.
 *
 * @param digests tells the protocol's messages apart
 */
record ClosedBoxChain(
    ChainedProtocol inner, HistoryRules rules, Function<InnerMessage, Digest> digests)
    implements ChainedProtocol {
  /** Algorithm 1 does not tell an inner protocol whom a message came from. */
  static final PartyId CHANNEL = new PartyId(Setup.PARTIES + 1);

  private static final IdealSignatures PUBLIC_KEYS = new IdealSignatures(0);

  /**
   * A detector's message. It names what the machines started from, since an accusation is judged by
   * replicas that know only the root of its execution.
   */
  record Boxed(SortedSet<PartyId> members, Log genesis, Dispatch<InnerMessage> dispatch)
      implements InnerMessage {
    static Boxed in(Execution execution, Dispatch<InnerMessage> dispatch) {
      return new Boxed(execution.committee().members(), execution.genesis(), dispatch);
    }
  }

  /**
   * Signatures cover the members and the genesis, lest a history be replayed from another start.
   */
  HistoryVerifier<InnerMessage, Log> verifier(Execution execution) {
    Chain chain = execution.chain();
    Digest start =
        Encoding.of(chain.id())
            .addParties(execution.committee().members())
            .add(execution.genesis().digest())
            .digest();
    Chain signed =
        new Chain(chain.id() + "/" + start, chain.resilience(), chain.verifier(), chain.admits());
    Execution inside = inside(execution);
    return new HistoryVerifier<>(
        new ClosedBox<>(
            new Instance(signed, execution.number(), execution.committee()),
            party ->
                new BareReplica(
                    inner.start(inside, PUBLIC_KEYS.signer(party)),
                    inside.genesis().transactions().toSet()),
            digests),
        rules);
  }

  @Override
  public Ledger ledger(Execution execution) {
    return new Findings(
        this, execution, inner.ledger(inside(execution)), List.empty(), TreeSet.empty());
  }

  @Override
  public Replica start(Execution execution, Signer self) {
    return new Member(this, execution, ClosedBoxDetector.start(verifier(execution), self));
  }

  @Override
  public Option<Certified> decided(Ledger ledger, int height) {
    Findings found = (Findings) ledger;
    Decision parent =
        Option.when(height > 1, height - 1)
            .flatMap(below -> inner.decided(found.machine, below))
            .map(Certified::block)
            .getOrElse(Decision.genesis(found.execution.genesis()));
    return inner
        .decided(found.machine, height)
        .map(Certified::block)
        .flatMap(
            block ->
                found
                    .accepted
                    .find(entry -> sendsProof(found.execution, entry._2(), parent, block))
                    .map(entry -> new Dispatch.History<>(pastOf(entry._1(), found.accepted)))
                    .map(history -> new Certified(block, Boxed.in(found.execution, history))));
  }

  @Override
  public boolean proves(Execution execution, Decision parent, Certified child) {
    if (!(child.proof() instanceof Boxed boxed
        && boxed.dispatch() instanceof Dispatch.History<InnerMessage> history)) {
      return false;
    }
    Member listener = (Member) start(execution, PUBLIC_KEYS.signer(CHANNEL));
    return history
            .entries()
            .lastOption()
            .exists(last -> sendsProof(execution, last, parent, child.block()))
        && ((Member) listener.receive(boxed).next())
            .detector
            .accepted()
            .exists(entry -> entry._2().equals(history.entries().last()));
  }

  private boolean sendsProof(
      Execution execution, Entry<InnerMessage> entry, Decision parent, Decision block) {
    Execution inside = inside(execution);
    return entry.outputs().exists(sent -> inner.proves(inside, parent, new Certified(block, sent)));
  }

  /** An entry after all that it rests on. Those come before it among the accepted. */
  private static List<Entry<InnerMessage>> pastOf(
      Digest last, List<Tuple2<Digest, Entry<InnerMessage>>> accepted) {
    Set<Digest> wanted = new HashSet<>(Set.of(last));
    List<Entry<InnerMessage>> past = List.empty();
    for (Tuple2<Digest, Entry<InnerMessage>> entry : accepted.reverse()) {
      if (wanted.contains(entry._1())) {
        past = past.prepend(entry._2());
        entry._2().sources().prepend(entry._2().previous()).forEach(wanted::add);
      }
    }
    return past;
  }

  /** The execution as the machines see it, with keys that everyone has. */
  static Execution inside(Execution execution) {
    Chain chain = execution.chain();
    return new Execution(
        new Chain(chain.id(), chain.resilience(), PUBLIC_KEYS.verifier(), chain.admits()),
        execution.number(),
        execution.committee(),
        execution.genesis());
  }

  /**
   * What a detector and its machine know. By itself it takes in only accusations, which is all that
   * Algorithm 1 shows to a ledger.
   */
  private record Findings(
      ClosedBoxChain protocol,
      Execution execution,
      Ledger machine,
      List<Tuple2<Digest, Entry<InnerMessage>>> accepted,
      SortedSet<PartyId> guilty)
      implements Ledger {
    @Override
    public Reaction<Ledger> receive(InnerMessage message) {
      if (!(message instanceof Boxed boxed
          && boxed.dispatch() instanceof Dispatch.Proof<InnerMessage> proof)) {
        return Reaction.silent(this);
      }
      Committee all = execution.committee();
      Committee members = all.without(all.members().removeAll(boxed.members()));
      return protocol
          .verifier(new Execution(execution.chain(), execution.number(), members, boxed.genesis()))
          .culprit(proof)
          .filter(culprit -> !guilty.contains(culprit))
          .map(culprit -> new Findings(protocol, execution, machine, accepted, guilty.add(culprit)))
          .map(next -> new Reaction<Ledger>(next, List.of(message)))
          .getOrElse(Reaction.silent(this));
    }

    @Override
    public Log finalized() {
      return machine.finalized();
    }

    @Override
    public boolean forked() {
      return machine.forked();
    }
  }

  private record Member(
      ClosedBoxChain protocol, Execution execution, ClosedBoxDetector<InnerMessage, Log> detector)
      implements Replica {
    @Override
    public Ledger ledger() {
      return new Findings(
          protocol,
          execution,
          ((BareReplica) detector.draft().machine()).replica().ledger(),
          detector.accepted(),
          detector.guilty().toSortedSet());
    }

    @Override
    public Replica submit(Transaction transaction) {
      return step(new Input.Submit<>(transaction)).next();
    }

    @Override
    public Reaction<Replica> receive(InnerMessage message) {
      return message instanceof Boxed boxed
          ? step(new Input.Receive<>(CHANNEL, boxed.dispatch()))
          : Reaction.silent(this);
    }

    @Override
    public Reaction<Replica> tick() {
      return step(new Input.Tick<>());
    }

    private Reaction<Replica> step(Input<Dispatch<InnerMessage>> input) {
      Step<Dispatch<InnerMessage>, Sighting<InnerMessage, Log>> step = detector.step(input);
      return new Reaction<>(
          new Member(protocol, execution, (ClosedBoxDetector<InnerMessage, Log>) step.next()),
          step.broadcast().map(sent -> Boxed.in(execution, sent)));
    }
  }
}
