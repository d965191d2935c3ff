package dev.unfork.properties.internal.protocols.epoch;

import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.epoch.Event;
import dev.unfork.impl.epoch.Message;
import dev.unfork.impl.epoch.Question;
import dev.unfork.impl.epoch.internal.Validity;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.sim.Observer;
import java.util.Locale;

/** Turns what the correct parties are given and put out into facts. */
record FactExtractor(Cluster cluster, Monitor<Fact> monitor) implements Observer<Message, Event> {
  private static final int DIGITS = 16;

  @Override
  public void input(long time, PartyId party, Input<Message> input) {
    if (input instanceof Input.Submit<Message> submit) {
      monitor.observe(time, new Fact.Submitted(party, submit.transaction()));
    } else if (input instanceof Input.Announce<Message> announce
        && announce.message() == Message.Signal.ACKNOWLEDGE) {
      monitor.observe(time, new Fact.Acknowledged(party));
    }
  }

  @Override
  public void sent(long time, PartyId party, Message message) {
    if (message instanceof Message.Bind bind && bind.level() == 2) {
      monitor.observe(
          time, new Fact.Bound(party, Kind.TWO, bind.epoch(), bind.slot(), bind.request()));
    } else if (!(message instanceof Message.Agree) && message instanceof Message.OfEpoch sent) {
      monitor.observe(time, new Fact.Sent(party, Kind.of(sent), sent.epoch()));
    }
  }

  @Override
  public void event(long time, PartyId party, Event event) {
    if (event instanceof Event.Delivered delivered) {
      monitor.observe(time, new Fact.Delivered(party, delivered.request()));
    } else if (event instanceof Event.WentPessimistic) {
      monitor.observe(time, new Fact.WentPessimistic(party));
    } else if (event instanceof Event.Decided decided) {
      monitor.observe(time, decision(party, decided));
    } else if (event instanceof Event.Watermarked marked) {
      monitor.observe(time, new Fact.Watermarked(party, marked.watermark()));
    } else if (event instanceof Event.Entered entered) {
      monitor.observe(time, new Fact.Entered(party, entered.epoch()));
    }
  }

  private Fact decision(PartyId party, Event.Decided decided) {
    Question question = decided.question();
    String topic = question.topic().name().toLowerCase(Locale.ROOT);
    return new Fact.Decided(
        party,
        question.topic() == Question.Topic.BINDING ? topic + " " + question.slot() : topic,
        decided.evidence().digest().toString().substring(0, DIGITS),
        new Validity(cluster.context(party), decided.epoch()).admits(question, decided.evidence()));
  }

  @Override
  public void endOfTimeslot(long time) {
    monitor.endOfTimeslot(time);
  }
}
