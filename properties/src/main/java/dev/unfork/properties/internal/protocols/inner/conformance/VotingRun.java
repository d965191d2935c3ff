package dev.unfork.properties.internal.protocols.inner.conformance;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.conformance.Steps;
import dev.unfork.properties.internal.engine.conformance.Terms;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/**
 * A run of Java replicas with their own timers and leaders, in a network with random delays. Its
 * votes are written down for module TraceVotes.
 */
final class VotingRun {
  /** A run ends before any replica can vote beyond this. */
  static final int LAST_ROUND = 6;

  private static final int TIMESLOTS = 80;

  private final VotingAdversary adversary;
  private final SeededRandom random;
  private final double givesUp;

  /** If the faulty helped to decide from the start, few runs would have a second round. */
  private final int helpsFrom;

  private final List<Node> nodes = new ArrayList<>();
  private final List<InnerMessage> sent = new ArrayList<>();
  private final List<TlaValue> steps = new ArrayList<>();

  /** A correct member, and the messages that are on their way to it. */
  private static final class Node {
    private final PartyId id;
    private final List<InnerMessage> inFlight = new ArrayList<>();
    private Voter voter;
    private int votes;

    Node(PartyId id, Voter voter) {
      this.id = id;
      this.voter = voter;
    }
  }

  VotingRun(VotingAdversary adversary, long seed) {
    this.adversary = adversary;
    this.random = new SeededRandom(seed);
    this.givesUp = random.oneOf(5, 10, 30) / 100.0;
    this.helpsFrom = random.between(0, LAST_ROUND - 2);
    for (PartyId member : adversary.members.correct()) {
      nodes.add(new Node(member, adversary.start(member)));
    }
  }

  TlaValue record() {
    double arrives = random.oneOf(1, 3, 7) / 10.0;
    for (int time = 0; time < TIMESLOTS && !isOver(); time++) {
      for (Node node : nodes) {
        List<InnerMessage> inbox = new ArrayList<>(attack(node.voter));
        List<InnerMessage> arriving = random.some(node.inFlight, arrives);
        arriving.forEach(node.inFlight::remove);
        inbox.addAll(arriving);
        take(node, node.voter.receive(inbox).tick());
      }
    }
    Outcome outcome = new Outcome(adversary);
    List<PartyId> accused = new ArrayList<>();
    nodes.forEach(node -> node.voter.replica().ledger().guilty().forEach(accused::add));
    return Steps.run(steps)
        .with("outcome", outcome.of(steps.size()))
        .with("finalized", outcome.blocksOf(sent))
        .with("accused", Terms.setOf(accused));
  }

  private boolean isOver() {
    return nodes.stream().anyMatch(n -> adversary.roundOf(n.voter.replica()) >= LAST_ROUND - 1);
  }

  private List<InnerMessage> attack(Voter victim) {
    int round = adversary.roundOf(victim.replica());
    if (random.chance(givesUp)) {
      return adversary.giveUp(round);
    }
    List<TlaValue> ballots = adversary.ballots(round);
    TlaValue ballot = random.pick(ballots);
    return switch (random.between(round < helpsFrom ? 5 : 1, 20)) {
      case 1 -> random.some(adversary.decisions(), 0.3);
      case 2, 3 -> votesFor(ballots.stream().filter(adversary.overheard::contains).toList());
      case 4 -> votesFor(List.of(ballot));
      default ->
          random.sample(ballots, 2).stream()
              .flatMap(asked -> adversary.solicit(asked).stream())
              .toList();
    };
  }

  private List<InnerMessage> votesFor(List<TlaValue> ballots) {
    return ballots.stream()
        .flatMap(
            ballot ->
                adversary.members.faultyKeys().stream().map(key -> adversary.vote(ballot, key)))
        .toList();
  }

  private void take(Node node, Voter after) {
    List<InnerMessage> messages = after.sentSince(node.voter);
    // A vote that is sent again is no step.
    List<InnerMessage> fresh =
        messages.stream()
            .distinct()
            .filter(message -> !node.voter.sent().contains(message))
            .toList();
    fresh.forEach(adversary::overhear);
    sent.addAll(fresh);
    // Only the adversary passes on a decision, so that the others go on voting.
    List<InnerMessage> routed =
        messages.stream().filter(message -> adversary.decidedBy(message).isEmpty()).toList();
    nodes.stream().filter(other -> other != node).forEach(other -> other.inFlight.addAll(routed));
    node.voter = after;
    for (Iterator<TlaValue> ballots = adversary.ballotsIn(fresh).iterator(); ballots.hasNext(); ) {
      TlaValue ballot = ballots.next();
      Optional<Integer> lock =
          ballots.hasNext() ? Optional.empty() : adversary.lockOf(after.replica());
      node.votes++;
      steps.add(adversary.step(node.id, ballot, node.votes, lock));
    }
  }
}
