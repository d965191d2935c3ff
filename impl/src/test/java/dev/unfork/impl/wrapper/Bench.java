package dev.unfork.impl.wrapper;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Resilience;
import dev.unfork.impl.crypto.IdealSignatures;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.impl.Driver;
import dev.unfork.impl.inner.Chain;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.scripted.Scripted;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.collection.SortedSet;
import io.vavr.collection.TreeSet;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/**
 * Process p1 of five under test, with every key at hand. Δ* is 1, p4 and p5 back a fork, and p3, p2
 * and p1 lead the first three views.
 */
final class Bench {
  static final IdealSignatures KEYS = new IdealSignatures(1);
  static final Chain CHAIN = chain("main");
  static final Execution FIRST = new Execution(CHAIN, 1, Committee.ofSize(5), Log.empty());
  static final Wrapper WRAPPER =
      new Wrapper(new Scripted(p(6)), FIRST, List.of(3, 2, 1, 4, 5).map(Bench::p), 1);
  static final Log A = Log.of("a");
  static final Resolution RESOLUTION = resolution(parties(4, 5), A, claim(1, A), claim(2, A));

  private final Driver<Message, Event> driver;

  Bench(Party<Message, Event> party) {
    this.driver = new Driver<>(party);
  }

  /** p1 has finalized [a], seen the fork and heard p2. Its next tick is the first of view 1. */
  static Bench beforeFirstView() {
    return new Bench(WRAPPER.party(key(1)))
        .give(certificate(A))
        .tick(1)
        .give(certificate(Log.of("b")), claim(2, A))
        .tick(2);
  }

  static Chain chain(String id) {
    return new Chain(
        id,
        Resilience.THIRDS,
        KEYS.verifier(),
        transaction -> !"unsigned".equals(transaction.payload()));
  }

  static PartyId p(int number) {
    return new PartyId(number);
  }

  static Signer key(int number) {
    return KEYS.signer(p(number));
  }

  static SortedSet<PartyId> parties(int... numbers) {
    return TreeSet.ofAll(numbers).map(Bench::p);
  }

  static Message certificate(Log log) {
    return new Message.Inner(1, Scripted.Certificate.sign(FIRST, log, parties(4, 5), key(6)));
  }

  static Message.Genesis claim(int signer, Log log) {
    return Message.Genesis.sign(CHAIN, 1, log, key(signer));
  }

  static Resolution resolution(
      Set<PartyId> removed, Log genesis, Message.Genesis first, Message.Genesis... more) {
    return new Resolution(1, removed, genesis, Vector.of(more).prepend(first));
  }

  static Proposal proposal(Resolution resolution) {
    return Proposal.sign(CHAIN, resolution, 1, Option.none(), key(3));
  }

  static Message.Votes votes(Proposal proposal, int... signers) {
    return new Message.Votes(
        proposal,
        List.ofAll(signers)
            .map(s -> Message.Votes.sign(CHAIN, proposal, key(s)).signatures())
            .fold(Signatures.none(), Signatures::and));
  }

  static Message.FinishVotes finishVotes(Resolution resolution, int... signers) {
    return new Message.FinishVotes(
        resolution,
        List.ofAll(signers)
            .map(s -> Message.FinishVotes.sign(CHAIN, resolution, key(s)).signatures())
            .fold(Signatures.none(), Signatures::and));
  }

  Bench give(Message... messages) {
    driver.giveAll(List.of(messages));
    return this;
  }

  Bench tick(int timeslots) {
    driver.tick(timeslots);
    return this;
  }

  Bench step(Input<Message> input) {
    driver.step(input);
    return this;
  }

  Party<Message, Event> state() {
    return driver.state();
  }

  List<Message> sent() {
    return driver.sent();
  }

  <T extends Event> List<T> events(Class<T> kind) {
    return driver.events(kind);
  }
}
