package dev.unfork.properties.internal.protocols.epoch;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.report.Illustration;
import dev.unfork.properties.internal.engine.report.Sketch;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The atomic broadcast's facts, for a report. */
final class Illustrator extends Illustration<Fact> {
  private final Map<PartyId, Log> delivered = new HashMap<>();

  /** Draws the start, with these correct parties. */
  Illustrator(Sketch sketch, List<PartyId> correct) {
    super(sketch);
    for (PartyId party : correct) {
      sketch.phase(0, party, "epoch 0", Sketch.Shade.NONE);
      sketch.log(0, party, Sketch.LEDGER, Log.empty());
    }
  }

  @Override
  protected void draw(Sketch into, long time, Fact fact) {
    if (fact instanceof Fact.Delivered delivery) {
      Log log = delivered.getOrDefault(delivery.party(), Log.empty()).append(delivery.request());
      delivered.put(delivery.party(), log);
      into.log(time, delivery.party(), Sketch.LEDGER, log);
    } else if (fact instanceof Fact.Bound bound) {
      into.state(
          time, bound.party(), "last 2-binding", bound.slot() + " to " + bound.request().payload());
    } else if (fact instanceof Fact.WentPessimistic pessimistic) {
      into.phase(time, pessimistic.party(), "pessimistic", Sketch.Shade.RECOVERY);
    } else if (fact instanceof Fact.Watermarked marked) {
      into.state(time, marked.party(), "watermark", Long.toString(marked.watermark()));
    } else if (fact instanceof Fact.Entered entered) {
      into.phase(time, entered.party(), "epoch " + entered.epoch(), Sketch.Shade.NONE);
    }
  }
}
