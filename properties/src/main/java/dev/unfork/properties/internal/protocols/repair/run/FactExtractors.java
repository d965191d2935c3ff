package dev.unfork.properties.internal.protocols.repair.run;

import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.detection.Dispatch;
import dev.unfork.impl.detection.Sighting;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.repair.Event;
import dev.unfork.impl.repair.Message;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.sim.Observer;
import dev.unfork.properties.internal.protocols.repair.monitor.Fact;
import java.util.Set;
import java.util.TreeSet;

/** Turn what the correct replicas are given and put out into facts. */
final class FactExtractors {
  private FactExtractors() {}

  /** What the two kinds of run share. */
  private abstract static class Extractor<M, E> implements Observer<M, E> {
    private final Monitor<Fact> monitor;

    Extractor(Monitor<Fact> monitor) {
      this.monitor = monitor;
    }

    @Override
    public final void input(long time, PartyId party, Input<M> input) {
      if (input instanceof Input.Submit<M> submit) {
        monitor.observe(time, new Fact.Submitted(party, submit.transaction()));
      }
    }

    @Override
    public final void endOfTimeslot(long time) {
      monitor.endOfTimeslot(time);
    }
  }

  static Observer<Message, Event> ofRepair(Monitor<Fact> monitor) {
    return new Extractor<>(monitor) {
      @Override
      public void sent(long time, PartyId party, Message message) {
        if (message instanceof Message.Status status) {
          monitor.observe(
              time, new Fact.Voted(party, status.vote().branch(), status.vote().marker()));
        } else if (message instanceof Message.Fetch fetch) {
          monitor.observe(
              time, new Fact.Fetched(party, fetch.branch(), fetch.to(), fetch.skip() > 0));
        }
      }

      @Override
      public void event(long time, PartyId party, Event event) {
        if (event instanceof Event.Committed tip) {
          Set<PartyId> expelled = tip.expelled().toJavaSet(size -> new TreeSet<>());
          monitor.observe(
              time, new Fact.Adopted(party, tip.branch(), tip.eliminations(), expelled));
          monitor.observe(time, new Fact.Finalized(party, tip.log()));
        } else if (event instanceof Event.StronglyCommitted strong) {
          monitor.observe(time, new Fact.StronglyFinalized(party, strong.log()));
        } else if (event instanceof Event.Preferred preferred) {
          monitor.observe(time, new Fact.Preferred(party, preferred.winner(), preferred.loser()));
        } else if (event instanceof Event.Convicted convicted) {
          monitor.observe(time, new Fact.Accused(party, convicted.accusation().culprit()));
        }
      }
    };
  }

  static Observer<Dispatch<InnerMessage>, Sighting<InnerMessage, Log>> ofClosedBox(
      Monitor<Fact> monitor) {
    return new Extractor<>(monitor) {
      @Override
      public void event(long time, PartyId party, Sighting<InnerMessage, Log> sighting) {
        if (sighting instanceof Sighting.Did<InnerMessage, Log> did) {
          monitor.observe(time, new Fact.Finalized(party, did.event()));
        } else if (sighting instanceof Sighting.Convicted<InnerMessage, Log> convicted) {
          monitor.observe(time, new Fact.Accused(party, convicted.culprit()));
        }
      }
    };
  }
}
