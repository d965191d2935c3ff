package dev.unfork.properties.internal.protocols.ledger;

import dev.unfork.properties.internal.engine.cluster.PartialSynchrony;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import java.util.List;

/** Any BFT ledger, as the commands see it. */
public final class LedgerProtocol {
  public static final Protocol<Record> DEFINITION =
      new Protocol<>(
          "any BFT ledger with less than a third faulty",
          new PartialSynchrony(LedgerTrace.FORMAT, List.of("finalized"), false));

  private LedgerProtocol() {}
}
