package dev.unfork.properties.internal.protocols.repair;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.report.Illustration;
import dev.unfork.properties.internal.engine.report.Sketch;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/** Branch repair's facts, for a report. */
final class Illustrator extends Illustration<Fact> {
  private final Function<Set<PartyId>, String> names;
  private final Map<PartyId, Set<PartyId>> convicted = new HashMap<>();
  private final Map<PartyId, Set<PartyId>> expelled = new HashMap<>();
  private final Set<PartyId> repairing = new HashSet<>();

  /** Draws the start, with these correct replicas. */
  Illustrator(Sketch sketch, List<PartyId> correct, Function<Set<PartyId>, String> names) {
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
      String field = finalized.strongly() ? "strongly committed" : Sketch.LEDGER;
      into.log(time, finalized.party(), field, finalized.log());
    } else if (fact instanceof Fact.Voted voted) {
      String vote = "height " + voted.branch().length() + ", marker " + voted.marker();
      into.state(time, voted.party(), "last vote", vote);
    } else if (fact instanceof Fact.Accused accused) {
      Set<PartyId> all = convicted.computeIfAbsent(accused.party(), party -> new TreeSet<>());
      all.add(accused.culprit());
      into.state(time, accused.party(), "has proof against", names.apply(all));
      shade(into, time, accused.party());
    } else if (fact instanceof Fact.Adopted adopted) {
      expelled.put(adopted.party(), adopted.expelled());
      into.removal(time, adopted.expelled());
      into.state(time, adopted.party(), "expelled", names.apply(new TreeSet<>(adopted.expelled())));
      shade(into, time, adopted.party());
    }
  }

  /** A replica is repairing while its branch has not expelled all whom it has convicted. */
  private void shade(Sketch into, long time, PartyId party) {
    Set<PartyId> guilty = convicted.getOrDefault(party, Set.of());
    boolean done = expelled.getOrDefault(party, Set.of()).containsAll(guilty);
    if (!done && repairing.add(party)) {
      into.phase(time, party, "guilty not yet expelled", Sketch.Shade.RECOVERY);
    } else if (done && repairing.remove(party)) {
      into.phase(time, party, "running", Sketch.Shade.NONE);
    }
  }
}
