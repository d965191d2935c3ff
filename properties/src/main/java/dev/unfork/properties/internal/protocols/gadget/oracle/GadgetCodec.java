package dev.unfork.properties.internal.protocols.gadget.oracle;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.dolevstrong.SignatureChain;
import dev.unfork.impl.gadget.Event;
import dev.unfork.impl.gadget.Message;
import dev.unfork.impl.inner.Instance;
import dev.unfork.impl.scripted.Scripted;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.lockstep.Codec;
import dev.unfork.properties.internal.protocols.gadget.cluster.Cluster;
import java.util.List;
import java.util.Optional;

/** The gadgets' messages as JSON. */
record GadgetCodec(Cluster cluster) implements Codec<Message, Event> {
  @Override
  public List<ObjectNode> encode(Message message) {
    if (message instanceof Message.Witnessed witnessed) {
      return signed(
          message, about("witness", message).set("log", Wire.of(witnessed.witness().log())));
    }
    if (message instanceof Message.GenesisVote vote) {
      return signed(
          message,
          about("genesis", message)
              .put("by", vote.signer().number())
              .set("log", Wire.of(vote.genesis())));
    }
    if (message instanceof Message.Relay relay) {
      ObjectNode json =
          about("chain", message)
              .put("origin", relay.chain().origin().number())
              .set("log", Wire.of(relay.chain().value()));
      return signed(message, json.set("signers", Wire.of(relay.chain().signers())));
    }
    if (message instanceof Message.Recover order) {
      return List.of(
          about("recover", message).<ObjectNode>set("members", Wire.of(order.committee())));
    }
    return ((Message.Inner) message).payload() instanceof Scripted.Request request
        ? List.of(about("request", message).put("transaction", request.transaction().payload()))
        : List.of();
  }

  @Override
  public Message decode(JsonNode json) {
    int number = json.path("instance").asInt();
    // A signature covers the chain and the number of its instance, but not the committee.
    Instance instance =
        new Instance(
            cluster.gadget().first().chain(), number, cluster.gadget().first().committee());
    Log log = Wire.log(json.path("log"));
    return switch (json.path("type").asText()) {
      case "witness" ->
          new Message.Witnessed(
              number,
              Scripted.Certificate.sign(
                  instance.from(Log.empty()),
                  log,
                  io.vavr.collection.TreeSet.empty(),
                  Wire.key(cluster.keys(), cluster.setup().referee(), json)));
      case "genesis" ->
          Message.GenesisVote.sign(
              instance, log, Wire.key(cluster.keys(), Wire.party(json.path("by")), json));
      case "chain" ->
          new Message.Relay(
              number,
              Wire.parties(json.path("signers"))
                  .foldLeft(
                      new SignatureChain(
                          Wire.party(json.path("origin")), log, io.vavr.collection.List.empty()),
                      (chain, signer) ->
                          chain.signedBy(instance, Wire.key(cluster.keys(), signer, json))));
      default -> new Message.Recover(number, Wire.committee(json.path("members")));
    };
  }

  @Override
  public Optional<ObjectNode> report(Event event) {
    if (event instanceof Event.Confirmed confirmed) {
      return withLog("confirmed", confirmed.ledger());
    }
    if (event instanceof Event.Bookmarked bookmarked) {
      return withLog("bookmarked", bookmarked.ledger());
    }
    if (event instanceof Event.Delivered delivered) {
      return Optional.of(
          Wire.object("event", "delivered")
              .<ObjectNode>set(
                  "bookmarks",
                  Wire.array(
                      delivered
                          .bookmarks()
                          .map(
                              b ->
                                  Wire.object()
                                      .put("origin", b.validator().number())
                                      .<ObjectNode>set("log", Wire.of(b.ledger()))))));
    }
    return event instanceof Event.Restarted restarted
        ? withLog("restarted", restarted.genesis())
        : Optional.empty();
  }

  private static Optional<ObjectNode> withLog(String event, Log log) {
    return Optional.of(Wire.object("event", event).<ObjectNode>set("log", Wire.of(log)));
  }

  private static ObjectNode about(String type, Message message) {
    return Wire.object("type", type).put("instance", message.instance());
  }

  /**
   * Ideal signatures are deterministic, so a message is authentic if signing it again gives it
   * back.
   */
  private List<ObjectNode> signed(Message message, ObjectNode json) {
    return List.of(Wire.signed(json, decode(json).equals(message)));
  }
}
