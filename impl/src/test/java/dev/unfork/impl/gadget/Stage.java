package dev.unfork.impl.gadget;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Resilience;
import dev.unfork.impl.crypto.IdealSignatures;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.dolevstrong.SignatureChain;
import dev.unfork.impl.inner.Chain;
import dev.unfork.impl.inner.Instance;
import dev.unfork.impl.scripted.Scripted;
import io.vavr.collection.List;
import io.vavr.collection.TreeSet;

/** A gadget with five validators and Δ = 2, and every key. A recovery leaves p1 to p3. */
final class Stage {
  static final int DELTA = 2;
  static final IdealSignatures KEYS = new IdealSignatures(1);
  static final Chain CHAIN = chain("main");
  static final Instance FIRST = new Instance(CHAIN, 1, Committee.ofSize(5));
  static final Instance SECOND = new Instance(CHAIN, 2, Committee.ofSize(3));
  static final Gadget GADGET =
      new Gadget(new Scripted(new PartyId(9)), FIRST.from(Log.empty()), DELTA);
  static final Input<Message> RECOVER =
      new Input.Announce<>(new Message.Recover(2, SECOND.committee()));
  static final Log A = Log.of("a");
  static final Log B = Log.of("b");

  private Stage() {}

  static Chain chain(String id) {
    return new Chain(
        id, Resilience.THIRDS, KEYS.verifier(), tx -> !"unsigned".equals(tx.payload()));
  }

  static Signer key(int number) {
    return KEYS.signer(new PartyId(number));
  }

  static Message.Witnessed witness(Instance instance, Log ledger) {
    return new Message.Witnessed(
        instance.number(),
        Scripted.Certificate.sign(instance.from(Log.empty()), ledger, TreeSet.empty(), key(9)));
  }

  static List<Message.GenesisVote> votes(Instance instance, Log genesis, int... signers) {
    return List.ofAll(signers)
        .map(signer -> Message.GenesisVote.sign(instance, genesis, key(signer)));
  }

  static Message bookmark(int origin, Log ledger) {
    return new Message.Relay(2, SignatureChain.start(SECOND, ledger, key(origin)));
  }
}
