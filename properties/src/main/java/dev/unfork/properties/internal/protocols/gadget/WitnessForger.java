package dev.unfork.properties.internal.protocols.gadget;

import dev.unfork.impl.certifiable.CertifiableProtocol;
import dev.unfork.impl.certifiable.Witness;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Step;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.gadget.Event;
import dev.unfork.impl.gadget.Gadget;
import dev.unfork.impl.gadget.Message;
import dev.unfork.impl.inner.Chain;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.Instance;
import dev.unfork.properties.internal.engine.harness.GivenProtocol;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Makes witnesses of a protocol whose messages are not known, by running it in private with the
 * adversary's keys alone.
 */
record WitnessForger(GivenProtocol<CertifiableProtocol> given, Gadget gadget) {
  /** Of no protocol, so each must refuse it. */
  private record BareClaim(Log log) implements Witness {}

  /** The best witness that these keys give. If they are too few or false, it must be refused. */
  Witness witness(Instance instance, Log ledger, List<Signer> keys) {
    if (keys.isEmpty() || ledger.length() == 0) {
      return new BareClaim(ledger);
    }
    Committee all = instance.committee();
    Committee alone = all.without(all.members().removeAll(keys.stream().map(Signer::id).toList()));
    // As a committee of their own they always have a quorum, but a witness may name its committee.
    Optional<Witness> made = run(instance, alone, ledger, keys);
    boolean accepted = made.isPresent() && gadget.inner().accepts(instance, made.get());
    if (!accepted && !alone.equals(all) && all.isMajority(alone.members())) {
      return run(instance, all, ledger, keys).or(() -> made).orElse(new BareClaim(ledger));
    }
    return made.orElse(new BareClaim(ledger));
  }

  /** Has them finalize the ledger's last transaction, with the rest as their genesis. */
  private Optional<Witness> run(
      Instance instance, Committee committee, Log ledger, List<Signer> keys) {
    Chain real = instance.chain();
    Chain trusting =
        new Chain(
            real.id(), real.resilience(), (signer, content, signature) -> true, real.admits());
    Log genesis = ledger.take(ledger.length() - 1);
    Gadget own =
        new Gadget(
            gadget.inner(),
            new Execution(trusting, instance.number(), committee, genesis),
            gadget.delta());
    List<Party<Message, Event>> parties = new ArrayList<>();
    keys.forEach(key -> parties.add(own.validator(key)));
    List<Input<Message>> due = new ArrayList<>();
    due.add(new Input.Submit<>(ledger.transactions().last()));
    long rounds = given.latency(gadget.delta(), committee.members().size() - keys.size());
    for (long round = 0; round <= rounds; round++) {
      due.add(new Input.Tick<>());
      List<Input<Message>> sent = new ArrayList<>();
      for (int k = 0; k < keys.size(); k++) {
        PartyId self = keys.get(k).id();
        for (Input<Message> input : due) {
          if (input instanceof Input.Receive<Message> receive && receive.from().equals(self)) {
            continue;
          }
          Step<Message, Event> step = parties.get(k).step(input);
          parties.set(k, step.next());
          for (Message message : step.broadcast()) {
            if (message instanceof Message.Witnessed shown) {
              return Optional.of(shown.witness());
            }
            sent.add(new Input.Receive<>(self, message));
          }
        }
      }
      due = sent;
    }
    return Optional.empty();
  }
}
