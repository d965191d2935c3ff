package dev.unfork.properties.internal.engine.cluster;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.node.Answer;
import dev.unfork.properties.internal.engine.node.Hello;
import dev.unfork.properties.internal.engine.node.Message;
import dev.unfork.properties.internal.engine.node.NodeLink;
import dev.unfork.properties.internal.engine.node.NodePool;
import dev.unfork.properties.internal.engine.process.ProgramFailure;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Nodes that sign fresh statements and quote what they hear, and a record of every line between
 * them and the simulator. They check nothing, so whatever gets through is on that record.
 */
final class Gossipers implements NodePool {
  record Start(Link link, int self, long time, JsonNode disk, JsonNode lastStored) {}

  record Sent(Link link, int from, long time, List<Integer> to, JsonNode message) {}

  record Received(Link link, int from, int to, long time, JsonNode message) {}

  record Ticked(Link link, int self, long time) {}

  final List<Start> starts = new ArrayList<>();
  final List<Sent> sent = new ArrayList<>();
  final List<Received> received = new ArrayList<>();
  final List<Ticked> ticks = new ArrayList<>();

  private final Hello hello;

  Gossipers(Hello hello) {
    this.hello = hello;
  }

  @Override
  public Hello hello() {
    return hello;
  }

  @Override
  public List<NodeLink> links(int count) {
    return Stream.<NodeLink>generate(Link::new).limit(count).toList();
  }

  @Override
  public void close() {}

  /** One node. */
  final class Link implements NodeLink {
    private final List<Map.Entry<Integer, JsonNode>> inbox = new ArrayList<>();
    private final List<JsonNode> votes = new ArrayList<>();
    private JsonNode stored = NullNode.getInstance();
    private int self;
    private long now;

    @Override
    public void give(ObjectNode input) {
      if ("start".equals(input.path("input").asText())) {
        self = input.path("self").asInt();
        starts.add(new Start(this, self, input.path("time").asLong(), input.path("disk"), stored));
      }
    }

    @Override
    public void receive(PartyId from, Message message) {
      inbox.add(Map.entry(from.number(), message.json()));
    }

    @Override
    public void tick(long time) {
      now = time;
      ticks.add(new Ticked(this, self, time));
      for (Map.Entry<Integer, JsonNode> entry : inbox) {
        received.add(new Received(this, entry.getKey(), self, time, entry.getValue()));
        if ("vote".equals(entry.getValue().path("type").asText())
            && !entry.getValue().has("votes")) {
          votes.add(entry.getValue());
        }
      }
      inbox.clear();
    }

    @Override
    public Answer answer() {
      ObjectNode message = Wire.object("type", now % 3 == 2 ? "certificate" : "vote");
      message.put("round", (int) now).put("value", "v" + votes.size() % 3).put("by", self);
      if (now % 3 == 2) {
        message.set(
            "votes", Wire.array(votes.subList(Math.max(0, votes.size() - 3), votes.size())));
      }
      List<Integer> to = now % 4 == 1 ? List.of(self == 1 ? 2 : 1) : List.of();
      sent.add(new Sent(this, self, now, to, message));
      Optional<JsonNode> disk =
          now % 2 == 0 ? Optional.of(IntNode.valueOf((int) now)) : Optional.empty();
      stored = disk.orElse(stored);
      Answer.Sending sending =
          new Answer.Sending(Optional.of(to).filter(some -> !some.isEmpty()), new Message(message));
      return new Answer(List.of(sending), List.of(), disk, List.of(), 0);
    }

    @Override
    public ProgramFailure wrong(String why) {
      return new ProgramFailure(why);
    }
  }
}
