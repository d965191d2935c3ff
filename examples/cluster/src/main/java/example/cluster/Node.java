package example.cluster;

import dev.unfork.impl.codec.Codec;
import dev.unfork.impl.codec.DurableStep;
import dev.unfork.impl.codec.Journal;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.Step;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;

/** The embedding loop, which makes a node of any party. */
final class Node {
  private Node() {}

  static <M, E> void run(
      Party<M, E> first,
      Codec<M> codec,
      Path path,
      Inbox<M> inbox,
      Consumer<byte[]> broadcast,
      Consumer<E> act)
      throws IOException, InterruptedException {
    Journal<M> journal = new Journal<>(codec);
    try (JournalFile file = JournalFile.open(path)) {
      // After a crash, this step has all the messages and events of the party's past.
      Step<M, E> step = journal.rebuild(first, file.recover());
      while (true) {
        step.events().forEach(act);
        step.broadcast().map(codec::encode).forEach(broadcast);

        DurableStep<M, E> durable = journal.step(step.next(), inbox.take());
        for (byte[] record : durable.record()) {
          file.append(record);
        }
        if (durable.mustSync()) {
          file.sync();
        }
        step = durable.step();
      }
    }
  }
}
