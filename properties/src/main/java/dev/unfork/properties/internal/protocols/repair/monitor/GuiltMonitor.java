package dev.unfork.properties.internal.protocols.repair.monitor;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Monitor;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Who is convicted and expelled, and on which branch the replicas end. */
final class GuiltMonitor implements Monitor<Fact> {
  private record Tip(Log branch, Set<PartyId> expelled, Place place) {}

  private static final Tip GENESIS = new Tip(Log.empty(), Set.of(), Place.NOWHERE);

  private final Conditions conditions;
  private final Breaches breaches;
  private final LogMonitor logs;
  private final Map<PartyId, Set<PartyId>> convicted = new HashMap<>();
  private final Map<PartyId, Tip> tips = new HashMap<>();

  GuiltMonitor(Conditions conditions, Breaches breaches, LogMonitor logs) {
    this.conditions = conditions;
    this.breaches = breaches;
    this.logs = logs;
  }

  @Override
  public void observe(long time, Fact fact) {
    if (fact instanceof Fact.Accused accused) {
      convicted.computeIfAbsent(accused.party(), party -> new TreeSet<>()).add(accused.culprit());
      checkFaulty(time, accused.party(), " convicts ", accused.culprit());
    } else if (fact instanceof Fact.Adopted adopted) {
      tips.put(adopted.party(), new Tip(adopted.branch(), adopted.expelled(), breaches.here()));
      adopted
          .expelled()
          .forEach(culprit -> checkFaulty(time, adopted.party(), " expels ", culprit));
      if (adopted.eliminations() > 2) {
        breaches.add(
            RepairProperties.TWO_ELIMINATIONS,
            time,
            () ->
                breaches.name(adopted.party())
                    + " commits a branch with "
                    + adopted.eliminations()
                    + " eliminations",
            breaches.here());
      }
    } else if (fact instanceof Fact.Settled) {
      List<PartyId> correct = conditions.correct();
      correct.forEach(party -> checkAlike(time, correct.get(0), party));
      logs.fork().ifPresent(fork -> correct.forEach(party -> checkPunished(time, party, fork)));
    }
  }

  void conclude() {
    if (convicted.isEmpty()) {
      breaches.lacks(RepairProperties.SOUNDNESS, "accused lines");
    }
    if (!logs.hasSeenLogs()) {
      List.of(RepairProperties.COMPLETENESS, RepairProperties.FORK_EXPELS)
          .forEach(property -> breaches.lacks(property, "finalized lines"));
    }
    if (tips.isEmpty()) {
      List.of(
              RepairProperties.CONVERGENCE,
              RepairProperties.FORK_EXPELS,
              RepairProperties.TWO_ELIMINATIONS)
          .forEach(property -> breaches.lacks(property, "adopted lines"));
    }
  }

  private void checkFaulty(long time, PartyId party, String verb, PartyId culprit) {
    if (!conditions.faulty().contains(culprit)) {
      breaches.add(
          RepairProperties.SOUNDNESS,
          time,
          () -> breaches.name(party) + verb + breaches.name(culprit) + ", who is correct",
          breaches.here());
    }
  }

  private void checkAlike(long time, PartyId first, PartyId party) {
    Tip one = tips.getOrDefault(first, GENESIS);
    Tip other = tips.getOrDefault(party, GENESIS);
    String both = "all has settled, and " + breaches.name(first) + " and " + breaches.name(party);
    if (!one.branch.equals(other.branch) || !logs.logOf(first).equals(logs.logOf(party))) {
      breaches.add(
          RepairProperties.CONVERGENCE,
          time,
          () -> both + " are on different branches",
          one.place,
          other.place,
          breaches.here());
    }
    if (!one.expelled.equals(other.expelled)) {
      breaches.add(
          RepairProperties.FORK_EXPELS,
          time,
          () -> both + " have expelled different replicas",
          one.place,
          other.place,
          breaches.here());
    }
  }

  private void checkPunished(long time, PartyId party, Place fork) {
    String start = "all has settled after a fork, and " + breaches.name(party);
    String end = ", where f + 1 is " + conditions.third();
    int proven = convicted.getOrDefault(party, Set.of()).size();
    if (proven < conditions.third()) {
      breaches.add(
          RepairProperties.COMPLETENESS,
          time,
          () -> start + " has proofs against " + proven + end,
          fork,
          breaches.here());
    }
    Tip tip = tips.getOrDefault(party, GENESIS);
    if (!tips.isEmpty() && tip.expelled.size() < conditions.third()) {
      breaches.add(
          RepairProperties.FORK_EXPELS,
          time,
          () -> start + " has expelled " + tip.expelled.size() + end,
          fork,
          tip.place,
          breaches.here());
    }
  }
}
