package dev.unfork.impl.median.internal;

import dev.unfork.impl.internal.factory.Factory;
import dev.unfork.impl.median.Client;
import dev.unfork.impl.median.MedianRule;
import dev.unfork.impl.median.Server;
import dev.unfork.impl.median.Stored;
import io.vavr.control.Option;

/** The right rules, for {@link MedianRule}. */
public final class MedianFactory<S>
    implements Factory.OfMedian<MedianRule<S>, Server<S>, Client, Stored<S>> {
  @Override
  public Server<S> server(MedianRule<S> rule, Stored<S> stored) {
    return new RecoveringServer<>(
        new Context<>(rule, Rules.RIGHT),
        Option.none(),
        RecoveringServer.ResetState.SILENT,
        stored.checkpoint(),
        stored.executed());
  }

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
