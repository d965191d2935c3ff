package dev.unfork.properties.internal.protocols.gadget.adversary;

import dev.unfork.impl.certifiable.Witness;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.scripted.Scripted;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The scripted protocol's ideal part. With a correct majority it is certifiably safe, and certifies
 * in the next round what all correct members have asked for. Without one it signs anything.
 */
record Referee(Signer key, Coalition coalition) {
  Optional<Witness> certify(InstanceKnowledge era, Log ledger, boolean current) {
    if (coalition.isTolerated(era)) {
      boolean allowed =
          era.started
              && era.genesis.isPrefixOf(ledger)
              && (ledger.isPrefixOf(era.tip) || current && era.tip.isPrefixOf(ledger));
      if (!allowed) {
        return Optional.empty();
      }
      era.extendTip(ledger);
    }
    return Optional.of(
        Scripted.Certificate.sign(
            era.instance.from(Log.empty()), ledger, io.vavr.collection.TreeSet.empty(), key));
  }

  /** The witness that liveness calls for, if any. */
  Optional<Witness> progress(InstanceKnowledge era, List<PartyId> correct) {
    if (era.requests.isEmpty() || !coalition.isTolerated(era)) {
      return Optional.empty();
    }
    List<Transaction> agreed =
        era.requests.entrySet().stream()
            .filter(request -> request.getValue().containsAll(correct))
            .<Transaction>map(Map.Entry::getKey)
            .toList();
    agreed.forEach(era.requests::remove);
    io.vavr.collection.List<Transaction> added =
        io.vavr.collection.List.ofAll(agreed).removeAll(era.tip.transactions());
    return added.isEmpty() ? Optional.empty() : certify(era, era.tip.appendAll(added), true);
  }
}
