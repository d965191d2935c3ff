package dev.unfork.properties.internal.protocols.gadget;

import dev.unfork.impl.certifiable.Witness;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.scripted.Scripted;
import io.vavr.collection.Seq;
import java.util.List;
import java.util.Optional;

/**
 * The scripted protocol's ideal part. With a correct majority it is certifiably safe, and certifies
 * in the next round what all correct members have asked for. Without one it signs anything.
 */
record Referee(Signer key, Coalition coalition) {
  Optional<Witness> certify(InstanceKnowledge known, Log ledger, boolean current) {
    if (coalition.isTolerated(known)) {
      boolean allowed =
          known.started
              && known.genesis.isPrefixOf(ledger)
              && (ledger.isPrefixOf(known.tip) || current && known.tip.isPrefixOf(ledger));
      if (!allowed) {
        return Optional.empty();
      }
      known.extendTip(ledger);
    }
    return Optional.of(
        Scripted.Certificate.sign(
            known.instance.from(Log.empty()), ledger, io.vavr.collection.TreeSet.empty(), key));
  }

  /** The witness that liveness calls for, if any. */
  Optional<Witness> progress(InstanceKnowledge known, List<PartyId> correct) {
    if (known.requests.isEmpty() || !coalition.isTolerated(known)) {
      return Optional.empty();
    }
    Seq<Transaction> added = known.requests.takeAgreed(correct).removeAll(known.tip.transactions());
    return added.isEmpty() ? Optional.empty() : certify(known, known.tip.appendAll(added), true);
  }
}
