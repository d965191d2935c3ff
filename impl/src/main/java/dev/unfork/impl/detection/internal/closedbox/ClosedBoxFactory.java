package dev.unfork.impl.detection.internal.closedbox;

import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.detection.ClosedBox;
import dev.unfork.impl.detection.Dispatch;
import dev.unfork.impl.detection.Sighting;
import dev.unfork.impl.internal.factory.Factory;
import io.vavr.control.Option;

/** The right rules, for {@link ClosedBox}. */
public final class ClosedBoxFactory<M, E>
    implements Factory.OfClosedBox<
        ClosedBox<M, E>, Party<Dispatch<M>, Sighting<M, E>>, Dispatch.Proof<M>> {
  @Override
  public Party<Dispatch<M>, Sighting<M, E>> party(ClosedBox<M, E> box, Signer signer) {
    return ClosedBoxDetector.start(new HistoryVerifier<>(box, HistoryRules.RIGHT), signer);
  }

  @Override
  public Option<PartyId> culprit(ClosedBox<M, E> box, Dispatch.Proof<M> proof) {
    return new HistoryVerifier<>(box, HistoryRules.RIGHT).culprit(proof);
  }
}
