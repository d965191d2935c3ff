package dev.unfork.properties.internal.engine.blind;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.cluster.ClusterMove;
import dev.unfork.properties.internal.engine.cluster.ClusterOptions;
import dev.unfork.properties.internal.engine.cluster.ClusterPlan;
import dev.unfork.properties.internal.engine.cluster.ClusterSetup;
import dev.unfork.properties.internal.engine.cluster.PlanDraw;
import dev.unfork.properties.internal.engine.cluster.Strategy;
import dev.unfork.properties.internal.engine.cluster.Workload;
import dev.unfork.properties.internal.engine.node.Hello;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.plan.PlanMove;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** The adversary of one run: a plan, and the moves that it adds as it listens. */
public final class BlindAdversary implements Strategy {
  /** With those of the plan, they stay within what a scenario may have. */
  private static final int MOST_MOVES = 900;

  private final ClusterPlan plan;
  private final Corpus corpus;
  private final Optional<QuorumSwitch> quorums;
  private final Optional<SplitVote> split;
  private final LastingAttacks lasting;
  private final TimingAttacks timing;
  private final MessageAttacks messages;
  private final boolean passive;
  private final boolean sends;
  private final int sendsFrom;
  private int room;

  /** The same arguments give the same adversary. */
  public BlindAdversary(Workload workload, Hello hello, ClusterOptions options, long seed) {
    SeededRandom random = new SeededRandom(seed);
    ClusterPlan drawn = workload.draw(new PlanDraw(random, hello, options));
    ClusterSetup setup = drawn.setup();
    this.passive = workload.isOnlyBlocked();
    List<PartyId> correct = Parties.allBut(setup.parties(), drawn.everFaulty());
    List<PartyId> victims = victims(random, correct);
    this.quorums =
        !passive && QuorumSwitch.suits(drawn) && random.chance(0.55)
            ? Optional.of(new QuorumSwitch(random, drawn, hello.durable()))
            : Optional.empty();
    Optional<FaultSchedule> faults =
        passive || quorums.isPresent()
            ? Optional.empty()
            : Optional.of(FaultSchedule.draw(drawn, random, victims, hello.durable()));
    this.corpus = new Corpus(hello.signer());
    SeededRandom rare = new SeededRandom(~seed);
    this.lasting = new LastingAttacks(rare, setup, workload.bearsLastingAttacks());
    this.split =
        workload.bearsLastingAttacks()
            ? SplitVote.sometimes(rare, drawn, corpus, hello.durable())
            : Optional.empty();
    this.plan =
        split
            .map(SplitVote::plan)
            .or(() -> quorums.map(QuorumSwitch::plan))
            .or(() -> faults.map(FaultSchedule::plan))
            .orElse(drawn);
    OptionalInt forkedBy = faults.map(FaultSchedule::forkedBy).orElse(OptionalInt.empty());
    boolean keen = (quorums.isPresent() || forkedBy.isPresent()) && random.chance(0.5);
    this.timing = new TimingAttacks(random, setup, victims, hello.durable());
    this.messages =
        new MessageAttacks(
            random, corpus, setup, quorums.isPresent() || keen ? correct : victims, keen);
    this.sends = random.chance(0.8) && workload.allowsSends(plan);
    int usual = random.chance(0.65) ? 0 : random.between(0, 2 * setup.duration() / 3);
    this.sendsFrom = keen ? forkedBy.orElse(0) : usual;
    this.room = MOST_MOVES - plan.moves().size();
  }

  /** What is fixed before the run. */
  public ClusterPlan plan() {
    return plan;
  }

  @Override
  public List<ClusterMove> react(Timeslot slot) {
    if (passive || room <= 0 || slot.correct().isEmpty()) {
      return List.of();
    }
    List<ClusterMove> moves = new ArrayList<>(lasting.react(slot, corpus.author()));
    moves.addAll(split.isPresent() ? split.get().react(slot) : attack(slot));
    // A share of what is left, so that a busy start does not use up the whole run's.
    int share = Math.max(12, 4 * room / (plan.setup().duration() - slot.time()));
    List<ClusterMove> made = moves.subList(0, Math.min(moves.size(), Math.min(room, share)));
    room -= made.size();
    return made;
  }

  private List<ClusterMove> attack(Timeslot slot) {
    List<ClusterMove> moves = quorums.isPresent() ? quorums.get().react(slot) : timing.react(slot);
    if (sends) {
      List<Sent> fresh = new ArrayList<>();
      for (Sent sent : slot.sent()) {
        if (sent.overheard() && corpus.add(sent)) {
          fresh.add(sent);
        }
      }
      // The faulty help the first quorum to decide, and then lie to the second.
      boolean due = quorums.map(QuorumSwitch::hasSwitched).orElse(slot.time() >= sendsFrom);
      if (due && !slot.faulty().isEmpty()) {
        List<PartyId> crashing =
            PlanMove.only(ClusterMove.Crash.class, moves).stream()
                .map(ClusterMove.Crash::party)
                .toList();
        moves.addAll(messages.react(slot, fresh, crashing));
      }
    }
    return moves;
  }

  private static List<PartyId> victims(SeededRandom random, List<PartyId> correct) {
    return random.chance(0.5)
        ? random.sample(correct, random.chance(0.6) ? 1 : correct.size() / 2)
        : List.of();
  }
}
