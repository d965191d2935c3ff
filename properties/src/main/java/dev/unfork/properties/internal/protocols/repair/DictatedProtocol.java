package dev.unfork.properties.internal.protocols.repair;

import dev.unfork.impl.accountable.Ledger;
import dev.unfork.impl.accountable.Replica;
import dev.unfork.impl.chained.Act;
import dev.unfork.impl.chained.Certified;
import dev.unfork.impl.chained.Decision;
import dev.unfork.impl.chained.OpenProtocol;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Reaction;
import dev.unfork.impl.tendermint.Tendermint;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.IntFunction;

/**
 * A protocol whose every message is one act, and whose replicas act when they are told to. It lets
 * the open-box detector be given just what a specification's behaviour has.
 *
 * @param leaders of each round
 * @param due what the next replica to take a timeslot will do
 */
record DictatedProtocol(IntFunction<PartyId> leaders, Deque<Act> due) implements OpenProtocol {
  /** The message of an act. */
  record Dictated(Act act) implements InnerMessage {}

  DictatedProtocol(IntFunction<PartyId> leaders) {
    this(leaders, new ArrayDeque<>());
  }

  @Override
  public List<Act> acts(Execution execution, InnerMessage message) {
    return message instanceof Dictated dictated ? List.of(dictated.act) : List.empty();
  }

  @Override
  public PartyId leader(Execution execution, int height, int round) {
    return leaders.apply(round);
  }

  /** That of any protocol will do, since it ignores the messages of others. */
  @Override
  public Ledger ledger(Execution execution) {
    return new Tendermint(1).ledger(execution);
  }

  @Override
  public Replica start(Execution execution, Signer self) {
    return new Actor(ledger(execution), due);
  }

  @Override
  public Option<Certified> decided(Ledger ledger, int height) {
    return Option.none();
  }

  @Override
  public boolean proves(Execution execution, Decision parent, Certified child) {
    return false;
  }

  private record Actor(Ledger ledger, Deque<Act> due) implements Replica {
    @Override
    public Replica submit(Transaction transaction) {
      return this;
    }

    @Override
    public Reaction<Replica> receive(InnerMessage message) {
      return Reaction.silent(this);
    }

    @Override
    public Reaction<Replica> tick() {
      return new Reaction<>(this, List.of(new Dictated(due.remove())));
    }
  }
}
