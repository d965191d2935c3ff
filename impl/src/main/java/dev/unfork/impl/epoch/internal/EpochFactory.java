package dev.unfork.impl.epoch.internal;

import dev.unfork.impl.core.Party;
import dev.unfork.impl.crypto.Coin;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.epoch.AtomicBroadcast;
import dev.unfork.impl.epoch.Event;
import dev.unfork.impl.epoch.Message;
import dev.unfork.impl.internal.factory.Factory;

/** The right rules, for {@link AtomicBroadcast}. */
public final class EpochFactory implements Factory.OfEpoch<AtomicBroadcast, Party<Message, Event>> {
  @Override
  public Party<Message, Event> party(AtomicBroadcast channel, Signer signer, Coin.Key key) {
    return Replica.start(Context.of(channel, Rules.RIGHT, signer, key));
  }
}
