package dev.unfork.properties.internal.protocols.gadget.plan;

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

/** Draws the moves of a run era by era: a correct majority, a faulty one, and a recovery. */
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
  private int era;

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
    calm(0, 25 * delta);
    List.copyOf(sleepers).forEach(client -> wake(random.between(0, 30 * delta)));
    return moves;
  }

  List<Move> attack() {
    int recoveries =
        setup.gadget() == Setup.Algorithm.FREEZING ? 0 : random.oneOf(0, 1, 1, 1, 1, 2, 2, 3);
    int restart = 0;
    while (true) {
      boolean last = era == recoveries;
      int takeover =
          restart
              + (random.chance(0.4)
                  ? random.between(1, 2 * delta)
                  : random.between(1, (isScripted() ? 7 : 20) * delta));
      calm(restart, takeover);
      int end = last && random.chance(era == 0 ? 0.2 : 0.6) ? takeover : takeOver(takeover, last);
      if (last) {
        List.copyOf(sleepers).forEach(client -> wake(random.between(0, end + delta)));
        return moves;
      }
      recover(random.between(takeover, end + 2 * delta));
      restart = setup.broadcastRounds(committee);
      moves.addAll(
          new RecoveryMoves(random, setup, era, correct(), faultyMembers(), clients).draw(restart));
      if (random.chance(0.4)) {
        wake(random.between(0, restart + 2 * delta));
      }
    }
  }

  /** Transactions, and whatever a faulty minority can try. */
  private void calm(int from, int until) {
    if (setup.inner() == Setup.Inner.HOTSTUFF && random.chance(0.5)) {
      seizeTheFirstViews(from);
    }
    corrupt(
        random.chance(0.5) ? 0 : random.between(0, until - 1),
        toleratedAmong(committee, correct(), faulty));
    for (int k = random.between(0, 3); k > 0; k--) {
      submit(random.between(0, until), "t" + era + "." + k);
    }
    if (isScripted()) {
      if (random.chance(0.2)) {
        show(random.between(from, until), List.of("s" + era));
      }
    } else if (!faultyMembers().isEmpty() && random.chance(0.8)) {
      split(random.between(from, (from + until) / 2));
    }
    if (!expressible && random.chance(0.15)) {
      moves.add(new Move.Forge(era, random.between(0, until), random.audience(listeners())));
    }
  }

  private void seizeTheFirstViews(int at) {
    List<PartyId> leaders = committee.members().take(2).removeAll(faulty).toJavaList();
    if (faulty.size() + leaders.size() <= mostFaulty
        && setup.innerTolerates(
            committee, Stream.concat(faulty.stream(), leaders.stream()).toList())) {
      if (!leaders.isEmpty()) {
        moves.add(new Move.Corrupt(era, 0, leaders, false, false));
        faulty.addAll(leaders);
      }
      moves.addAll(new LeaderMoves(random, delta, era, correct()).draw(at + 1));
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
    if (era > 0 && !faultyMembers().isEmpty()) {
      greet(at + random.between(0, 2 * delta));
    }
    return showFork(at + random.between(0, delta));
  }

  private int showFork(int from) {
    String a = "a" + era;
    List<List<String>> branches =
        List.of(List.of(a), List.of("b" + era), List.of(a, "c" + era), List.of(a, "d" + era));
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
              ? new Move.Sleep(era, when, gone)
              : new Move.Corrupt(era, when, gone, !expressible, true));
    }
    return at + 3 * delta;
  }

  /** A new majority meets a waking client with a genesis of its own. */
  private void greet(int at) {
    Optional<PartyId> newcomer = wake(at);
    List<PartyId> to = newcomer.map(List::of).orElse(clients);
    for (int k = random.between(1, 2); k > 0; k--) {
      int drop = random.oneOf(0, 1, 9);
      List<String> branch = List.of("x" + era + "." + k);
      moves.add(new Move.Vote(era, at, to, faultyMembers(), drop, branch, 0));
      if (random.chance(0.4)) {
        moves.add(new Move.Show(era, at, to, drop, branch, false));
      }
    }
  }

  private void recover(int at) {

    List<PartyId> correct = correct();
    List<PartyId> killed = new ArrayList<>(random.some(correct.subList(1, correct.size()), 0.1));
    Map<PartyId, Long> restaked = new TreeMap<>();
    if (!expressible && random.chance(0.1)) {
      random
          .some(committee.members().toJavaList(), 0.5)
          .forEach(party -> restaked.put(party, (long) random.between(1, 5)));
    }
    stakes.putAll(restaked);
    killed.addAll(faultyMembers());
    List<PartyId> members = committee.members().toJavaList();
    for (PartyId party :
        random.chance(0.85) ? random.shuffled(faultyMembers()) : List.<PartyId>of()) {
      killed.remove(party);
      Committee trial = remaining(members, killed);
      if (!(random.chance(0.9)
          ? setup.innerTolerates(trial, faulty)
          : Bounds.isMinority(trial, faulty))) {
        killed.add(party);
      }
    }
    committee = remaining(members, killed);
    moves.add(new Move.Recover(era++, at, killed.stream().sorted().toList(), restaked));
  }

  private Committee remaining(List<PartyId> members, List<PartyId> killed) {
    List<PartyId> others =
        Parties.upTo(setup.parties()).stream()
            .filter(party -> !members.contains(party) || killed.contains(party))
            .toList();
    return Parties.committee(setup.parties(), stakes)
        .without(io.vavr.collection.HashSet.ofAll(others));
  }

  /** Some of the candidates, as many as the inner protocol bears or fewer. */
  private List<PartyId> toleratedAmong(
      Committee members, List<PartyId> candidates, List<PartyId> already) {
    List<PartyId> all = new ArrayList<>(already);
    for (PartyId party : random.some(random.shuffled(candidates), isScripted() ? 0.2 : 0.7)) {
      all.add(party);
      if (!setup.innerTolerates(members, all)) {
        all.remove(party);
      }
    }
    return List.copyOf(all.subList(already.size(), all.size()));
  }

  private void corrupt(int at, List<PartyId> wanted) {
    List<PartyId> who = wanted.stream().limit(mostFaulty - faulty.size()).toList();
    if (!who.isEmpty()) {
      boolean following = !expressible && random.chance(isScripted() ? 0.2 : 0.85);
      moves.add(
          new Move.Corrupt(
              era, at, who.stream().sorted().toList(), following, following && random.chance(0.4)));
      faulty.addAll(who);
    }
  }

  private Optional<PartyId> wake(int at) {
    if (sleepers.isEmpty()) {
      return Optional.empty();
    }
    PartyId client = sleepers.remove(0);
    clients.add(client);
    moves.add(new Move.Wake(era, at, List.of(client)));
    return Optional.of(client);
  }

  private void submit(int at, String transaction) {
    moves.add(
        new Move.Submit(
            era,
            at,
            random.chance(0.85) ? List.of() : random.audience(setup.validators()),
            transaction));
  }

  private void show(int at, List<String> branch) {
    List<PartyId> among =
        correct().isEmpty() || random.chance(0.4)
            ? clients
            : random.chance(0.6) ? correct() : listeners();
    moves.add(
        new Move.Show(
            era,
            at,
            random.audience(List.copyOf(among)),
            random.chance(0.1) ? 1 : 0,
            branch,
            false));
  }

  private void split(int at) {
    List<PartyId> side = random.some(listeners(), 0.5);
    if (!side.isEmpty()) {
      moves.add(
          new Move.Split(
              era,
              at,
              side,
              faultyMembers(),
              random.between(1, (random.chance(0.5) ? 2 : 14) * delta)));
    }
  }

  private List<PartyId> correct() {
    return committee.members().toJavaList().stream()
        .filter(party -> !faulty.contains(party))
        .toList();
  }

  private List<PartyId> faultyMembers() {
    return committee.members().toJavaList().stream().filter(faulty::contains).toList();
  }

  private List<PartyId> listeners() {
    return Stream.concat(correct().stream(), clients.stream()).toList();
  }

  private boolean isScripted() {
    return setup.inner() == Setup.Inner.SCRIPTED;
  }
}
