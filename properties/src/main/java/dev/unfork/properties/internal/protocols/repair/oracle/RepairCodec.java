package dev.unfork.properties.internal.protocols.repair.oracle;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.chained.Certified;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.repair.Accusation;
import dev.unfork.impl.repair.Event;
import dev.unfork.impl.repair.Link;
import dev.unfork.impl.repair.Message;
import dev.unfork.impl.repair.Repair;
import dev.unfork.impl.repair.Vote;
import dev.unfork.impl.scripted.Scripted;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.lockstep.Codec;
import dev.unfork.properties.internal.protocols.repair.cluster.Cluster;
import dev.unfork.properties.internal.protocols.repair.cluster.ScriptedChain;
import java.util.List;
import java.util.Optional;

/** The messages and events of Algorithm 1 over the scripted protocol, as JSON. */
record RepairCodec(Cluster cluster) implements Codec<Envelope, Event> {
  private static final String DECLARATION = Repair.RESERVED + "expel";

  @Override
  public List<ObjectNode> encode(Envelope envelope) {
    Message message = envelope.message();
    ObjectNode json = Wire.object().put("by", envelope.by().number());
    if (message instanceof Message.Pending pending) {
      json.put("type", "pending").put("transaction", pending.transaction().payload());
    } else if (message instanceof Accusation accusation) {
      json.put("type", "accusation").setAll(accusation(accusation));
    } else if (message instanceof Message.Status status) {
      json.put("type", "status").put("serial", status.serial()).set("vote", vote(status.vote()));
      json.set("support", Wire.array(status.support().map(this::vote)));
    } else if (message instanceof Message.Fetch fetch) {
      json.put("type", "fetch")
          .put("to", fetch.to().number())
          .put("skip", fetch.skip())
          .put("count", fetch.count())
          .set("branch", Wire.of(fetch.branch()));
    } else if (message instanceof Message.Blocks blocks) {
      json.put("type", "blocks")
          .put("to", blocks.to().number())
          .put("skip", blocks.skip())
          .set("branch", Wire.of(blocks.branch()));
      int below = blocks.branch().length() - blocks.skip() - blocks.links().size();
      json.set(
          "links",
          Wire.array(
              blocks
                  .links()
                  .zipWithIndex((link, k) -> link(link, blocks.branch().take(below + k + 1)))));
    } else {
      inner(json, (Message.Inner) message);
    }
    return List.of(json);
  }

  @Override
  public Envelope decode(JsonNode json) {
    Log execution = Wire.log(json.path("execution"));
    Log branch = Wire.log(json.path("branch"));
    int skip = json.path("skip").asInt();
    return new Envelope(
        Wire.party(json.path("by")),
        switch (json.path("type").asText()) {
          case "pending" -> new Message.Pending(new Transaction(json.path("transaction").asText()));
          case "accusation" -> accusation(json);
          case "verdict" -> new Message.Inner(execution, accusation(json).proof());
          case "certificate" -> new Message.Inner(execution, certificate(json, execution));
          case "status" ->
              new Message.Status(
                  json.path("serial").asInt(),
                  vote(json.path("vote")),
                  items(json, "support").map(this::vote));
          case "fetch" ->
              new Message.Fetch(
                  Wire.party(json.path("to")), branch, skip, json.path("count").asInt());
          default ->
              new Message.Blocks(
                  Wire.party(json.path("to")),
                  branch,
                  skip,
                  items(json, "links")
                      .zipWithIndex(
                          (link, k) ->
                              link(
                                  link,
                                  branch.take(
                                      branch.length()
                                          - skip
                                          - json.path("links").size()
                                          + k
                                          + 1))));
        });
  }

  @Override
  public Optional<ObjectNode> report(Event event) {
    if (event instanceof Event.Committed committed) {
      return report("committed", committed.branch());
    } else if (event instanceof Event.StronglyCommitted strong) {
      return report("strongly-committed", strong.branch());
    }
    return event instanceof Event.Joined joined
        ? report("joined", joined.execution())
        : Optional.empty();
  }

  private static Optional<ObjectNode> report(String event, Log branch) {
    return Optional.of(Wire.object("event", event).<ObjectNode>set("branch", Wire.of(branch)));
  }

  private void inner(ObjectNode json, Message.Inner message) {
    Log root = message.execution();
    if (message.payload() instanceof ScriptedChain.Verdict verdict) {
      json.put("type", "verdict")
          .setAll(accusation(new Accusation(verdict.culprit(), root, verdict)));
    } else if (message.payload() instanceof Scripted.Request request) {
      json.put("type", "request")
          .put("transaction", request.transaction().payload())
          .set("execution", Wire.of(root));
    } else {
      json.put("type", "certificate").set("execution", Wire.of(root));
      json.setAll(certificate((Scripted.Certificate) message.payload(), root));
    }
  }

  private ObjectNode link(Link link, Log branch) {
    return link instanceof Link.Ordinary ordinary
        ? certificate((Scripted.Certificate) ordinary.certified().proof(), rootOf(branch))
        : Wire.object()
            .set(
                "accusations",
                Wire.array(((Link.Declaration) link).accusations().map(this::accusation)));
  }

  private Link link(JsonNode json, Log branch) {
    if (json.has("accusations")) {
      return new Link.Declaration(items(json, "accusations").map(this::accusation));
    }
    Log root = rootOf(branch);
    return new Link.Ordinary(
        new Certified(
            ScriptedChain.decision(logOf(branch), logOf(root).length()), certificate(json, root)));
  }

  private ObjectNode certificate(Scripted.Certificate certificate, Log root) {
    ObjectNode json = Wire.object().set("log", Wire.of(certificate.log()));
    json.set("backers", Wire.of(certificate.backers()));
    return Wire.signed(json, certificate(json, root).equals(certificate));
  }

  private Scripted.Certificate certificate(JsonNode json, Log root) {
    return Scripted.Certificate.sign(
        cluster.execution(root),
        Wire.log(json.path("log")),
        Wire.parties(json.path("backers")).toSortedSet(),
        refereeKey(json));
  }

  private ObjectNode accusation(Accusation accusation) {
    ObjectNode json =
        Wire.object()
            .put("culprit", accusation.culprit().number())
            .set("execution", Wire.of(accusation.execution()));
    return Wire.signed(json, accusation(json).equals(accusation));
  }

  private Accusation accusation(JsonNode json) {
    PartyId culprit = Wire.party(json.path("culprit"));
    Log root = Wire.log(json.path("execution"));
    return new Accusation(
        culprit,
        root,
        ScriptedChain.Verdict.sign(cluster.execution(root), culprit, refereeKey(json)));
  }

  private ObjectNode vote(Vote vote) {
    ObjectNode json =
        Wire.object()
            .put("by", vote.signer().number())
            .put("marker", vote.marker())
            .set("branch", Wire.of(vote.branch()));
    return Wire.signed(json, vote.isAuthentic(cluster.repair().chain()));
  }

  private Vote vote(JsonNode json) {
    return Vote.sign(
        cluster.repair().chain(),
        Wire.log(json.path("branch")),
        json.path("marker").asInt(),
        Wire.key(cluster.keys(), Wire.party(json.path("by")), json));
  }

  private Signer refereeKey(JsonNode json) {
    return Wire.key(cluster.keys(), cluster.setup().referee(), json);
  }

  private static io.vavr.collection.List<JsonNode> items(JsonNode json, String field) {
    return io.vavr.collection.List.ofAll(json.path(field));
  }

  private static Log rootOf(Log branch) {
    return branch.take(branch.transactions().lastIndexWhere(RepairCodec::declares) + 1);
  }

  private static Log logOf(Log branch) {
    return Log.empty().appendAll(branch.transactions().filter(name -> !declares(name)));
  }

  private static boolean declares(Transaction name) {
    return name.payload().startsWith(DECLARATION);
  }
}
