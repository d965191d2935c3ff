package dev.unfork.properties.internal.protocols.repair;

import dev.unfork.impl.core.Log;
import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.PropertyMonitor;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Section 3.2: there is one order of branches just if the replicas' preferences have no cycle. */
final class OrderMonitor extends PropertyMonitor<Fact> {
  private record Choice(long time, Fact.Preferred preferred, Place place) {}

  /** The first for each pair of branches. */
  private final Map<List<Log>, Choice> choices = new LinkedHashMap<>();

  OrderMonitor(Breaches breaches) {
    super(breaches);
  }

  @Override
  public void observe(long time, Fact fact) {
    if (fact instanceof Fact.Preferred preferred) {
      tried(RepairProperties.OneOrder);
      choices.putIfAbsent(
          List.of(preferred.winner(), preferred.loser()),
          new Choice(time, preferred, here().brief()));
    }
  }

  // A search after each choice would take quadratic time.
  @Override
  public void conclude() {
    lacksIf(choices.isEmpty(), "preferred lines", RepairProperties.OneOrder);
    List<Choice> all = List.copyOf(choices.values());
    if (unranked(all).isEmpty()) {
      return;
    }
    int acyclic = 0;
    int cyclic = all.size();
    while (cyclic - acyclic > 1) {
      int middle = (acyclic + cyclic) >>> 1;
      if (unranked(all.subList(0, middle)).isEmpty()) {
        acyclic = middle;
      } else {
        cyclic = middle;
      }
    }
    Choice last = all.get(cyclic - 1);
    Log winner = last.preferred.winner();
    Choice against =
        unranked(all.subList(0, cyclic)).stream()
            .filter(choice -> choice.preferred.loser().equals(winner))
            .findFirst()
            .orElse(last);
    breach(RepairProperties.OneOrder, last.time, against.place, last.place)
        .note(
            "%s prefers %s to %s, against earlier choices",
            last.preferred.party(), Branches.show(winner), Branches.show(last.preferred.loser()));
  }

  /** The choices that are left when unbeaten branches are taken away until there is none. */
  private static List<Choice> unranked(List<Choice> choices) {
    Map<Log, List<Log>> beats = new HashMap<>();
    Map<Log, Integer> beaten = new HashMap<>();
    for (Choice choice : choices) {
      beats
          .computeIfAbsent(choice.preferred.winner(), first -> new ArrayList<>())
          .add(choice.preferred.loser());
      beaten.merge(choice.preferred.loser(), 1, Integer::sum);
    }
    Deque<Log> unbeaten = new ArrayDeque<>(beats.keySet());
    unbeaten.removeIf(beaten::containsKey);
    while (!unbeaten.isEmpty()) {
      for (Log loser : beats.getOrDefault(unbeaten.remove(), List.of())) {
        beaten.merge(loser, -1, Integer::sum);
        if (beaten.getOrDefault(loser, 0) == 0) {
          unbeaten.add(loser);
        }
      }
    }
    return choices.stream()
        .filter(choice -> beaten.getOrDefault(choice.preferred.winner(), 0) > 0)
        .toList();
  }
}
