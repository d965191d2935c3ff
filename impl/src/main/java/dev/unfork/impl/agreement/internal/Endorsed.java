package dev.unfork.impl.agreement.internal;

import dev.unfork.impl.agreement.internal.MvbaMessage.Round;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.PartyId;

/** The digest of a proposal's value, and what is signed for that proposal in each round. */
record Endorsed(Digest value, Digest lock, Digest finish) {
  static Endorsed of(MvbaInstance instance, int view, PartyId origin, Value value) {
    return new Endorsed(
        value.digest(),
        instance.endorsement(view, origin, Round.LOCK, value),
        instance.endorsement(view, origin, Round.FINISH, value));
  }

  Digest in(Round round) {
    return round == Round.LOCK ? lock : finish;
  }
}
