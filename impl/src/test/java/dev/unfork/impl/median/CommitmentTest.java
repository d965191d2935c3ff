package dev.unfork.impl.median;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.impl.median.internal.Merkle;
import dev.unfork.impl.median.internal.Rules;
import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Vector;
import java.util.function.IntPredicate;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;

/** Algorithm 5 and the certificates, through the public classes. */
class CommitmentTest {
  private static final int SERVERS = 200;
  private static final Balances ACCOUNTS = new Balances(100);
  private static final MedianRule<Map<Long, Long>> RULE =
      new MedianRule<>(Sampling.USUAL, MedianRule.windowFor(SERVERS), ACCOUNTS);

  /**
   * A round in which a different tenth is blocked each time, and each command goes to one random
   * server.
   */
  private static Vector<Server<Map<Long, Long>>> round(
      Vector<Server<Map<Long, Long>>> servers,
      int round,
      List<Command> commands,
      java.util.SplittableRandom random) {
    IntPredicate free = server -> server % 10 != round % 10;
    Map<Integer, List<Entry>> appends = HashMap.empty();
    for (Command command : commands) {
      int asked = random.nextInt(SERVERS);
      if (free.test(asked)
          && servers.get(asked).answer(round, command) instanceof Answer.Spread spread) {
        for (int to : random.ints(MedianRule.fanOut(SERVERS), 0, SERVERS).toArray()) {
          appends = appends.put(to, List.of(spread.entry()), List::appendAll);
        }
      }
    }
    Map<Integer, List<Entry>> given = appends;
    return servers.zipWithIndex(
        (server, index) ->
            server.step(
                round,
                List.fill(free.test(index) ? 6 : 0, () -> random.nextInt(SERVERS))
                    .filter(free::test)
                    .flatMap(asked -> servers.get(asked).reply()),
                given.getOrElse(index, List.empty())));
  }

  // Five seeded runs. The first payment is sent in every round, long after it is committed.
  @Test
  void theCompactRuleExecutesEachCommandOnceAndTwoUnderOneNumberAsNull() {
    for (long seed = 0; seed < 5; seed++) {
      java.util.SplittableRandom random = new java.util.SplittableRandom(seed);
      Vector<Server<Map<Long, Long>>> servers = Vector.fill(SERVERS, RULE.compactServer());
      for (int round = 0; round < 3 * RULE.window(); round++) {
        List<Command> commands =
            List.of(
                Command.of(1, 1, "pay 9 30"),
                Command.of(1, 2, "pay 9 5"),
                Command.of(2, 1, "pay 9 100"),
                Command.of(2, 1, "pay 8 100"),
                Command.of(3, 2, "pay 9 1"));
        servers = round(servers, round, commands, random);
        Vector<Server<Map<Long, Long>>> useful =
            servers.filter(server -> server.value().isDefined());
        assertThat(useful.size()).isGreaterThan(SERVERS / 2);
        assertThat(useful.map(server -> server.executed().digest()).distinct()).hasSize(1);
      }
      SharedState<Map<Long, Long>> state =
          servers.find(server -> server.value().isDefined()).get().executed();
      assertThat(state.forest().size()).isEqualTo(3);
      assertThat(List.of(1, 2, 3, 9).map(client -> ACCOUNTS.of(state.machine(), client)))
          .containsExactly(65L, 100L, 100L, 135L);
    }
  }

  @Test
  void aSecondCommandJustBeforeTheFirstIsCommittedForksNothing() {
    for (int early = 1; early <= 6; early++) {
      java.util.SplittableRandom random = new java.util.SplittableRandom(early);
      Vector<Server<Map<Long, Long>>> servers = Vector.fill(SERVERS, RULE.compactServer());
      for (int round = 0; round < RULE.window() + 10; round++) {
        servers =
            round(
                servers,
                round,
                List.fill(
                    3, Command.of(1, 1, round < RULE.window() - early ? "pay 9 100" : "pay 8 100")),
                random);
      }
      assertThat(
              servers
                  .filter(server -> server.value().isDefined())
                  .map(server -> ACCOUNTS.of(server.executed().machine(), 9))
                  .distinct())
          .containsExactly(200L);
    }
  }

  @net.jqwik.api.Property(seed = "1", tries = 12)
  void theorem6EveryCommandCanBeProvedAtEveryLaterTimeByASmallServer(@ForAll long seed) {
    java.util.SplittableRandom random = new java.util.SplittableRandom(seed);
    Merkle merkle = new Merkle(Rules.RIGHT);
    Vector<Client> clients = Vector.range(0, 3).map(MedianRule::client);
    Forest forest = Forest.EMPTY;
    for (int step = 0; step < 140; step++) {
      int id = Math.min(random.nextInt(3), random.nextInt(3));
      Command command = clients.get(id).next("step");
      if (forest.lastSequence(id) < command.sequence()) {
        forest = merkle.append(forest, command);
      } else {
        clients =
            clients.update(
                id,
                clients
                    .get(id)
                    .with(
                        command,
                        new Answer.Committed(
                            command.sequence(),
                            forest.chains().get((long) id).get().tail().headOption())));
      }
      Forest now = forest;
      assertThat(
              clients.flatMap(
                  client ->
                      List.range(1, client.next("").sequence())
                          .map(sequence -> client.certificate(sequence).get())))
          .allMatch(certificate -> merkle.verifies(now, certificate));
      assertThat(forest.roots()).hasSize(Long.bitCount(forest.size()));
      assertThat(forest.chains().values())
          .allMatch(
              own ->
                  own.size() <= 2
                      && own.forAll(chain -> 1L << chain.siblings().size() <= now.size()));
    }
  }

  @Test
  void aPaymentThatMakesNoSenseChangesNothing() {
    assertThat(
            List.of("pay 2 101", "pay 2 -1", "pay 2", "pay 2 99999999999999999999", "pay 1 40", ""))
        .allMatch(
            payload ->
                ACCOUNTS.of(ACCOUNTS.apply(ACCOUNTS.initial(), Command.of(1, 1, payload)), 1)
                    == 100);
  }
}
