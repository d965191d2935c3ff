package dev.unfork.properties.internal.protocols.gadget;

import dev.unfork.impl.certifiable.Witness;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.IdealSignatures;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.dolevstrong.SignatureChain;
import dev.unfork.impl.gadget.Event;
import dev.unfork.impl.gadget.Message;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.Instance;
import dev.unfork.impl.scripted.Scripted;
import dev.unfork.impl.synchotstuff.internal.SignedCommit;
import dev.unfork.impl.synchotstuff.internal.Statement;
import dev.unfork.impl.tendermint.internal.Ballot;
import dev.unfork.impl.tendermint.internal.Block;
import dev.unfork.impl.tendermint.internal.Commit;
import dev.unfork.impl.tendermint.internal.Polka;
import dev.unfork.properties.internal.engine.keys.Keys;
import dev.unfork.properties.internal.engine.sim.Simulator;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/** The corrupted parties, and what their keys can make. */
final class Coalition {
  private final Setup setup;
  private final Keys allKeys;
  private final Optional<WitnessForger> forger;
  private final SortedMap<PartyId, Signer> keys = new TreeMap<>();

  Coalition(Setup setup, Keys allKeys, Optional<WitnessForger> forger) {
    this.setup = setup;
    this.allKeys = allKeys;
    this.forger = forger;
  }

  /** The only way to a party's key. */
  void corrupt(Simulator<Message, Event> simulator, PartyId party) {
    simulator.corrupt(party);
    keys.put(party, allKeys.signer(party));
  }

  List<PartyId> members() {
    return List.copyOf(keys.keySet());
  }

  boolean isTolerated(InstanceKnowledge known) {
    return setup.innerTolerates(known.instance.committee(), members());
  }

  /** The best witness that the keys give for a real protocol. With too few, it must be refused. */
  Witness witness(Instance instance, Log ledger) {
    return witness(instance, ledger, keysIn(instance));
  }

  private Witness witness(Instance instance, Log ledger, List<Signer> signers) {
    if (forger.isPresent()) {
      return forger.get().witness(instance, ledger, signers);
    }
    if (setup.inner() == Setup.Inner.HOTSTUFF) {
      return new SignedCommit(
          ledger, all(signers, key -> Statement.commit(ledger).sign(instance, key)));
    }
    Execution execution = instance.from(Log.empty());
    Block block = new Block(1, Log.empty(), ledger);
    Function<Ballot, Signatures> signed =
        ballot ->
            all(signers, key -> Signatures.of(key.id(), ballot.sign(execution, key).signature()));
    return new Commit(
        new Polka(block, 0, signed.apply(Ballot.prevote(block, 0, Ballot.NO_ROUND)), Option.none()),
        signed.apply(Ballot.precommit(block, 0)));
  }

  /** Nothing if none of the signers is corrupt. */
  List<Message> chain(Instance instance, Move.Broadcast move, Log bookmark) {
    PartyId origin = (move.origin().isEmpty() ? move.by() : move.origin()).get(0);
    SignatureChain chain = new SignatureChain(origin, bookmark, io.vavr.collection.List.empty());
    for (Signer key : keysOf(move.by())) {
      chain = chain.signedBy(instance, key);
    }
    return chain.links().isEmpty()
        ? List.of()
        : List.of(new Message.Relay(instance.number(), chain));
  }

  List<Message> votes(Instance instance, List<PartyId> by, Log genesis) {
    return keysOf(by).stream()
        .<Message>map(key -> Message.GenesisVote.sign(instance, genesis, key))
        .toList();
  }

  /** Messages that would do harm if they were believed, all in the names of others. */
  List<Message> forgeries(Instance instance) {
    Log junk = Log.of("forged");
    int number = instance.number();
    IdealSignatures wrong = new IdealSignatures(-1);
    List<Signer> impostors =
        instance.committee().members().toList().<Signer>map(wrong::signer).asJava();
    Signer referee = wrong.signer(setup.referee());
    Witness witness =
        setup.inner() == Setup.Inner.SCRIPTED
            ? Scripted.Certificate.sign(
                instance.from(Log.empty()), junk, instance.committee().members().take(0), referee)
            : witness(instance, junk, impostors);
    List<Message> all = new ArrayList<>();
    all.add(new Message.Witnessed(number, witness));
    all.add(new Message.Inner(number, witness));
    all.add(new Message.Recover(number + 1, instance.committee()));
    for (Signer impostor : impostors) {
      all.add(Message.GenesisVote.sign(instance, junk, impostor));
      all.add(new Message.Relay(number, SignatureChain.start(instance, junk, impostor)));
    }
    return all;
  }

  List<Signer> keysIn(Instance instance) {
    return keysOf(instance.committee().members().toJavaList());
  }

  /** The keys of those that are corrupt. */
  List<Signer> keysOf(List<PartyId> parties) {
    return parties.stream().filter(keys::containsKey).map(allKeys::signer).toList();
  }

  static Signatures all(List<Signer> signers, Function<Signer, Signatures> sign) {
    return signers.stream().map(sign).reduce(Signatures.none(), Signatures::and);
  }
}
