package dev.unfork.properties.internal.engine.keys;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Coin;
import dev.unfork.impl.crypto.Ed25519;
import dev.unfork.impl.crypto.IdealCoin;
import dev.unfork.impl.crypto.IdealSignatures;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.impl.crypto.ThresholdCoin;
import dev.unfork.impl.crypto.Verifier;
import dev.unfork.impl.internal.Encoding;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The signature schemes that a run can use. */
public enum Scheme {
  IDEAL,
  ED25519;

  /** Keys for parties 1 to {@code count}, the same every time. They protect nothing. */
  public Keys keys(int count) {
    List<PartyId> parties = IntStream.rangeClosed(1, count).mapToObj(PartyId::new).toList();
    if (this == IDEAL) {
      IdealSignatures ideal = new IdealSignatures(1);
      return new Keys(
          parties.stream().map(ideal::signer).toList(),
          FaultySignature.acceptedBy(ideal.verifier()));
    }
    Verifier verifier =
        Ed25519.verifier(
            io.vavr.collection.List.ofAll(parties)
                .toMap(party -> party, party -> Ed25519.publicKey(secretOf(party))));
    return new Keys(
        parties.stream().map(party -> Ed25519.signer(party, secretOf(party))).toList(),
        FaultySignature.acceptedBy(remembering(verifier)));
  }

  /**
   * A coin to go with the keys: ideal, or real beside Ed25519. Its outcomes follow from the seed.
   */
  public Coin.Deal coin(long seed, int parties, int threshold) {
    return this == IDEAL
        ? IdealCoin.deal(seed, parties, threshold)
        : ThresholdCoin.deal(
            Encoding.of("test coin").add(seed).digest().bytes(), parties, threshold);
  }

  private static byte[] secretOf(PartyId party) {
    return Encoding.of("test key").add(party.number()).digest().bytes();
  }

  // All parties of a run check the same signatures, and once is enough.
  private static Verifier remembering(Verifier verifier) {
    record Claim(PartyId signer, Digest content, Signature signature) {}
    Map<Claim, Boolean> answers = new HashMap<>();
    return (signer, content, signature) ->
        answers.computeIfAbsent(
            new Claim(signer, content, signature),
            claim -> verifier.verifies(signer, content, signature));
  }
}
