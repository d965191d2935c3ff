package dev.unfork.impl.detection.internal.closedbox;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Step;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.detection.ClosedBox;
import dev.unfork.impl.detection.Dispatch;
import dev.unfork.impl.detection.Entry;
import dev.unfork.impl.internal.Encoding;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** What anyone can compute of entries. */
public record HistoryVerifier<M, E>(ClosedBox<M, E> box, HistoryRules rules) {
  /** What comes before a first entry. */
  public static final Digest NOTHING = Encoding.of("no entry").digest();

  /** Signs an entry. */
  public Entry<M> sign(
      Signer signer,
      int number,
      Digest previous,
      List<Input<M>> inputs,
      List<Digest> sources,
      List<M> outputs) {
    Digest digest = digest(signer.id(), number, previous, inputs, sources, outputs);
    return new Entry<>(
        signer.id(), number, previous, inputs, sources, outputs, signer.sign(digest));
  }

  /** What an entry's signer has signed, and what later ones name it by. */
  public Digest digest(Entry<M> entry) {
    return digest(
        entry.signer(),
        entry.number(),
        entry.previous(),
        entry.inputs(),
        entry.sources(),
        entry.outputs());
  }

  /** Lines 43-51. */
  public Option<PartyId> culprit(Dispatch.Proof<M> proof) {
    List<Entry<M>> entries = proof.entries();
    List<Digest> digests = entries.map(this::digest);
    if (entries.isEmpty()
        || !entries
            .zip(digests)
            .forAll(
                pair ->
                    pair._1().signer().equals(entries.head().signer())
                        && isAuthentic(pair._1(), pair._2()))) {
      return Option.none();
    }
    PartyId accused = entries.head().signer();
    boolean clash =
        entries.size() == 2
            && !digests.head().equals(digests.last())
            && rules.clash(entries.head().number(), entries.last().number());
    boolean isWhole = entries.map(Entry::previous).equals(digests.init().prepend(NOTHING));
    return Option.when(
        clash
            || rules.mayReplay(isWhole)
                && entries
                    .foldLeft(
                        Option.some(box.machines().apply(accused)),
                        (machine, entry) -> machine.flatMap(before -> replay(before, entry)))
                    .isEmpty(),
        accused);
  }

  boolean isAuthentic(Entry<M> entry, Digest digest) {
    return box.instance().isSignedBy(entry.signer(), digest, entry.signature());
  }

  /** Line 24: the machine after the entry's inputs, if it sends what the entry says. */
  Option<Party<M, E>> replay(Party<M, E> machine, Entry<M> entry) {
    Step<M, E> all =
        entry
            .inputs()
            .foldLeft(Step.silent(machine), (so, input) -> so.then(so.next().step(input)));
    return Option.when(areSame(all.broadcast(), entry.outputs()), all.next());
  }

  boolean areSame(List<M> messages, List<M> others) {
    return messages.map(box.digests()).equals(others.map(box.digests()));
  }

  private Digest digest(
      PartyId signer,
      int number,
      Digest previous,
      List<Input<M>> inputs,
      List<Digest> sources,
      List<M> outputs) {
    Encoding head =
        Encoding.of("entry")
            .add(signer.number())
            .add(number)
            .add(previous)
            .addAll(sources)
            .addAll(outputs.map(box.digests()));
    return box.instance()
        .signable("closed box", inputs.foldLeft(head.add(inputs.size()), this::add).digest());
  }

  private Encoding add(Encoding encoding, Input<M> input) {
    if (input instanceof Input.Receive<M> receive) {
      return encoding.add(receive.from().number()).add(box.digests().apply(receive.message()));
    } else if (input instanceof Input.Submit<M> submit) {
      return encoding.add(-1).add(submit.transaction().payload());
    }
    return input instanceof Input.Announce<M> announce
        ? encoding.add(-2).add(box.digests().apply(announce.message()))
        : encoding.add(0);
  }
}
