package dev.unfork.properties.internal.codec;

import dev.unfork.impl.accountable.Ledger;
import dev.unfork.impl.agreement.AgreementMessage;
import dev.unfork.impl.agreement.internal.MvbaMessage;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.detection.internal.openbox.OpenBoxProof;
import dev.unfork.impl.detection.internal.openbox.Statement;
import dev.unfork.impl.epoch.Message;
import dev.unfork.impl.hotstuff.internal.ProofOfGuilt;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.synchotstuff.internal.ViewMessage;
import dev.unfork.impl.wrapper.Proposal;
import io.vavr.Tuple;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** What one party has said, over all its lives, and whether that can be held against it. */
final class Statements<M> {
  private final Recording<M, ?> run;
  private final PartyId party;
  private final Map<List<Object>, Object> said = new HashMap<>();
  private final Map<Ledger, Set<Object>> votes = new HashMap<>();
  private final Set<Object> contradicted = new HashSet<>();

  Statements(Recording<M, ?> run, PartyId party) {
    this.run = run;
    this.party = party;
  }

  void add(M message) {
    if (message instanceof Message ofEpoch) {
      addUnsigned(ofEpoch);
    }
    for (Object part : Fields.find(Record.class, message).<Object>map(it -> it).append(message)) {
      addSigned(message, part);
      if (signerOfVote(part).contains(party)) {
        run.ledger()
            .apply(message)
            .forEach(ledger -> votes.computeIfAbsent(ledger, it -> new HashSet<>()).add(part));
      }
    }
  }

  /** Where a correct party says one thing, and this one has said two. */
  Set<Object> equivocations() {
    return contradicted;
  }

  /** Whether the protocol's own ledger takes any two of its votes as a proof of guilt. */
  boolean isConvicted() {
    return List.ofAll(votes.entrySet())
        .exists(
            execution ->
                List.ofAll(execution.getValue())
                    .crossProduct()
                    .flatMap(pair -> proof(pair._1(), pair._2()))
                    .exists(it -> execution.getKey().receive(it).next().guilty().contains(party)));
  }

  private static Option<PartyId> signerOfVote(Object part) {
    if (part instanceof dev.unfork.impl.tendermint.internal.Vote vote) {
      return Option.some(vote.signer());
    } else if (part instanceof dev.unfork.impl.hotstuff.internal.Vote vote) {
      return Option.some(vote.signer());
    }
    return part instanceof Statement it ? Option.some(it.act().signer()) : Option.none();
  }

  private static Option<InnerMessage> proof(Object one, Object other) {
    if (one instanceof dev.unfork.impl.tendermint.internal.Vote first
        && other instanceof dev.unfork.impl.tendermint.internal.Vote second) {
      return Option.some(new dev.unfork.impl.tendermint.internal.Evidence(first, second));
    } else if (one instanceof dev.unfork.impl.hotstuff.internal.Vote first
        && other instanceof dev.unfork.impl.hotstuff.internal.Vote second) {
      return Option.some(new ProofOfGuilt(first, second));
    }
    return one instanceof Statement first && other instanceof Statement second
        ? Option.some(new OpenBoxProof(first, second))
        : Option.none();
  }

  private void addSigned(M message, Object part) {
    if (part instanceof dev.unfork.impl.wrapper.Message.Genesis it) {
      say(it.signer(), it.log(), "genesis", it.execution());
    } else if (part instanceof Proposal it) {
      say(it.signer(), it.digest(), "proposal", it.execution(), it.view());
    } else if (part instanceof dev.unfork.impl.wrapper.Message.Votes it) {
      Proposal on = it.proposal();
      it.signatures()
          .signers()
          .forEach(id -> say(id, on.digest(), "vote", on.execution(), on.view()));
    } else if (part instanceof dev.unfork.impl.gadget.Message.GenesisVote it) {
      say(it.signer(), it.genesis(), "genesis", it.instance());
    } else if (part instanceof dev.unfork.impl.gadget.Message.Relay it) {
      say(it.chain().origin(), it.chain().value(), "bookmark", it.instance());
    } else if (part instanceof ViewMessage.Vote it
        && message instanceof dev.unfork.impl.gadget.Message inner) {
      Log log = it.proposal().log();
      it.votes().signers().forEach(id -> say(id, log, inner.instance(), it.view(), log.length()));
    } else if (part instanceof dev.unfork.impl.repair.Message.Status it) {
      say(it.vote().signer(), it.vote(), "status", it.serial());
    } else if (part instanceof dev.unfork.impl.detection.Entry<?> it) {
      say(it.signer(), it.signature(), "entry", it.number());
    }
  }

  /** In the atomic broadcast the channel tells who speaks. */
  private void addUnsigned(Message message) {
    if (message instanceof Message.Bind it) {
      say(party, it.request(), "bind", it.epoch(), it.level(), it.slot());
    } else if (message instanceof Message.Statement it) {
      say(party, it.claim(), "claim", it.epoch(), it.claim().question());
    } else if (message instanceof Message.Agree it) {
      AgreementMessage payload = it.payload();
      Object kind =
          payload instanceof MvbaMessage.Endorse endorse
              ? Tuple.of(endorse.origin(), endorse.round())
              : payload instanceof MvbaMessage.No ? MvbaMessage.Yes.class : payload.getClass();
      say(party, payload, kind, it.epoch(), it.question(), payload.view());
    }
  }

  private void say(PartyId who, Object what, Object... where) {
    List<Object> slot = List.of(where);
    if (who.equals(party) && !said.computeIfAbsent(slot, fresh -> what).equals(what)) {
      contradicted.add(slot);
    }
  }
}
