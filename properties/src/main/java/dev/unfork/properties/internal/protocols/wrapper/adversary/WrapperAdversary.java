package dev.unfork.properties.internal.protocols.wrapper.adversary;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.wrapper.Event;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.impl.wrapper.Proposal;
import dev.unfork.impl.wrapper.internal.ViewSchedule;
import dev.unfork.properties.internal.engine.sim.Adversary;
import dev.unfork.properties.internal.engine.sim.Node;
import dev.unfork.properties.internal.engine.sim.Simulator;
import dev.unfork.properties.internal.protocols.wrapper.adversary.AdversaryKnowledge.Dossier;
import dev.unfork.properties.internal.protocols.wrapper.plan.Move;
import dev.unfork.properties.internal.protocols.wrapper.plan.WrapperPlan;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Plays each move of a plan when its moment comes. */
public final class WrapperAdversary implements Adversary<Message, Event> {
  private final WrapperPlan plan;
  private final List<PartyId> correct;
  private final List<Signer> keys;
  private final Referee referee;
  private final ViewSchedule timetable;
  private final AdversaryKnowledge seen;
  private final Links links;
  private final MoveSchedule schedule;
  private final Map<Move.Propose, Proposal> proposals = new HashMap<>();
  private final Set<Integer> exploited = new HashSet<>();

  /**
   * An adversary for one run.
   *
   * @param keys those of the faulty parties
   */
  public WrapperAdversary(
      WrapperPlan plan, List<Signer> keys, Referee referee, ViewSchedule timetable) {
    this.plan = plan;
    this.correct = plan.setup().correct();
    this.keys = keys;
    this.referee = referee;
    this.timetable = timetable;
    this.seen = new AdversaryKnowledge(timetable.wrapper().first());
    this.links = new Links(plan);
    this.schedule = new MoveSchedule(plan.moves(), seen);
  }

  /** Whether a split is on, or a move waits for its time in an execution that has started. */
  public boolean hasMovesLeft(long now) {
    return links.twins.isOn() || schedule.waitsAt(now);
  }

  @Override
  public void act(Simulator<Message, Event> simulator) {
    links.twins.healIfDue(simulator);
    for (Move move : schedule.at(simulator.now())) {
      Optional<Dossier> dossier = seen.after(move.restarts());
      if (dossier.isPresent() && move instanceof Move.InRecovery timed) {
        playInRecovery(simulator, timed, dossier.get());
      } else if (dossier.isPresent()) {
        play(simulator, move, dossier.get());
      }
    }
    referee
        .progress(seen.latest())
        .ifPresent(
            certificate -> deliver(simulator, plan.setup().everyone(), List.of(certificate)));
    exploit(simulator, seen.latest());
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
    seen.sent(party, message);
  }

  @Override
  public void event(long time, PartyId party, Event event) {
    seen.event(time, party, event);
  }

  private void play(Simulator<Message, Event> simulator, Move move, Dossier dossier) {
    if (move instanceof Move.Submit submit) {
      submit
          .to()
          .forEach(
              party ->
                  simulator.submit(new Node(party, false), new Transaction(submit.transaction())));
    } else if (move instanceof Move.Certify certify) {
      referee
          .certify(dossier.execution, dossier.onGenesis(certify.branch()), certify.backers())
          .ifPresentOrElse(
              certificate -> deliver(simulator, certify.to(), List.of(certificate)),
              () ->
                  simulator.remark(
                      "no certificate for "
                          + dossier.onGenesis(certify.branch())
                          + ": the backers that it shares with a rival must be faulty and reach ρ_C"));
    } else if (move instanceof Move.Split split) {
      links.twins.split(
          simulator,
          plan.setup().parties(),
          split.to(),
          split.twins(),
          split.duration(),
          split.restarts() + 1);
    } else if (move instanceof Move.Hold hold) {
      links.slow(hold);
    } else if (move instanceof Move.Forge && !keys.isEmpty()) {
      deliver(
          simulator,
          move.to(),
          new Forgeries(coalition(dossier)).forge(seen.after(move.restarts() - 1)));
    }
  }

  private void playInRecovery(
      Simulator<Message, Event> simulator, Move.InRecovery move, Dossier dossier) {
    long clock = (move.view() == 0 ? 0 : timetable.viewStart(move.view())) + move.at();
    for (PartyId target : move.to()) {
      if (seen.recoveringSince(target, dossier).equals(Optional.of(simulator.now() - clock))) {
        deliver(simulator, List.of(target), messages(move, target, coalition(dossier)));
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
      Optional<Proposal> handed =
          plan.moves().stream()
              .filter(
                  m ->
                      m instanceof Move.Propose p
                          && p.restarts() == move.restarts()
                          && p.view() == move.view()
                          && p.at() == move.at()
                          && p.to().contains(target))
              .flatMap(m -> Optional.ofNullable(proposals.get(m)).stream())
              .findFirst();
      return Stream.concat(handed.stream(), coalition.votedOn(move.view(), target).stream())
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
  private void exploit(Simulator<Message, Event> simulator, Dossier dossier) {
    if (dossier.finishVotes.size() < 2 || exploited.contains(dossier.execution.number())) {
      return;
    }
    List<Message.FinishVotes> rivals = coalition(dossier).completableFinishQcs();
    if (rivals.size() > 1) {
      exploited.add(dossier.execution.number());
      for (int k = 0; k < correct.size(); k++) {
        deliver(simulator, List.of(correct.get(k)), List.of(rivals.get(k % rivals.size())));
      }
    }
  }

  private void deliver(
      Simulator<Message, Event> simulator, List<PartyId> targets, List<Message> messages) {
    // With nobody faulty only the referee speaks, and it needs no member's channel.
    PartyId channel = keys.isEmpty() ? plan.setup().referee() : keys.get(0).id();
    targets.forEach(
        target -> messages.forEach(message -> simulator.inject(channel, target, message)));
  }

  private Coalition coalition(Dossier dossier) {
    return new Coalition(keys, dossier, timetable);
  }
}
