package dev.unfork.properties.internal.protocols.wrapper;

import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.scripted.Scripted;
import dev.unfork.impl.wrapper.Event;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.properties.internal.engine.report.Illustration;
import dev.unfork.properties.internal.engine.report.Sketch;
import dev.unfork.properties.internal.engine.sim.Observer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The wrapper's facts, for a report. */
final class Illustrator extends Illustration<Fact> {
  private final Function<List<PartyId>, String> names;
  private final Log genesis;
  private final Map<PartyId, Log> geneses = new HashMap<>();
  private final Map<PartyId, Integer> restarts = new HashMap<>();

  /** Draws the start, with these correct processes. */
  Illustrator(
      Sketch sketch, List<PartyId> correct, Log genesis, Function<List<PartyId>, String> names) {
    super(sketch);
    this.names = names;
    this.genesis = genesis;
    for (PartyId party : correct) {
      sketch.phase(0, party, "execution 1", Sketch.Shade.NONE);
      sketch.log(0, party, Sketch.LEDGER, genesis);
    }
  }

  /** Adds the scripted protocol's certificates, since a fork may be in those alone. */
  static Observer<Message, Event> ofCertificates(Sketch sketch) {
    return new Observer<>() {
      @Override
      public void input(long time, PartyId party, Input<Message> input) {
        if (input instanceof Input.Receive<Message> receive
            && receive.message() instanceof Message.Inner inner
            && inner.payload() instanceof Scripted.Certificate certificate
            && sketch.admits(time)) {
          sketch.log(time, party, "last certificate shown", certificate.log());
        }
      }
    };
  }

  @Override
  protected void draw(Sketch into, long time, Fact fact) {
    PartyId party = fact.party();
    if (fact instanceof Fact.Finalized finalized) {
      into.log(time, party, Sketch.LEDGER, finalized.log());
    } else if (fact instanceof Fact.StronglyFinalized strong) {
      into.log(time, party, "strongly final", strong.log());
    } else if (fact instanceof Fact.RecoveryBegan began) {
      into.phase(time, party, "recovering", Sketch.Shade.RECOVERY);
      into.log(time, party, Sketch.LEDGER, geneses.getOrDefault(party, genesis));
      began
          .guilty()
          .ifPresent(guilty -> into.state(time, party, "knows as guilty", names.apply(guilty)));
    } else if (fact instanceof Fact.FinishVoted voted) {
      into.state(time, party, "votes to remove", names.apply(voted.removed()));
    } else if (fact instanceof Fact.Restarted restarted) {
      geneses.put(party, restarted.genesis());
      restarts.merge(party, 1, Integer::sum);
      int execution = 1 + restarts.getOrDefault(party, 0);
      into.phase(time, party, "execution " + execution, Sketch.Shade.NONE);
      into.log(time, party, Sketch.LEDGER, restarted.genesis());
      into.state(time, party, "members", names.apply(restarted.members()));
      into.genesis(time, restarted.genesis());
      into.removalOfOthers(time, restarted.members());
    }
  }
}
