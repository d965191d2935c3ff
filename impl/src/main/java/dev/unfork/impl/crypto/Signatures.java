package dev.unfork.impl.crypto;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.internal.Encoding;
import io.vavr.Tuple2;
import io.vavr.collection.Map;
import io.vavr.collection.SortedMap;
import io.vavr.collection.SortedSet;
import io.vavr.collection.TreeMap;
import java.util.function.BiPredicate;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Signatures on one thing, at most one for each signer. */
public final class Signatures {
  private static final Signatures NONE = new Signatures(TreeMap.empty());

  private final SortedMap<PartyId, Signature> bySigner;
  private final SortedSet<PartyId> signers;

  private Signatures(SortedMap<PartyId, Signature> bySigner) {
    this(bySigner, bySigner.keySet());
  }

  private Signatures(SortedMap<PartyId, Signature> bySigner, SortedSet<PartyId> signers) {
    this.bySigner = bySigner;
    this.signers = signers;
  }

  /** No signatures. */
  public static Signatures none() {
    return NONE;
  }

  /** One signature. */
  public static Signatures of(PartyId signer, Signature signature) {
    return NONE.and(signer, signature);
  }

  /** The signatures of a map. */
  public static Signatures of(Map<PartyId, Signature> bySigner) {
    return new Signatures(TreeMap.ofEntries(bySigner));
  }

  /** Those who are claimed to have signed. */
  public SortedSet<PartyId> signers() {
    return signers;
  }

  /** The signatures, by signer. */
  public SortedMap<PartyId, Signature> bySigner() {
    return bySigner;
  }

  /** These, and those of the others whose signers are new. */
  public Signatures and(Signatures others) {
    return signers.isEmpty()
        ? others
        : others.bySigner.foldLeft(this, (all, entry) -> all.and(entry._1(), entry._2()));
  }

  /** These and one more, if its signer is new. */
  public Signatures and(PartyId signer, Signature signature) {
    return signers.contains(signer)
        ? this
        : new Signatures(bySigner.put(signer, signature), signers.add(signer));
  }

  /** Those that pass the test. */
  public Signatures filter(BiPredicate<PartyId, Signature> test) {
    SortedMap<PartyId, Signature> kept = TreeMap.empty();
    for (Tuple2<PartyId, Signature> entry : bySigner) {
      kept = test.test(entry._1(), entry._2()) ? kept.put(entry) : kept;
    }
    return kept.isEmpty() ? NONE : new Signatures(kept);
  }

  /** Whether each was made by its signer on this digest. */
  public boolean allVerify(Verifier verifier, Digest content) {
    for (Tuple2<PartyId, Signature> entry : bySigner) {
      if (!verifier.verifies(entry._1(), content, entry._2())) {
        return false;
      }
    }
    return true;
  }

  /** Identifies the signers and their very signatures. */
  public Digest digest() {
    return Encoding.of("signatures")
        .addParties(signers)
        .addAll(bySigner.values().map(Signature::digest))
        .digest();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Signatures signatures && bySigner.equals(signatures.bySigner);
  }

  @Override
  public int hashCode() {
    return bySigner.hashCode();
  }

  @Override
  public String toString() {
    return signers.mkString("{", ", ", "}");
  }
}
