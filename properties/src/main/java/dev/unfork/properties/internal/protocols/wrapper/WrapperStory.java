package dev.unfork.properties.internal.protocols.wrapper;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.scripted.Scripted;
import dev.unfork.impl.wrapper.Event;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.impl.wrapper.Proposal;
import dev.unfork.impl.wrapper.Resolution;
import dev.unfork.io.internal.Text;
import dev.unfork.models.internal.wrapper.ResolutionWording;
import dev.unfork.properties.internal.engine.catalog.Names;
import dev.unfork.properties.internal.engine.harness.GivenProtocol;
import dev.unfork.properties.internal.engine.harness.StoryRecorder;
import io.vavr.collection.Seq;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Puts a run into words, as it goes. */
final class WrapperStory extends StoryRecorder<Fact, Message, Event> {

  private final Setup setup;
  private final boolean given;
  private final List<Resolution> resolutions = new ArrayList<>();
  private final Map<PartyId, List<PartyId>> participants = new HashMap<>();

  private final Set<PartyId> accused = new HashSet<>();

  WrapperStory(Setup setup, boolean given) {
    this.setup = setup;
    this.given = given;
  }

  @Override
  public List<String> setting() {
    Committee committee = setup.committee();
    String inner =
        switch (setup.inner()) {
          case SCRIPTED -> "a scripted inner protocol";
          case TENDERMINT -> "Tendermint";
          case HOTSTUFF -> "HotStuff";
        };
    String faulty = setup.faulty().isEmpty() ? "nobody" : Names.of(setup.faulty());
    return List.of(
        Text.format(
            "The wrapper over %s: %s processes, ρ_C = %s, Δ* = %s.",
            given ? GivenProtocol.NAME : inner, setup.parties(), setup.rhoC(), setup.deltaStar()),
        Text.format(
            "Faulty: %s, with %s of a stake of %s. Leaders in turn: %s.",
            faulty,
            setup.faultyStake(committee),
            committee.totalStake(),
            Names.of(setup.leaderOrder())));
  }

  @Override
  public void injected(long time, PartyId party, Message message) {
    add(time, party, "is sent " + describe(message));
  }

  @Override
  public void sent(long time, PartyId party, Message message) {
    if (message instanceof Proposal proposal) {
      pointOutUnquoted(time, party, proposal);
    }
    Accusation.in(message)
        .filter(proof -> accused.add(proof.culprit()))
        .ifPresent(
            proof -> add(time, party, "has proof that " + proof.culprit() + " " + proof.deed()));
  }

  @Override
  public void event(long time, PartyId party, Event event) {
    if (event instanceof Event.ParticipantsFixed fixed) {
      participants.put(party, fixed.participants().toJavaList());
    } else if (event instanceof Event.Restarted) {
      participants.remove(party);
    }
    add(time, party, describe(event));
  }

  /** A party sends a proposal when it first holds it. Condition (v) may make it refuse to vote. */
  private void pointOutUnquoted(long time, PartyId party, Proposal proposal) {
    Seq<PartyId> quoted = proposal.resolution().justification().map(Message.Genesis::signer);
    List<PartyId> missing =
        participants.getOrDefault(party, List.of()).stream()
            .filter(p -> !quoted.contains(p))
            .toList();
    if (!missing.isEmpty()) {
      String note = ResolutionWording.unquoted(Names.of(missing));
      add(
          time,
          party,
          "holds %s for view %s%s",
          name(proposal.resolution()),
          proposal.view(),
          note);
    }
  }

  private String describe(Event event) {
    if (event instanceof Event.Finalized finalized) {
      return "finalizes " + finalized.log();
    } else if (event instanceof Event.StronglyFinalized strong) {
      return "strongly finalizes " + strong.log();
    } else if (event instanceof Event.RecoveryBegan began) {
      return "begins recovery, and sends the genesis message " + began.abandoned();
    } else if (event instanceof Event.ParticipantsFixed fixed) {
      return "will insist on the genesis messages of " + Names.of(fixed.participants());
    } else if (event instanceof Event.Proposed proposed) {
      return "proposes " + proposal(proposed.proposal());
    } else if (event instanceof Event.Voted voted) {
      return "votes for " + inView(voted.proposal());
    } else if (event instanceof Event.Locked locked) {
      return "locks on " + inView(locked.proposal());
    } else if (event instanceof Event.FinishVoted voted) {
      return "sends a finish vote for " + name(voted.resolution());
    } else if (event instanceof Event.Restarted restarted) {
      String members = Names.of(restarted.committee().members());
      return "restarts from " + restarted.genesis() + " with " + members;
    }
    return "drops a message that is over quota";
  }

  private String describe(Message message) {
    if (message instanceof Message.Genesis claim) {
      return "the genesis message " + claim.log() + " of " + claim.signer();
    } else if (message instanceof Proposal proposal) {
      return proposal.signer() + "'s proposal of " + proposal(proposal);
    } else if (message instanceof Message.Votes votes) {
      return Text.format(
          "view %s votes for %s by %s",
          votes.proposal().view(),
          name(votes.proposal().resolution()),
          signers(votes.signatures()));
    } else if (message instanceof Message.FinishVotes votes) {
      return "finish votes for " + name(votes.resolution()) + " by " + signers(votes.signatures());
    } else if (message instanceof Message.Inner inner
        && inner.payload() instanceof Scripted.Certificate certificate) {
      String backers =
          certificate.backers().isEmpty() ? "" : ", backed by " + Names.of(certificate.backers());
      return "a certificate for " + certificate.log() + backers;
    }
    return "a forged message of the inner protocol";
  }

  private static String signers(Signatures signatures) {
    return signatures.signers().isEmpty() ? "nobody" : Names.of(signatures.signers());
  }

  private String inView(Proposal proposal) {
    return name(proposal.resolution()) + " in view " + proposal.view();
  }

  private String proposal(Proposal proposal) {
    String carried =
        proposal
            .qc()
            .map(
                qc ->
                    ", with view " + qc.proposal().view() + " votes by " + signers(qc.signatures()))
            .getOrElse("");
    return name(proposal.resolution()) + " for view " + proposal.view() + carried;
  }

  private String name(Resolution resolution) {
    if (resolutions.contains(resolution)) {
      return "R" + (resolutions.indexOf(resolution) + 1);
    }
    resolutions.add(resolution);
    return ResolutionWording.introduce(
        resolutions.size(),
        Names.of(resolution.removed()),
        resolution.genesis().toString(),
        Names.of(resolution.justification().map(Message.Genesis::signer)));
  }
}
