package dev.unfork.properties.internal.engine.cluster;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.Text;
import dev.unfork.properties.internal.engine.node.Answer;
import dev.unfork.properties.internal.engine.node.Message;
import dev.unfork.properties.internal.engine.node.NodePool;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.plan.PlanMove;
import dev.unfork.properties.internal.engine.process.ProgramFailure;
import dev.unfork.properties.internal.engine.trace.TraceReport;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * One run. In a timeslot the nodes start, the environment moves, messages arrive, all nodes answer
 * a tick, the strategy reacts, the messages leave, and nodes crash.
 */
public final class ClusterSimulator implements Environment.Cluster {
  /** For a run that is not cut short. */
  public static final long WHOLE = Long.MAX_VALUE;

  private static final int MAX_IN_FLIGHT = 500_000;
  private static final int MAX_MEBIBYTES_PRINTED = 256;

  /** The order of the moves of one timeslot; all others follow. */
  private static final List<Class<?>> FIRST =
      List.of(
          ClusterMove.Corrupt.class,
          ClusterMove.Wake.class,
          ClusterMove.Sleep.class,
          ClusterMove.Recover.class);

  private record Outgoing(ClusterNode from, Strategy.Sent sent, int place) {}

  private final Workload workload;
  private final ClusterPlan plan;
  private final boolean durable;
  private final Environment environment;
  private final Membership membership;
  private final Signatures signatures;
  private final Router router;
  private final TwinEcho echo;
  private final Inflations inflations = new Inflations();
  private final RunJudge judge;
  private final ClusterObserver observer;
  private final List<PartyId> everyone;
  private final List<List<PartyId>> allBut;
  private final List<ClusterMove> moves;
  private final Map<Long, List<ClusterMove>> agenda = new HashMap<>();
  private Optional<ClusterRun.Death> death = Optional.empty();
  private boolean altered;
  private long now;
  private long cost;

  /**
   * A run that has not begun.
   *
   * @param rotation which of the pool's nodes is the first; the run must not depend on that
   */
  public ClusterSimulator(
      Workload workload, ClusterPlan plan, NodePool pool, int rotation, ClusterObserver observer) {
    this.workload = workload;
    this.plan = plan;
    this.observer = observer;
    this.durable = pool.hello().durable();
    this.environment = workload.open(plan, pool.hello());
    this.membership = new Membership(plan, environment, pool, rotation);
    this.signatures = new Signatures(pool.hello().signer(), membership.faulty);
    this.router = new Router(plan, membership.faulty);
    this.echo =
        new TwinEcho(pool.hello().signer(), plan.setup().committee().members().toJavaList());
    this.judge = new RunJudge(workload, environment, plan);
    this.everyone = plan.setup().everyone();
    this.allBut =
        everyone.stream()
            .map(party -> Parties.allBut(plan.setup().parties(), List.of(party)))
            .toList();
    this.moves = new ArrayList<>(plan.moves());
  }

  /**
   * Plays until all is decided, or until the horizon.
   *
   * @throws ProgramFailure if a node hangs, floods or answers nonsense; the pool is then spoilt
   */
  public ClusterRun run(Strategy strategy, long horizon) {
    moves.stream().sorted(Comparator.comparingInt(ClusterSimulator::order)).forEach(this::schedule);
    for (; ; now++) {
      playTimeslot(now < plan.setup().duration() ? strategy : Strategy.NONE);
      boolean cut = now >= horizon || death.isPresent();
      Optional<TraceReport> report = judge.conclude(now, cut, moves, router.longestDelay());
      if (report.isPresent()) {
        return judge.finish(report.get(), death, moves, now, cost);
      }
    }
  }

  @Override
  public boolean isCorrect(PartyId party) {
    return !membership.faulty.contains(party);
  }

  @Override
  public List<ClusterNode> running() {
    return membership.running();
  }

  @Override
  public ObjectNode log(String event) {
    return judge.trace.add(environment.traceTime(now), event);
  }

  private static int order(ClusterMove move) {
    int place = FIRST.indexOf(move.getClass());
    return place < 0 ? FIRST.size() : place;
  }

  private void schedule(ClusterMove move) {
    agenda.computeIfAbsent((long) move.at(), time -> new ArrayList<>()).add(move);
  }

  private void playTimeslot(Strategy strategy) {
    List<ClusterMove> due = agenda.getOrDefault(now, List.of());
    for (ClusterMove.Sleep sleep : PlanMove.only(ClusterMove.Sleep.class, due)) {
      membership.copiesOf(sleep.party()).forEach(ClusterNode::stop);
    }
    membership.startAndStop(now, observer);
    router.expire(now);
    due.forEach(this::play);
    environment.begin(now, this);
    PlanMove.only(ClusterMove.Send.class, due).forEach(send -> inject(send, true));
    inflations.due(now, everyone.size(), membership::resign).forEach(send -> inject(send, false));
    router.arrivals(now).forEach(this::deliver);
    List<Outgoing> outgoing = new ArrayList<>();
    List<PartyId> reporting = new ArrayList<>();
    List<ClusterNode> running = membership.running();
    running.forEach(node -> node.link.tick(now));
    for (ClusterNode node : running) {
      answerOf(node).ifPresent(answer -> take(node, answer, outgoing, reporting));
    }
    environment.end(now, this);
    if (strategy != Strategy.NONE) {
      react(strategy, outgoing, reporting);
    }
    outgoing.forEach(this::route);
    for (ClusterMove.Crash crash :
        PlanMove.only(ClusterMove.Crash.class, agenda.getOrDefault(now, List.of()))) {
      if (durable && !workload.isOnlyBlocked() && membership.crash(crash)) {
        observer.moved(now, crash);
      }
    }
  }

  private void play(ClusterMove move) {
    if (move instanceof ClusterMove.Send || move instanceof ClusterMove.Crash) {
      return;
    } else if (move instanceof ClusterMove.Lasting lasting) {
      router.activate(lasting);
    } else if (move instanceof ClusterMove.Inflate inflate) {
      inflations.begin(inflate);
    } else if (move instanceof ClusterMove.Corrupt corrupt) {
      membership.faulty.add(corrupt.party());
    } else if (move instanceof ClusterMove.Submit submit && !environment.playsClients()) {
      submit.to().forEach(party -> submit(submit, party));
    }
    environment.play(move, this);
    observer.moved(now, move);
  }

  private void submit(ClusterMove.Submit submit, PartyId party) {
    for (ClusterNode node : membership.copiesOf(party)) {
      boolean meant =
          submit.twin() == 0 || !isCorrect(party) && node.isSecond() == (submit.twin() == 2);
      if (meant && node.up) {
        node.transactions.add(submit.transaction());
        node.submit(submit.transaction());
        if (membership.isCorrect(node)) {
          log("submitted", party).put("transaction", submit.transaction());
        }
      }
    }
  }

  private void inject(ClusterMove.Send send, boolean isMove) {
    if (isCorrect(send.from())) {
      return;
    }
    altered = true;
    Message message = signatures.mark(new Message(send.message()));
    if (isMove) {
      observer.moved(
          now,
          new ClusterMove.Send(send.at(), send.from(), send.to(), message.json(), send.original()));
    }
    for (PartyId party : send.to()) {
      for (ClusterNode node : membership.copiesOf(party)) {
        // A client learns the time from its first tick.
        for (int k = router.copies(); k > 0 && node.up && now > node.wakesAt; k--) {
          deliver(new Delivery(now - 1, send.from(), Delivery.Origin.ADVERSARY, node, message));
        }
      }
    }
  }

  private void deliver(Delivery delivery) {
    ClusterNode node = delivery.to();
    node.link.receive(delivery.from(), delivery.message());
    if (membership.isCorrect(node)) {
      observer.delivered(now, delivery);
      if (delivery.origin() != Delivery.Origin.CORRECT) {
        if (node.fromFaultyAt < now) {
          node.fromFaulty.clear();
          node.fromFaultyAt = now;
        }
        node.fromFaulty.add(delivery);
      }
    }
  }

  private Optional<Answer> answerOf(ClusterNode node) {
    cost++;
    try {
      return Optional.of(node.link.answer());
    } catch (ProgramFailure failure) {
      if (!failure.died()) {
        throw failure.adding(" (it was " + node.party() + ")");
      }
      if (membership.isCorrect(node) && death.isEmpty()) {
        death = Optional.of(new ClusterRun.Death(now, node.party(), failure, node.fromFaulty));
      }
      node.stop();
      return Optional.empty();
    }
  }

  private void take(
      ClusterNode node, Answer answer, List<Outgoing> outgoing, List<PartyId> reporting) {
    boolean correct = membership.isCorrect(node);
    observer.answered(now, node, answer);
    node.store(answer);
    node.printed += answer.size();
    if (node.printed >> 20 >= MAX_MEBIBYTES_PRINTED) {
      throw node.link.wrong(": it floods, with " + MAX_MEBIBYTES_PRINTED + " MiB in one run");
    }
    for (ObjectNode event : answer.events()) {
      if (environment.observe(now, node, event) && correct && judge.report(now, node, event)) {
        if (!reporting.contains(node.party())) {
          reporting.add(node.party());
        }
        observer.reported(now, node.party(), event);
      }
    }
    collect(node, answer, outgoing);
  }

  private void collect(ClusterNode node, Answer answer, List<Outgoing> outgoing) {
    boolean correct = membership.isCorrect(node);
    // Until its party is corrupted, a second twin only listens.
    boolean heard = correct || !isCorrect(node.party());
    for (int place = 0; heard && place < answer.send().size(); place++) {
      Answer.Sending sending = answer.send().get(place);
      List<PartyId> to = receivers(node, sending);
      Set<PartyId> faulty = membership.everFaulty;
      boolean overheard = faulty.contains(node.party()) || !Collections.disjoint(faulty, to);
      Message message = correct ? sending.message() : signatures.mark(sending.message());
      if (correct && overheard) {
        signatures.overhear(message);
      } else if (!correct && !node.isSecond()) {
        inflations.see(node.party(), message);
      }
      outgoing.add(
          new Outgoing(node, new Strategy.Sent(node.party(), to, message, overheard), place));
    }
  }

  private List<PartyId> receivers(ClusterNode node, Answer.Sending sending) {
    if (sending.to().isEmpty()) {
      return allBut.get(node.party().number() - 1);
    }
    List<PartyId> receivers = new ArrayList<>();
    for (int number : sending.to().get()) {
      if (number >= 1 && number <= everyone.size()) {
        receivers.add(everyone.get(number - 1));
      } else if (!altered) {
        // After an altered message, the number may be one that the adversary has made up.
        throw node.link.wrong(", but \"to\" takes the numbers from 1 to " + everyone.size());
      }
    }
    return receivers;
  }

  private void react(Strategy strategy, List<Outgoing> outgoing, List<PartyId> reporting) {
    List<PartyId> correct = new ArrayList<>();
    List<PartyId> faulty = new ArrayList<>();
    for (ClusterNode node : membership.nodes) {
      if (!node.isSecond() && !isCorrect(node.party())) {
        faulty.add(node.party());
      } else if (!node.isSecond() && node.up) {
        correct.add(node.party());
      }
    }
    Strategy.Timeslot timeslot =
        new Strategy.Timeslot(
            (int) now,
            faulty,
            correct,
            outgoing.stream().map(Outgoing::sent).toList(),
            reporting,
            membership::resign);
    for (ClusterMove move : strategy.react(timeslot)) {
      moves.add(move);
      schedule(move);
      if (move.at() == now) {
        play(move);
      }
    }
  }

  private void route(Outgoing outgoing) {
    ClusterNode from = outgoing.from;
    if (from.isSecond() && router.echoes()) {
      echo.of(now, from, outgoing.sent.message(), outgoing.place).forEach(router::feed);
    }
    for (PartyId party : outgoing.sent.to()) {
      for (ClusterNode to : membership.copiesOf(party)) {
        boolean otherTwin = party.equals(from.party()) && to != from && !isCorrect(party);
        if (!otherTwin && !environment.loses(now, from.party(), party)) {
          router.send(now, from, to, outgoing.sent.message(), outgoing.place);
        }
      }
      if (router.inFlight() > MAX_IN_FLIGHT) {
        throw from.link.wrong(
            Text.format(": it floods, with more than %,d messages in flight", MAX_IN_FLIGHT));
      }
    }
  }
}
