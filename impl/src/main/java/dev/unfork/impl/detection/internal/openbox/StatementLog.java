package dev.unfork.impl.detection.internal.openbox;

import dev.unfork.impl.chained.Act;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Reaction;
import dev.unfork.impl.inner.internal.Quorum;
import io.vavr.collection.HashMap;
import io.vavr.collection.HashSet;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Set;
import io.vavr.collection.SortedSet;
import io.vavr.collection.TreeSet;
import io.vavr.control.Option;
import java.util.function.Predicate;

/**
 * The paper's L: the statements that one party has accepted in one execution, and whom they
 * convict.
 */
record StatementLog(
    IndexedLocks protocol,
    Execution execution,
    Digest scope,
    Map<Act, Statement> byAct,
    Map<PartyId, List<Statement>> bySigner,
    Map<Round, Set<PartyId>> reached,
    SortedSet<PartyId> guilty) {
  /**
   * The most statements that are kept of one signer, in rounds that neither a third nor the holder
   * has reached.
   */
  static final int MOST_AHEAD = 1_000;

  record Round(int height, int number) {
    static Round of(Act act) {
      return new Round(act.height(), act.round());
    }
  }

  static StatementLog empty(IndexedLocks protocol, Execution execution) {
    return new StatementLog(
        protocol,
        execution,
        Statement.scopeOf(execution),
        HashMap.empty(),
        HashMap.empty(),
        HashMap.empty(),
        TreeSet.empty());
  }

  List<Act> acts(InnerMessage message) {
    return protocol.inner().acts(execution, message);
  }

  /** The message, with the statements that are held for it. */
  AnnotatedMessage annotate(InnerMessage message) {
    return new AnnotatedMessage(message, acts(message).flatMap(byAct::get));
  }

  /** The same as the next, for one who only watches. */
  Option<Reaction<StatementLog>> accept(AnnotatedMessage annotated) {
    return accept(annotated, Option.none());
  }

  /**
   * Files a message's statements, or nothing if the message must not be accepted. Each vote that
   * may count towards a quorum needs its statement, so a fork comes with all that convicts its
   * makers. A NewView is part of no certificate, and counts without.
   *
   * @param holder the replica that keeps this log, if it is one
   */
  Option<Reaction<StatementLog>> accept(AnnotatedMessage annotated, Option<PartyId> holder) {
    List<Act> acts = acts(annotated.message());
    List<Act> unknown = acts.filter(act -> !byAct.containsKey(act));
    if (unknown.isEmpty()) {
      return Option.when(!acts.isEmpty(), Reaction.silent(this));
    }
    PartyId anyone = new PartyId(1);
    Set<Act> backed =
        acts.groupBy(act -> act.by(anyone))
            .filterValues(same -> Quorum.includesCorrect(same.map(Act::signer).toSet(), execution))
            .keySet();
    Map<Act, Statement> offered =
        annotated.statements().toMap(Statement::act, statement -> statement);
    Predicate<Act> isStated =
        act ->
            offered
                .get(act)
                .exists(
                    statement ->
                        statement.scope().equals(scope) && statement.isAuthentic(execution));
    Reaction<StatementLog> filed = Reaction.silent(this);
    if (!unknown.filter(act -> backed.contains(act.by(anyone))).forAll(isStated)) {
      return Option.none();
    }
    for (Act act : unknown.distinct()) {
      if (backed.contains(act.by(anyone))
          || isStated.test(act) && filed.next().hasRoomFor(act, holder)) {
        Reaction<StatementLog> more = filed.next().file(offered.get(act).get());
        filed = new Reaction<>(more.next(), filed.broadcast().appendAll(more.broadcast()));
      }
    }
    return Option.when(
        acts.size() > 1
            || acts.head().kind() == Act.Kind.NEW_VIEW
            || filed.next().byAct.containsKey(acts.head()),
        filed);
  }

  /** Adds a genuine statement, and accuses its signer if it goes against an earlier one. */
  Reaction<StatementLog> file(Statement statement) {
    PartyId signer = statement.act().signer();
    List<Statement> all = bySigner.getOrElse(signer, List.empty()).prepend(statement);
    StatementLog next =
        new StatementLog(
            protocol,
            execution,
            scope,
            byAct.put(statement.act(), statement),
            bySigner.put(signer, all),
            reached.put(Round.of(statement.act()), HashSet.of(signer), Set::addAll),
            guilty);
    return all.iterator()
        .filter(
            other -> !guilty.contains(signer) && other.act().height() == statement.act().height())
        .flatMap(
            other ->
                List.of(new OpenBoxProof(statement, other), new OpenBoxProof(other, statement)))
        .find(proof -> !blame(proof).isEmpty())
        .map(next::judge)
        .getOrElse(Reaction.silent(next));
  }

  /** Convicts and passes the accusation on, if it is news and holds. */
  Reaction<StatementLog> judge(OpenBoxProof proof) {
    Set<PartyId> culprits = blame(proof).removeAll(guilty);
    return !culprits.isEmpty()
            && proof.first().scope().equals(scope)
            && proof.first().isAuthentic(execution)
            && proof.second().isAuthentic(execution)
        ? new Reaction<>(
            new StatementLog(
                protocol, execution, scope, byAct, bySigner, reached, guilty.addAll(culprits)),
            List.of(proof))
        : Reaction.silent(this);
  }

  private Set<PartyId> blame(OpenBoxProof proof) {
    Act act = proof.first().act();
    return protocol
        .rules()
        .blame(
            proof.first(),
            proof.second(),
            protocol.inner().leader(execution, act.height(), act.round()));
  }

  // Whoever is not guilty has one statement of each kind in a round, so only rounds need a limit.
  // The holder's own are free of it, as a quorum there may need the vote.
  private boolean hasRoomFor(Act act, Option<PartyId> holder) {
    List<Statement> own = bySigner.getOrElse(act.signer(), List.empty());
    return !guilty.contains(act.signer())
        && (own.size() < MOST_AHEAD
            || holder.exists(reached.getOrElse(Round.of(act), HashSet.empty())::contains)
            || own.count(statement -> !isReached(statement.act())) < MOST_AHEAD);
  }

  private boolean isReached(Act act) {
    return Quorum.includesCorrect(reached.get(Round.of(act)).get(), execution);
  }
}
