package dev.unfork.properties.internal.protocols.wrapper;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Fraction;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.wrapper.Event;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.impl.wrapper.Proposal;
import dev.unfork.impl.wrapper.Resolution;
import dev.unfork.impl.wrapper.Wrapper;
import dev.unfork.properties.internal.engine.audit.Assertion;
import dev.unfork.properties.internal.engine.audit.Audit;
import dev.unfork.properties.internal.engine.audit.Auditor;
import dev.unfork.properties.internal.protocols.inner.InnerAuditor;
import dev.unfork.properties.internal.protocols.inner.InnerScope;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * What the wrapper's messages claim. A proposal is passed on unread, so only a vote vouches for
 * what is in it.
 */
final class WrapperAuditor implements Auditor<Message, Event> {
  private record Place(PartyId party, int execution) {}

  private final Wrapper wrapper;
  private final Map<Place, Execution> executions = new HashMap<>();
  private final Map<Place, io.vavr.collection.Set<PartyId>> participants = new HashMap<>();
  private final Map<Proposal, Assertion> proposals = new IdentityHashMap<>();

  WrapperAuditor(Wrapper wrapper) {
    this.wrapper = wrapper;
  }

  @Override
  public void see(PartyId party, Event event) {
    if (event instanceof Event.Restarted next) {
      executions.put(
          new Place(party, next.execution()),
          new Execution(
              wrapper.first().chain(), next.execution(), next.committee(), next.genesis()));
    } else if (event instanceof Event.ParticipantsFixed fixed) {
      participants.put(new Place(party, fixed.execution()), fixed.participants());
    }
  }

  @Override
  public void checkMessage(Audit audit, Message message, Iterable<Input.Receive<Message>> heard) {
    executionOf(audit, message.execution())
        .ifPresent(execution -> check(audit, execution, message, heard));
  }

  @Override
  public void checkEvent(Audit audit, Event event) {
    if (event instanceof Event.Voted voted) {
      executionOf(audit, voted.proposal().execution())
          .ifPresent(execution -> checkVote(audit, execution, voted.proposal()));
    } else if (event instanceof Event.Locked locked) {
      Proposal proposal = locked.proposal();
      executionOf(audit, proposal.execution())
          .ifPresent(
              execution ->
                  audit.require(
                      hasMajority(
                          audit,
                          execution,
                          proposal.resolution(),
                          Assertion.of("vote", about(proposal))),
                      "locks on a QC that does not exist",
                      proposal));
      audit.said(Assertion.of("locked", proposal.execution(), proposal.view()));
    } else if (event instanceof Event.Restarted restarted) {
      executionOf(audit, restarted.execution() - 1)
          .ifPresent(
              before -> {
                Committee left = restarted.committee();
                long stake =
                    audit.backing(
                        left,
                        outcome(
                            before.number(),
                            before.committee().members().removeAll(left.members()),
                            restarted.genesis()));
                audit.require(
                    stake > left.totalStake() - stake,
                    "restarts on a finish-QC that does not exist",
                    restarted.genesis());
              });
    }
  }

  private void check(
      Audit audit, Execution execution, Message message, Iterable<Input.Receive<Message>> heard) {
    if (message instanceof Message.Inner inner) {
      InnerAuditor.check(
          audit,
          new InnerScope(
              Assertion.of("execution", execution.number()),
              execution.instance(),
              Optional.of(execution.genesis()),
              InnerScope.payloads(
                  heard,
                  given ->
                      given instanceof Message.Inner other && other.execution() == inner.execution()
                          ? Option.some(other.payload())
                          : Option.none())),
          inner.payload());
    } else if (message instanceof Message.Genesis genesis) {
      check(audit, execution, genesis);
    } else if (message instanceof Proposal proposal) {
      checkLeader(audit, execution, proposal);
    } else if (message instanceof Message.Votes votes) {
      checkLeader(audit, execution, votes.proposal());
      audit.signed(
          voters(execution, votes.proposal().resolution()),
          votes.signatures(),
          Assertion.of("vote", about(votes.proposal())));
    } else if (message instanceof Message.FinishVotes votes) {
      Resolution resolution = votes.resolution();
      audit.signed(
          voters(execution, resolution),
          votes.signatures(),
          Assertion.of("finish vote", about(resolution)));
      if (votes.signatures().signers().contains(audit.sender())) {
        audit.said(outcome(execution.number(), resolution.removed(), resolution.genesis()));
      }
    }
  }

  private static void check(Audit audit, Execution execution, Message.Genesis genesis) {
    audit.signed(
        execution.committee(),
        genesis.signer(),
        genesis.signature(),
        Assertion.of("genesis", genesis.execution(), genesis.log()));
  }

  private void checkLeader(Audit audit, Execution execution, Proposal proposal) {
    audit.require(
        proposal.view() >= 1
            && wrapper.leaders().filter(execution.committee()::contains).indexOf(proposal.signer())
                == proposal.view() - 1,
        "has a proposal that is not the leader's",
        proposal);
    audit.signed(proposal.signer(), proposal.signature(), about(proposal));
  }

  /** Section 5's conditions, as far as they can be told from outside. */
  private void checkVote(Audit audit, Execution execution, Proposal proposal) {
    Resolution resolution = proposal.resolution();
    Committee all = execution.committee();
    Committee voters = voters(execution, resolution);
    audit.once(Assertion.of("its vote", execution.number(), proposal.view()), about(proposal));
    audit.require(
        resolution.removed().forAll(audit::isFaulty)
            && Fraction.of(all.stakeOf(resolution.removed()), all.totalStake())
                    .compareTo(execution.chain().resilience().consistency())
                >= 0,
        "votes to remove too few, or a correct process",
        proposal);
    for (Message.Genesis quoted : resolution.justification()) {
      audit.require(
          quoted.execution() == execution.number() && voters.contains(quoted.signer()),
          "votes on a genesis message of another execution, or of no voter",
          proposal);
      check(audit, execution, quoted);
    }
    io.vavr.collection.Set<PartyId> quoted =
        resolution.justification().map(Message.Genesis::signer).toSet();
    audit.require(
        quoted.size() == resolution.justification().size()
            && isLongestWithMajority(resolution, voters),
        "votes for a genesis that its justification does not give",
        proposal);
    int latestQc =
        IntStream.range(1, proposal.view())
            .filter(view -> hasMajority(audit, execution, resolution, voted(resolution, view)))
            .max()
            .orElse(0);
    audit.require(
        latestQc > 0
            || quoted
                .addAll(resolution.removed())
                .containsAll(
                    participants.getOrDefault(
                        new Place(audit.sender(), execution.number()), quoted)),
        "votes on a justification that leaves someone out",
        proposal);
    audit.requireConsistent(
        IntStream.range(latestQc + 1, proposal.view())
            .noneMatch(view -> audit.hasSaid(Assertion.of("locked", execution.number(), view))),
        "votes against its lock",
        proposal);
    audit.said(voted(resolution, proposal.view()));
  }

  private static boolean isLongestWithMajority(Resolution resolution, Committee voters) {
    Predicate<Log> hasMajority =
        log -> {
          long stake =
              voters.stakeOf(
                  resolution
                      .justification()
                      .filter(quoted -> log.isPrefixOf(quoted.log()))
                      .map(Message.Genesis::signer)
                      .toSet());
          return stake > voters.totalStake() - stake;
        };
    int longer = resolution.genesis().length() + 1;
    return hasMajority.test(resolution.genesis())
        && !resolution
            .justification()
            .exists(
                quoted ->
                    quoted.log().length() >= longer && hasMajority.test(quoted.log().take(longer)));
  }

  private static boolean hasMajority(
      Audit audit, Execution execution, Resolution resolution, Assertion assertion) {
    Committee voters = voters(execution, resolution);
    long stake = audit.backing(voters, assertion);
    return stake > voters.totalStake() - stake;
  }

  private static Committee voters(Execution execution, Resolution resolution) {
    return execution.committee().without(resolution.removed());
  }

  private Optional<Execution> executionOf(Audit audit, int number) {
    return number == 1
        ? Optional.of(wrapper.first())
        : Optional.ofNullable(executions.get(new Place(audit.sender(), number)));
  }

  private Assertion about(Proposal proposal) {
    Assertion known = proposals.get(proposal);
    if (known == null) {
      known =
          Assertion.of(
              "proposal",
              proposal.view(),
              proposal.signer(),
              about(proposal.resolution()),
              proposal
                  .qc()
                  .map(
                      qc ->
                          Assertion.of(
                              "qc",
                              about(qc.proposal()),
                              qc.proposal().signature(),
                              qc.signatures())));
      proposals.put(proposal, known);
    }
    return known;
  }

  private static Assertion about(Resolution resolution) {
    return Assertion.of(
        "resolution",
        resolution.execution(),
        resolution.removed(),
        resolution.genesis(),
        resolution.justification());
  }

  private static Assertion voted(Resolution resolution, int view) {
    return Assertion.of("voted", about(resolution), view);
  }

  private static Assertion outcome(
      int execution, io.vavr.collection.Set<PartyId> removed, Log genesis) {
    return Assertion.of("outcome", execution, removed, genesis);
  }
}
