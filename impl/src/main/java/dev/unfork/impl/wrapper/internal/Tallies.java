package dev.unfork.impl.wrapper.internal;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signatures;
import io.vavr.collection.Set;
import io.vavr.collection.TreeSet;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/**
 * The votes of one view, or the finish votes of one recovery, by what they are for.
 *
 * <p>A signer can open only {@link Mailbox#QUOTA} tallies, but can join any that is open. No QC is
 * lost by that: it holds a correct process's vote, which always opens a tally, and a tally that has
 * grown is passed on whole.
 */
public record Tallies<T>(Vector<Tally<T>> all) {
  /** The valid signatures on one subject, and whether there are more than were passed on. */
  public record Tally<T>(T subject, Digest digest, Signatures signatures, boolean grown) {}

  static <T> Tallies<T> empty() {
    return new Tallies<>(Vector.empty());
  }

  Set<PartyId> signersOf(Digest digest) {
    int index = indexOf(digest);
    return index < 0 ? TreeSet.<PartyId>empty() : all.get(index).signatures.signers();
  }

  /** Adds valid signatures; nothing if that would go over the quota of all their signers. */
  Option<Tallies<T>> add(T subject, Digest digest, Signatures added) {
    int index = indexOf(digest);
    if (index >= 0) {
      Tally<T> old = all.get(index);
      Tally<T> grown = new Tally<>(old.subject, digest, old.signatures.and(added), true);
      return Option.some(new Tallies<>(all.update(index, grown)));
    }
    return added.signers().exists(this::mayOpen)
        ? Option.some(new Tallies<>(all.append(new Tally<>(subject, digest, added, true))))
        : Option.none();
  }

  Vector<Tally<T>> grown() {
    return all.filter(Tally::grown);
  }

  Tallies<T> passedOn() {
    return new Tallies<>(all.map(t -> new Tally<>(t.subject, t.digest, t.signatures, false)));
  }

  private boolean mayOpen(PartyId signer) {
    return all.count(tally -> tally.signatures.signers().contains(signer)) < Mailbox.QUOTA;
  }

  private int indexOf(Digest digest) {
    return all.indexWhere(tally -> tally.digest.equals(digest));
  }
}
