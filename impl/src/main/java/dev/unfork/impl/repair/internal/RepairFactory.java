package dev.unfork.impl.repair.internal;

import dev.unfork.impl.core.Party;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.internal.factory.Factory;
import dev.unfork.impl.repair.Event;
import dev.unfork.impl.repair.Message;
import dev.unfork.impl.repair.Repair;

/** The right rules, for {@link Repair}. */
public final class RepairFactory implements Factory.OfRepair<Repair, Party<Message, Event>> {
  @Override
  public Party<Message, Event> party(Repair repair, Signer signer) {
    return State.start(new Context(repair, Rules.RIGHT, signer));
  }
}
