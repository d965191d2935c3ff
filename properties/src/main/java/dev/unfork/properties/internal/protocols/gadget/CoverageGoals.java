package dev.unfork.properties.internal.protocols.gadget;

import static dev.unfork.properties.internal.engine.harness.CoverageGoal.goal;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.gadget.Bookmark;
import dev.unfork.impl.gadget.Event;
import dev.unfork.impl.gadget.Message;
import dev.unfork.impl.synchotstuff.internal.ViewMessage;
import dev.unfork.properties.internal.engine.harness.Coverage;
import dev.unfork.properties.internal.engine.harness.CoverageGoal;
import dev.unfork.properties.internal.engine.sim.Observer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The hard cases of the gadgets. An instance marks those that depend on what came before. */
final class CoverageGoals implements Observer<Message, Event> {
  static final CoverageGoal ASYNCHRONOUS = goal("ran over Tendermint before GST", 0.005);

  private static final CoverageGoal FROZE = goal("froze", 0.2, Event.Froze.class);
  private static final CoverageGoal RECOVERED = goal("recovered", 0.3, Event.Restarted.class);
  private static final CoverageGoal UNEVEN = goal("had unequal bookmarks", 0.01);
  private static final CoverageGoal FAULTY_BOOKMARK = goal("delivered a faulty bookmark", 0.1);
  private static final CoverageGoal LATE_CLIENT = goal("woke a client after an announcement", 0.1);

  static final List<CoverageGoal> ALL =
      List.of(
          FROZE,
          RECOVERED,
          goal("confirmed after a restart", 0.2, Event.Confirmed.class).after(RECOVERED),
          goal("recovered twice", 0.1, Event.Restarted.class, e -> e.instance() > 2),
          UNEVEN,
          FAULTY_BOOKMARK,
          goal(
              "relayed a chain of several signers",
              0.05,
              Message.Relay.class,
              m -> m.chain().links().size() > 2),
          LATE_CLIENT,
          goal("contested a genesis", 0.02, Event.Contested.class),
          goal(
              "changed view in Sync HotStuff",
              0.01,
              Message.Inner.class,
              m -> m.payload() instanceof ViewMessage notice && notice.view() > 1),
          ASYNCHRONOUS,
          CoverageGoal.altered("took in an altered message", 0.1),
          CoverageGoal.altered("and one of a recovery", 0.02, "relay", "genesis-vote"));

  /** What a campaign over a user's protocol must get to. */
  static final List<CoverageGoal> ESSENTIAL =
      List.of(
          goal("finalized a transaction", 0, Event.Saw.class),
          goal("forked and recovered", 0, Event.Restarted.class).after(FROZE));

  private final Coverage coverage;
  private final Set<PartyId> faulty = new HashSet<>();
  private boolean announced;

  CoverageGoals(Coverage coverage) {
    this.coverage = coverage;
  }

  @Override
  public void corrupted(long time, PartyId party) {
    faulty.add(party);
  }

  @Override
  public void announced(long time, Message message) {
    announced = true;
  }

  @Override
  public void joined(long time, PartyId party) {
    coverage.mark(LATE_CLIENT, announced);
  }

  @Override
  public void event(long time, PartyId party, Event event) {
    if (event instanceof Event.Delivered delivered) {
      io.vavr.collection.List<Bookmark> correct =
          delivered.bookmarks().filter(b -> !faulty.contains(b.validator()));
      coverage.mark(FAULTY_BOOKMARK, correct.size() < delivered.bookmarks().size());
      coverage.mark(UNEVEN, correct.distinctBy(Bookmark::ledger).size() > 1);
    }
  }
}
