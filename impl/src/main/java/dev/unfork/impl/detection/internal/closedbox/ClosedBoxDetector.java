package dev.unfork.impl.detection.internal.closedbox;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Step;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.detection.Dispatch;
import dev.unfork.impl.detection.Entry;
import dev.unfork.impl.detection.Sighting;
import io.vavr.Tuple2;
import io.vavr.collection.HashSet;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.function.Function;

/** Algorithm 2: one replica's machine inside its detector. */
public record ClosedBoxDetector<M, E>(
    HistoryVerifier<M, E> verifier,
    Signer self,
    EntryDraft<M, E> draft,
    EntryStore<M, E> store,
    Set<PartyId> guilty)
    implements Party<Dispatch<M>, Sighting<M, E>> {
  /**
   * The most messages of one peer that wait for earlier ones. A limit on entries would let the
   * faulty cut off whoever relays their flood.
   */
  private static final int MOST_WAITING = 10_000;

  /** A replica before its first step. */
  public static <M, E> ClosedBoxDetector<M, E> start(HistoryVerifier<M, E> verifier, Signer self) {
    return new ClosedBoxDetector<>(
        verifier,
        self,
        EntryDraft.after(verifier.box().machines().apply(self.id()), 0, HistoryVerifier.NOTHING),
        EntryStore.empty(),
        HashSet.empty());
  }

  @Override
  public Step<Dispatch<M>, Sighting<M, E>> step(Input<Dispatch<M>> input) {
    if (input instanceof Input.Submit<Dispatch<M>> submit) {
      return feed(new Input.Submit<>(submit.transaction()));
    } else if (input instanceof Input.Tick) {
      return then(feed(new Input.Tick<>()), ClosedBoxDetector::send);
    } else if (input instanceof Input.Receive<Dispatch<M>> receive
        && !guilty.contains(receive.from())) {
      return receive.message() instanceof Dispatch.History<M> history
          ? receive(receive.from(), history)
          : judge((Dispatch.Proof<M>) receive.message());
    }
    return Step.silent(this);
  }

  /** The entries that it has accepted or signed, in that order, by their digests. */
  public List<Tuple2<Digest, Entry<M>>> accepted() {
    return store.accepted().toList().map(entry -> entry.map2(Tuple2::_1));
  }

  /** Lines 6-8. An event is told too, so that whatever led to a decision reaches everyone. */
  private Step<Dispatch<M>, Sighting<M, E>> send() {
    if (draft.outputs().isEmpty() && !draft.eventful()) {
      return Step.silent(this);
    }
    Entry<M> entry =
        verifier.sign(
            self,
            draft.number() + 1,
            draft.previous(),
            draft.inputs().reverse(),
            draft.sources().reverse(),
            draft.outputs().reverse());
    EntryStore.Waiting<M> own =
        new EntryStore.Waiting<>(self.id(), 0, verifier.digest(entry), entry);
    return new Step<>(
        with(EntryDraft.after(draft.machine(), entry.number(), own.digest()))
            .with(store.with(own).settle(own, Option.some(draft.machine()))),
        List.of(new Dispatch.History<>(draft.relayed().prepend(entry).reverse())),
        List.empty());
  }

  /** Lines 9-30. */
  private Step<Dispatch<M>, Sighting<M, E>> receive(PartyId from, Dispatch.History<M> history) {
    Step<Dispatch<M>, Sighting<M, E>> step = Step.silent(this);
    int arrival = store.nextArrival();
    for (Entry<M> entry :
        store.messagesWaitingFrom(from) < MOST_WAITING
            ? history.entries()
            : List.<Entry<M>>empty()) {
      step = then(step, next -> next.see(from, arrival, entry));
      while (of(step).ready().isDefined()) {
        step = then(step, ClosedBoxDetector::examine);
      }
    }
    return step;
  }

  /** Lines 15-17. */
  public Step<Dispatch<M>, Sighting<M, E>> see(PartyId from, int arrival, Entry<M> entry) {
    Map<Digest, Entry<M>> earlier = store.of(entry.signer());
    if (guilty.contains(from) || earlier.exists(known -> known._2() == entry)) {
      return Step.silent(this);
    }
    Digest digest = verifier.digest(entry);
    if (earlier.containsKey(digest) || !verifier.isAuthentic(entry, digest)) {
      return Step.silent(this);
    }
    ClosedBoxDetector<M, E> next =
        with(store.with(new EntryStore.Waiting<>(from, arrival, digest, entry)));
    return earlier
        .values()
        .find(other -> verifier.rules().clash(other.number(), entry.number()))
        .map(other -> next.judge(new Dispatch.Proof<>(List.of(other, entry))))
        .getOrElse(Step.silent(next));
  }

  /** Line 23: the oldest entry that need wait no longer. */
  public Option<Entry<M>> ready() {
    return store.ready().map(EntryStore.Waiting::entry);
  }

  /**
   * Lines 24-30, for the entry that is ready. The entries of the guilty are still accepted, as
   * others' may rest on them.
   */
  public Step<Dispatch<M>, Sighting<M, E>> examine() {
    EntryStore.Waiting<M> next = store.ready().get();
    Entry<M> entry = next.entry();
    Option<Tuple2<Entry<M>, Party<M, E>>> before = store.accepted().get(entry.previous());
    boolean follows =
        before
            .map(
                last ->
                    last._1().signer().equals(entry.signer())
                        && last._1().number() == entry.number() - 1)
            .getOrElse(entry.number() == 1);
    if (!follows || !hasItsSources(entry)) {
      return Step.silent(with(store.settle(next, Option.none())));
    }
    Option<Party<M, E>> after =
        verifier.replay(
            before.map(Tuple2::_2).getOrElse(() -> verifier.box().machines().apply(entry.signer())),
            entry);
    ClosedBoxDetector<M, E> settled = with(store.settle(next, after));
    if (after.isEmpty()) {
      return settled.judge(new Dispatch.Proof<>(store.history(entry)));
    }
    boolean heeded = !guilty.contains(entry.signer()) && !entry.signer().equals(self.id());
    Step<Dispatch<M>, Sighting<M, E>> step =
        Step.silent(settled.with(draft.relaying(entry, Option.when(heeded, next.digest()))));
    for (M output : heeded ? entry.outputs() : List.<M>empty()) {
      step = then(step, detector -> detector.feed(new Input.Receive<>(entry.signer(), output)));
    }
    return step;
  }

  /** Whether it claims to have received just what its sources sent. */
  private boolean hasItsSources(Entry<M> entry) {
    List<Input.Receive<M>> claimed =
        entry
            .inputs()
            .filter(Input.Receive.class::isInstance)
            .map(input -> (Input.Receive<M>) input);
    List<Entry<M>> sources = entry.sources().map(store::entry);
    return entry.inputs().forAll(input -> !(input instanceof Input.Announce))
        && claimed
            .map(Input.Receive::from)
            .equals(sources.flatMap(source -> source.outputs().map(output -> source.signer())))
        && verifier.areSame(claimed.map(Input.Receive::message), sources.flatMap(Entry::outputs));
  }

  /** Lines 43-51. */
  private Step<Dispatch<M>, Sighting<M, E>> judge(Dispatch.Proof<M> proof) {
    return proof
        .entries()
        .headOption()
        .filter(first -> !guilty.contains(first.signer()))
        .flatMap(first -> verifier.culprit(proof))
        .map(
            culprit ->
                new Step<Dispatch<M>, Sighting<M, E>>(
                    new ClosedBoxDetector<>(verifier, self, draft, store, guilty.add(culprit)),
                    List.of(proof),
                    List.of(new Sighting.Convicted<>(culprit, proof))))
        .getOrElse(Step.silent(this));
  }

  /** Line 26. */
  private Step<Dispatch<M>, Sighting<M, E>> feed(Input<M> input) {
    Step<M, E> step = draft.machine().step(input);
    return new Step<>(
        with(draft.with(input, step)), List.empty(), step.events().map(Sighting.Did::new));
  }

  private Step<Dispatch<M>, Sighting<M, E>> then(
      Step<Dispatch<M>, Sighting<M, E>> first,
      Function<ClosedBoxDetector<M, E>, Step<Dispatch<M>, Sighting<M, E>>> second) {
    return first.then(second.apply(of(first)));
  }

  private ClosedBoxDetector<M, E> of(Step<Dispatch<M>, Sighting<M, E>> step) {
    return (ClosedBoxDetector<M, E>) step.next();
  }

  private ClosedBoxDetector<M, E> with(EntryDraft<M, E> next) {
    return new ClosedBoxDetector<>(verifier, self, next, store, guilty);
  }

  private ClosedBoxDetector<M, E> with(EntryStore<M, E> next) {
    return new ClosedBoxDetector<>(verifier, self, draft, next, guilty);
  }
}
