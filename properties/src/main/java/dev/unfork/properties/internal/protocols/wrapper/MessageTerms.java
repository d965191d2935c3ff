package dev.unfork.properties.internal.protocols.wrapper;

import static dev.unfork.models.internal.tla.TlaValue.struct;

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
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Translates the messages of one run between Java and TLA+. */
final class MessageTerms {
  private static final TlaValue NO_QC = struct().with("view", 0).with("sound", false);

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
      return each(votes.signatures(), by -> vote(by, votes.proposal()));
    } else if (message instanceof Message.FinishVotes votes) {
      return each(votes.signatures(), by -> finishVote(by, votes.resolution()));
    } else if (message instanceof Message.Inner inner
        && inner.payload() instanceof Scripted.Certificate c) {
      return List.of(
          header("certificate", inner.execution())
              .with("log", Terms.of(c.log()))
              .with("backers", Terms.setOf(c.backers())));
    }
    return List.of();
  }

  private static List<TlaValue> each(Signatures signatures, Function<PartyId, TlaValue> vote) {
    return signatures.signers().toJavaStream().map(vote).toList();
  }

  TlaValue vote(PartyId by, Proposal proposal) {
    return signed("vote", proposal.execution(), by).with("proposal", toSpec(proposal));
  }

  TlaValue finishVote(PartyId by, Resolution resolution) {
    return signed("finish", resolution.execution(), by).with("resolution", toSpec(resolution));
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
        signed("proposal", proposal.execution(), proposal.signer())
            .with("view", proposal.view())
            .with("resolution", toSpec(proposal.resolution()))
            .with(
                "qc", proposal.qc().map(qc -> qc(qc.proposal(), isMajority(qc))).getOrElse(NO_QC));
    int copy = 0;
    while (proposals.containsKey(term.with("copy", copy))) {
      copy++;
    }
    return pair(term.with("copy", copy), proposal);
  }

  /** The Java message for one of the spec's. TLC has checked that it could have been signed. */
  Message toJava(TlaValue term) {
    return switch (term.get("type").asText()) {
      case "transaction" -> new Message.Pending(new Transaction(term.get("tx").asText()));
      case "certificate" -> new Message.Inner(term.getInt("exec"), certificate(term));
      case "genesis" -> claim(term);
      case "proposal" -> proposal(term);
      case "vote" -> Message.Votes.sign(chain(), proposal(term.get("proposal")), key(term));
      case "finish" -> Message.FinishVotes.sign(chain(), resolution(term, term), key(term));
      default -> throw new IllegalArgumentException("no such message: " + term);
    };
  }

  private Scripted.Certificate certificate(TlaValue term) {
    Signer referee = cluster.keys().signer(cluster.setup().referee());
    Execution execution = execution(term.getInt("exec"));
    return Scripted.Certificate.sign(
        execution, Terms.log(term.get("log")), parties(term.get("backers")), referee);
  }

  private Proposal proposal(TlaValue term) {
    Proposal known = proposals.get(term);
    if (known != null) {
      return known;
    }
    TlaValue qc = term.get("qc");
    Resolution resolution = resolution(term, term);
    Option<Message.Votes> votes = Option.none();
    if (term.getInt("copy") > 0) {
      // A further copy only ever shows equivocation, so any QC that sets it apart will do.
      votes = Option.some(emptyQc(resolution, -term.getInt("copy"), key(term)));
    } else if (!qc.equals(NO_QC) && qc.get("sound").asBoolean()) {
      votes = Option.some(assemble(resolution(term, qc), qc.getInt("view")));
    } else if (!qc.equals(NO_QC)) {
      votes = Option.some(emptyQc(resolution(term, qc), qc.getInt("view"), key(term)));
    }
    Proposal proposal = Proposal.sign(chain(), resolution, term.getInt("view"), votes, key(term));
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
    TlaValue resolution = toSpec(certified.resolution());
    return struct("resolution", resolution).with("view", certified.view()).with("sound", sound);
  }

  private static TlaValue toSpec(Resolution resolution) {
    return struct("removed", Terms.setOf(resolution.removed()))
        .with("genesis", Terms.of(resolution.genesis()))
        .with("justification", TlaValue.set(resolution.justification(), claim -> toSpec(claim)));
  }

  private static TlaValue toSpec(Message.Genesis claim) {
    return signed("genesis", claim.execution(), claim.signer()).with("log", Terms.of(claim.log()));
  }

  private static TlaValue.Struct signed(String type, int execution, PartyId by) {
    return header(type, execution).with("by", Terms.of(by));
  }

  private static TlaValue.Struct header(String type, int execution) {
    return struct().with("type", type).with("exec", execution);
  }

  /** The resolution in a message, or in a part of it. */
  private Resolution resolution(TlaValue message, TlaValue part) {
    TlaValue term = part.get("resolution");
    return new Resolution(
        message.getInt("exec"),
        parties(term.get("removed")),
        Terms.log(term.get("genesis")),
        Vector.ofAll(term.getAll("justification")).map(this::claim));
  }

  private Message.Genesis claim(TlaValue term) {
    return Message.Genesis.sign(
        chain(), term.getInt("exec"), Terms.log(term.get("log")), key(term));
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
    return cluster.keys().signer(Terms.by(term));
  }

  private Chain chain() {
    return cluster.wrapper().first().chain();
  }
}
