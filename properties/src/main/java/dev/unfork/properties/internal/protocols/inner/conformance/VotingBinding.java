package dev.unfork.properties.internal.protocols.inner.conformance;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.conformance.Binding;
import dev.unfork.properties.internal.engine.conformance.Terms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Makes Java replicas cast the votes of a behaviour of module ReplayVotes. */
final class VotingBinding extends Binding<Voter> {
  private final VotingAdversary adversary;
  private final List<Integer> rounds;
  private final TlaValue outcome;
  private final Map<PartyId, Integer> votes = new HashMap<>();
  private int round;

  VotingBinding(VotingAdversary adversary, TlaValue parameters) {
    this.adversary = adversary;
    this.rounds = parameters.getAll("rounds").stream().map(TlaValue::asInt).toList();
    this.outcome = parameters.get("outcome");
    this.round = Collections.min(rounds);
    Map<PartyId, Voter> started = new TreeMap<>();
    adversary.members.correct().forEach(member -> started.put(member, adversary.start(member)));
    parties.putAll(adversary.enter(round, started));
  }

  @Override
  protected Voter start(PartyId party) {
    throw new IllegalArgumentException(party + " is no correct member");
  }

  @Override
  protected List<TlaValue> take(List<TlaValue> steps) {
    PartyId by = Terms.by(steps.get(0));
    TlaValue ballot = steps.get(0).get("ballot");
    List<TlaValue> allowed = allowed(party(by), round);
    if (rounds.contains(round + 1)) {
      Map<PartyId, Voter> later = adversary.enter(round + 1, parties);
      allowed.addAll(allowed(later.getOrDefault(by, party(by)), round + 1));
      if (adversary.roundOf(ballot) > round) {
        parties.putAll(later);
        round++;
      }
    }
    Voter after = ask(party(by), ballot);
    List<InnerMessage> sent = after.sentSince(party(by));
    parties.put(by, after);
    sent.forEach(adversary::overhear);
    List<TlaValue> taken = new ArrayList<>();
    for (TlaValue signed : adversary.ballotsIn(sent)) {
      int count = votes.getOrDefault(by, 0) + 1;
      votes.put(by, count);
      taken.add(
          adversary
              .step(by, signed, count, adversary.lockOf(after.replica()))
              .with("allowed", Terms.set(allowed)));
    }
    if (taken.equals(steps)) {
      requireOutcome();
    }
    return taken;
  }

  /** What copies of the replica can be made to sign in the round that it is in. */
  private List<TlaValue> allowed(Voter voter, int itsRound) {
    List<TlaValue> signed = new ArrayList<>();
    for (TlaValue ballot : adversary.ballots(itsRound)) {
      signed.addAll(adversary.ballotsIn(ask(voter, ballot).sentSince(voter)));
    }
    return signed;
  }

  private Voter ask(Voter voter, TlaValue ballot) {
    return voter.receive(adversary.solicit(ballot)).tick();
  }

  private void requireOutcome() {
    TlaValue java = new Outcome(adversary).of(votes.values().stream().mapToInt(n -> n).sum());
    if (!java.equals(outcome)) {
      throw new IllegalArgumentException("the spec ends with " + outcome + " and the Java " + java);
    }
  }
}
