package dev.unfork.properties.internal.codec;

import dev.unfork.impl.accountable.Ledger;
import dev.unfork.impl.codec.Codec;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Verifier;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.properties.internal.engine.keys.Keys;
import dev.unfork.properties.internal.engine.sim.Observer;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * What each correct party of a run was given, and what it put out.
 *
 * @param start makes a party, through the public API, that checks signatures with a given verifier
 * @param ledger the empty ledger of the execution that a message is of, if it can convict
 */
record Recording<M, E>(
    String name,
    Codec<M> codec,
    Keys keys,
    BiFunction<PartyId, Verifier, Party<M, E>> start,
    Function<M, Option<Ledger>> ledger,
    Tape<M, E> tape) {

  /** Writes a run down. */
  static final class Tape<M, E> implements Observer<M, E> {
    final Map<PartyId, ArrayList<Input<M>>> inputs = new java.util.TreeMap<>();
    final Map<PartyId, ArrayList<M>> sent = new HashMap<>();
    final Map<PartyId, ArrayList<E>> events = new HashMap<>();
    private final Set<M> messages = Collections.newSetFromMap(new IdentityHashMap<>());
    private final ArrayList<M> inOrder = new ArrayList<>();

    @Override
    public void input(long time, PartyId party, Input<M> input) {
      // The adversary also sends the proofs of a test double, which no real protocol reads.
      if (input instanceof Input.Receive<M> receive && !isReal(receive.message())) {
        return;
      }
      inputs.computeIfAbsent(party, fresh -> new ArrayList<>()).add(input);
      sent.putIfAbsent(party, new ArrayList<>());
      events.putIfAbsent(party, new ArrayList<>());
      if (input instanceof Input.Receive<M> receive) {
        note(receive.message());
      } else if (input instanceof Input.Announce<M> announce) {
        note(announce.message());
      }
    }

    @Override
    public void sent(long time, PartyId party, M message) {
      sent.get(party).add(message);
      note(message);
    }

    @Override
    public void event(long time, PartyId party, E event) {
      events.get(party).add(event);
    }

    private boolean isReal(M message) {
      return messages.contains(message)
          || Fields.find(InnerMessage.class, message).forAll(Fields::isComposite);
    }

    private void note(M message) {
      if (messages.add(message)) {
        inOrder.add(message);
      }
    }
  }

  List<PartyId> parties() {
    return List.ofAll(tape.inputs.keySet());
  }

  Party<M, E> first(PartyId party) {
    return start.apply(party, keys.verifier());
  }

  java.util.List<Input<M>> inputs(PartyId party) {
    return tape.inputs.get(party);
  }

  /** Those of the faulty too. */
  java.util.List<M> messages() {
    return tape.inOrder;
  }

  @Override
  public String toString() {
    return name;
  }
}
