package dev.unfork.properties.internal.protocols.epoch;

import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.epoch.Event;
import dev.unfork.impl.epoch.Message;
import dev.unfork.impl.epoch.Parameters;
import dev.unfork.impl.epoch.Question;
import dev.unfork.io.internal.Text;
import dev.unfork.properties.internal.engine.catalog.Names;
import dev.unfork.properties.internal.engine.harness.StoryRecorder;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.plan.Parties;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Tells a run of the atomic broadcast. */
final class EpochStory extends StoryRecorder<Fact, Message, Event> {
  private final Setup setup;
  private final Parameters parameters;
  private final SortedMap<PartyId, Log> logs = new TreeMap<>();
  private final Map<PartyId, String> doing = new HashMap<>();
  private final Set<PartyId> timing = new HashSet<>();
  private long optimisticMessages;
  private long pessimisticMessages;

  EpochStory(Setup setup) {
    this.setup = setup;
    this.parameters = setup.parameters();
    setup.correct().forEach(party -> logs.put(party, Log.empty()));
  }

  @Override
  public List<String> setting() {
    return List.of(
        Text.format(
            "%d parties that bear %d faulty; faulty: %s. p1 leads epoch 0.",
            parameters.parties(),
            parameters.faults(),
            setup.faulty().isEmpty() ? "none" : Names.of(setup.faulty())),
        Text.format(
            "WinSize = %d, BufSize = %d, Thresh = %d, and a time-out of %d timeslots.",
            parameters.window(),
            parameters.buffer(),
            parameters.threshold(),
            parameters.timeout()));
  }

  @Override
  public List<String> summary() {
    Map<Log, List<PartyId>> byLog = new LinkedHashMap<>();
    logs.forEach((party, log) -> byLog.computeIfAbsent(log, l -> new ArrayList<>()).add(party));
    List<String> lines = new ArrayList<>();
    byLog.forEach(
        (log, parties) ->
            lines.add(
                "In the end, the log of " + Names.of(parties) + " is " + Breaches.show(log) + "."));
    lines.add(
        Text.format(
            "The correct parties sent %,d messages in optimistic phases, and %,d in pessimistic ones.",
            optimisticMessages, pessimisticMessages));
    return lines;
  }

  @Override
  public void input(long time, PartyId party, Input<Message> input) {
    if (input instanceof Input.Submit<Message> submit) {
      add(time, party, "is given " + submit.transaction());
    }
    if (input instanceof Input.Receive) {
      timing.remove(party);
    } else {
      timing.add(party);
    }
  }

  @Override
  public void sent(long time, PartyId party, Message message) {
    long copies =
        Parties.upTo(setup.parties()).stream()
            .filter(to -> !to.equals(party) && message.isFor(to))
            .count();
    boolean optimistic = message instanceof Message.OfEpoch sent && Kind.of(sent).isOptimistic();
    optimisticMessages += optimistic ? copies : 0;
    pessimisticMessages += optimistic ? 0 : copies;
    if (message instanceof Message.Bind bind && bind.level() != 1) {
      String verb = bind.level() == 0 ? "as the leader, 0-binds" : "2-binds";
      add(time, party, "%s %s to %s", verb, bind.slot(), bind.request());
    } else if (message instanceof Message.Complain) {
      add(time, party, timing.contains(party) ? "times out and complains" : "joins the complaints");
    }
  }

  @Override
  public void event(long time, PartyId party, Event event) {
    if (event instanceof Event.Delivered delivered) {
      logs.put(party, logs.getOrDefault(party, Log.empty()).append(delivered.request()));
      add(time, party, "delivers " + delivered.request() + doing.getOrDefault(party, ""));
    } else if (event instanceof Event.WentPessimistic) {
      add(time, party, "goes pessimistic");
    } else if (event instanceof Event.Watermarked marked) {
      doing.put(party, " to catch up");
      add(time, party, "Part 1: the watermark is " + marked.watermark());
    } else if (event instanceof Event.Decided decided
        && decided.question().topic() != Question.Topic.WATERMARK) {
      doing.put(party, " as agreed");
      io.vavr.collection.List<Transaction> requests = decided.evidence().requests();
      String what = requests.isEmpty() ? "nothing" : requests.mkString(" ");
      if (decided.question().topic() == Question.Topic.BINDING) {
        add(time, party, "Part 2: agrees that %s is bound to %s", decided.question().slot(), what);
      } else {
        String signers = Names.of(decided.evidence().statements().map(Message.Statement::signer));
        add(time, party, "Part 3: agrees on the queues of %s, which hold %s", signers, what);
      }
    } else if (event instanceof Event.Entered entered) {
      doing.remove(party);
      int epoch = entered.epoch();
      add(time, party, "enters epoch %s, led by %s", epoch, parameters.leader(epoch));
    }
  }
}
