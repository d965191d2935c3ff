package example.cluster;

import dev.unfork.impl.codec.Codec;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;

/** One node with its inbox, outbox and links, and the commands that {@link Cluster} gives it. */
final class Host<M> {
  private final String name;
  private final Config config;
  private final Codec<M> codec;
  private final Inbox<M> inbox;
  private final Map<PartyId, Link<M>> links = new HashMap<>();

  Host(String name, Config config, Codec<M> codec, ObjLongConsumer<Input<M>> delays) {
    this.name = name;
    this.config = config;
    this.codec = codec;
    this.inbox = new Inbox<>(delays);
    for (PartyId peer : Config.COMMITTEE.members()) {
      links.put(peer, new Link<>(peer, codec, inbox));
    }
  }

  /** Tells the parent, which keeps each node's last value for each key. */
  static void report(String node, String key, Object value) {
    System.out.println(node + " " + key + " " + value);
  }

  <E> Host<M> boot(Party<M, E> first, Consumer<E> act, Consumer<Integer> sent)
      throws IOException, InterruptedException {
    Outbox outbox = new Outbox();
    Consumer<byte[]> broadcast = message -> sent.accept(outbox.add(message, inbox.due()));
    Threads.start(
        () -> Node.run(first, codec, config.data(name + ".journal"), inbox, broadcast, act));
    inbox.awaitNode();
    report(name, "port", outbox.listen());
    return this;
  }

  void obey(String command, List<String> words) throws IOException, InterruptedException {
    switch (command) {
      case "start" -> inbox.startClock(Long.parseLong(words.get(0)), config.slot());
      case "peers" -> connect(words);
      case "submit" -> {
        for (String word : words) {
          inbox.put(new Input.Submit<>(new Transaction(word)), System.currentTimeMillis());
        }
      }
      default -> throw new IllegalArgumentException("there is no command " + command);
    }
  }

  /** Takes words such as {@code p3:40123}, and cuts the links to all other parties. */
  private void connect(List<String> peers) throws IOException, InterruptedException {
    Map<PartyId, Integer> ports = new HashMap<>();
    for (String peer : peers) {
      ports.put(Config.party(peer.split(":")[0]), Integer.valueOf(peer.split(":")[1]));
    }
    for (Map.Entry<PartyId, Link<M>> link : links.entrySet()) {
      Integer port = ports.get(link.getKey());
      if (port == null) {
        link.getValue().cut();
      } else {
        link.getValue().connect(port);
      }
    }
    report(name, "peers", String.join(" ", peers));
  }
}
