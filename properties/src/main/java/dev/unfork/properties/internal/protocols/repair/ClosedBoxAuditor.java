package dev.unfork.properties.internal.protocols.repair;

import dev.unfork.impl.core.Committee;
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
    checkSigned(audit, verifier.box().instance().committee(), Assertion.of("only"), message);
    if (message instanceof Dispatch.History<InnerMessage> history) {
      history.entries().forEach(entry -> checkFollows(audit, entry));
    }
  }

  @Override
  public void checkEvent(Audit audit, Sighting<InnerMessage, Log> event) {
    if (event instanceof Sighting.Convicted<InnerMessage, Log> convicted) {
      audit.accuses(convicted.culprit());
    }
  }

  /** Checks that each entry is its signer's, in the execution that has this name. */
  static void checkSigned(
      Audit audit, Committee members, Assertion execution, Dispatch<InnerMessage> message) {
    for (Entry<InnerMessage> entry :
        message instanceof Dispatch.Proof<InnerMessage> proof
            ? proof.entries()
            : ((Dispatch.History<InnerMessage>) message).entries()) {
      audit.signed(
          members,
          entry.signer(),
          entry.signature(),
          Assertion.of(
              "entry",
              execution,
              entry.number(),
              entry.previous(),
              entry.inputs(),
              entry.sources(),
              entry.outputs()));
    }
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
