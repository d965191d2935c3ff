package dev.unfork.properties.internal.protocols.wrapper;

import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Chain;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.scripted.Scripted;
import dev.unfork.impl.wrapper.Event;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.impl.wrapper.Proposal;
import dev.unfork.impl.wrapper.Resolution;
import dev.unfork.impl.wrapper.internal.voting.Signable;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.lockstep.Codec;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Optional;
import java.util.function.BiFunction;
import org.checkerframework.checker.nullness.qual.Nullable;

/** The wrapper's messages as JSON. A tally is spelt as its single votes. */
record WrapperCodec(Cluster cluster) implements Codec<Message, Event> {
  sealed interface Form extends Wire.Message {
    @JsonTypeName("transaction")
    record Pending(Transaction transaction) implements Form {}

    record Request(int execution, Transaction transaction) implements Form {}

    record Certificate(int execution, Log log, List<PartyId> backers, boolean forged)
        implements Form {}

    record Genesis(int execution, PartyId by, Log log, boolean forged) implements Form {}

    record Proposal(PartyId by, int view, Resolution resolution, @Nullable Qc qc, boolean forged)
        implements Form {}

    record Vote(PartyId by, Proposal proposal, boolean forged) implements Form {}

    record FinishVote(PartyId by, Resolution resolution, boolean forged) implements Form {}

    record Resolution(
        int execution, List<PartyId> removed, Log genesis, List<Genesis> justification) {}

    record Qc(Proposal proposal, List<PartyId> voters, boolean forged) {}
  }

  private record Finalized(Log log) implements Wire.Event {}

  private record StronglyFinalized(Log log) implements Wire.Event {}

  private record RecoveryBegan(List<PartyId> guilty) implements Wire.Event {}

  private record Restarted(List<PartyId> members, Log log) implements Wire.Event {}

  @Override
  public List<Record> parts(Optional<PartyId> sender, Message message) {
    if (message instanceof Message.Pending pending) {
      return List.of(new Form.Pending(pending.transaction()));
    } else if (message instanceof Message.Inner inner) {
      return parts(inner);
    } else if (message instanceof Message.Genesis genesis) {
      return List.of(form(genesis));
    } else if (message instanceof Message.Votes votes) {
      Form.Proposal proposal = form(votes.proposal());
      return each(
          votes.signatures(), signable(votes), (by, forged) -> new Form.Vote(by, proposal, forged));
    } else if (message instanceof Message.FinishVotes votes) {
      Form.Resolution subject = form(votes.resolution());
      Digest signed =
          Signable.FINISH_VOTE.on(chain(), votes.execution(), votes.resolution().digest());
      return each(
          votes.signatures(), signed, (by, forged) -> new Form.FinishVote(by, subject, forged));
    }
    return List.of(form((Proposal) message));
  }

  @Override
  public Message decode(JsonNode json) {
    Form form = Wire.read(json, Form.class);
    if (form instanceof Form.Pending pending) {
      return new Message.Pending(pending.transaction());
    } else if (form instanceof Form.Certificate certificate) {
      return sign(certificate);
    } else if (form instanceof Form.Genesis genesis) {
      return sign(genesis);
    } else if (form instanceof Form.Vote vote) {
      return Message.Votes.sign(chain(), sign(vote.proposal), key(vote.by, vote.forged));
    } else if (form instanceof Form.FinishVote vote) {
      return Message.FinishVotes.sign(chain(), sign(vote.resolution), key(vote.by, vote.forged));
    }
    return sign((Form.Proposal) form);
  }

  @Override
  public Optional<Record> report(Event event) {
    if (event instanceof Event.Finalized finalized) {
      return Optional.of(new Finalized(finalized.log()));
    } else if (event instanceof Event.StronglyFinalized strong) {
      return Optional.of(new StronglyFinalized(strong.log()));
    } else if (event instanceof Event.RecoveryBegan began) {
      return Optional.of(new RecoveryBegan(began.guilty().toList()));
    }
    return event instanceof Event.Restarted next
        ? Optional.of(new Restarted(next.committee().members().toList(), next.genesis()))
        : Optional.empty();
  }

  @Override
  public boolean isOverQuota(Event event) {
    return event instanceof Event.Shed;
  }

  private List<Record> parts(Message.Inner inner) {
    if (inner.payload() instanceof Scripted.Certificate it) {
      List<PartyId> backers = it.backers().toList();
      Message authentic = sign(new Form.Certificate(inner.execution(), it.log(), backers, false));
      return List.of(
          new Form.Certificate(inner.execution(), it.log(), backers, !authentic.equals(inner)));
    }
    return inner.payload() instanceof Scripted.Request request
        ? List.of(new Form.Request(inner.execution(), request.transaction()))
        : List.empty();
  }

  private Message sign(Form.Certificate it) {
    Execution execution =
        new Execution(chain(), it.execution, cluster.setup().committee(), Log.empty());
    Signer referee = key(cluster.setup().referee(), it.forged);
    return new Message.Inner(
        it.execution,
        Scripted.Certificate.sign(execution, it.log, it.backers.toSortedSet(), referee));
  }

  private Form.Genesis form(Message.Genesis it) {
    return new Form.Genesis(it.execution(), it.signer(), it.log(), !it.isAuthentic(chain()));
  }

  private Message.Genesis sign(Form.Genesis it) {
    return Message.Genesis.sign(chain(), it.execution, it.log, key(it.by, it.forged));
  }

  private Form.Resolution form(Resolution it) {
    return new Form.Resolution(
        it.execution(), it.removed().toList(), it.genesis(), it.justification().map(this::form));
  }

  private Resolution sign(Form.Resolution it) {
    return new Resolution(
        it.execution, it.removed.toSet(), it.genesis, it.justification.map(this::sign));
  }

  private Form.Proposal form(Proposal it) {
    Form.Qc qc = it.qc().map(this::form).getOrNull();
    return new Form.Proposal(
        it.signer(), it.view(), form(it.resolution()), qc, !it.isAuthentic(chain()));
  }

  private Proposal sign(Form.Proposal it) {
    Option<Message.Votes> qc = it.qc == null ? Option.none() : Option.some(sign(it.qc));
    return Proposal.sign(chain(), sign(it.resolution), it.view, qc, key(it.by, it.forged));
  }

  private Form.Qc form(Message.Votes qc) {
    boolean forged = !qc.signatures().allVerify(chain().verifier(), signable(qc));
    return new Form.Qc(form(qc.proposal()), qc.signatures().signers().toList(), forged);
  }

  private Message.Votes sign(Form.Qc qc) {
    Proposal proposal = sign(qc.proposal);
    List<Signatures> votes =
        qc.voters.map(by -> Message.Votes.sign(chain(), proposal, key(by, qc.forged)).signatures());
    return new Message.Votes(proposal, votes.fold(Signatures.none(), Signatures::and));
  }

  private List<Record> each(
      Signatures votes, Digest signed, BiFunction<PartyId, Boolean, Record> form) {
    return votes
        .bySigner()
        .toList()
        .map(
            vote ->
                form.apply(vote._1(), !chain().verifier().verifies(vote._1(), signed, vote._2())));
  }

  private Digest signable(Message.Votes votes) {
    return Signable.VOTE.on(chain(), votes.execution(), votes.proposal().digest());
  }

  private Signer key(PartyId party, boolean forged) {
    return Wire.key(cluster.keys(), party, forged);
  }

  private Chain chain() {
    return cluster.wrapper().first().chain();
  }
}
