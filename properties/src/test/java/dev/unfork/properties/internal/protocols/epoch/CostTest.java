package dev.unfork.properties.internal.protocols.epoch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Resilience;
import dev.unfork.impl.core.Step;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Coin;
import dev.unfork.impl.crypto.IdealCoin;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.crypto.Verifier;
import dev.unfork.impl.epoch.AtomicBroadcast;
import dev.unfork.impl.epoch.Event;
import dev.unfork.impl.epoch.Message;
import dev.unfork.impl.epoch.Parameters;
import dev.unfork.impl.inner.Chain;
import dev.unfork.properties.internal.engine.plan.Parties;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the optimistic phase costs, counted on the wire and at the keys. */
class CostTest {
  private static final int REQUESTS = 12;

  /** Gives p2 the requests, and delivers all in order. Returns how many messages there were. */
  private static long messages(
      AtomicBroadcast channel, Function<PartyId, Party<Message, Event>> start) {
    record Due(PartyId to, Input<Message> input) {}
    List<PartyId> all = Parties.upTo(channel.parameters().parties());
    Map<PartyId, Party<Message, Event>> parties = new HashMap<>();
    Deque<Due> queue = new ArrayDeque<>();
    IntStream.range(0, REQUESTS)
        .forEach(
            k -> queue.add(new Due(new PartyId(2), new Input.Submit<>(new Transaction("r" + k)))));
    long messages = 0;
    long deliveries = 0;
    while (!queue.isEmpty()) {
      Due due = queue.remove();
      Step<Message, Event> step = parties.computeIfAbsent(due.to, start).step(due.input);
      parties.put(due.to, step.next());
      messages += due.input instanceof Input.Receive ? 1 : 0;
      deliveries += step.events().size();
      step.events()
          .forEach(
              event ->
                  queue.add(new Due(due.to, new Input.Announce<>(Message.Signal.ACKNOWLEDGE))));
      for (Message message : step.broadcast()) {
        all.stream()
            .filter(to -> !to.equals(due.to) && message.isFor(to))
            .forEach(to -> queue.add(new Due(to, new Input.Receive<>(due.to, message))));
      }
    }
    assertThat(deliveries).isEqualTo((long) REQUESTS * all.size());
    return messages;
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 7, 10, 13, 16})
  void aRequestTakesTwiceNSquaredLessNMessagesAndNoKey(int n) {
    record Untouchable(PartyId id) implements Signer, Verifier, Coin.Key {
      @Override
      public Signature sign(Digest content) {
        throw new AssertionError("signed");
      }

      @Override
      public boolean verifies(PartyId signer, Digest content, Signature signature) {
        throw new AssertionError("verified");
      }

      @Override
      public Coin.Share share(Digest name) {
        throw new AssertionError("tossed");
      }
    }
    Parameters parameters = new Parameters(n, (n - 1) / 3, 4, 4, 100, 20);
    Chain chain =
        new Chain("cost", Resilience.THIRDS, new Untouchable(new PartyId(1)), request -> true);
    AtomicBroadcast channel =
        new AtomicBroadcast(chain, IdealCoin.deal(1, n, parameters.quorum()).coin(), parameters);
    assertThat(messages(channel, id -> channel.party(new Untouchable(id), new Untouchable(id))))
        .isEqualTo(REQUESTS * (2L * n * n - n));
  }
}
