package dev.unfork.impl.internal;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.internal.CanonicalBytes;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.TreeSet;

/**
 * The canonical bytes of a value, for hashing and signing. A tag names the kind of value. So long
 * as each kind lists its fields in one order, and a count before a collection, distinct values have
 * distinct bytes.
 */
public record Encoding(CanonicalBytes bytes) {
  /** Starts a value of the given kind. */
  public static Encoding of(String tag) {
    return new Encoding(CanonicalBytes.of(tag));
  }

  /** Adds a number. */
  public Encoding add(long value) {
    return new Encoding(bytes.add(value));
  }

  /** Adds a digest. */
  public Encoding add(Digest value) {
    return new Encoding(bytes.add(value.first(), value.second(), value.third(), value.fourth()));
  }

  /** Adds text. */
  public Encoding add(String value) {
    return new Encoding(bytes.add(value));
  }

  /** Adds a set of parties. */
  public Encoding addParties(Set<PartyId> parties) {
    return TreeSet.ofAll(parties).foldLeft(add(parties.size()), (so, p) -> so.add(p.number()));
  }

  /** Adds a sequence of digests. */
  public Encoding addAll(Seq<Digest> digests) {
    return digests.foldLeft(add(digests.size()), Encoding::add);
  }

  /** The SHA-256 hash of the bytes. */
  public Digest digest() {
    return bytes.hash(Digest::new);
  }
}
