package dev.unfork.properties.internal.protocols.wrapper;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.tendermint.internal.Ballot;
import dev.unfork.impl.tendermint.internal.Evidence;
import dev.unfork.impl.tendermint.internal.Vote;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.impl.wrapper.Proposal;
import dev.unfork.impl.wrapper.Resolution;
import dev.unfork.impl.wrapper.internal.Mailbox;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Messages that a correct party must ignore, or at least survive. */
record Forgeries(Coalition coalition) {
  private static final Log JUNK = Log.of("forged");

  /** Signatures under the wrong name, of the wrong type, or from the execution before. */
  List<Message> forge(Optional<ExecutionKnowledge> previous) {
    Signer forger = coalition.keys().get(0);
    ExecutionKnowledge known = coalition.known();
    int execution = coalition.execution().number();
    Resolution junk = coalition.unjustified(known.guilty, JUNK);
    Message.Genesis alarm = coalition.claim(forger, JUNK);
    Message.FinishVotes own = Message.FinishVotes.sign(coalition.chain(), junk, forger);
    List<Message> messages = new ArrayList<>(List.of(alarm));
    messages.add(new Message.FinishVotes(junk, underEveryName(own.signatures())));
    for (PartyId member : coalition.execution().committee().members()) {
      messages.add(new Message.Genesis(execution, JUNK, member, alarm.signature()));
    }
    known.votes.forEach(
        (real, votes) -> {
          messages.add(new Message.Votes(real, votes));
          messages.add(new Message.FinishVotes(real.resolution(), votes));
          messages.add(new Proposal(junk, real.view(), real.qc(), real.signer(), real.signature()));
        });
    Option<Digest> block = Option.some(JUNK.digest());
    for (Vote vote : known.innerVotes.values()) {
      Ballot real = vote.ballot();
      Ballot other = new Ballot(real.kind(), real.height(), real.round(), block, Ballot.NO_ROUND);
      Vote framed =
          new Vote(other, vote.signer(), other.sign(coalition.execution(), forger).signature());
      messages.add(new Message.Inner(execution, framed));
      messages.add(new Message.Inner(execution, new Evidence(vote, framed)));
    }
    previous.ifPresent(old -> messages.addAll(relabelled(old, execution)));
    return messages;
  }

  /** More of each kind than the quota, so that later votes of these signers open no tally. */
  List<Message> flood(int view) {
    List<Message> messages = new ArrayList<>();
    for (int k = 0; k <= Mailbox.QUOTA + 1; k++) {
      Log log = Log.of("flood" + k);
      Resolution junk = coalition.unjustified(coalition.known().guilty, log);
      coalition.keys().forEach(key -> messages.add(coalition.claim(key, log)));
      messages.add(coalition.finishVotesFor(junk));
      coalition.leader(view).ifPresent(key -> messages.add(coalition.votesFor(junk, view, key)));
    }
    return messages;
  }

  private static List<Message> relabelled(ExecutionKnowledge old, int execution) {
    List<Message> messages = new ArrayList<>(old.claims.values());
    for (Message.Genesis claim : old.claims.values()) {
      messages.add(new Message.Genesis(execution, claim.log(), claim.signer(), claim.signature()));
    }
    old.finishVotes.forEach(
        (was, votes) -> {
          Resolution now =
              new Resolution(execution, was.removed(), was.genesis(), was.justification());
          messages.add(new Message.FinishVotes(was, votes));
          messages.add(new Message.FinishVotes(now, votes));
        });
    old.innerVotes.values().forEach(vote -> messages.add(new Message.Inner(execution, vote)));
    return messages;
  }

  private Signatures underEveryName(Signatures one) {
    Signature signature = one.bySigner().head()._2();
    return Signatures.of(
        coalition.execution().committee().members().toMap(member -> member, member -> signature));
  }
}
