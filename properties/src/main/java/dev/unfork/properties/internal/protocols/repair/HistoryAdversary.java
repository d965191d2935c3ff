package dev.unfork.properties.internal.protocols.repair;

import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.detection.Dispatch;
import dev.unfork.impl.detection.Entry;
import dev.unfork.impl.detection.Sighting;
import dev.unfork.impl.detection.internal.closedbox.HistoryVerifier;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.properties.internal.engine.keys.Keys;
import dev.unfork.properties.internal.engine.sim.Node;
import dev.unfork.properties.internal.engine.sim.Simulator;
import io.vavr.collection.List;
import java.util.Map;
import java.util.TreeMap;

/** The faulty replicas under the closed-box detector. */
final class HistoryAdversary
    extends TimedAdversary<Dispatch<InnerMessage>, Sighting<InnerMessage, Log>> {
  private static final int MOST_FRAMED = 4;

  private final HistoryVerifier<InnerMessage, Log> verifier;
  private final Keys keys;
  private final Map<PartyId, List<Entry<InnerMessage>>> histories = new TreeMap<>();

  /** The adversary of a plan. Of the keys it uses only the faulty's. */
  HistoryAdversary(RepairPlan plan, HistoryVerifier<InnerMessage, Log> verifier, Keys keys) {
    super(plan);
    this.verifier = verifier;
    this.keys = keys;
  }

  @Override
  public void sent(long time, PartyId party, Dispatch<InnerMessage> message) {
    if (message instanceof Dispatch.History<InnerMessage> history) {
      histories.merge(party, history.entries().takeRight(1), List::appendAll);
    }
  }

  @Override
  Links.Kind inspect(Node from, Dispatch<InnerMessage> message) {
    return message instanceof Dispatch.Proof ? Links.Kind.ACCUSATION : Links.Kind.OTHER;
  }

  @Override
  void play(Simulator<Dispatch<InnerMessage>, Sighting<InnerMessage, Log>> simulator, Move move) {
    if (move instanceof Move.Confess confess) {
      for (PartyId party : senders(confess.by())) {
        show(
            simulator,
            confess.to(),
            new Dispatch.History<>(List.of(wrongStep(verifier, keys.signer(party)))));
      }
    } else if (move instanceof Move.Frame frame) {
      simulator.remark("the faulty make false accusations");
      for (List<Entry<InnerMessage>> history : histories.values()) {
        frames(history).forEach(part -> show(simulator, frame.to(), new Dispatch.Proof<>(part)));
      }
    }
  }

  /** A first entry that keeps quiet about a transaction, which the machine would pass on. */
  static Entry<InnerMessage> wrongStep(HistoryVerifier<InnerMessage, Log> verifier, Signer key) {
    List<Input<InnerMessage>> inputs = List.of(new Input.Submit<>(new Transaction("x")));
    return verifier.sign(key, 1, HistoryVerifier.NOTHING, inputs, List.empty(), List.empty());
  }

  /** A history: whole, cut at either end, with a hole, in pairs, and with an entry altered. */
  static List<List<Entry<InnerMessage>>> frames(List<Entry<InnerMessage>> whole) {
    List<Entry<InnerMessage>> history = whole.take(MOST_FRAMED);
    Entry<InnerMessage> first = history.head();
    Entry<InnerMessage> altered =
        new Entry<>(
            first.signer(),
            1,
            first.previous(),
            first.inputs(),
            first.sources(),
            List.empty(),
            first.signature());
    return history
        .combinations()
        .appendAll(List.of(List.of(altered), List.of(first, altered), List.of(first, first)));
  }
}
