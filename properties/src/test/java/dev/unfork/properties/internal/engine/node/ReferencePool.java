package dev.unfork.properties.internal.engine.node;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.process.ProgramFailure;
import dev.unfork.properties.internal.engine.reference.ReferenceNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The reference as a program, in process. A message is a type and an opaque handle, so the faulty
 * can repeat what they have seen, and make nothing but what their twins do.
 */
public final class ReferencePool<M> implements NodePool {
  private final String role;
  private final Function<JsonNode, ReferenceNode<M>> starts;
  private final Map<Long, M> handles = new HashMap<>();
  private final boolean forgets;

  /**
   * One whose nodes are made from their {@code start} lines.
   *
   * @param forgets whether a handle is needed only in the timeslot after it was made
   */
  public ReferencePool(String role, boolean forgets, Function<JsonNode, ReferenceNode<M>> starts) {
    this.role = role;
    this.forgets = forgets;
    this.starts = starts;
  }

  @Override
  public Hello hello() {
    return new Hello(List.of(role), "", false, false, false);
  }

  @Override
  public List<NodeLink> links(int count) {
    handles.clear();
    return Stream.<NodeLink>generate(Link::new).limit(count).toList();
  }

  @Override
  public void close() {}

  private final class Link implements NodeLink {
    private final List<Input<M>> inputs = new ArrayList<>();
    private ReferenceNode<M> node;
    private int self;
    private long time;

    @Override
    public void give(ObjectNode input) {
      switch (input.path("input").asText()) {
        case "start" -> {
          node = starts.apply(input);
          self = input.path("self").asInt();
        }
        case "submit" ->
            inputs.add(new Input.Submit<>(new Transaction(input.path("transaction").asText())));
        default -> inputs.add(new Input.Announce<>(node.announced(input.path("message"))));
      }
    }

    @Override
    public void receive(PartyId from, Message message) {
      String id = message.json().path("id").asText();
      boolean wellFormed = id.length() == 16 && id.chars().allMatch(HexFormat::isHexDigit);
      M known = wellFormed ? handles.get(HexFormat.fromHexDigitsToLong(id)) : null;
      if (known != null) {
        inputs.add(new Input.Receive<>(from, known));
      }
    }

    @Override
    public void tick(long now) {
      time = now;
      // All that arrives in this timeslot has been looked up, and no node has answered yet.
      if (forgets && !handles.isEmpty()) {
        handles.clear();
      }
    }

    @Override
    public Answer answer() {
      List<Answer.Sending> send = new ArrayList<>();
      SplittableRandom names = new SplittableRandom(time << 16 | self).split();
      inputs.add(new Input.Tick<>());
      List<ObjectNode> events =
          node.play(
              time,
              inputs,
              (to, message) -> {
                ObjectNode json =
                    Wire.object("type", message.getClass().getSimpleName())
                        .put("id", handle(names, message));
                send.add(new Answer.Sending(Optional.of(to), new Message(json)));
              });
      inputs.clear();
      return new Answer(send, events, Optional.empty(), List.of(), 0);
    }

    @Override
    public ProgramFailure wrong(String why) {
      return new ProgramFailure("answered the tick of time " + time + why);
    }

    /** Twins get the same handle for the same message, and different ones otherwise. */
    private String handle(SplittableRandom names, M message) {
      long handle = names.nextLong();
      while (!handles.computeIfAbsent(handle, unused -> message).equals(message)) {
        handle = new SplittableRandom(handle).nextLong();
      }
      return HexFormat.of().toHexDigits(handle);
    }
  }
}
