package dev.unfork.impl.detection.internal;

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
public record Watchman<M, E>(
    Examiner<M, E> examiner, Signer self, Diary<M, E> diary, Bin<M, E> bin, Set<PartyId> guilty)
    implements Party<Dispatch<M>, Sighting<M, E>> {
  /**
   * The most messages of one peer that wait for earlier ones. A limit on entries would let the
   * faulty cut off whoever relays their flood.
   */
  private static final int MOST_WAITING = 10_000;

  /** A replica before its first step. */
  public static <M, E> Watchman<M, E> start(Examiner<M, E> examiner, Signer self) {
    return new Watchman<>(
        examiner,
        self,
        Diary.after(examiner.box().machines().apply(self.id()), 0, Examiner.NOTHING),
        Bin.empty(),
        HashSet.empty());
  }

  @Override
  public Step<Dispatch<M>, Sighting<M, E>> step(Input<Dispatch<M>> input) {
    if (input instanceof Input.Submit<Dispatch<M>> submit) {
      return feed(new Input.Submit<>(submit.transaction()));
    } else if (input instanceof Input.Tick) {
      return then(feed(new Input.Tick<>()), Watchman::send);
    } else if (input instanceof Input.Receive<Dispatch<M>> receive
        && !guilty.contains(receive.from())) {
      return receive.message() instanceof Dispatch.History<M> history
          ? receive(receive.from(), history)
          : judge((Dispatch.Proof<M>) receive.message());
    }
    return Step.silent(this);
  }

  /** Lines 6-8. An event is told too, so that whatever led to a decision reaches everyone. */
  private Step<Dispatch<M>, Sighting<M, E>> send() {
    if (diary.outputs().isEmpty() && !diary.eventful()) {
      return Step.silent(this);
    }
    Entry<M> entry =
        examiner.sign(
            self,
            diary.number() + 1,
            diary.previous(),
            diary.inputs().reverse(),
            diary.sources().reverse(),
            diary.outputs().reverse());
    Bin.Waiting<M> own = new Bin.Waiting<>(self.id(), 0, examiner.digest(entry), entry);
    return new Step<>(
        with(Diary.after(diary.machine(), entry.number(), own.digest()))
            .with(bin.with(own).settle(own, Option.some(diary.machine()))),
        List.of(new Dispatch.History<>(diary.relayed().prepend(entry).reverse())),
        List.empty());
  }

  /** Lines 9-30. */
  private Step<Dispatch<M>, Sighting<M, E>> receive(PartyId from, Dispatch.History<M> history) {
    Step<Dispatch<M>, Sighting<M, E>> step = Step.silent(this);
    int arrival = bin.nextArrival();
    for (Entry<M> entry :
        bin.messagesWaitingFrom(from) < MOST_WAITING ? history.entries() : List.<Entry<M>>empty()) {
      step = then(step, next -> next.see(from, arrival, entry));
      while (of(step).bin.ready().isDefined()) {
        step = then(step, next -> next.examine(next.bin.ready().get()));
      }
    }
    return step;
  }

  /** Lines 15-17. */
  private Step<Dispatch<M>, Sighting<M, E>> see(PartyId from, int arrival, Entry<M> entry) {
    Map<Digest, Entry<M>> earlier = bin.of(entry.signer());
    if (guilty.contains(from) || earlier.exists(known -> known._2() == entry)) {
      return Step.silent(this);
    }
    Digest digest = examiner.digest(entry);
    if (earlier.containsKey(digest) || !examiner.isAuthentic(entry, digest)) {
      return Step.silent(this);
    }
    Watchman<M, E> next = with(bin.with(new Bin.Waiting<>(from, arrival, digest, entry)));
    return earlier
        .values()
        .find(other -> examiner.rules().clash(other.number(), entry.number()))
        .map(other -> next.judge(new Dispatch.Proof<>(List.of(other, entry))))
        .getOrElse(Step.silent(next));
  }

  /** Lines 24-30. The entries of the guilty are still accepted, as others' may rest on them. */
  private Step<Dispatch<M>, Sighting<M, E>> examine(Bin.Waiting<M> next) {
    Entry<M> entry = next.entry();
    Option<Tuple2<Entry<M>, Party<M, E>>> before = bin.accepted().get(entry.previous());
    boolean follows =
        before
            .map(
                last ->
                    last._1().signer().equals(entry.signer())
                        && last._1().number() == entry.number() - 1)
            .getOrElse(entry.number() == 1);
    if (!follows || !hasItsSources(entry)) {
      return Step.silent(with(bin.settle(next, Option.none())));
    }
    Option<Party<M, E>> after =
        examiner.replay(
            before.map(Tuple2::_2).getOrElse(() -> examiner.box().machines().apply(entry.signer())),
            entry);
    Watchman<M, E> settled = with(bin.settle(next, after));
    if (after.isEmpty()) {
      return settled.judge(new Dispatch.Proof<>(bin.history(entry)));
    }
    boolean heeded = !guilty.contains(entry.signer()) && !entry.signer().equals(self.id());
    Step<Dispatch<M>, Sighting<M, E>> step =
        Step.silent(settled.with(diary.relaying(entry, Option.when(heeded, next.digest()))));
    for (M output : heeded ? entry.outputs() : List.<M>empty()) {
      step = then(step, watchman -> watchman.feed(new Input.Receive<>(entry.signer(), output)));
    }
    return step;
  }

  /** Whether it claims to have received just what its sources sent. */
  private boolean hasItsSources(Entry<M> entry) {
    List<Input.Receive<M>> claimed =
        entry
            .inputs()
            .flatMap(
                input ->
                    input instanceof Input.Receive<M> receive
                        ? List.of(receive)
                        : List.<Input.Receive<M>>empty());
    List<Entry<M>> sources = entry.sources().map(bin::entry);
    return entry.inputs().forAll(input -> !(input instanceof Input.Announce))
        && claimed
            .map(Input.Receive::from)
            .equals(sources.flatMap(source -> source.outputs().map(output -> source.signer())))
        && examiner.areSame(claimed.map(Input.Receive::message), sources.flatMap(Entry::outputs));
  }

  /** Lines 43-51. */
  private Step<Dispatch<M>, Sighting<M, E>> judge(Dispatch.Proof<M> proof) {
    return proof
        .entries()
        .headOption()
        .filter(first -> !guilty.contains(first.signer()))
        .flatMap(first -> examiner.culprit(proof))
        .map(
            culprit ->
                new Step<Dispatch<M>, Sighting<M, E>>(
                    new Watchman<>(examiner, self, diary, bin, guilty.add(culprit)),
                    List.of(proof),
                    List.of(new Sighting.Convicted<>(culprit, proof))))
        .getOrElse(Step.silent(this));
  }

  /** Line 26. */
  private Step<Dispatch<M>, Sighting<M, E>> feed(Input<M> input) {
    Step<M, E> step = diary.machine().step(input);
    return new Step<>(
        with(diary.with(input, step)), List.empty(), step.events().map(Sighting.Did::new));
  }

  private Step<Dispatch<M>, Sighting<M, E>> then(
      Step<Dispatch<M>, Sighting<M, E>> first,
      Function<Watchman<M, E>, Step<Dispatch<M>, Sighting<M, E>>> second) {
    return first.then(second.apply(of(first)));
  }

  private Watchman<M, E> of(Step<Dispatch<M>, Sighting<M, E>> step) {
    return (Watchman<M, E>) step.next();
  }

  private Watchman<M, E> with(Diary<M, E> next) {
    return new Watchman<>(examiner, self, next, bin, guilty);
  }

  private Watchman<M, E> with(Bin<M, E> next) {
    return new Watchman<>(examiner, self, diary, next, guilty);
  }
}
