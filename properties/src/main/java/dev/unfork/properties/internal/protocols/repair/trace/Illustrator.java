package dev.unfork.properties.internal.protocols.repair.trace;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.report.Illustration;
import dev.unfork.properties.internal.engine.report.Sketch;
import dev.unfork.properties.internal.protocols.repair.monitor.Fact;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Branch repair's facts, for a report. */
public final class Illustrator extends Illustration<Fact> {
  private final Function<PartyId, String> names;
  private final Map<PartyId, Set<PartyId>> convicted = new HashMap<>();
  private final Map<PartyId, Set<PartyId>> expelled = new HashMap<>();
  private final Map<PartyId, Boolean> repairing = new HashMap<>();

  /** Draws the start, with these correct replicas. */
  public Illustrator(Sketch sketch, List<PartyId> correct, Function<PartyId, String> names) {
    super(sketch);
    this.names = names;
    for (PartyId party : correct) {
      sketch.phase(0, party, "running", Sketch.Shade.NONE);
      sketch.log(0, party, Sketch.LEDGER, Log.empty());
    }
  }

  @Override
  protected void draw(Sketch into, long time, Fact fact) {
    if (fact instanceof Fact.Committed finalized) {
      into.log(
          time,
          finalized.party(),
          finalized.strongly() ? "strongly committed" : Sketch.LEDGER,
          finalized.log());
    } else if (fact instanceof Fact.Voted voted) {
      into.state(
          time,
          voted.party(),
          "last vote",
          "height " + voted.branch().length() + ", marker " + voted.marker());
    } else if (fact instanceof Fact.Accused accused) {
      Set<PartyId> all = convicted.computeIfAbsent(accused.party(), party -> new TreeSet<>());
      all.add(accused.culprit());
      into.state(time, accused.party(), "has proof against", list(all));
      shade(into, time, accused.party());
    } else if (fact instanceof Fact.Adopted adopted) {
      expelled.put(adopted.party(), adopted.expelled());
      into.state(time, adopted.party(), "expelled", list(adopted.expelled()));
      shade(into, time, adopted.party());
    }
  }

  /** A replica is repairing while its branch has not expelled all whom it has convicted. */
  private void shade(Sketch into, long time, PartyId party) {
    boolean now =
        !expelled
            .getOrDefault(party, Set.of())
            .containsAll(convicted.getOrDefault(party, Set.of()));
    if (now != repairing.getOrDefault(party, false)) {
      repairing.put(party, now);
      into.phase(
          time,
          party,
          now ? "guilty not yet expelled" : "running",
          now ? Sketch.Shade.RECOVERY : Sketch.Shade.NONE);
    }
  }

  private String list(Set<PartyId> parties) {
    return parties.stream().sorted().map(names).collect(Collectors.joining(" "));
  }
}
