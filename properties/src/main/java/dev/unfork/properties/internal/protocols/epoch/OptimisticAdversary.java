package dev.unfork.properties.internal.protocols.epoch;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.epoch.Message;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The faulty parties in the optimistic phase of one epoch. */
final class OptimisticAdversary {
  private final Coalition faulty;
  private final int epoch;
  private final PartyId leader;
  private final List<Move.Back> backing;
  private final Map<Transaction, PartyId> initiators = new HashMap<>();
  private int nextSlot;
  private int madeUp;
  private int toMakeUp;

  OptimisticAdversary(Coalition faulty, int epoch, List<Move.Back> backing) {
    this.faulty = faulty;
    this.epoch = epoch;
    this.leader = faulty.channel.parameters().leader(epoch);
    this.backing = backing;
  }

  boolean leads() {
    return !faulty.correct.contains(leader);
  }

  /** 0-binds the requests, if the leader is faulty. */
  void bind(List<PartyId> audience, int firstSlot, Iterable<Transaction> requests) {
    int slot = firstSlot;
    for (Transaction request : leads() ? requests : List.<Transaction>of()) {
      faulty.send(leader, audience, new Message.Bind(epoch, 0, slot, request));
      // Those that were left out are shown bindings too, which may draw them in.
      boolean most = audience.size() > faulty.correct.size() / 2;
      back(most ? faulty.correct : audience, slot++, request);
    }
    nextSlot = Math.max(nextSlot, slot);
  }

  /** A correct leader is sent as many as it keeps, and another for each that it binds. */
  void flood(int count) {
    toMakeUp += count;
    if (leads()) {
      bind(faulty.correct, nextSlot, IntStream.range(0, count).mapToObj(k -> makeUp()).toList());
    }
    for (int k = 0; k < faulty.channel.parameters().buffer(); k++) {
      faulty.ids().forEach(this::initiate);
    }
  }

  /** Sees a correct leader's 0-binding. */
  void observe(Message.Bind bind) {
    back(faulty.correct, bind.slot(), bind.request());
    Optional.ofNullable(initiators.remove(bind.request())).ifPresent(this::initiate);
  }

  private void initiate(PartyId from) {
    if (madeUp < toMakeUp) {
      Transaction request = makeUp();
      initiators.put(request, from);
      faulty.send(from, List.of(leader), new Message.Initiate(epoch, leader, request));
    }
  }

  private Transaction makeUp() {
    return new Transaction("junk" + epoch + "." + ++madeUp);
  }

  private void back(List<PartyId> told, int slot, Transaction request) {
    for (Move.Back move : backing) {
      if (slot >= move.slot() && (move.slots() == 0 || slot < move.slot() + move.slots())) {
        List<PartyId> to = faulty.targets(move.to()).stream().filter(told::contains).toList();
        faulty.sendFromEach(to, new Message.Bind(epoch, move.level(), slot, request));
      }
    }
  }
}
