package dev.unfork.properties.internal.protocols.epoch;

import static dev.unfork.properties.internal.engine.harness.CoverageGoal.goal;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.epoch.Claim;
import dev.unfork.impl.epoch.Event;
import dev.unfork.impl.epoch.Message;
import dev.unfork.impl.epoch.Question;
import dev.unfork.properties.internal.engine.harness.Coverage;
import dev.unfork.properties.internal.engine.harness.CoverageGoal;
import dev.unfork.properties.internal.engine.sim.Observer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The hard cases of the atomic broadcast. An instance marks those that depend on what came before.
 */
final class CoverageGoals implements Observer<Message, Event> {
  static final CoverageGoal TIMELY = goal("timely", 0.1);
  private static final CoverageGoal RECOVERED = goal("recovered", 0.7, Event.Entered.class);
  static final CoverageGoal TIMELY_RECOVERY =
      goal("timely after a recovery", 0.03).after(RECOVERED);
  private static final CoverageGoal CAUGHT_UP = goal("caught up", 0.1);
  private static final CoverageGoal SAVED = goal("commit saved by Part 2", 0.2);
  private static final CoverageGoal HELPED = goal("help taken", 0.1);
  private static final CoverageGoal LEFT_BEHIND = goal("two epochs behind", 0.02);

  static final List<CoverageGoal> ALL =
      List.of(
          RECOVERED,
          goal("five epochs", 0.4, Event.Entered.class, e -> e.epoch() >= 4),
          CAUGHT_UP,
          SAVED,
          HELPED,
          goal(
              "second view of an agreement", 0.2, Message.Agree.class, m -> m.payload().view() > 1),
          LEFT_BEHIND,
          TIMELY,
          TIMELY_RECOVERY,
          CoverageGoal.altered("took in an altered message", 0.1),
          CoverageGoal.altered("and one of a recovery", 0.05, "statement", "agree"));

  private static final class Progress {
    private int epoch;
    private int committed;
    private int helpedIn = -1;
    private boolean pessimistic;
  }

  private final Coverage coverage;
  private final Map<PartyId, Progress> parties = new HashMap<>();
  private final Map<Integer, Integer> optimisticCommits = new HashMap<>();
  private final Set<Integer> barrenEpochs = new HashSet<>();
  private int latestEpoch;

  CoverageGoals(Coverage coverage) {
    this.coverage = coverage;
  }

  @Override
  public void event(long time, PartyId party, Event event) {
    Progress own = progressOf(party);
    if (event instanceof Event.Delivered) {
      own.committed++;
      if (!own.pessimistic) {
        optimisticCommits.merge(own.epoch, own.committed, Math::max);
      }
    } else if (event instanceof Event.WentPessimistic) {
      own.pessimistic = true;
    } else if (event instanceof Event.Watermarked marked) {
      coverage.mark(CAUGHT_UP, own.committed <= marked.watermark());
    } else if (event instanceof Event.Decided decided) {
      int slot = decided.question().slot();
      coverage.mark(
          SAVED,
          decided.question().topic() == Question.Topic.BINDING
              && slot >= own.committed
              && slot < optimisticCommits.getOrDefault(own.epoch, 0));
    } else if (event instanceof Event.Entered entered) {
      coverage.mark(LEFT_BEHIND, latestEpoch > entered.epoch());
      own.epoch = entered.epoch();
      own.committed = 0;
      own.pessimistic = false;
      latestEpoch = Math.max(latestEpoch, own.epoch);
    }
  }

  @Override
  public void sent(long time, PartyId party, Message message) {
    if (message instanceof Message.Help help) {
      progressOf(party).helpedIn = help.epoch();
      barrenEpochs.add(help.epoch());
    } else if (message instanceof Message.Statement statement
        && statement.claim() instanceof Claim.Queue) {
      coverage.mark(
          HELPED,
          barrenEpochs.contains(statement.epoch())
              && progressOf(party).helpedIn != statement.epoch());
    }
  }

  private Progress progressOf(PartyId party) {
    return parties.computeIfAbsent(party, p -> new Progress());
  }
}
