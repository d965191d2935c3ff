package dev.unfork.properties.internal.protocols.median;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.Text;
import dev.unfork.properties.internal.engine.report.Illustration;
import dev.unfork.properties.internal.engine.report.Sketch;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The median rule's facts, for a report. A simulated run also shows each round. */
final class Illustrator extends Illustration<Fact> implements ServerObserver {
  private final Sketch sketch;
  private final Map<PartyId, Log> logs = new HashMap<>();
  private final Map<Log, Integer> holders = new HashMap<>();
  private boolean seesRounds;

  /** One for so many servers. */
  Illustrator(Sketch sketch, int servers) {
    super(sketch);
    this.sketch = sketch;
    sketch.plot(servers);
    holders.put(Log.empty(), servers);
  }

  @Override
  public void roundBegins(long round, Fact.Window seen) {
    seesRounds = true;
    sample(round, seen);
  }

  @Override
  protected void draw(Sketch into, long time, Fact fact) {
    if (fact instanceof Fact.Executed executed) {
      Set<Log> changed = new LinkedHashSet<>(List.of(executed.log()));
      for (PartyId server : executed.servers()) {
        Log before = logs.getOrDefault(server, Log.empty());
        logs.put(server, executed.log());
        holders.merge(executed.log(), 1, Integer::sum);
        holders.merge(before, -1, Integer::sum);
        changed.add(before);
      }
      for (Log log : changed) {
        int count = holders.getOrDefault(log, 0);
        into.branch(time, log, count == 0 ? "" : Text.format("%,d of the servers", count));
      }
    } else if (fact instanceof Fact.Window window && !seesRounds) {
      sample(time, window);
    }
  }

  private void sample(long time, Fact.Window seen) {
    sketch.sample(time, seen.blocked(), seen.useful(), seen.inRange().shortest(), seen.longest());
  }
}
