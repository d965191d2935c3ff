package dev.unfork.impl.median.internal;

import dev.unfork.impl.internal.factory.Factory;
import dev.unfork.impl.median.Client;
import dev.unfork.impl.median.MedianRule;
import dev.unfork.impl.median.Server;

/** The right rules, for {@link MedianRule}. */
public final class MedianFactory<S> implements Factory.OfMedian<MedianRule<S>, Server<S>, Client> {
  @Override
  public Server<S> server(MedianRule<S> rule) {
    return RecoveringServer.start(new Context<>(rule, Rules.RIGHT));
  }

  @Override
  public Server<S> compactServer(MedianRule<S> rule) {
    return CompactServer.start(new Context<>(rule, Rules.RIGHT));
  }

  @Override
  public Client client(long id) {
    return ClientRecords.start(Rules.RIGHT, id);
  }
}
