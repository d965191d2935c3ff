package dev.unfork.properties;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.node.Answer;
import dev.unfork.properties.internal.engine.node.Frozen;
import dev.unfork.properties.internal.engine.node.Hello;
import dev.unfork.properties.internal.engine.node.Message;
import dev.unfork.properties.internal.engine.node.NodeLink;
import dev.unfork.properties.internal.engine.node.NodePool;
import dev.unfork.properties.internal.engine.process.ChildProcess;
import dev.unfork.properties.internal.engine.process.ProgramFailure;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A user's {@link Node} behind the lines. */
final class NodeAdapter implements NodeLink, Node.Outbox {
  private static final int FRAMES_SHOWN = 8;
  private static final int BYTES_FOR_EACH_MESSAGE = 200;

  private final Supplier<? extends Node> nodes;
  private Optional<Node> node = Optional.empty();
  private Optional<Throwable> thrown = Optional.empty();
  private List<Answer.Sending> send = new ArrayList<>();
  private List<ObjectNode> events = new ArrayList<>();
  private List<JsonNode> resigned = new ArrayList<>();
  private Optional<JsonNode> disk = Optional.empty();
  private long time;

  /** Such nodes, which need no ending. */
  record Pool(Hello hello, Supplier<? extends Node> nodes) implements NodePool {
    @Override
    public List<NodeLink> links(int count) {
      return Stream.<NodeLink>generate(() -> new NodeAdapter(nodes)).limit(count).toList();
    }

    @Override
    public void close() {}
  }

  private NodeAdapter(Supplier<? extends Node> nodes) {
    this.nodes = nodes;
  }

  @Override
  public void give(ObjectNode input) {
    JsonNode message = input.path("message");
    switch (input.path("input").asText()) {
      case "start" -> {
        node = Optional.of(nodes.get());
        call(it -> it.start(Frozen.of(input).deepCopy(), this));
      }
      case "submit" -> call(it -> it.submit(input.path("transaction").asText()));
      case "resign" -> call(it -> resigned.add(Frozen.of(it.resign(message.deepCopy()))));
      default -> call(it -> it.announce(message.deepCopy()));
    }
  }

  @Override
  public void receive(PartyId from, Message message) {
    call(it -> it.receive(from.number(), message.frozen()));
  }

  @Override
  public void tick(long now) {
    time = now;
    call(it -> it.tick(now));
  }

  @Override
  public Answer answer() {
    if (thrown.isPresent()) {
      Throwable cause = thrown.get();
      String trace =
          Stream.of(cause.getStackTrace())
              .takeWhile(frame -> !frame.getClassName().equals(NodeAdapter.class.getName()))
              .limit(FRAMES_SHOWN)
              .map(frame -> "\n  at " + frame)
              .collect(Collectors.joining());
      String what = "threw " + cause.getClass().getSimpleName() + " before it answered ";
      throw new ProgramFailure(what + ChildProcess.tickOf(time), cause + trace, "", true);
    }
    Answer answer =
        new Answer(send, events, disk, resigned, (long) BYTES_FOR_EACH_MESSAGE * send.size());
    send = new ArrayList<>();
    events = new ArrayList<>();
    resigned = new ArrayList<>();
    disk = Optional.empty();
    return answer;
  }

  @Override
  public ProgramFailure wrong(String why) {
    return new ProgramFailure("answered " + ChildProcess.tickOf(time) + why);
  }

  @Override
  public void send(JsonNode message) {
    send.add(new Answer.Sending(Optional.empty(), new Message(Frozen.of(message))));
  }

  @Override
  public void send(int to, JsonNode message) {
    send.add(new Answer.Sending(Optional.of(List.of(to)), new Message(Frozen.of(message))));
  }

  @Override
  public void report(ObjectNode event) {
    events.add((ObjectNode) Frozen.of(event));
  }

  @Override
  public void store(JsonNode stored) {
    disk = Optional.of(Frozen.of(stored));
  }

  private void call(Consumer<Node> method) {
    try {
      node.filter(alive -> thrown.isEmpty()).ifPresent(method);
    } catch (RuntimeException | AssertionError | StackOverflowError death) {
      thrown = Optional.of(death);
    }
  }
}
