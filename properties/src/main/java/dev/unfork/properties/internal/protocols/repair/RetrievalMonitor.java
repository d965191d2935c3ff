package dev.unfork.properties.internal.protocols.repair;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.PropertyMonitor;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Lemma 2: in how many rounds replicas retrieve branches. */
final class RetrievalMonitor extends PropertyMonitor<Fact> {
  /** The branches that one replica has committed. */
  private static final class Adopted {
    private Log current = Log.empty();

    /** Those that it has shifted away from, and all their prefixes. */
    private final Set<Log> left = new HashSet<>();

    private final Set<Log> prefixes = new HashSet<>();

    /** Whether it has shifted back to this. */
    boolean adopt(Log branch) {
      if (!current.isPrefixOf(branch)) {
        left.add(current);
        for (Log at = current; at.length() > 0 && prefixes.add(at); ) {
          at = at.take(at.length() - 1);
        }
      }
      boolean returns = !branch.equals(current) && left.contains(branch);
      current = branch;
      return returns;
    }

    /** How many of the blocks it has committed. */
    int known(Log branch) {
      int known = current.commonPrefix(branch).length();
      for (int step = Integer.highestOneBit(branch.length()); step > 0; step /= 2) {
        known +=
            known + step <= branch.length() && prefixes.contains(branch.take(known + step))
                ? step
                : 0;
      }
      return known;
    }
  }

  private record Pair(PartyId party, PartyId peer) {}

  private record Retrieval(long missing, int rounds, Place place) {}

  private record Return(PartyId party, Log to) {}

  private record Start(Pair pair, Log branch) {}

  private final Conditions conditions;
  private final Map<PartyId, Adopted> adopted = new HashMap<>();
  private final Map<Return, Integer> returns = new HashMap<>();
  private final Map<Start, Integer> starts = new HashMap<>();
  private final Map<Pair, Retrieval> retrievals = new HashMap<>();

  RetrievalMonitor(Conditions conditions, Breaches breaches) {
    super(breaches);
    this.conditions = conditions;
  }

  @Override
  public void observe(long time, Fact fact) {
    if (fact instanceof Fact.Adopted tip) {
      if (adoptedBy(tip.party()).adopt(tip.branch())) {
        returns.merge(new Return(tip.party(), tip.branch()), 1, Integer::sum);
      }
    } else if (fact instanceof Fact.Fetched fetched) {
      fetch(time, fetched);
    }
  }

  @Override
  public void conclude() {
    lacksIf(retrievals.isEmpty(), "fetched lines", RepairProperties.RetrievalRounds);
  }

  private Adopted adoptedBy(PartyId party) {
    return adopted.computeIfAbsent(party, first -> new Adopted());
  }

  // L counts all blocks that the replica has not committed, as it may know some of them unseen.
  private void fetch(long time, Fact.Fetched fetched) {
    Log branch = fetched.branch();
    Pair pair = new Pair(fetched.party(), fetched.peer());
    Retrieval before = retrievals.get(pair);
    tried(RepairProperties.RetrievalRounds);
    long missing = branch.length() - adoptedBy(fetched.party()).known(branch);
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

  /**
   * Only a crash, or a peer that is faulty or has come back to a branch, gives cause to start on it
   * again.
   */
  private boolean mayStart(Pair pair, Log branch) {
    return conditions.faulty().contains(pair.peer)
        || outages.wasDownAfter(pair.peer, -1)
        || outages.wasDownAfter(pair.party, -1)
        || starts.getOrDefault(new Start(pair, branch), 0)
            <= returns.getOrDefault(new Return(pair.peer, branch), 0);
  }
}
