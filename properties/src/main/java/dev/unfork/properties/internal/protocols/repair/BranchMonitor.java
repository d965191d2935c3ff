package dev.unfork.properties.internal.protocols.repair;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.PropertyMonitor;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** How replicas vote for branches, rank them and retrieve them. */
final class BranchMonitor extends PropertyMonitor<Fact> {
  private record Vote(Log branch, long marker, Place place) {}

  private record Pair(PartyId party, PartyId peer) {}

  private record Retrieval(long missing, int rounds, Place place) {}

  private record Return(PartyId party, Log to) {}

  private record Start(Pair pair, Log branch) {}

  private final Conditions conditions;
  private final Map<PartyId, List<Vote>> votes = new HashMap<>();
  private final Map<PartyId, List<Log>> adopted = new HashMap<>();
  private final Map<Log, Map<Log, Place>> beats = new HashMap<>();
  private final Map<Return, Integer> returns = new HashMap<>();
  private final Map<Start, Integer> starts = new HashMap<>();
  private final Map<Pair, Retrieval> retrievals = new HashMap<>();

  BranchMonitor(Conditions conditions, Breaches breaches) {
    super(breaches);
    this.conditions = conditions;
  }

  @Override
  public void observe(long time, Fact fact) {
    if (fact instanceof Fact.Voted voted) {
      vote(time, voted.party(), new Vote(voted.branch(), voted.marker(), here()));
    } else if (fact instanceof Fact.Adopted tip) {
      List<Log> own = adopted.computeIfAbsent(tip.party(), party -> new ArrayList<>());
      if (own.contains(tip.branch()) && !own.get(own.size() - 1).equals(tip.branch())) {
        returns.merge(new Return(tip.party(), tip.branch()), 1, Integer::sum);
      }
      own.removeIf(old -> old.isPrefixOf(tip.branch()));
      own.add(tip.branch());
    } else if (fact instanceof Fact.Preferred preferred) {
      prefer(time, preferred);
    } else if (fact instanceof Fact.Fetched fetched) {
      fetch(time, fetched);
    }
  }

  @Override
  public void conclude() {
    lacksIf(votes.isEmpty(), "voted lines", RepairProperties.OneEndorsement);
    lacksIf(beats.isEmpty(), "preferred lines", RepairProperties.OneOrder);
    lacksIf(retrievals.isEmpty(), "fetched lines", RepairProperties.RetrievalRounds);
  }

  private void vote(long time, PartyId party, Vote next) {
    List<Vote> own = votes.computeIfAbsent(party, p -> new ArrayList<>());
    for (Vote old : own) {
      int shared = old.branch.commonPrefix(next.branch).length();
      long height = Math.max(Math.max(old.marker, next.marker), shared) + 1;
      if (height <= Math.min(old.branch.length(), next.branch.length())) {
        breach(RepairProperties.OneEndorsement, time, old.place, next.place)
            .note("%s endorses a second block at height %s", party, height);
      }
    }
    own.removeIf(old -> old.marker >= next.marker && old.branch.isPrefixOf(next.branch));
    own.add(next);
  }

  /** There is one order just if the preferences have no cycle. */
  private void prefer(long time, Fact.Preferred preferred) {
    beats
        .computeIfAbsent(preferred.winner(), branch -> new HashMap<>())
        .putIfAbsent(preferred.loser(), here());
    Set<Log> below = new HashSet<>(Set.of(preferred.loser()));
    Deque<Log> open = new ArrayDeque<>(below);
    while (!open.isEmpty()) {
      for (Map.Entry<Log, Place> beaten : beats.getOrDefault(open.remove(), Map.of()).entrySet()) {
        Log loser = beaten.getKey();
        if (loser.equals(preferred.winner())) {
          breach(RepairProperties.OneOrder, time, beaten.getValue(), here())
              .note(
                  "%s prefers %s to %s, against earlier choices",
                  preferred.party(), Branches.show(loser), Branches.show(preferred.loser()));
        } else if (below.add(loser)) {
          open.add(loser);
        }
      }
    }
  }

  // L counts all blocks that the replica has not committed, as it may know some of them unseen.
  private void fetch(long time, Fact.Fetched fetched) {
    Log branch = fetched.branch();
    Pair pair = new Pair(fetched.party(), fetched.peer());
    Retrieval before = retrievals.get(pair);
    int known =
        adopted.getOrDefault(fetched.party(), List.of()).stream()
            .mapToInt(own -> own.commonPrefix(branch).length())
            .max()
            .orElse(0);
    long missing = branch.length() - known;
    Retrieval now =
        before != null && (fetched.further() || !mayStart(pair, branch))
            ? new Retrieval(Math.max(before.missing, missing), before.rounds + 1, before.place)
            : new Retrieval(Math.max(1, missing), 1, here());
    retrievals.put(pair, now);
    if (now.rounds == 1) {
      starts.merge(new Start(pair, branch), 1, Integer::sum);
    }
    long batches = (now.missing + conditions.batch() - 1) / conditions.batch();
    int bound = Long.SIZE - Long.numberOfLeadingZeros(batches);
    if (now.rounds > bound) {
      breach(RepairProperties.RetrievalRounds, time, now.place, here())
          .note(
              "%s takes %s rounds to retrieve %s blocks", fetched.party(), now.rounds, now.missing);
    }
  }

  /** Only a peer that is faulty, or has come back to a branch, gives cause to start on it again. */
  private boolean mayStart(Pair pair, Log branch) {
    return conditions.faulty().contains(pair.peer)
        || starts.getOrDefault(new Start(pair, branch), 0)
            <= returns.getOrDefault(new Return(pair.peer, branch), 0);
  }
}
