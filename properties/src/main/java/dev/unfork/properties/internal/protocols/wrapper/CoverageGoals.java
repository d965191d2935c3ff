package dev.unfork.properties.internal.protocols.wrapper;

import static dev.unfork.properties.internal.engine.harness.CoverageGoal.goal;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.wrapper.Event;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.properties.internal.engine.harness.CoverageGoal;
import dev.unfork.properties.internal.engine.sim.Observer;
import java.util.List;

/** The hard cases of the wrapper. */
final class CoverageGoals {
  private static final CoverageGoal RECOVERED = goal("recovered", 0.35, Event.Restarted.class);

  /** After the first restart, a message of the inner protocol still took longer than Δ. */
  static final CoverageGoal BEFORE_GST = goal("recovered before GST", 0.003);

  static final List<CoverageGoal> ALL =
      List.of(
          goal("forked", 0.35, Event.RecoveryBegan.class),
          RECOVERED,
          goal("needed a second view", 0.2, Event.Voted.class, e -> e.proposal().view() > 1),
          goal("re-proposed a QC", 0.1, Event.Proposed.class, e -> e.proposal().qc().isDefined()),
          goal("finalized after a restart", 0.3, Event.Finalized.class).after(RECOVERED),
          goal("recovered twice", 0.05, Event.Restarted.class, e -> e.execution() > 2),
          goal("proved double signing", 0.02, Message.Inner.class, m -> proves(m, true)),
          goal("proved amnesia", 0.002, Message.Inner.class, m -> proves(m, false)),
          BEFORE_GST,
          goal("shed a flood", 0.01, Event.Shed.class),
          CoverageGoal.altered("took in an altered message", 0.1),
          CoverageGoal.altered(
              "and one of a recovery", 0.05, "genesis", "proposal", "votes", "finish-votes"));

  /** What a campaign over a user's protocol must get to. */
  static final List<CoverageGoal> ESSENTIAL =
      List.of(
          goal("finalized a transaction", 0, Event.Finalized.class),
          goal("forked and recovered", 0, Event.Restarted.class));

  /** Notes when a process first restarts. */
  static final class FirstRestart implements Observer<Message, Event> {
    private long at = Long.MAX_VALUE;

    @Override
    public void event(long time, PartyId party, Event event) {
      if (event instanceof Event.Restarted) {
        at = Math.min(at, time);
      }
    }

    boolean isBefore(long time) {
      return at < time;
    }
  }

  private CoverageGoals() {}

  private static boolean proves(Message message, boolean doubleSigning) {
    return Accusation.in(message)
        .filter(proof -> proof.isDoubleSigning() == doubleSigning)
        .isPresent();
  }
}
