package dev.unfork.properties.internal.engine.reference;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.codec.internal.Values;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.io.internal.BadInput;
import dev.unfork.properties.internal.engine.catalog.Names;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.json.SchemaJson;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.keys.FaultySignature;
import dev.unfork.properties.internal.engine.node.Hello;
import dev.unfork.properties.internal.engine.plan.Limits;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;

/** One process of the reference, which takes the lines of docs/programs.md. */
public final class ReferenceSession<M> {
  private static final String TYPE = "type";
  private static final String MESSAGE = "message";
  private static final String SIGNATURE = "signature";

  private final String protocol;
  private final ReferenceProgram<M> program;
  private final Optional<Variant> variant;
  private final Optional<String> inner;
  private final List<Input<M>> inputs = new ArrayList<>();
  private final List<JsonNode> resigned = new ArrayList<>();
  private Optional<ReferenceNode<M>> node = Optional.empty();
  private PartyId self = new PartyId(1);

  /** The whole journal, for a harness that cannot append to a disk. */
  private Optional<ArrayNode> wholeDisk = Optional.empty();

  /**
   * One that has not been started. Throws {@link BadInput} if the protocol has no such inner one.
   */
  public ReferenceSession(
      String protocol,
      ReferenceProgram<M> program,
      Optional<Variant> variant,
      Optional<String> inner) {
    if (inner.isPresent() && program.inners().isEmpty()) {
      throw new BadInput(protocol + " has no inner protocol to choose");
    }
    this.protocol = protocol;
    this.program = program;
    this.variant = variant;
    this.inner =
        inner.map(
            name -> Names.<String>choose("inner protocol", name, program.inners(), each -> each));
  }

  /**
   * Takes a line, and gives its answer if it has one.
   *
   * @throws IllegalArgumentException if the harness has made a mistake; no message does that
   */
  public Optional<ObjectNode> take(JsonNode line) {
    String input = line.path("input").asText();
    if ("hello".equals(input)) {
      return Optional.of(hello(line));
    } else if ("start".equals(input)) {
      start(line);
      return Optional.empty();
    }
    Limits.require(
        List.of("submit", "receive", "announce", "resign", "tick").contains(input),
        "\"input\" must be hello, start, submit, receive, announce, resign or tick");
    ReferenceNode<M> running =
        node.orElseThrow(() -> new IllegalArgumentException("\"start\" must come first"));
    switch (input) {
      case "submit" -> {
        Limits.require(line.path("transaction").isTextual(), "\"transaction\" must be a string");
        inputs.add(new Input.Submit<>(new Transaction(line.path("transaction").asText())));
      }
      case "receive" -> receive(new PartyId(line.path("from").asInt()), line.path(MESSAGE));
      case "announce" -> inputs.add(new Input.Announce<>(running.announced(line.path(MESSAGE))));
      case "resign" -> resigned.add(resign(line.path(MESSAGE).deepCopy()));
      default -> {
        Limits.require(line.path("time").isIntegralNumber(), "\"time\" must be a whole number");
        return Optional.of(tick(running, line.path("time").asLong()));
      }
    }
    return Optional.empty();
  }

  private ObjectNode hello(JsonNode line) {
    Limits.require(
        line.path("format").asInt(Hello.FORMAT) == Hello.FORMAT,
        "this release speaks format " + Hello.FORMAT);
    Limits.require(
        protocol.equals(line.path("protocol").asText(protocol)),
        "this is a node of " + protocol + ", and is asked for " + line.path("protocol"));
    Hello hello = program.hello();
    ObjectNode answer = Wire.object();
    hello.roles().forEach(answer.putArray("roles")::add);
    if (!hello.signer().isEmpty()) {
      answer.put("signer", hello.signer());
    }
    return answer
        .put("durable", hello.durable())
        .put("stakes", hello.stakes())
        .put("resign", hello.resign());
  }

  private void start(JsonNode line) {
    ReferenceProgram.Start start = new ReferenceProgram.Start(line, variant, inner);
    Limits.require(
        program.hello().roles().contains(line.path("role").asText()),
        "\"role\" must be one of " + String.join(", ", program.hello().roles()));
    ReferenceNode<M> fresh = program.nodes().apply(start);
    JsonNode disk = line.path("disk");
    if (line.hasNonNull("disk")) {
      Limits.require(disk.isArray(), "\"disk\" must be what this node stored");
      fresh.resume(
          disk.valueStream().map(record -> Base64.getDecoder().decode(record.asText())).toList());
    }
    node = Optional.of(fresh);
    self = new PartyId(start.number("self"));
    wholeDisk = line.path("appends").asBoolean() ? Optional.empty() : Optional.of(Wire.array(disk));
    inputs.clear();
    resigned.clear();
  }

  private void receive(PartyId from, JsonNode message) {
    if (message instanceof ObjectNode sent) {
      ObjectNode plain =
          Wire.object()
              .<ObjectNode>setAll(sent)
              .put(TYPE, sent.path(TYPE).asText().split(" ", 2)[0]);
      read(plain).ifPresent(known -> inputs.add(new Input.Receive<>(from, known)));
    }
  }

  private Optional<M> read(JsonNode message) {
    try {
      return Optional.ofNullable(SchemaJson.read(program.messages(), message));
    } catch (IllegalArgumentException malformed) {
      return Optional.empty();
    }
  }

  private ObjectNode tick(ReferenceNode<M> running, long time) {
    ObjectNode answer = Wire.object().put("time", time);
    ArrayNode records = Wire.array(List.<JsonNode>of());
    inputs.add(new Input.Tick<>());
    List<ObjectNode> events =
        running.play(
            time,
            inputs,
            new ReferenceNode.Outbox<>() {
              @Override
              public void send(List<Integer> to, M message) {
                if (!to.isEmpty()) {
                  ObjectNode entry = answer.withArrayProperty("send").addObject();
                  to.forEach(entry.putArray("to")::add);
                  entry.set(MESSAGE, json(message));
                }
              }

              @Override
              public void store(byte[] record) {
                records.add(Base64.getEncoder().encodeToString(record));
              }
            });
    events.forEach(event -> answer.withArrayProperty("events").add(event));
    resigned.forEach(message -> answer.withArrayProperty("resigned").add(message));
    inputs.clear();
    resigned.clear();
    if (!records.isEmpty()) {
      answer.set(
          wholeDisk.isPresent() ? "disk" : "append",
          wholeDisk.map(disk -> disk.addAll(records)).orElse(records));
    }
    return answer;
  }

  // An adversary tells messages apart by their type, so that names what they carry too.
  private JsonNode json(M message) {
    ObjectNode json = (ObjectNode) SchemaJson.write(program.messages(), message);
    return json.put(
        TYPE, (json.path(TYPE).asText() + " " + json.path("payload").path(TYPE).asText()).strip());
  }

  /** Signs all that is in its own name, or in none. */
  private JsonNode resign(JsonNode node) {
    node.forEach(this::resign);
    JsonNode signer = (node.has("act") ? node.path("act") : node).path(ReferenceProgram.SIGNER);
    if (node instanceof ObjectNode statement
        && node.has(SIGNATURE)
        && signer.asInt(self.number()) == self.number()) {
      statement.set(
          SIGNATURE, SchemaJson.write(Values.SIGNATURE, FaultySignature.of(List.of(self))));
    }
    return node;
  }
}
