package dev.unfork.properties.internal.protocols.inner.conformance;

import static dev.unfork.models.internal.tla.TlaValue.struct;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Instance;
import dev.unfork.impl.synchotstuff.internal.Certificate;
import dev.unfork.impl.synchotstuff.internal.Proposal;
import dev.unfork.impl.synchotstuff.internal.Statement;
import dev.unfork.impl.synchotstuff.internal.SyncHotStuffProtocol;
import dev.unfork.impl.synchotstuff.internal.ViewMessage;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.conformance.Terms;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The faulty members of one run of Sync HotStuff. They make messages of their own keys and of the
 * votes that they overhear, and leave it to the receiver to say whether those are valid.
 */
final class SyncHotStuffAdversary {
  private final Members members;
  private final Instance instance;

  /** By the specification's certificate: a view and a ledger. */
  private final Map<TlaValue, Signatures> overheard = new LinkedHashMap<>();

  SyncHotStuffAdversary(Members members) {
    this.members = members;
    this.instance = members.execution().instance();
  }

  static TlaValue toSpec(int view, Log log) {
    return struct("log", Terms.of(log)).with("view", view);
  }

  void overhear(InnerMessage message) {
    if (message instanceof ViewMessage.Vote vote) {
      overheard.merge(toSpec(vote.view(), vote.proposal().log()), vote.votes(), Signatures::and);
    }
  }

  /** With all votes that there can be, which may be no majority. */
  Certificate certificate(TlaValue claimed) {
    int view = claimed.getInt("view");
    Log log = Terms.log(claimed.get("log"));
    Signatures correct = overheard.getOrDefault(claimed, Signatures.none());
    return view == 1 && log.length() == 0
        ? Certificate.ofGenesis(members.execution())
        : new Certificate(view, log, correct.and(sign(Statement.vote(view, log))));
  }

  /** That of the genesis, and each that has a correct vote, oldest first. */
  List<Certificate> certificates() {
    return Stream.concat(Stream.of(toSpec(1, Log.empty())), overheard.keySet().stream())
        .map(this::certificate)
        .toList();
  }

  /** Nothing if the leader of that view is correct. */
  Optional<Proposal> proposal(int view, Log log, Certificate parent) {
    return members
        .faultyKey(SyncHotStuffProtocol.leader(instance.committee(), view))
        .map(leader -> Proposal.sign(instance, view, log, parent, leader));
  }

  /** Each pair of conflicting proposals, which are no votes and so show no certificate. */
  List<InnerMessage> equivocations(int view) {
    List<Proposal> proposals = new ArrayList<>();
    for (Certificate parent : certificates()) {
      List<Log> logs =
          parent.view() == view
              ? Stream.of("one", "other")
                  .map(tx -> parent.log().append(new Transaction(tx)))
                  .toList()
              : List.of(parent.log());
      logs.forEach(log -> proposal(view, log, parent).ifPresent(proposals::add));
    }
    List<InnerMessage> proofs = new ArrayList<>();
    for (Proposal one : proposals) {
      proposals.stream()
          .filter(other -> !one.log().isCompatibleWith(other.log()))
          .forEach(other -> proofs.add(new ViewMessage.Equivocation(one, other)));
    }
    return proofs;
  }

  /** The signatures of all the faulty. */
  Signatures sign(Statement statement) {
    return members.faultyKeys().stream()
        .map(key -> statement.sign(instance, key))
        .reduce(Signatures.none(), Signatures::and);
  }
}
