package dev.unfork.impl.gadget.internal;

import dev.unfork.impl.core.Party;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.gadget.Event;
import dev.unfork.impl.gadget.Gadget;
import dev.unfork.impl.gadget.Message;
import dev.unfork.impl.internal.factory.Factory;

/** The right rules, for {@link Gadget}. */
public final class GadgetFactory implements Factory.OfGadget<Gadget, Party<Message, Event>> {
  @Override
  public Party<Message, Event> validator(Gadget gadget, Signer self) {
    return Validator.start(gadget, Rules.RIGHT, self);
  }

  @Override
  public Party<Message, Event> client(Gadget gadget) {
    return Client.ofRecoveryGadget(gadget, Rules.RIGHT);
  }

  @Override
  public Party<Message, Event> freezingClient(Gadget gadget) {
    return Client.ofFreezingGadget(gadget, Rules.RIGHT);
  }
}
