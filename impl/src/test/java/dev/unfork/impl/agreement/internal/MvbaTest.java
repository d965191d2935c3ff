package dev.unfork.impl.agreement.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.impl.agreement.internal.MvbaMessage.Certificate;
import dev.unfork.impl.agreement.internal.MvbaMessage.Justification;
import dev.unfork.impl.agreement.internal.MvbaMessage.Round;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Coin;
import dev.unfork.impl.crypto.IdealCoin;
import dev.unfork.impl.crypto.IdealSignatures;
import dev.unfork.impl.crypto.Signatures;
import io.vavr.collection.List;
import org.junit.jupiter.api.Test;

/** p1 of four, once it has signed a proposal of p2. */
class MvbaTest {
  private record Named(Digest digest) implements Value {}

  private static final IdealSignatures KEYS = new IdealSignatures(1);
  private static final Coin.Deal COIN = IdealCoin.deal(1, 4, 3);
  private static final MvbaInstance INSTANCE =
      new MvbaInstance(4, 1, KEYS.verifier(), COIN.coin(), new Digest(0, 0, 0, 0));
  private static final PartyId SELF = new PartyId(1);
  private static final PartyId OTHER = new PartyId(2);
  private static final Value SIGNED = new Named(new Digest(1, 0, 0, 0));
  private static final Value UNSEEN = new Named(new Digest(2, 0, 0, 0));

  private final Agreement party =
      new MvbaMember(
              4,
              1,
              KEYS.verifier(),
              COIN.coin(),
              KEYS.signer(SELF),
              COIN.keyOf(SELF),
              MvbaRules.RIGHT)
          .propose(INSTANCE.name(), SIGNED, value -> true)
          .next()
          .receive(OTHER, new MvbaMessage.Propose(1, SIGNED, Justification.NONE))
          .next();

  @Test
  void aLockCountsOnlyWithSignaturesOnItsOwnValueAndRound() {
    assertThat(endorsesLock(SIGNED, SIGNED, Round.LOCK)).isTrue();
    assertThat(endorsesLock(UNSEEN, UNSEEN, Round.LOCK)).isTrue();
    assertThat(endorsesLock(UNSEEN, SIGNED, Round.LOCK)).isFalse();
    assertThat(endorsesLock(SIGNED, SIGNED, Round.FINISH)).isFalse();
  }

  private boolean endorsesLock(Value claimed, Value signed, Round round) {
    Digest content = INSTANCE.endorsement(1, OTHER, round, signed);
    Signatures quorum =
        List.of(2, 3, 4)
            .map(PartyId::new)
            .foldLeft(Signatures.none(), (all, id) -> all.and(id, KEYS.signer(id).sign(content)));
    Certificate lock = new Certificate(1, OTHER, claimed, quorum);
    return !party.receive(OTHER, new MvbaMessage.Lock(lock)).sent().isEmpty();
  }
}
