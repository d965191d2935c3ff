package dev.unfork.properties.internal.protocols.wrapper;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.hotstuff.internal.ProofOfGuilt;
import dev.unfork.impl.wrapper.Message;
import java.util.Optional;

/** A proof of guilt of either real inner protocol, as an observer reads it. */
record Accusation(PartyId culprit, boolean isDoubleSigning, String deed) {
  /** The one that a message carries, if it does. */
  static Optional<Accusation> in(Message message) {
    if (!(message instanceof Message.Inner inner)) {
      return Optional.empty();
    } else if (inner.payload() instanceof dev.unfork.impl.tendermint.internal.Evidence proof) {
      return of(
          proof.culprit(),
          proof.isDoubleSigning(),
          "round",
          proof.first().ballot().round(),
          proof.second().ballot().round());
    }
    return inner.payload() instanceof ProofOfGuilt proof
        ? of(
            proof.culprit(),
            proof.isDoubleSigning(),
            "view",
            proof.first().ballot().view(),
            proof.second().ballot().view())
        : Optional.empty();
  }

  private static Optional<Accusation> of(
      PartyId culprit, boolean twice, String unit, int first, int second) {
    String deed =
        twice
            ? "signed twice in " + unit + " " + first
            : "forgot in " + unit + " " + second + " its lock of " + unit + " " + first;
    return Optional.of(new Accusation(culprit, twice, deed));
  }
}
