package dev.unfork.properties.internal.protocols.inner;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Fraction;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.detection.internal.openbox.AnnotatedMessage;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Instance;
import dev.unfork.properties.internal.engine.audit.Assertion;
import dev.unfork.properties.internal.engine.audit.Audit;
import io.vavr.control.Option;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * One execution of an inner protocol, as an auditor knows it.
 *
 * @param name tells it from the others of its run
 * @param genesis if the auditor knows it
 * @param heard what others than the correct have given the sender in it
 */
public record InnerScope(
    Assertion name, Instance instance, Optional<Log> genesis, Iterable<InnerMessage> heard) {
  /** The payloads of those messages that have one, found only when they are needed. */
  public static <M> Iterable<InnerMessage> payloads(
      Iterable<Input.Receive<M>> heard, Function<M, Option<InnerMessage>> payload) {
    return () ->
        io.vavr.collection.Iterator.ofAll(heard).flatMap(given -> payload.apply(given.message()));
  }

  /** Whether the sender was given a message of a type that passes a test. */
  <T extends InnerMessage> boolean wasGiven(Class<T> type, Predicate<T> test) {
    return io.vavr.collection.Iterator.ofAll(heard)
        .map(given -> given instanceof AnnotatedMessage annotated ? annotated.message() : given)
        .exists(given -> type.isInstance(given) && test.test(type.cast(given)));
  }

  Committee members() {
    return instance.committee();
  }

  /** Enough of it to tell the leaders. */
  Execution execution() {
    return instance.from(Log.empty());
  }

  /** Whether some stake is more than 1 − ρ_L of all. */
  boolean isQuorum(long stake) {
    long total = members().totalStake();
    return Fraction.of(total - stake, total).compareTo(instance.chain().resilience().liveness())
        < 0;
  }

  /** These must be a quorum's signatures on that. */
  void certifies(Audit audit, Signatures signatures, Assertion assertion) {
    audit.signed(members(), signatures, assertion);
    audit.require(
        isQuorum(members().stakeOf(signatures.signers())),
        "has a certificate of too few",
        assertion);
  }

  /** A block adds only new transactions, unless the faulty can certify any by themselves. */
  void addsOnlyNew(Audit audit, Log parent, Log log) {
    io.vavr.collection.List<Transaction> added = log.after(parent.length());
    audit.require(
        added.distinct().size() == added.size() && !parent.transactions().exists(added::contains)
            || isQuorum(audit.faultyStake(members())),
        "has a block that repeats a transaction",
        log);
  }

  /**
   * The sender speaks in a round of a height. Only f + 1 faulty can make the correct leave one out.
   */
  void enters(Audit audit, int height, int round, int first) {
    boolean canSkip =
        instance
            .chain()
            .resilience()
            .liveness()
            .isReachedBy(audit.faultyStake(members()), members().totalStake());
    audit.require(
        round <= first || canSkip || audit.wasSaid(reached(height, round - 1)),
        "is in a round that follows none which a correct party was in",
        round);
    audit.said(reached(height, round));
  }

  Assertion reached(int height, int round) {
    return Assertion.of("reached", name, height, round);
  }
}
