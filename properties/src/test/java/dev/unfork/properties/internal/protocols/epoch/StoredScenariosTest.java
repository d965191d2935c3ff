package dev.unfork.properties.internal.protocols.epoch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.models.internal.StoryLine;
import dev.unfork.models.internal.Verdict;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Finding;
import dev.unfork.properties.internal.engine.mutation.Injections;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.report.Story;
import dev.unfork.properties.internal.engine.scenario.ScenarioReader;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The stored scenarios show what they say. */
class StoredScenariosTest {
  private static final Protocol<EpochPlan> EPOCH = EpochProtocol.DEFINITION;

  private static Story tell(String name) {
    return ScenarioReader.stored(EPOCH, name).tell();
  }

  private static Optional<String> breach(Story story, Property property) {
    return story.result().findings().stream()
        .filter(f -> f.property().equals(property))
        .findFirst()
        .flatMap(Finding::breach);
  }

  @Test
  void theShowcaseGoesThroughAllThreeParts() {
    Story story = tell("faulty-leader");
    assertThat(story.result().verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(
            story.steps().stream().filter(line -> "p4".equals(line.actor())).map(StoryLine::text))
        .containsSubsequence(
            "goes pessimistic",
            "delivers a to catch up",
            "delivers c as agreed",
            "delivers pay as agreed",
            "enters epoch 1, led by p2",
            "delivers next");
  }

  @Test
  void censorshipEndsAtTheThreshold() {
    assertThat(tell("censorship").summary().get(0)).endsWith("[junk0.1 junk0.2 junk0.3 pay].");
  }

  @Test
  void everyEpochDeliversWithRealKeys() {
    Story story = tell("five-epochs");
    assertThat(story.result().verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(story.result().reached()).contains("five epochs", "help taken");
  }

  @Test
  void theFaultyAloneEndACorrectLeadersEpochOnceDelaysDifferEnough() {
    assertThat(breach(tell("outrun"), EpochProperties.Stability)).isPresent();
    EpochPlan plan = (EpochPlan) ScenarioReader.stored(EPOCH, "outrun").plan();
    assertThat(EPOCH.simulation().trace(plan, Optional.empty(), Injections.NONE))
        .contains("\"maxDelay\":4,");
    List<Move> submissions = plan.moves().stream().filter(Move.Submit.class::isInstance).toList();
    EpochPlan unhelped = new EpochPlan(plan.setup(), plan.network(), 0, false, submissions);
    assertThat(
            breach(
                EPOCH.simulation().tell(unhelped, Optional.empty(), Injections.NONE),
                EpochProperties.Stability))
        .isEmpty();
  }

  @Test
  void oneFaultyPartyTooManyForksTheRest() {
    Story story = tell("one-too-many");
    assertThat(story.result().verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(breach(story, EpochProperties.TotalOrder)).isPresent();
  }
}
