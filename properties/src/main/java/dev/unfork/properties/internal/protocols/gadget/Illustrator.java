package dev.unfork.properties.internal.protocols.gadget;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.report.Illustration;
import dev.unfork.properties.internal.engine.report.Sketch;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The gadgets' facts, for a report. */
final class Illustrator extends Illustration<Fact> {
  private final Log genesis;
  private final Set<PartyId> clients;
  private final Set<PartyId> awake = new TreeSet<>();
  private final Set<PartyId> recovering = new HashSet<>();
  private final Map<PartyId, Log> longestSeen = new HashMap<>();

  /** Draws the start. */
  Illustrator(Sketch sketch, Conditions conditions) {
    super(sketch);
    this.genesis = conditions.genesis();
    this.clients = conditions.clients();
    conditions.committee().members().forEach(awake::add);
    awake.addAll(clients);
    awake.removeAll(conditions.sleepers());
    for (PartyId party : awake) {
      sketch.phase(0, party, clients.contains(party) ? "client" : "validator", Sketch.Shade.NONE);
      sketch.log(0, party, Sketch.LEDGER, genesis);
    }
    new TreeSet<>(conditions.sleepers())
        .forEach(party -> sketch.phase(0, party, "asleep", Sketch.Shade.HALT));
  }

  @Override
  protected void draw(Sketch into, long time, Fact fact) {
    if (fact instanceof Fact.Woke woke) {
      awake.add(woke.party());
      resume(into, time, woke.party());
      into.log(time, woke.party(), Sketch.LEDGER, genesis);
    } else if (fact instanceof Fact.Slept slept) {
      awake.remove(slept.party());
      into.phase(time, slept.party(), "asleep", Sketch.Shade.HALT);
    } else if (fact instanceof Fact.Corrupted corrupted) {
      awake.remove(corrupted.party());
      into.corrupt(time, corrupted.party());
    } else if (fact instanceof Fact.Announced announced) {
      into.removalOfOthers(
          time, Stream.concat(announced.members().stream(), clients.stream()).toList());
      recovering.addAll(awake);
      awake.forEach(party -> into.phase(time, party, "recovering", Sketch.Shade.RECOVERY));
    } else if (fact instanceof Fact.Witnessed witnessed) {
      see(into, time, witnessed.party(), witnessed.ledger());
    } else if (fact instanceof Fact.Took took) {
      into.log(time, took.party(), Sketch.LEDGER, took.ledger());
      if (took instanceof Fact.Restarted) {
        resume(into, time, took.party());
        into.genesis(time, took.ledger());
      }
    }
  }

  private void see(Sketch into, long time, PartyId party, Log ledger) {
    Log before = longestSeen.getOrDefault(party, ledger);
    into.log(time, party, "last witness", ledger);
    if (before.isPrefixOf(ledger)) {
      longestSeen.put(party, ledger);
    } else if (!ledger.isPrefixOf(before) && !recovering.contains(party)) {
      into.phase(time, party, "has seen a fork", Sketch.Shade.HALT);
    }
  }

  private void resume(Sketch into, long time, PartyId party) {
    recovering.remove(party);
    longestSeen.remove(party);
    into.phase(time, party, clients.contains(party) ? "client" : "validator", Sketch.Shade.NONE);
  }
}
