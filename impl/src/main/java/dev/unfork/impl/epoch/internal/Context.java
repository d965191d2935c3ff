package dev.unfork.impl.epoch.internal;

import dev.unfork.impl.agreement.internal.Agreement;
import dev.unfork.impl.agreement.internal.MvbaMember;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Coin;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.epoch.AtomicBroadcast;
import dev.unfork.impl.epoch.Parameters;
import dev.unfork.impl.epoch.Question;
import dev.unfork.impl.inner.Chain;
import dev.unfork.impl.internal.Encoding;

/** What never changes for one party. */
public record Context(
    Chain chain, Parameters parameters, Rules rules, Signer signer, Agreement.Member agreements) {
  /** A party that runs the real agreement. */
  public static Context of(AtomicBroadcast channel, Rules rules, Signer signer, Coin.Key key) {
    Parameters parameters = channel.parameters();
    MvbaMember member =
        new MvbaMember(
            parameters.parties(),
            parameters.faults(),
            channel.chain().verifier(),
            channel.coin(),
            signer,
            key,
            rules);
    return new Context(channel.chain(), parameters, rules, signer, member);
  }

  /** The name of one agreement. */
  public static Digest nameOf(Chain chain, int epoch, Question question) {
    return chain.signable(
        "epoch",
        epoch,
        Encoding.of("question").add(question.topic().ordinal()).add(question.slot()).digest());
  }

  /** The party itself. */
  public PartyId self() {
    return signer.id();
  }
}
