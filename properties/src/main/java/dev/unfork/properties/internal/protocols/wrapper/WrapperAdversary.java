package dev.unfork.properties.internal.protocols.wrapper;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.wrapper.Event;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.impl.wrapper.Proposal;
import dev.unfork.impl.wrapper.internal.ViewSchedule;
import dev.unfork.properties.internal.engine.plan.PlanMove;
import dev.unfork.properties.internal.engine.sim.Adversary;
import dev.unfork.properties.internal.engine.sim.Node;
import dev.unfork.properties.internal.engine.sim.Simulator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Plays each move of a plan when its moment comes. */
final class WrapperAdversary implements Adversary<Message, Event> {
  private final WrapperPlan plan;
  private final List<PartyId> correct;
  private final List<Signer> keys;
  private final PartyId channel;
  private final Referee referee;
  private final ViewSchedule views;

  private final Links links;
  private final MoveSchedule schedule;
  private final List<ExecutionKnowledge> executions = new ArrayList<>();
  private final Map<PartyId, Integer> executionOf = new HashMap<>();
  private final Map<Move.Propose, Proposal> proposals = new HashMap<>();
  private final Set<Integer> exploited = new HashSet<>();

  /**
   * An adversary for one run.
   *
   * @param keys those of the faulty parties
   */
  WrapperAdversary(WrapperPlan plan, List<Signer> keys, Referee referee, ViewSchedule views) {
    this.plan = plan;
    this.correct = plan.setup().correct();
    this.keys = keys;
    // With nobody faulty only the referee speaks, and it needs no member's channel.
    this.channel = keys.isEmpty() ? plan.setup().referee() : keys.get(0).id();
    this.referee = referee;
    this.views = views;

    this.links = new Links(plan);
    this.schedule = new MoveSchedule(plan.moves());
    executions.add(new ExecutionKnowledge(views.wrapper().first()));
    schedule.start(0, 0);
  }

  /** Whether a split is on, or a move waits for its time in an execution that has started. */
  boolean hasMovesLeft(long now) {
    return links.twins.isOn() || schedule.waitsAt(now);
  }

  @Override
  public void act(Simulator<Message, Event> simulator) {
    links.twins.healIfDue(simulator);
    for (Move move : schedule.at(simulator.now())) {
      if (move instanceof Move.InRecovery timed) {
        playInRecovery(simulator, timed, executions.get(move.restarts()));
      } else {
        play(simulator, move, executions.get(move.restarts()));
      }
    }
    Optional<Message> progress = referee.progress(latest());
    if (progress.isPresent()) {
      simulator.injectAll(channel, plan.setup().everyone(), List.of(progress.get()));
    }
    exploit(simulator, latest());
  }

  @Override
  public long delay(long now, Node from, Node to, Message message, boolean reliable) {
    return links.delay(now, from, to, message, reliable);
  }

  @Override
  public long duplicate(long now, Node from, Node to, Message message) {
    return links.duplicate(now, from, to, message);
  }

  @Override
  public void sent(long time, PartyId party, Message message) {
    if (message.execution() >= 1 && message.execution() <= executions.size()) {
      executions.get(message.execution() - 1).overhear(party, message);
    }
  }

  @Override
  public void event(long time, PartyId party, Event event) {
    if (event instanceof Event.RecoveryBegan began) {
      ExecutionKnowledge known = executions.get(began.execution() - 1);
      known.recoveryBegan.put(party, time);
      began.guilty().forEach(known.guilty::add);
    } else if (event instanceof Event.Restarted restarted) {
      executionOf.put(party, restarted.execution());
      if (restarted.execution() > executions.size()) {
        schedule.start(executions.size(), time + 1);
        Execution next = latest().execution.next(restarted.committee(), restarted.genesis());
        executions.add(new ExecutionKnowledge(next));
      }
    }
  }

  private void play(Simulator<Message, Event> simulator, Move move, ExecutionKnowledge known) {
    if (move instanceof Move.Submit submit) {
      simulator.submitAll(submit.to(), submit.transaction());
    } else if (move instanceof Move.Certify certify) {
      Log log = known.onGenesis(certify.branch());
      Optional<Message> certificate = referee.certify(known.execution, log, certify.backers());
      simulator.injectAll(channel, certify.to(), certificate.stream().toList());
      if (certificate.isEmpty()) {
        simulator.remark(
            "no certificate for "
                + log
                + ": the backers that it shares with a rival must be faulty and reach ρ_C");
      }
    } else if (move instanceof Move.Split split) {
      int parties = plan.setup().parties();
      links.twins.split(
          simulator, parties, split.to(), split.twins(), split.duration(), split.restarts() + 1);
    } else if (move instanceof Move.Hold hold) {
      links.slow(hold);
    } else if (move instanceof Move.Forge && !keys.isEmpty()) {
      Optional<ExecutionKnowledge> previous =
          move.restarts() == 0
              ? Optional.empty()
              : Optional.of(executions.get(move.restarts() - 1));
      simulator.injectAll(channel, move.to(), new Forgeries(coalition(known)).forge(previous));
    }
  }

  private void playInRecovery(
      Simulator<Message, Event> simulator, Move.InRecovery move, ExecutionKnowledge known) {
    long clock = (move.view() == 0 ? 0 : views.viewStart(move.view())) + move.at();
    for (PartyId target : move.to()) {
      if (executionOf.getOrDefault(target, 1) == known.execution.number()
          && Objects.equals(known.recoveryBegan.get(target), simulator.now() - clock)) {
        simulator.injectAll(channel, List.of(target), messages(move, target, coalition(known)));
      }
    }
  }

  private List<Message> messages(Move.InRecovery move, PartyId target, Coalition coalition) {
    if (move instanceof Move.Claim claim) {
      return coalition.claim(claim);
    }
    if (move instanceof Move.Propose propose) {
      // All targets of one move get the same proposal, however far apart their clocks are.
      Optional<Proposal> proposal =
          Optional.ofNullable(proposals.get(propose)).or(() -> coalition.propose(propose));
      proposal.ifPresent(made -> proposals.put(propose, made));
      return proposal.<List<Message>>map(List::of).orElse(List.of());
    }
    if (move instanceof Move.Vote) {
      // A proposal that has only just been handed over has no votes yet.
      Stream<Proposal> handed =
          PlanMove.only(Move.Propose.class, plan.moves()).stream()
              .filter(other -> other.restarts() == move.restarts() && other.view() == move.view())
              .filter(other -> other.at() == move.at() && other.to().contains(target))
              .flatMap(other -> Optional.ofNullable(proposals.get(other)).stream());
      return Stream.concat(handed, coalition.votedOn(move.view(), target).stream())
          .limit(1)
          .<Message>map(coalition::votesFor)
          .toList();
    }
    if (move instanceof Move.Usurp usurp) {
      return coalition.usurp(usurp).stream().toList();
    }
    return move instanceof Move.Finish
        ? coalition.finish().stream().toList()
        : new Forgeries(coalition).flood(move.view());
  }

  /** Once two resolutions can both be finished, gives them to different parties. */
  private void exploit(Simulator<Message, Event> simulator, ExecutionKnowledge known) {
    if (known.finishVotes.size() < 2 || exploited.contains(known.execution.number())) {
      return;
    }
    List<Message.FinishVotes> rivals = coalition(known).completableFinishQcs();
    if (rivals.size() > 1) {
      exploited.add(known.execution.number());
      for (int k = 0; k < correct.size(); k++) {
        simulator.injectAll(
            channel, List.of(correct.get(k)), List.of(rivals.get(k % rivals.size())));
      }
    }
  }

  private ExecutionKnowledge latest() {
    return executions.get(executions.size() - 1);
  }

  private Coalition coalition(ExecutionKnowledge known) {
    return new Coalition(keys, known, views);
  }
}
