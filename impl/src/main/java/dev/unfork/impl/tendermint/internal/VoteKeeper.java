package dev.unfork.impl.tendermint.internal;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.internal.Quorum;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.collection.SortedMap;
import io.vavr.collection.SortedSet;
import io.vavr.collection.TreeMap;
import io.vavr.collection.TreeSet;
import io.vavr.control.Option;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * What a replica holds of heights that it has not decided. Single messages are kept for the last
 * rounds that it has entered, and beyond them only each member's furthest: whoever moved on will
 * have passed on the quorum that let it. Quorums are kept for any round, since no faulty minority
 * can make one.
 */
record VoteKeeper(
    SortedMap<Position, RoundMessages> entered,
    SortedMap<PartyId, Tuple2<Position, RoundMessages>> ahead,
    SortedMap<Position, Polka> polkas,
    SortedSet<Position> ended) {
  /** A height can take any number of rounds, so old ones must go. */
  private static final int ROUNDS_KEPT = 8;

  static final VoteKeeper EMPTY =
      new VoteKeeper(TreeMap.empty(), TreeMap.empty(), TreeMap.empty(), TreeSet.empty());

  /** Starts a round, and forgets the heights before it. */
  VoteKeeper enter(Position position) {
    RoundMessages early =
        ahead
            .values()
            .filter(waiting -> waiting._1().equals(position))
            .foldLeft(at(position), (all, waiting) -> all.withAll(waiting._2()));
    Predicate<Position> open = other -> other.height() >= position.height();
    return new VoteKeeper(
        entered.filterKeys(open).put(position, early).takeRight(ROUNDS_KEPT),
        ahead.filterValues(waiting -> waiting._1().compareTo(position) > 0),
        polkas.filterKeys(open),
        ended.filter(open));
  }

  RoundMessages at(Position position) {
    return entered.getOrElse(position, RoundMessages.EMPTY);
  }

  /** Files a member's single message. */
  VoteKeeper file(PartyId signer, Position position, UnaryOperator<RoundMessages> add) {
    if (entered.containsKey(position)) {
      return new VoteKeeper(entered.put(position, add.apply(at(position))), ahead, polkas, ended);
    }
    Tuple2<Position, RoundMessages> furthest = ahead.getOrElse(signer, entered.last());
    int order = position.compareTo(furthest._1());
    if (order < 0) {
      return this;
    }
    RoundMessages held = add.apply(order == 0 ? furthest._2() : RoundMessages.EMPTY);
    return new VoteKeeper(entered, ahead.put(signer, Tuple.of(position, held)), polkas, ended);
  }

  VoteKeeper with(Position position, Polka polka) {
    return new VoteKeeper(entered, ahead, polkas.put(position, polka), ended);
  }

  VoteKeeper withEnd(Position position) {
    return new VoteKeeper(entered, ahead, polkas, ended.add(position));
  }

  /** The member's votes in the rounds entered. */
  List<Vote> votesBy(PartyId signer) {
    return entered.values().toList().flatMap(round -> round.votesBy(signer));
  }

  /** The paper's validValue and validRound: the latest polka of the height, before this round. */
  Option<Polka> latestPolkaBefore(Position position) {
    return polkas
        .filterKeys(p -> p.height() == position.height() && p.round() < position.round())
        .values()
        .lastOption();
  }

  /**
   * The furthest later round of the height that has ended, or the one after that if f + 1 members
   * are in it. Past the bound these may all be faulty, so their word alone moves nobody.
   */
  Option<Position> skipTarget(Position position, Execution execution) {
    SortedSet<Position> over = ended.filter(p -> p.height() == position.height());
    if (over.isEmpty()) {
      return Option.none();
    }
    Position next = new Position(position.height(), over.last().round() + 1);
    Set<PartyId> there = ahead.filterValues(waiting -> waiting._1().equals(next)).keySet();
    Position target = Quorum.includesCorrect(there, execution) ? next : over.last();
    return Option.when(target.round() > position.round(), target);
  }
}
