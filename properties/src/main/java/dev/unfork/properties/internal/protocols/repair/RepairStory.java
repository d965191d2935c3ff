package dev.unfork.properties.internal.protocols.repair;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.repair.Event;
import dev.unfork.impl.repair.Message;
import dev.unfork.io.internal.Text;
import dev.unfork.properties.internal.engine.catalog.Names;
import dev.unfork.properties.internal.engine.harness.Probe;
import dev.unfork.properties.internal.engine.harness.StoryRecorder;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.sim.Observer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Tells a run of branch repair. */
final class RepairStory extends StoryRecorder<Fact, Message, Event> implements Monitor<Fact> {

  private final Setup setup;
  private final SortedMap<PartyId, Log> logs = new TreeMap<>();
  private final Map<PartyId, Log> strongLogs = new HashMap<>();
  private final Map<PartyId, Fact.Adopted> tips = new HashMap<>();
  private final Map<PartyId, String> moves = new HashMap<>();
  private final SortedMap<PartyId, SortedSet<PartyId>> convictions = new TreeMap<>();
  private final Map<Log, Log> logOf = new HashMap<>();
  private final Map<PartyId, Log> fetched = new HashMap<>();

  RepairStory(Setup setup) {
    this.setup = setup;
    setup.correct().forEach(party -> logs.put(party, Log.empty()));
  }

  /** Parties in order, with runs of four or more as their ends. */
  private static String span(Iterable<PartyId> parties) {
    List<List<PartyId>> runs = new ArrayList<>();
    int previous = -1;
    for (PartyId party : parties) {
      if (party.number() != previous + 1) {
        runs.add(new ArrayList<>());
      }
      runs.get(runs.size() - 1).add(party);
      previous = party.number();
    }
    return runs.stream()
        .map(run -> run.size() < 4 ? Names.of(run) : run.get(0) + "-" + run.get(run.size() - 1))
        .collect(Collectors.joining(" "));
  }

  @Override
  public List<String> setting() {
    String inner =
        switch (setup.inner()) {
          case SCRIPTED -> "a scripted protocol";
          case TENDERMINT -> "Tendermint";
          case HOTSTUFF -> "HotStuff";
        };
    String around =
        switch (setup.detector()) {
          case CERTIFICATES -> "branch repair over " + inner;
          case OPEN -> "branch repair over " + inner + " with indexed locks";
          case CLOSED -> inner + " inside the closed-box detector";
          case HISTORIES -> "branch repair over " + inner + " inside the closed-box detector";
        };
    String manner = setup.silent() ? "silent after the attack" : "alive but corrupt";
    return List.of(
        Text.format(
            "%s replicas run %s; f = %s and f* = %s.",
            setup.parties(), around, (setup.parties() - 1) / 3, setup.faultBound()),
        setup.faulty().isEmpty()
            ? "None is faulty."
            : Text.format("Faulty, and %s: %s.", manner, span(setup.faulty())));
  }

  @Override
  public List<String> summary() {
    Map<String, List<PartyId>> byEnd = new LinkedHashMap<>();
    logs.forEach(
        (party, log) -> byEnd.computeIfAbsent(end(party, log), e -> new ArrayList<>()).add(party));
    List<String> lines = new ArrayList<>();
    byEnd.forEach(
        (end, parties) -> lines.add("In the end, " + span(parties) + " committed " + end + "."));
    return lines;
  }

  @Override
  public Probe<Fact, Observer<Message, Event>> probe() {
    return new Probe<>(this, List.of(this));
  }

  /** Tells the one thing that is no fact for the judge. */
  @Override
  public void event(long time, PartyId party, Event event) {
    if (event instanceof Event.Committed tip) {
      logOf.put(tip.branch(), tip.log());
    } else if (event instanceof Event.Joined joined) {
      flush(time, party);
      if (joined.expelled().isEmpty()) {
        add(time, party, "goes back to the first execution");
      } else {
        Log parent = joined.execution().take(joined.execution().length() - 1);
        String log = Branches.show(logOf.getOrDefault(parent, Log.empty()));
        add(time, party, "runs without %s after %s", span(joined.expelled()), log);
      }
    }
  }

  @Override
  public void observe(long time, Fact fact) {
    if (fact instanceof Fact.Submitted submitted) {
      add(time, submitted.party(), "is given " + submitted.transaction());
    } else if (fact instanceof Fact.Accused accused) {
      convictions.computeIfAbsent(accused.party(), party -> new TreeSet<>()).add(accused.culprit());
    } else if (fact instanceof Fact.Adopted tip) {
      Fact.Adopted before = tips.put(tip.party(), tip);
      boolean shifts = before != null && !before.branch().isPrefixOf(tip.branch());
      boolean expels =
          !tip.expelled().isEmpty()
              && (before == null || !before.expelled().equals(tip.expelled()));
      moves.put(
          tip.party(),
          (expels ? "expels " + span(tip.expelled()) + ", and " : "")
              + (shifts ? "shifts to " : "commits "));
    } else if (fact instanceof Fact.Committed finalized) {
      PartyId party = finalized.party();
      flush(time, party);
      (finalized.strongly() ? strongLogs : logs).put(party, finalized.log());
      String verb =
          finalized.strongly() ? "strongly commits " : moves.getOrDefault(party, "commits ");
      add(time, party, verb + Branches.show(finalized.log()));
    } else if (fact instanceof Fact.Fetched fetch
        && !fetch.branch().equals(fetched.put(fetch.party(), fetch.branch()))) {
      flush(time, fetch.party());
      add(time, fetch.party(), "retrieves another's branch");
    }
  }

  @Override
  public void endOfTimeslot(long time) {
    List.copyOf(convictions.keySet()).forEach(party -> flush(time, party));
  }

  private String end(PartyId party, Log log) {
    Log strong = strongLogs.getOrDefault(party, Log.empty());
    String how =
        strong.equals(log) ? ", all of it strongly" : ", and strongly " + Branches.show(strong);
    return Branches.show(log) + (setup.detector() == Setup.Detector.CLOSED ? "" : how);
  }

  private void flush(long time, PartyId party) {
    SortedSet<PartyId> culprits = convictions.remove(party);
    if (culprits != null) {
      add(time, party, "convicts " + span(culprits));
    }
  }
}
