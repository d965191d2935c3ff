package dev.unfork.properties.internal.protocols.wrapper.conformance;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Chain;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.scripted.Scripted;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.impl.wrapper.Proposal;
import dev.unfork.impl.wrapper.Resolution;
import dev.unfork.impl.wrapper.internal.voting.Quorums;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.conformance.Terms;
import dev.unfork.properties.internal.protocols.wrapper.cluster.Cluster;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Translates the messages of one run between Java and TLA+. */
final class MessageTerms {
  private static final TlaValue NO_QC =
      TlaValue.struct("view", TlaValue.of(0)).with("sound", TlaValue.of(false));

  private final Cluster cluster;
  private final Map<Integer, Execution> executions = new HashMap<>();
  private final Map<Proposal, TlaValue> terms = new HashMap<>();
  private final Map<TlaValue, Proposal> proposals = new LinkedHashMap<>();
  private final Map<Proposal, Signatures> votesSent = new LinkedHashMap<>();

  MessageTerms(Cluster cluster) {
    this.cluster = cluster;
    executions.put(1, cluster.wrapper().first());
  }

  /** Keeps what a correct process has made public, for the faulty messages that will quote it. */
  void learn(List<Execution> started, Iterable<Message> sent) {
    started.forEach(execution -> executions.putIfAbsent(execution.number(), execution));
    for (Message message : sent) {
      if (message instanceof Message.Votes votes) {
        votesSent.merge(votes.proposal(), votes.signatures(), Signatures::and);
      }
    }
  }

  /** The spec's messages in a Java one: a bundle is several, and a request to the referee none. */
  List<TlaValue> toSpec(Message message) {
    if (message instanceof Message.Pending pending) {
      return List.of(header("transaction", 0).with("tx", Terms.of(pending.transaction())));
    } else if (message instanceof Message.Genesis claim) {
      return List.of(toSpec(claim));
    } else if (message instanceof Proposal proposal) {
      return List.of(toSpec(proposal));
    } else if (message instanceof Message.Votes votes) {
      return votes
          .signatures()
          .signers()
          .toJavaStream()
          .map(by -> vote(by, votes.proposal()))
          .toList();
    } else if (message instanceof Message.FinishVotes votes) {
      return votes
          .signatures()
          .signers()
          .toJavaStream()
          .map(by -> finishVote(by, votes.resolution()))
          .toList();
    } else if (message instanceof Message.Inner inner
        && inner.payload() instanceof Scripted.Certificate c) {
      return List.of(
          header("certificate", inner.execution())
              .with("log", Terms.of(c.log()))
              .with("backers", Terms.setOf(c.backers())));
    }
    return List.of();
  }

  TlaValue vote(PartyId by, Proposal proposal) {
    return header("vote", proposal.execution())
        .with("by", Terms.of(by))
        .with("proposal", toSpec(proposal));
  }

  TlaValue finishVote(PartyId by, Resolution resolution) {
    return header("finish", resolution.execution())
        .with("by", Terms.of(by))
        .with("resolution", toSpec(resolution));
  }

  TlaValue lock(Option<Proposal> lock) {
    return lock.isEmpty() ? NO_QC : qc(lock.get(), true);
  }

  TlaValue toSpec(Proposal proposal) {
    TlaValue known = terms.get(proposal);
    if (known != null) {
      return known;
    }
    TlaValue.Struct term =
        header("proposal", proposal.execution())
            .with("by", Terms.of(proposal.signer()))
            .with("view", TlaValue.of(proposal.view()))
            .with("resolution", toSpec(proposal.resolution()))
            .with(
                "qc",
                proposal
                    .qc()
                    .map(votes -> qc(votes.proposal(), isMajority(votes)))
                    .getOrElse(NO_QC));
    int copy = 0;
    while (proposals.containsKey(term.with("copy", TlaValue.of(copy)))) {
      copy++;
    }
    return pair(term.with("copy", TlaValue.of(copy)), proposal);
  }

  /** The Java message for one of the spec's. TLC has checked that it could have been signed. */
  Message toJava(TlaValue term) {
    int execution = term.get("exec").asInt();
    return switch (term.get("type").asText()) {
      case "transaction" -> new Message.Pending(new Transaction(term.get("tx").asText()));
      case "certificate" ->
          new Message.Inner(
              execution,
              Scripted.Certificate.sign(
                  execution(execution),
                  Terms.log(term.get("log")),
                  parties(term.get("backers")),
                  cluster.keys().signer(cluster.setup().referee())));
      case "genesis" -> claim(term);
      case "proposal" -> proposal(term);
      case "vote" -> Message.Votes.sign(chain(), proposal(term.get("proposal")), key(term));
      case "finish" ->
          Message.FinishVotes.sign(
              chain(), resolution(execution, term.get("resolution")), key(term));
      default -> throw new IllegalArgumentException("no such message: " + term);
    };
  }

  private Proposal proposal(TlaValue term) {
    Proposal known = proposals.get(term);
    if (known != null) {
      return known;
    }
    int execution = term.get("exec").asInt();
    TlaValue qc = term.get("qc");
    Resolution resolution = resolution(execution, term.get("resolution"));
    int copy = term.get("copy").asInt();
    Option<Message.Votes> votes = Option.none();
    if (copy > 0) {
      // A further copy only ever shows equivocation, so any QC that sets it apart will do.
      votes = Option.some(emptyQc(resolution, -copy, key(term)));
    } else if (!qc.equals(NO_QC)) {
      Resolution certified = resolution(execution, qc.get("resolution"));
      int view = qc.get("view").asInt();
      votes =
          Option.some(
              qc.get("sound").asBoolean()
                  ? assemble(certified, view)
                  : emptyQc(certified, view, key(term)));
    }
    Proposal proposal =
        Proposal.sign(chain(), resolution, term.get("view").asInt(), votes, key(term));
    pair(term, proposal);
    return proposal;
  }

  /** A QC from the votes that the Java processes have really sent, and those of the faulty. */
  private Message.Votes assemble(Resolution resolution, int view) {
    for (Map.Entry<Proposal, Signatures> tally : votesSent.entrySet()) {
      Proposal proposal = tally.getKey();
      Signatures all = tally.getValue();
      for (Signer key : cluster.keys().of(cluster.setup().faulty())) {
        if (Quorums.mayVote(execution(resolution.execution()), resolution.removed(), key.id())) {
          all = all.and(Message.Votes.sign(chain(), proposal, key).signatures());
        }
      }
      Message.Votes qc = new Message.Votes(proposal, all);
      if (proposal.view() == view && proposal.resolution().equals(resolution) && isMajority(qc)) {
        return qc;
      }
    }
    throw new IllegalArgumentException("the Java has not sent the votes for a QC of view " + view);
  }

  private Message.Votes emptyQc(Resolution resolution, int view, Signer signer) {
    return new Message.Votes(
        Proposal.sign(chain(), resolution, view, Option.none(), signer), Signatures.none());
  }

  private boolean isMajority(Message.Votes votes) {
    Committee voters =
        execution(votes.execution()).committee().without(votes.proposal().resolution().removed());
    return 2 * voters.stakeOf(votes.signatures().signers()) > voters.totalStake();
  }

  private TlaValue pair(TlaValue term, Proposal proposal) {
    terms.put(proposal, term);
    proposals.put(term, proposal);
    return term;
  }

  private TlaValue qc(Proposal certified, boolean sound) {
    return TlaValue.struct("view", TlaValue.of(certified.view()))
        .with("resolution", toSpec(certified.resolution()))
        .with("sound", TlaValue.of(sound));
  }

  private static TlaValue toSpec(Resolution resolution) {
    return TlaValue.struct("removed", Terms.setOf(resolution.removed()))
        .with("genesis", Terms.of(resolution.genesis()))
        .with(
            "justification",
            TlaValue.set(resolution.justification(), (Message.Genesis claim) -> toSpec(claim)));
  }

  private static TlaValue toSpec(Message.Genesis claim) {
    return header("genesis", claim.execution())
        .with("by", Terms.of(claim.signer()))
        .with("log", Terms.of(claim.log()));
  }

  private static TlaValue.Struct header(String type, int execution) {
    return TlaValue.struct("type", TlaValue.of(type)).with("exec", TlaValue.of(execution));
  }

  private Resolution resolution(int execution, TlaValue term) {
    return new Resolution(
        execution,
        parties(term.get("removed")),
        Terms.log(term.get("genesis")),
        Vector.ofAll(term.get("justification").elements()).map(this::claim));
  }

  private Message.Genesis claim(TlaValue term) {
    return Message.Genesis.sign(
        chain(), term.get("exec").asInt(), Terms.log(term.get("log")), key(term));
  }

  private static io.vavr.collection.SortedSet<PartyId> parties(TlaValue term) {
    return io.vavr.collection.TreeSet.ofAll(Terms.parties(term));
  }

  private Execution execution(int number) {
    Execution execution = executions.get(number);
    if (execution == null) {
      throw new IllegalArgumentException("the Java has not started execution " + number);
    }
    return execution;
  }

  private Signer key(TlaValue term) {
    return cluster.keys().signer(Terms.party(term.get("by")));
  }

  private Chain chain() {
    return cluster.wrapper().first().chain();
  }
}
