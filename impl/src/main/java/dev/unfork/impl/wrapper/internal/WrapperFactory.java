package dev.unfork.impl.wrapper.internal;

import dev.unfork.impl.core.Party;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.internal.factory.Factory;
import dev.unfork.impl.wrapper.Event;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.impl.wrapper.Wrapper;

/** The right rules, for {@link Wrapper}. */
public final class WrapperFactory implements Factory.OfWrapper<Wrapper, Party<Message, Event>> {
  @Override
  public Party<Message, Event> party(Wrapper wrapper, Signer self, int ownBound) {
    return WrapperProcess.start(
        new Settings(wrapper, self, ownBound, Rules.RIGHT, Tiebreak.FIRST_TO_ARRIVE));
  }
}
