package dev.unfork.properties.internal.protocols.epoch.oracle;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.epoch.Claim;
import dev.unfork.impl.epoch.Event;
import dev.unfork.impl.epoch.Evidence;
import dev.unfork.impl.epoch.Message;
import dev.unfork.impl.epoch.Question;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.lockstep.Codec;
import dev.unfork.properties.internal.protocols.epoch.cluster.Cluster;
import dev.unfork.properties.internal.protocols.epoch.cluster.RefereedAgreement;
import dev.unfork.properties.internal.protocols.epoch.plan.Kind;
import io.vavr.control.Option;
import java.util.List;
import java.util.Optional;

/**
 * The atomic broadcast's messages as JSON. Of an agreement there is only the proposal of the party
 * itself, and the decision.
 */
record EpochCodec(Cluster cluster) implements Codec<Envelope, Event> {
  private static final String PROPOSE = "propose";
  private static final String DECIDE = "decide";
  private static final String ACKNOWLEDGE = "acknowledge";
  private static final String TIME_OUT = "time-out";

  @Override
  public List<ObjectNode> encode(Envelope envelope) {
    Message message = envelope.message();
    if (message instanceof Message.Signal signal) {
      return List.of(
          Wire.object("type", signal == Message.Signal.ACKNOWLEDGE ? ACKNOWLEDGE : TIME_OUT));
    } else if (message instanceof Message.Agree agree) {
      ObjectNode json =
          Wire.object("type", envelope.isRuling() ? DECIDE : PROPOSE).put("epoch", agree.epoch());
      json.put("about", Kind.of(agree.question()).toString()).put("slot", agree.question().slot());
      return RefereedAgreement.proposalIn(agree)
          .map(evidence -> json.<ObjectNode>set("statements", spell(evidence)))
          .stream()
          .toList();
    } else if (message instanceof Message.Statement statement) {
      return statement.signer().equals(envelope.by()) ? List.of(spell(statement)) : List.of();
    } else if (message instanceof Message.Bind bind) {
      return bind.level() < 0 || bind.level() > 2
          ? List.of()
          : List.of(
              about(bind, envelope.by())
                  .put("slot", bind.slot())
                  .put("request", bind.request().payload()));
    } else if (message instanceof Message.Initiate initiate) {
      return initiate.leader().equals(cluster.channel().parameters().leader(initiate.epoch()))
          ? List.of(about(initiate, envelope.by()).put("request", initiate.request().payload()))
          : List.of();
    }
    ObjectNode json = about((Message.OfEpoch) message, envelope.by());
    return List.of(
        message instanceof Message.Help help
            ? json.<ObjectNode>set("requests", spell(help.requests()))
            : json);
  }

  @Override
  public Envelope decode(JsonNode json) {
    String type = json.path("type").asText();
    int epoch = json.path("epoch").asInt();
    int slot = json.path("slot").asInt();
    if (DECIDE.equals(type)) {
      Question question = Kind.named(json.path("about").asText()).question(slot);
      return Envelope.ruling(epoch, question, evidence(json.path("statements")));
    } else if (!Kind.NAMES.contains(type)) {
      return Envelope.ofEnvironment(
          ACKNOWLEDGE.equals(type) ? Message.Signal.ACKNOWLEDGE : Message.Signal.TIME_OUT);
    }
    Kind kind = Kind.named(type);
    Transaction request = new Transaction(json.path("request").asText());
    Message message =
        switch (kind) {
          case INITIATE ->
              new Message.Initiate(epoch, cluster.channel().parameters().leader(epoch), request);
          case ZERO, ONE, TWO ->
              new Message.Bind(epoch, Kind.BINDINGS.indexOf(kind), slot, request);
          case COMPLAIN -> new Message.Complain(epoch);
          case HELP -> new Message.Help(epoch, requests(json));
          default -> statement(json);
        };
    return new Envelope(Wire.party(json.path("by")), message, false);
  }

  @Override
  public Optional<ObjectNode> report(Event event) {
    if (event instanceof Event.Delivered delivered) {
      return Optional.of(
          Wire.object("event", "delivered").put("request", delivered.request().payload()));
    } else if (event instanceof Event.Watermarked marked) {
      return Optional.of(
          Wire.object("event", "watermark")
              .put("epoch", marked.epoch())
              .put("slot", marked.watermark()));
    }
    return event instanceof Event.Entered entered
        ? Optional.of(Wire.object("event", "entered").put("epoch", entered.epoch()))
        : Optional.empty();
  }

  @Override
  public boolean isOverQuota(Event event) {
    return event instanceof Event.Deferred;
  }

  private ObjectNode spell(Message.Statement statement) {
    ObjectNode json = about(statement, statement.signer());
    Claim claim = statement.claim();
    if (claim instanceof Claim.Highest highest) {
      json.put("slot", highest.slot());
    } else if (claim instanceof Claim.Watermark mark) {
      json.put("slot", mark.slot()).set("statements", spell(mark.strongSet()));
    } else if (claim instanceof Claim.Binding binding) {
      json.put("slot", binding.slot());
      binding.request().forEach(request -> json.put("request", request.payload()));
    } else {
      json.set("requests", spell(claim.requests()));
    }
    return Wire.signed(json, statement.isAuthentic(cluster.channel().chain()));
  }

  private ArrayNode spell(Evidence evidence) {
    return Wire.array(evidence.statements().map(this::spell));
  }

  private static ArrayNode spell(io.vavr.collection.List<Transaction> requests) {
    return Wire.array(requests.map(request -> TextNode.valueOf(request.payload())));
  }

  private Message.Statement statement(JsonNode json) {
    int slot = json.path("slot").asInt();
    Claim claim =
        switch (Kind.named(json.path("type").asText())) {
          case HIGHEST -> new Claim.Highest(slot);
          case WATERMARK -> new Claim.Watermark(slot, evidence(json.path("statements")));
          case BINDING ->
              new Claim.Binding(
                  slot,
                  Option.when(json.has("request"), new Transaction(json.path("request").asText())));
          default -> new Claim.Queue(requests(json));
        };
    return Message.Statement.sign(
        cluster.channel().chain(),
        json.path("epoch").asInt(),
        claim,
        Wire.key(cluster.keys(), Wire.party(json.path("by")), json));
  }

  private Evidence evidence(JsonNode statements) {
    return new Evidence(statements.valueStream().map(this::statement).toList());
  }

  private static io.vavr.collection.List<Transaction> requests(JsonNode json) {
    return io.vavr.collection.List.ofAll(json.path("requests"))
        .map(request -> new Transaction(request.asText()));
  }

  private static ObjectNode about(Message.OfEpoch message, PartyId by) {
    return Wire.object("type", Kind.of(message).toString())
        .put("by", by.number())
        .put("epoch", message.epoch());
  }
}
