package dev.unfork.properties.internal.engine.blind;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.cluster.ClusterMove;
import dev.unfork.properties.internal.engine.cluster.ClusterNetwork;
import dev.unfork.properties.internal.engine.cluster.ClusterPlan;
import dev.unfork.properties.internal.engine.cluster.ClusterSetup;
import dev.unfork.properties.internal.engine.cluster.Strategy;
import dev.unfork.properties.internal.engine.plan.Delays;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The schedule against which every protocol argues its safety. One quorum works until someone has
 * decided. That one is cut off, what is in flight is kept back, and another quorum takes over, in
 * which the faulty and those who crash know nothing of the first.
 */
final class QuorumSwitch {
  /** The first of the transactions that it adds, after those of a workload. */
  private static final int TRANSACTIONS = 20;

  private final SeededRandom random;
  private final ClusterPlan drawn;
  private final int delta;
  private final int duration;
  private final List<PartyId> faulty;
  private final List<PartyId> correct;

  /** How many may be missing from a quorum. */
  private final int spare;

  private final boolean twins;
  private final boolean echo;
  private final boolean crashes;

  /** How often it switches in a timeslot in which nobody has decided. */
  private final double restlessness;

  private final int start;
  private final int most;
  private final Optional<HiddenQuorum> hidden;
  private final Optional<LeaderSuppression> suppression;
  private int switches;
  private boolean secondLeads;

  QuorumSwitch(SeededRandom random, ClusterPlan drawn, boolean durable) {
    ClusterSetup setup = drawn.setup();
    this.random = random;
    this.drawn = drawn;
    this.delta = setup.delta();
    this.duration = setup.duration();
    this.faulty = setup.faulty();
    this.correct = setup.correct();
    this.spare = Math.max(1, (setup.parties() - 1) / 3);
    this.hidden =
        random.chance(0.4)
            ? Optional.of(new HiddenQuorum(random, drawn, setup.parties() - spare))
            : Optional.empty();
    this.twins = !faulty.isEmpty() && random.chance(hidden.isPresent() ? 0.3 : 0.7);
    this.echo = random.chance(0.3);
    this.crashes = durable && random.chance(0.5);
    this.restlessness = hidden.isPresent() ? 0 : random.oneOf(0, 0, 0, 10, 25) / 100.0 / delta;
    this.start = random.chance(0.4) ? 0 : random.between(0, duration / 3);
    this.suppression =
        !faulty.isEmpty() && random.chance(0.4)
            ? Optional.of(new LeaderSuppression(duration))
            : Optional.empty();
    this.most =
        hidden.isPresent()
            ? random.oneOf(1, 1, 2, 3, 3, 3)
            : restlessness > 0 ? random.between(2, 6) : random.oneOf(1, 1, 2);
  }

  /** Whether a plan leaves the time for it. */
  static boolean suits(ClusterPlan plan) {
    ClusterSetup setup = plan.setup();
    return plan.network().maxDelay() == 0
        && plan.network().gst() >= 30 * setup.delta()
        && setup.correct().size() > 2;
  }

  /** The plan with the first quorum, in which one node is quicker than the rest. */
  ClusterPlan plan() {
    List<PartyId> order = random.shuffled(correct);
    List<PartyId> slow = order.stream().skip(1).sorted().toList();
    List<PartyId> out =
        hidden.isPresent() || random.chance(0.5) ? List.of() : random.sample(slow, spare);
    ClusterNetwork old = drawn.network();
    boolean plain = hidden.isPresent() || random.chance(0.7);
    ClusterNetwork network =
        new ClusterNetwork(
            plain ? Delays.FAST : old.delays(),
            0,
            0,
            old.gst(),
            old.seed(),
            plain && hidden.isEmpty() ? slow : List.of(),
            old.reorders(),
            false,
            old.lossy());
    List<ClusterMove> moves = new ArrayList<>(drawn.moves());
    if (random.chance(0.35)) {
      // A first view that fails gives the faulty the messages of a view change to use again.
      int until = delta * random.between(3, 10);
      moves.add(new ClusterMove.Hold(0, until, List.of(), List.of(), "", 0));
    }
    moves.addAll(leaveOut(start, out));
    if (twins) {
      moves.add(new ClusterMove.Submit(start, faulty, "y1", 2));
    }
    // Rival blocks conflict only if their leaders have met the transactions in other orders.
    for (PartyId party : hidden.isPresent() ? correct : List.<PartyId>of()) {
      moves.add(
          new ClusterMove.Submit(
              start, List.of(party), "tx" + (2 * TRANSACTIONS + party.number()), 0));
    }
    return new ClusterPlan(drawn.setup(), network, moves);
  }

  /**
   * Whether the first quorum has been replaced, and no vote is hidden that a lie could give away.
   */
  boolean hasSwitched() {
    return hidden.isPresent() ? switches == most : switches > 0;
  }

  /** The moves after a timeslot. */
  List<ClusterMove> react(Strategy.Timeslot slot) {
    int next = slot.time() + 1;
    List<ClusterMove> moves = new ArrayList<>();
    if (next + 2 >= duration) {
      return moves;
    }
    suppression.ifPresent(leaders -> moves.addAll(leaders.react(slot)));
    if (hidden.isPresent() && switches < most) {
      if (slot.time() == start) {
        hidden.get().showTo(correct);
      }
      moves.addAll(hidden.get().react(slot));
    }
    if (next <= start || switches == most) {
      return moves;
    }
    List<PartyId> out =
        hidden.map(quorum -> quorum.ahead(slot.time())).orElseGet(() -> ahead(slot));
    if (out.isEmpty()) {
      return moves;
    }
    switches++;
    suppression.filter(leaders -> switches == most).ifPresent(LeaderSuppression::begin);
    secondLeads = random.chance(0.85) != secondLeads;
    moves.addAll(leaveOut(next, out));
    if (hidden.isEmpty() && random.chance(0.85)) {
      int until = Math.min(duration, next + random.between(1, 2 + delta));
      moves.add(new ClusterMove.Hold(next, until, List.of(), List.of(), "", duration));
    }
    List<PartyId> rest = correct.stream().filter(party -> !out.contains(party)).toList();
    hidden.ifPresent(quorum -> quorum.showTo(rest));
    if (!rest.isEmpty()) {
      moves.add(new ClusterMove.Submit(next, rest, "tx" + (TRANSACTIONS + switches), 0));
    }
    for (PartyId party : crashes ? rest : List.<PartyId>of()) {
      moves.add(new ClusterMove.Crash(slot.time(), party, 0));
    }
    return moves;
  }

  /** Those to cut off now, if any: the few who have just decided, or now and then anybody. */
  private List<PartyId> ahead(Strategy.Timeslot slot) {
    if (!slot.reporting().isEmpty() && slot.reporting().size() <= spare) {
      return slot.reporting();
    }
    return !slot.sent().isEmpty() && random.chance(restlessness)
        ? random.sample(correct, spare)
        : List.of();
  }

  private List<ClusterMove> leaveOut(int at, List<PartyId> out) {
    List<PartyId> rest = Parties.allBut(drawn.setup().parties(), out);
    List<ClusterMove> moves = new ArrayList<>();
    if (twins) {
      List<PartyId> first = secondLeads ? out : rest;
      List<PartyId> second = secondLeads ? rest : out;
      moves.add(new ClusterMove.Twins(at, duration, first, second, 0, false, echo));
    }
    List<PartyId> inside =
        rest.stream().filter(party -> !twins || !faulty.contains(party)).toList();
    if (!out.isEmpty()) {
      moves.add(new ClusterMove.Split(at, duration, List.of(out, inside), 0));
    }
    return moves;
  }
}
