package dev.unfork.properties.internal.protocols.repair;

import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.detection.Sighting;
import dev.unfork.impl.repair.Event;
import dev.unfork.impl.repair.Message;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.sim.Observer;
import java.util.Set;
import java.util.TreeSet;

/**
 * Turns what the correct replicas are given and put out into facts, under branch repair or inside
 * the closed-box detector.
 */
record FactExtractor<M, E>(Monitor<Fact> monitor) implements Observer<M, E> {
  @Override
  public void input(long time, PartyId party, Input<M> input) {
    if (input instanceof Input.Submit<M> submit) {
      monitor.observe(time, new Fact.Submitted(party, submit.transaction()));
    }
  }

  @Override
  public void sent(long time, PartyId party, M message) {
    if (message instanceof Message.Status status) {
      monitor.observe(time, new Fact.Voted(party, status.vote().branch(), status.vote().marker()));
    } else if (message instanceof Message.Fetch fetch) {
      monitor.observe(time, new Fact.Fetched(party, fetch.branch(), fetch.to(), fetch.skip() > 0));
    }
  }

  @Override
  public void event(long time, PartyId party, E event) {
    if (event instanceof Event.Committed tip) {
      Set<PartyId> expelled = tip.expelled().toJavaSet(size -> new TreeSet<>());
      monitor.observe(time, new Fact.Adopted(party, tip.branch(), tip.eliminations(), expelled));
      monitor.observe(time, new Fact.Finalized(party, tip.log()));
    } else if (event instanceof Event.StronglyCommitted strong) {
      monitor.observe(time, new Fact.StronglyFinalized(party, strong.log()));
    } else if (event instanceof Event.Preferred preferred) {
      monitor.observe(time, new Fact.Preferred(party, preferred.winner(), preferred.loser()));
    } else if (event instanceof Event.Convicted convicted) {
      monitor.observe(time, new Fact.Accused(party, convicted.accusation().culprit()));
    } else if (event instanceof Sighting.Did<?, ?> did && did.event() instanceof Log log) {
      monitor.observe(time, new Fact.Finalized(party, log));
    } else if (event instanceof Sighting.Convicted<?, ?> convicted) {
      monitor.observe(time, new Fact.Accused(party, convicted.culprit()));
    }
  }

  @Override
  public void endOfTimeslot(long time) {
    monitor.endOfTimeslot(time);
  }
}
