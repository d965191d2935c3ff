package dev.unfork.properties.internal.protocols.epoch;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.epoch.Claim;
import dev.unfork.impl.epoch.Message;
import dev.unfork.impl.epoch.Question;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/** Messages that no party should act on. */
final class Forger {
  private static final int REMEMBERED = 12;

  private final Coalition faulty;
  private final Deque<Message.OfEpoch> recent = new ArrayDeque<>();

  Forger(Coalition faulty) {
    this.faulty = faulty;
  }

  /** Sees what a correct party has sent. */
  void observe(Message.OfEpoch message) {
    if (message instanceof Message.Statement || message instanceof Message.Agree) {
      recent.add(message);
      if (recent.size() > REMEMBERED) {
        recent.remove();
      }
    }
  }

  void forge(int epoch) {
    Transaction fake = new Transaction("forged");
    PartyId self = faulty.ids().get(0);
    List<Message> messages = new ArrayList<>(List.of(Message.Signal.values()));
    if (faulty.correct.contains(faulty.channel.parameters().leader(epoch))) {
      IntStream.range(0, 4).forEach(slot -> messages.add(new Message.Bind(epoch, 0, slot, fake)));
    }
    for (int level = -1; level <= 3; level++) {
      messages.add(new Message.Bind(epoch, level, -1, fake));
      messages.add(new Message.Bind(epoch - 1, level, 0, fake));
    }
    // Only t strong, these must not sway even a party that is catching up.
    IntStream.of(0, 1, 2, 3, Integer.MAX_VALUE)
        .forEach(slot -> messages.add(new Message.Bind(epoch, 2, slot, fake)));
    messages.add(new Message.Complain(epoch - 1));
    messages.add(new Message.Complain(Integer.MAX_VALUE));
    messages.add(new Message.Initiate(epoch, self, fake));
    // The words of correct parties, passed off as the sender's or for another occasion.
    for (Message.OfEpoch message : recent) {
      messages.add(message);
      if (message instanceof Message.Statement real) {
        messages.add(new Message.Statement(epoch, self, real.claim(), real.signature()));
        messages.add(
            new Message.Statement(epoch + 1, real.signer(), real.claim(), real.signature()));
      } else if (message instanceof Message.Agree real) {
        messages.add(new Message.Agree(epoch, Question.QUEUE, real.payload()));
      }
    }
    for (Message.Statement old : faulty.sign(epoch + 1, new Claim.Highest(Integer.MAX_VALUE))) {
      messages.add(new Message.Statement(epoch, old.signer(), old.claim(), old.signature()));
    }
    messages.forEach(message -> faulty.sendFromEach(faulty.correct, message));
  }
}
