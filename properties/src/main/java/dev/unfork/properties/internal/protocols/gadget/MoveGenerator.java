package dev.unfork.properties.internal.protocols.gadget;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Draws the moves of a run instance by instance: a correct majority, a faulty one, and a recovery.
 */
final class MoveGenerator {
  private final SeededRandom random;
  private final Setup setup;
  private final boolean expressible;
  private final int delta;
  private final int mostFaulty;
  private final List<Move> moves = new ArrayList<>();
  private final List<PartyId> faulty = new ArrayList<>();
  private final List<PartyId> sleepers;
  private final List<PartyId> clients;
  private final Map<PartyId, Long> stakes;
  private Committee committee;

  /** The number of the last recovery that was announced. */
  private int recovery;

  MoveGenerator(SeededRandom random, Setup setup, boolean expressible, int mostFaulty) {
    this.random = random;
    this.mostFaulty = mostFaulty;
    this.setup = setup;
    this.expressible = expressible;
    this.delta = setup.delta();
    this.sleepers =
        new ArrayList<>(random.some(setup.clients().subList(1, setup.clients().size()), 0.5));
    this.clients = new ArrayList<>(setup.clients());
    this.clients.removeAll(sleepers);
    this.stakes = new TreeMap<>(setup.stakes());
    this.committee = setup.committee();
  }

  /** A run in which the faulty never get past the inner protocol's bound. */
  List<Move> withinBound() {
    correctMajority(0, 25 * delta);
    List.copyOf(sleepers).forEach(client -> wake(random.between(0, 30 * delta)));
    return moves;
  }

  List<Move> attack() {
    int planned =
        setup.gadget() == Setup.Algorithm.FREEZING ? 0 : random.oneOf(0, 1, 1, 1, 1, 2, 2, 3);
    int restart = 0;
    while (true) {
      boolean last = recovery == planned;
      int longest = random.chance(0.4) ? 2 : isScripted() ? 7 : 20;
      int takeover = restart + random.between(1, longest * delta);
      correctMajority(restart, takeover);
      int end =
          last && random.chance(recovery == 0 ? 0.2 : 0.6) ? takeover : takeOver(takeover, last);
      if (last) {
        List.copyOf(sleepers).forEach(client -> wake(random.between(0, end + delta)));
        return moves;
      }
      recover(random.between(takeover, end + 2 * delta));
      restart = setup.broadcastRounds(committee) + stagger();
      moves.addAll(
          new RecoveryMoves(random, setup, recovery, correct(), faultyMembers(), clients)
              .draw(restart));
      if (random.chance(0.4)) {
        wake(random.between(0, restart + 2 * delta));
      }
    }
  }

  /** Transactions, and whatever a faulty minority can try. */
  private void correctMajority(int from, int until) {
    if (setup.inner() == Setup.Inner.HOTSTUFF && random.chance(0.5)) {
      seizeTheFirstViews(from);
    }
    corrupt(random.chance(0.5) ? 0 : random.between(0, until - 1), tolerated());
    for (int k = random.between(0, 3); k > 0; k--) {
      submit(random.between(0, until), "t" + recovery + "." + k);
    }
    if (isScripted()) {
      if (random.chance(0.2)) {
        show(random.between(from, until), List.of("s" + recovery));
      }
    } else if (!faultyMembers().isEmpty() && random.chance(0.8)) {
      split(random.between(from, (from + until) / 2));
    }
    if (!expressible && random.chance(0.15)) {
      moves.add(new Move.Forge(recovery, random.between(0, until), random.audience(receivers())));
    }
  }

  private void seizeTheFirstViews(int at) {
    List<PartyId> leaders = committee.members().take(2).removeAll(faulty).toJavaList();
    List<PartyId> all = Stream.concat(faulty.stream(), leaders.stream()).toList();
    if (all.size() <= mostFaulty && setup.innerTolerates(committee, all)) {
      if (!leaders.isEmpty()) {
        moves.add(new Move.Corrupt(recovery, 0, leaders, false, false));
        faulty.addAll(leaders);
      }
      moves.addAll(new LeaderMoves(random, delta, recovery, correct()).draw(at + 1));
    }
  }

  /** The faulty majority's part. Returns the round by which its witnesses have had their effect. */
  private int takeOver(int at, boolean last) {
    List<PartyId> victims = random.shuffled(correct());
    int spared = last && random.chance(0.3) ? 0 : 1;
    List<PartyId> taken = new ArrayList<>(faulty);
    boolean greedy = setup.inner() == Setup.Inner.TENDERMINT && random.chance(0.6);
    for (PartyId victim : victims.subList(Math.min(spared, victims.size()), victims.size())) {
      if (setup.innerTolerates(committee, taken) || greedy || random.chance(0.15)) {
        taken.add(victim);
      }
    }
    corrupt(at, List.copyOf(taken.subList(faulty.size(), taken.size())));
    if (!isScripted() && random.chance(0.5)) {
      split(at + random.between(0, delta));
    }
    if (recovery > 0 && !faultyMembers().isEmpty()) {
      misleadNewcomer(at + random.between(0, 2 * delta));
    }
    return showFork(at + random.between(0, delta));
  }

  private int showFork(int from) {
    String a = "a" + recovery;
    List<List<String>> branches =
        List.of(
            List.of(a),
            List.of("b" + recovery),
            List.of(a, "c" + recovery),
            List.of(a, "d" + recovery));
    if (random.chance(0.5)) {
      submit(from, a);
    }
    int at = from;
    for (int k = random.between(1, 4); k > 0; k--) {
      if (random.chance(0.2)) {
        wake(at);
      }
      show(at, random.pick(branches));
      at += Math.max(0, random.oneOf(0, 0, 1, 1, 2, 2, 3, 4) * delta + random.oneOf(-1, 0, 0, 1));
    }
    if (random.chance(0.15) && clients.size() > 1) {
      List<PartyId> gone = List.of(clients.remove(random.between(0, clients.size() - 1)));
      int when = random.between(from, at + 3 * delta);
      moves.add(
          random.chance(0.5)
              ? new Move.Sleep(recovery, when, gone)
              : new Move.Corrupt(recovery, when, gone, !expressible, true));
    }
    return at + 3 * delta;
  }

  /** A new majority meets a waking client with a genesis of its own. */
  private void misleadNewcomer(int at) {
    Optional<PartyId> newcomer = wake(at);
    List<PartyId> to = newcomer.map(List::of).orElse(clients);
    for (int k = random.between(1, 2); k > 0; k--) {
      int drop = random.oneOf(0, 1, 9);
      List<String> branch = List.of("x" + recovery + "." + k);
      moves.add(new Move.Vote(recovery, at, to, faultyMembers(), drop, branch, 0));
      if (random.chance(0.4)) {
        moves.add(new Move.Show(recovery, at, to, drop, branch, false));
      }
    }
  }

  private void recover(int at) {
    List<PartyId> correct = correct();
    List<PartyId> killed = new ArrayList<>(random.some(correct.subList(1, correct.size()), 0.1));
    List<PartyId> members = committee.members().toJavaList();
    List<PartyId> changed =
        !expressible && random.chance(0.1) ? random.some(members, 0.5) : List.of();
    Map<PartyId, Long> restaked = Parties.assign(changed, party -> (long) random.between(1, 5));
    stakes.putAll(restaked);
    killed.addAll(faultyMembers());
    List<PartyId> spared = random.chance(0.85) ? random.shuffled(faultyMembers()) : List.of();
    for (PartyId party : spared) {
      killed.remove(party);
      Committee trial = setup.remaining(committee, killed, stakes);
      if (!(random.chance(0.9)
          ? setup.innerTolerates(trial, faulty)
          : Bounds.isMinority(trial, faulty))) {
        killed.add(party);
      }
    }
    committee = setup.remaining(committee, killed, stakes);
    moves.add(new Move.Recover(recovery++, at, killed.stream().sorted().toList(), restaked));
  }

  /** Holds the announcement back from some. Returns how long it takes to reach the last. */
  private int stagger() {
    // A message can overtake only one that takes two rounds, and that must be less than Δ.
    if (expressible || delta < 3 || random.chance(0.5)) {
      return 0;
    }
    int spread = random.oneOf(delta - 1, random.between(1, delta - 1));
    moves.add(new Move.Hear(recovery, spread, random.audience(receivers())));
    if (random.chance(0.3)) {
      moves.add(new Move.Hear(recovery, random.between(1, spread), random.audience(receivers())));
    }
    return spread;
  }

  /** Some correct members, as many as the inner protocol bears or fewer. */
  private List<PartyId> tolerated() {
    List<PartyId> all = new ArrayList<>(faulty);
    for (PartyId party : random.some(random.shuffled(correct()), isScripted() ? 0.2 : 0.7)) {
      all.add(party);
      if (!setup.innerTolerates(committee, all)) {
        all.remove(party);
      }
    }
    return all.subList(faulty.size(), all.size());
  }

  private void corrupt(int at, List<PartyId> wanted) {
    List<PartyId> who = wanted.stream().limit(mostFaulty - faulty.size()).sorted().toList();
    if (!who.isEmpty()) {
      boolean following = !expressible && random.chance(isScripted() ? 0.2 : 0.85);
      moves.add(new Move.Corrupt(recovery, at, who, following, following && random.chance(0.4)));
      faulty.addAll(who);
    }
  }

  private Optional<PartyId> wake(int at) {
    if (sleepers.isEmpty()) {
      return Optional.empty();
    }
    PartyId client = sleepers.remove(0);
    clients.add(client);
    moves.add(new Move.Wake(recovery, at, List.of(client)));
    return Optional.of(client);
  }

  private void submit(int at, String transaction) {
    List<PartyId> to = random.chance(0.85) ? List.of() : random.audience(setup.validators());
    moves.add(new Move.Submit(recovery, at, to, transaction));
  }

  private void show(int at, List<String> branch) {
    List<PartyId> among =
        correct().isEmpty() || random.chance(0.4)
            ? clients
            : random.chance(0.6) ? correct() : receivers();
    List<PartyId> to = random.audience(among);
    moves.add(new Move.Show(recovery, at, to, random.chance(0.1) ? 1 : 0, branch, false));
  }

  private void split(int at) {
    List<PartyId> side = random.some(receivers(), 0.5);
    if (!side.isEmpty()) {
      int duration = random.between(1, (random.chance(0.5) ? 2 : 14) * delta);
      moves.add(new Move.Split(recovery, at, side, faultyMembers(), duration));
    }
  }

  private List<PartyId> correct() {
    return committee.members().removeAll(faulty).toJavaList();
  }

  private List<PartyId> faultyMembers() {
    return committee.members().retainAll(faulty).toJavaList();
  }

  private List<PartyId> receivers() {
    return Stream.concat(correct().stream(), clients.stream()).toList();
  }

  private boolean isScripted() {
    return setup.inner() == Setup.Inner.SCRIPTED;
  }
}
