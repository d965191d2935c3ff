package dev.unfork.properties.internal.protocols.epoch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.impl.agreement.AgreementMessage;
import dev.unfork.impl.agreement.internal.MvbaRules;
import dev.unfork.properties.internal.Campaigns;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The validated agreement on its own, against Definition 2 of Kursawe and Shoup. */
class DefinitionTwoTest {
  private static MvbaRun contest(long seed, int parties, MvbaRules rules) {
    return new MvbaRun(seed, parties, (parties - 1) / 3, Scheme.IDEAL, rules, false).run();
  }

  private static void assertAgreed(MvbaRun contest, int parties) {
    assertThat(contest.decisions.keySet())
        .as("liveness")
        .containsExactlyInAnyOrderElementsOf(contest.correct);
    assertThat(Set.copyOf(contest.decisions.values())).as("agreement").hasSize(1);
    assertThat(contest.decisions.values()).as("external validity").allMatch(MvbaRun.Word::isValid);
    assertThat(contest.messages)
        .isLessThanOrEqualTo(
            (long) AgreementMessage.MOST_IN_A_VIEW * parties * parties * contest.views);
  }

  private static boolean disagrees(MvbaRun contest) {
    return Set.copyOf(contest.decisions.values()).size() > 1;
  }

  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(java.util.Random::nextLong);
  }

  @net.jqwik.api.Property(seed = "1", tries = 1_000)
  void allDecideOneValidValue(@ForAll("seeds") long seed) {
    SeededRandom random = new SeededRandom(seed);
    int parties = random.chance(0.9) ? random.between(4, 7) : random.between(8, 16);
    MvbaRun contest = contest(seed, parties, MvbaRules.RIGHT);
    assertAgreed(contest, parties);
    Campaigns.require("a third view", contest.views >= 3, 0.03);
    Campaigns.require(
        "a value of the faulty", !contest.proposals.containsAll(contest.decisions.values()), 0.02);
  }

  @net.jqwik.api.Property(seed = "1", tries = 100)
  void withNobodyFaultyTheValueIsOneThatWasProposed(
      @ForAll("seeds") long seed, @ForAll @IntRange(min = 1, max = 8) int parties) {
    MvbaRun contest = new MvbaRun(seed, parties, 0, Scheme.IDEAL, MvbaRules.RIGHT, false).run();
    assertAgreed(contest, parties);
    assertThat(contest.proposals).containsAll(contest.decisions.values());
  }

  @net.jqwik.api.Property(seed = "1", tries = 10)
  void withRealSignaturesAndTheRealCoin(
      @ForAll("seeds") long seed, @ForAll @IntRange(min = 4, max = 7) int parties) {
    assertAgreed(
        new MvbaRun(seed, parties, (parties - 1) / 3, Scheme.ED25519, MvbaRules.RIGHT, false).run(),
        parties);
  }

  // A view decides with probability 2/3. While its Decide is held up, the others may go two views
  // on.
  @Test
  void theNumberOfViewsHasAGeometricTail() {
    List<Integer> views =
        LongStream.range(0, 2_000)
            .mapToObj(seed -> contest(seed, 4, MvbaRules.RIGHT).views)
            .toList();
    for (int past = 1; past <= 8; past++) {
      int least = past + 2;
      assertThat(views.stream().filter(count -> count > least).count())
          .isLessThanOrEqualTo((long) Math.ceil(2_000 / Math.pow(3, past)));
    }
  }

  @Test
  void aCoinThatTheFaultyCanTossAloneLetsTheSchedulerStallIt() {
    assertThat(
            LongStream.range(0, 10)
                .mapToObj(
                    seed ->
                        new MvbaRun(seed, 4, 1, Scheme.IDEAL, MvbaRules.RIGHT, true).run().views))
        .anyMatch(views -> views >= MvbaAdversary.LAST_VIEW);
  }

  @Test
  void withoutReleasesOrWithLateEndorsementsTheAdversarySplitsThem() {
    MvbaRules noReleases =
        new MvbaRules() {
          @Override
          public boolean needsReleases() {
            return false;
          }
        };
    MvbaRules lateEndorsements =
        new MvbaRules() {
          @Override
          public boolean endorsesAfterVoting() {
            return true;
          }
        };
    assertThat(List.of(noReleases, lateEndorsements))
        .allMatch(
            rules ->
                LongStream.range(0, 20_000).anyMatch(seed -> disagrees(contest(seed, 4, rules))));
  }
}
