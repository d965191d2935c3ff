package dev.unfork.properties.internal.protocols.repair;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.detection.Dispatch;
import dev.unfork.impl.detection.Entry;
import dev.unfork.impl.detection.Sighting;
import dev.unfork.impl.detection.internal.closedbox.HistoryVerifier;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.properties.internal.engine.audit.Assertion;
import dev.unfork.properties.internal.engine.audit.Audit;
import dev.unfork.properties.internal.engine.audit.Auditor;

/**
 * What the closed-box detectors' messages claim: each entry is its signer's, and follows what it
 * names.
 */
record ClosedBoxAuditor(HistoryVerifier<InnerMessage, Log> verifier)
    implements Auditor<Dispatch<InnerMessage>, Sighting<InnerMessage, Log>> {

  @Override
  public void checkMessage(
      Audit audit,
      Dispatch<InnerMessage> message,
      Iterable<Input.Receive<Dispatch<InnerMessage>>> heard) {
    if (message instanceof Dispatch.Proof<InnerMessage> proof) {
      proof.entries().forEach(entry -> checkSigned(audit, entry));
    } else {
      for (Entry<InnerMessage> entry : ((Dispatch.History<InnerMessage>) message).entries()) {
        checkSigned(audit, entry);
        checkFollows(audit, entry);
      }
    }
  }

  private void checkSigned(Audit audit, Entry<InnerMessage> entry) {
    audit.signed(
        verifier.box().instance().committee(),
        entry.signer(),
        entry.signature(),
        Assertion.of(
            "entry",
            entry.number(),
            entry.previous(),
            entry.inputs(),
            entry.sources(),
            entry.outputs()));
  }

  // A replica passes on each entry that it accepts, in order, so all that one names came before it.
  private void checkFollows(Audit audit, Entry<InnerMessage> entry) {
    Digest digest = verifier.digest(entry);
    audit.require(
        entry.number() == 1
            || audit.hasSaid(place(entry.previous(), entry.signer(), entry.number() - 1)),
        "accepts an entry that does not follow the one before",
        entry.number());
    for (Input<InnerMessage> input : entry.inputs()) {
      audit.require(
          !(input instanceof Input.Receive<InnerMessage> given)
              || entry
                  .sources()
                  .exists(source -> audit.hasSaid(output(source, given.from(), given.message()))),
          "accepts an entry with an input that nobody sent",
          entry.number());
    }
    audit.said(place(digest, entry.signer(), entry.number()));
    entry.outputs().forEach(sent -> audit.said(output(digest, entry.signer(), sent)));
  }

  private static Assertion place(Digest entry, PartyId signer, int number) {
    return Assertion.of("place", entry, signer, number);
  }

  private static Assertion output(Digest entry, PartyId signer, InnerMessage message) {
    return Assertion.of("output", entry, signer, message);
  }
}
