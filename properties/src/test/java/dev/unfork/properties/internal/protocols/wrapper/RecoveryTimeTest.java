package dev.unfork.properties.internal.protocols.wrapper;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Fraction;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.wrapper.Wrapper;
import dev.unfork.properties.internal.engine.harness.Probe;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.plan.Delays;
import dev.unfork.properties.internal.engine.plan.Network;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Lemma 7.6: with a share ρ of the stake faulty, more than d views are needed with probability at
 * most ρ^d. Each case draws 1,000 permutations, and the margins are three standard deviations.
 */
class RecoveryTimeTest {
  private static final int DRAWS = 1_000;
  private static final int DELTA_STAR = 1;

  /** The share of recoveries that outlast each number of views, when faulty leaders stay silent. */
  private static double[] tail(Map<PartyId, Long> stakes, int parties, int faultyCount, int views) {
    List<PartyId> faulty = IntStream.rangeClosed(1, faultyCount).mapToObj(PartyId::new).toList();
    List<PartyId> witness = List.of(new PartyId(parties));
    List<Move> fork =
        Stream.of("a", "b")
            .<Move>map(branch -> new Move.Certify(0, 0, witness, List.of(branch), faulty))
            .toList();
    Committee committee = setup(parties, stakes, faulty, List.of()).committee();
    double[] tail = new double[views + 1];
    for (int draw = 0; draw < DRAWS; draw++) {
      List<PartyId> leaders =
          Wrapper.drawLeaders(committee, Log.of("beacon" + draw).digest()).toJavaList();
      WrapperPlan plan =
          new WrapperPlan(
              setup(parties, stakes, faulty, leaders), new Network(Delays.SLOW, 0, 0, 0, 0), fork);
      long duration = duration(plan);
      for (int d = 1; d <= views; d++) {
        tail[d] += duration > (2 + 8L * d) * DELTA_STAR ? 1.0 / DRAWS : 0;
      }
    }
    return tail;
  }

  private static Setup setup(
      int parties, Map<PartyId, Long> stakes, List<PartyId> faulty, List<PartyId> leaders) {
    return new Setup(
        parties,
        stakes,
        faulty,
        List.of(),
        false,
        Fraction.of(1, 3),
        DELTA_STAR,
        Map.of(),
        Map.of(),
        leaders,
        List.of(),
        Setup.Inner.SCRIPTED,
        Scheme.IDEAL);
  }

  private static double margin(double probability) {
    return 3 * Math.sqrt(probability * (1 - probability) / DRAWS) + 1e-9;
  }

  @Test
  void withEqualStakesTheTailIsThatOfDrawingWithoutReplacement() {
    double[] tail = tail(Map.of(), 9, 5, 6);
    double exact = 1;
    for (int d = 1; d <= 6; d++) {
      exact *= (6.0 - d) / (10 - d);
      double geometric = Math.pow(5.0 / 9, d);
      assertThat(tail[d])
          .as("d=%d", d)
          .isBetween(exact - margin(exact), exact + margin(exact))
          .isLessThan(geometric + margin(geometric));
    }
  }

  @Test
  void manySmallFaultyStakesGainNothing() {
    double[] tail = tail(Map.of(new PartyId(9), 6L, new PartyId(10), 6L), 10, 8, 6);
    assertThat(tail[1]).isGreaterThan(0.4 - margin(0.4));
    for (int d = 1; d <= 6; d++) {
      double geometric = Math.pow(0.4, d);
      assertThat(tail[d]).as("d=%d", d).isLessThan(geometric + margin(geometric));
    }
  }

  /** From the first to begin the one recovery to the last to restart, which all must. */
  private static long duration(WrapperPlan plan) {
    List<Long> began = new ArrayList<>();
    List<Long> restarted = new ArrayList<>();
    Monitor<Fact> clock =
        new Monitor<>() {
          @Override
          public void observe(long time, Fact fact) {
            if (fact instanceof Fact.RecoveryBegan || fact instanceof Fact.Restarted) {
              (fact instanceof Fact.Restarted ? restarted : began).add(time);
            }
          }
        };
    new WrapperSimulation().run(plan, Optional.empty(), Probe.ofFacts(clock));
    assertThat(restarted).hasSameSizeAs(plan.setup().correct());
    return Collections.max(restarted) - Collections.min(began);
  }
}
