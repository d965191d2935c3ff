package dev.unfork.impl.detection.internal.closedbox;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.detection.Entry;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.HashMap;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/**
 * The entries that one replica has seen.
 *
 * @param seen the genuine entries of each signer, with their digests
 * @param accepted those whose whole causal history has been replayed, in that order, each with its
 *     signer's machine after it
 * @param waiting the others, oldest first, each with the peer that it came from
 */
public record EntryStore<M, E>(
    Map<PartyId, Map<Digest, Entry<M>>> seen,
    Map<Digest, Tuple2<Entry<M>, Party<M, E>>> accepted,
    Vector<Waiting<M>> waiting) {
  /** An entry whose history has not all come. Those of one message have the same arrival. */
  record Waiting<M>(PartyId from, int arrival, Digest digest, Entry<M> entry) {}

  static <M, E> EntryStore<M, E> empty() {
    return new EntryStore<>(HashMap.empty(), LinkedHashMap.empty(), Vector.empty());
  }

  int nextArrival() {
    return waiting.lastOption().map(last -> last.arrival + 1).getOrElse(0);
  }

  int messagesWaitingFrom(PartyId peer) {
    return waiting.filter(entry -> entry.from.equals(peer)).distinctBy(Waiting::arrival).size();
  }

  Map<Digest, Entry<M>> of(PartyId signer) {
    return seen.getOrElse(signer, LinkedHashMap.empty());
  }

  EntryStore<M, E> with(Waiting<M> news) {
    PartyId signer = news.entry.signer();
    return new EntryStore<>(
        seen.put(signer, of(signer).put(news.digest, news.entry)), accepted, waiting.append(news));
  }

  /** With the entry no longer waiting, and accepted if there is a machine after it. */
  EntryStore<M, E> settle(Waiting<M> done, Option<Party<M, E>> after) {
    return new EntryStore<>(
        seen,
        after
            .map(machine -> accepted.put(done.digest, Tuple.of(done.entry, machine)))
            .getOrElse(accepted),
        waiting.removeFirst(other -> other.digest.equals(done.digest)));
  }

  /** Line 23, which waits for the sources too. */
  Option<Waiting<M>> ready() {
    return waiting.find(
        next ->
            (next.entry.previous().equals(HistoryVerifier.NOTHING)
                    || accepted.containsKey(next.entry.previous()))
                && next.entry.sources().forAll(accepted::containsKey));
  }

  Entry<M> entry(Digest digest) {
    return accepted.get(digest).get()._1();
  }

  /** The accepted entries that lead to this one, and then itself. */
  List<Entry<M>> history(Entry<M> last) {
    List<Entry<M>> history = List.of(last);
    while (accepted.containsKey(history.head().previous())) {
      history = history.prepend(entry(history.head().previous()));
    }
    return history;
  }
}
