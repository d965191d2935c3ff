package dev.unfork.properties.internal.protocols.epoch;

import dev.unfork.impl.agreement.AgreementMessage;
import dev.unfork.impl.agreement.internal.Agreement;
import dev.unfork.impl.agreement.internal.MvbaInstance;
import dev.unfork.impl.agreement.internal.MvbaMember;
import dev.unfork.impl.agreement.internal.MvbaMessage;
import dev.unfork.impl.agreement.internal.MvbaRules;
import dev.unfork.impl.agreement.internal.Value;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Coin;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.internal.Encoding;
import dev.unfork.properties.internal.engine.keys.Keys;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * One agreement under a scheduler that picks each message in turn, and an adversary. Whatever tells
 * of the proposal of a leader that the adversary knows goes last.
 */
final class MvbaRun {
  /** A value; those whose text starts with "bad" are not valid. */
  record Word(String text) implements Value {
    @Override
    public Digest digest() {
      return Encoding.of("word").add(text).digest();
    }

    static boolean isValid(Value value) {
      return value instanceof Word word && !word.text.startsWith("bad");
    }
  }

  /** Is told each step of a correct party. */
  interface Listener {
    Listener NONE = new Listener() {};

    default void proposed(PartyId party, Agreement.Reply reply) {}

    default void received(
        PartyId party,
        PartyId from,
        AgreementMessage message,
        Agreement before,
        Agreement.Reply reply) {}
  }

  private record Delivery(PartyId from, PartyId to, AgreementMessage message) {}

  private record Wire(List<Delivery> pool, List<Predicate<AgreementMessage>> embargoes)
      implements MvbaAdversary.Transport {
    @Override
    public void send(PartyId from, PartyId to, MvbaMessage message) {
      pool.add(new Delivery(from, to, message));
    }

    @Override
    public void exposed(Predicate<AgreementMessage> ofLeader) {
      embargoes.add(ofLeader);
    }
  }

  final Map<PartyId, Value> decisions = new TreeMap<>();
  final List<PartyId> correct;
  final Set<Value> proposals = new HashSet<>();
  final MvbaInstance instance;
  final Keys keys;
  final Coin.Deal deal;
  long messages;
  int views;

  private final SeededRandom random;
  private Listener listener = Listener.NONE;
  private final MvbaAdversary mvbaAdversary;
  private final List<Signer> faulty;
  private final Map<PartyId, MvbaMember> unstarted = new TreeMap<>();
  private final Map<PartyId, Agreement> parties = new TreeMap<>();
  private final List<Delivery> pool = new ArrayList<>();
  private final List<Delivery> early = new ArrayList<>();
  private final Deque<Delivery> last = new ArrayDeque<>();
  private final List<Predicate<AgreementMessage>> embargoes = new ArrayList<>();

  /** With {@code leaky}, the shares of the faulty alone are enough to toss the coin. */
  MvbaRun(long seed, int size, int faultyCount, Scheme scheme, MvbaRules rules, boolean leaky) {
    this.random = new SeededRandom(seed);
    int faults = (size - 1) / 3;
    this.keys = scheme.keys(size);
    this.deal = scheme.coin(seed, size, leaky ? faults : size - faults);
    List<PartyId> all = random.shuffled(Parties.upTo(size));
    this.correct = all.subList(faultyCount, size);
    this.faulty = keys.of(all.subList(0, faultyCount));
    this.instance =
        new MvbaInstance(
            size, faults, keys.verifier(), deal.coin(), Encoding.of("contest").digest());
    for (PartyId party : correct) {
      unstarted.put(
          party,
          new MvbaMember(
              size,
              faults,
              keys.verifier(),
              deal.coin(),
              keys.signer(party),
              deal.keyOf(party),
              rules));
    }
    this.mvbaAdversary =
        new MvbaAdversary(
            instance,
            all.subList(0, faultyCount).stream()
                .map(p -> new MvbaAdversary.FaultyParty(keys.signer(p), deal.keyOf(p)))
                .toList(),
            correct,
            new MvbaAdversary.Tactics(!leaky && random.chance(0.4), !leaky && random.chance(0.5)),
            new Wire(pool, embargoes));
    mvbaAdversary.offer(new Word("bad"));
    if (leaky || random.chance(0.9)) {
      mvbaAdversary.offer(new Word("left"), new Word("right"));
    }
  }

  /** Runs until all parties have been activated and all messages delivered. */
  MvbaRun run() {
    return run(Listener.NONE);
  }

  /** The same before a listener. */
  MvbaRun run(Listener told) {
    listener = told;
    while (!pool.isEmpty() || !unstarted.isEmpty() || !last.isEmpty()) {
      if (!unstarted.isEmpty() && (pool.isEmpty() || random.chance(0.2))) {
        activate(random.pick(List.copyOf(unstarted.keySet())));
      } else if (pool.isEmpty()) {
        deliver(last.remove());
      } else {
        Collections.swap(pool, random.between(0, pool.size() - 1), pool.size() - 1);
        Delivery delivery = pool.get(pool.size() - 1);
        if (random.chance(0.95)) { // otherwise it comes again
          pool.remove(pool.size() - 1);
        }
        boolean hiddenLock =
            delivery.message instanceof MvbaMessage.Lock && !correct.contains(delivery.from);
        if (!hiddenLock && embargoes.stream().anyMatch(test -> test.test(delivery.message))) {
          last.add(delivery);
        } else {
          deliver(delivery);
        }
      }
    }
    return this;
  }

  static Word proposalOf(PartyId party) {
    return new Word("of " + party);
  }

  private void activate(PartyId party) {
    Word proposal = proposalOf(party);
    proposals.add(proposal);
    MvbaMember member = Optional.ofNullable(unstarted.remove(party)).orElseThrow();
    Agreement.Reply reply = member.propose(instance.name(), proposal, Word::isValid);
    listener.proposed(party, reply);
    follow(party, reply);
  }

  private void deliver(Delivery delivery) {
    Agreement party = parties.get(delivery.to);
    if (party == null || delivery.message.view() > party.view()) {
      early.add(delivery);
    } else {
      Agreement.Reply reply = party.receive(delivery.from, delivery.message);
      listener.received(delivery.to, delivery.from, delivery.message, party, reply);
      follow(delivery.to, reply);
    }
  }

  private void follow(PartyId party, Agreement.Reply reply) {
    Agreement before = parties.put(party, reply.next());
    reply.next().decision().forEach(value -> decisions.put(party, value));
    views = Math.max(views, reply.next().view());
    if (before == null || before.view() < reply.next().view()) {
      pool.addAll(early);
      early.clear();
      faulty.forEach(key -> forge(key, party, reply.next().view()));
    }
    for (AgreementMessage message : reply.sent()) {
      messages +=
          Parties.upTo(instance.parties()).stream()
              .filter(to -> !to.equals(party) && message.isFor(to))
              .count();
      correct.stream()
          .filter(to -> !to.equals(party) && message.isFor(to))
          .forEach(to -> pool.add(new Delivery(party, to, message)));
      mvbaAdversary.observe(party, message);
    }
  }

  /** A finish for an invalid value, with one signature alone or under a quorum of names. */
  private void forge(Signer key, PartyId to, int view) {
    Word value = new Word("bad and forged");
    Signature own = key.sign(instance.endorsement(view, key.id(), MvbaMessage.Round.FINISH, value));
    List<PartyId> names = random.chance(0.5) ? List.of(key.id()) : Parties.upTo(instance.quorum());
    Signatures signatures =
        names.stream()
            .map(name -> Signatures.of(name, own))
            .reduce(Signatures.none(), Signatures::and);
    pool.add(
        new Delivery(
            key.id(),
            to,
            new MvbaMessage.Finish(
                new MvbaMessage.Certificate(view, key.id(), value, signatures))));
  }
}
