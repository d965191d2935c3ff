package dev.unfork.impl.median;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.impl.core.Log;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

/**
 * Algorithm 6 as a user would run it, through the public classes. Nobody is blocked, or all are.
 */
class RecoveryTest {
  private static final int SERVERS = 30;
  private static final int WINDOW = 20;
  private static final Balances ACCOUNTS = new Balances(100);
  private static final MedianRule<Map<Long, Long>> RULE =
      new MedianRule<>(Sampling.USUAL, WINDOW, ACCOUNTS);

  private final java.util.SplittableRandom random = new java.util.SplittableRandom(1);
  private Vector<Server<Map<Long, Long>>> servers = Vector.fill(SERVERS, RULE.server());
  private int round;

  /** Runs up to the start of a round. The commands are spread to all in the first. */
  private void runUntil(int end, int requests, Command... commands) {
    for (List<Command> due = List.of(commands); round < end; round++, due = List.empty()) {
      Vector<Server<Map<Long, Long>>> before = servers;
      List<Entry> appends =
          due.map(command -> ((Answer.Spread) before.head().answer(round, command)).entry());
      servers =
          before.map(
              server ->
                  server.step(
                      round,
                      List.fill(requests, () -> random.nextInt(SERVERS))
                          .flatMap(asked -> before.get(asked).reply()),
                      appends));
    }
  }

  private void assertAllHaveCommitted(long count) {
    assertThat(servers).allMatch(server -> server.executed().forest().size() == count);
  }

  @Test
  void aCommandIsCommittedAWindowAfterTheBoundaryAtWhichItIsAWindowOld() {
    runUntil(1, 6, Command.of(1, 1, "pay 9 1"));
    runUntil(2 * WINDOW - 1, 6, Command.of(2, 1, "pay 9 1"));
    assertAllHaveCommitted(0);
    runUntil(2 * WINDOW, 6);
    assertAllHaveCommitted(1);
    runUntil(3 * WINDOW, 6);
    assertAllHaveCommitted(2);
  }

  @Test
  void whatWasPrecommittedOutlivesABlackoutAndItsClientCanProveIt() {
    Client client = MedianRule.client(1);
    Command command = client.next("pay 9 30");
    runUntil(WINDOW + 5, 6, command);
    runUntil(2 * WINDOW, 0);
    assertThat(servers).allMatch(server -> server.value().isEmpty());
    assertThat(client.with(command, servers.head().answer(round, command))).isEqualTo(client);

    runUntil(3 * WINDOW, 6);
    assertThat(servers).allMatch(server -> server.value().isDefined());
    assertAllHaveCommitted(0);
    runUntil(4 * WINDOW, 6);

    Certificate certificate =
        client.with(command, servers.head().answer(round, command)).certificate(1).get();
    assertThat(servers)
        .allMatch(
            server ->
                server.verifies(certificate) && ACCOUNTS.of(server.executed().machine(), 9) == 130);
    assertThat(List.of(RULE.server(), RULE.compactServer()))
        .noneMatch(server -> server.verifies(certificate));
    assertThat(servers.head().answer(round, Command.of(1, 3, "pay 9 1")))
        .isEqualTo(new Answer.Ignored());
  }

  // The safety of a reset rests on this order.
  @Test
  void aLaterLogHasALaterStampAndABoundaryComesBetweenItsRounds() {
    for (int windows = 1; windows <= 4; windows++) {
      while (round < windows * WINDOW) {
        runUntil(round + 1, windows == 2 ? 0 : 6);
        long stamp = 2L * round + (round % WINDOW == 0 ? 1 : 0);
        assertThat(servers.flatMap(Server::reply).filter(reply -> reply.value().isDefined()))
            .allMatch(reply -> reply.checkpoint().stamp() == stamp);
      }
    }
  }

  @Test
  void aServerWithNoLogTakesTheNewestCheckpointAndResetsOnlyIfAllWantTo() {
    runUntil(WINDOW, 0);
    Reply<Map<Long, Long>> own = servers.head().reply().get();
    IntFunction<Reply<Map<Long, Long>>> stamped =
        stamp ->
            new Reply<>(
                Option.none(),
                stamp != 5,
                new Checkpoint<>(own.checkpoint().state(), List.empty(), stamp));

    for (List<Integer> stamps : List.of(3, 5, 9, 11).combinations(3).flatMap(List::permutations)) {
      Reply<Map<Long, Long>> next =
          servers.head().step(round, stamps.map(stamped::apply), List.empty()).reply().get();

      assertThat(next.checkpoint().stamp()).isEqualTo(stamps.max().get().longValue());
      assertThat(next.wantsReset()).isEqualTo(!stamps.contains(5));
    }
  }

  // With a tie between different values, servers that saw the same three could take different ones.
  @Test
  void theMedianOfThreeValuesDoesNotDependOnTheirOrder() {
    SharedState<Map<Long, Long>> state = servers.head().executed();
    List<List<Entry>> logs =
        List.of(
                Command.of(1, 1, "a"),
                Command.of(1, 1, "b"),
                Command.of(1, 1, ""),
                Command.of(1, 2, "a"),
                new Command(1, 1, Option.none()))
            .map(command -> List.of(new Entry(command, 0)));
    List<Value<Map<Long, Long>>> values =
        logs.map(log -> new Value<>(state, log, List.empty()))
            .append(
                new Value<>(
                    new SharedState<>(state.machine(), state.forest(), Log.of("other").digest()),
                    logs.head(),
                    List.empty()));

    for (List<Value<Map<Long, Long>>> three : values.combinations(3)) {
      assertThat(
              three
                  .permutations()
                  .map(
                      order ->
                          servers
                              .head()
                              .step(
                                  0,
                                  order.map(
                                      value ->
                                          new Reply<>(
                                              Option.some(value),
                                              false,
                                              new Checkpoint<>(state, List.empty(), 0))),
                                  List.empty())
                              .reply()
                              .get()
                              .checkpoint())
                  .distinct())
          .hasSize(1);
    }
  }
}
