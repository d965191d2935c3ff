package dev.unfork.properties.internal.protocols.gadget;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.gadget.Message;
import dev.unfork.impl.inner.Instance;
import dev.unfork.properties.internal.engine.network.Requests;
import java.util.LinkedHashSet;
import java.util.Set;

/** What the adversary has seen of one instance of the inner protocol. */
final class InstanceKnowledge {
  final Instance instance;
  final long began;

  /** The witnesses and genesis votes that correct parties have sent. */
  final Set<Message> overheard = new LinkedHashSet<>();

  final Requests requests = new Requests();

  /** Whether a correct validator has started it. */
  boolean started;

  /** Until it has started, the longest bookmark that was broadcast. */
  Log genesis;

  /** The longest ledger that was certified while the inner protocol was safe. */
  Log tip;

  InstanceKnowledge(Instance instance, long began, Log genesis) {
    this.instance = instance;
    this.began = began;
    this.started = instance.number() == 1;
    this.genesis = genesis;
    this.tip = genesis;
  }

  void start(Log agreed) {
    if (!started) {
      started = true;
      genesis = agreed;
      tip = agreed;
    }
  }

  void extendTip(Log ledger) {
    tip = tip.isPrefixOf(ledger) ? ledger : tip;
  }
}
