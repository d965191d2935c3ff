package dev.unfork.properties.internal.protocols.wrapper.oracle;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Chain;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.scripted.Scripted;
import dev.unfork.impl.wrapper.Event;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.impl.wrapper.Proposal;
import dev.unfork.impl.wrapper.Resolution;
import dev.unfork.impl.wrapper.internal.voting.Signable;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.lockstep.Codec;
import dev.unfork.properties.internal.protocols.wrapper.cluster.Cluster;
import io.vavr.control.Option;
import java.util.List;
import java.util.Optional;

/** The wrapper's messages as JSON. A tally is spelt as its single votes. */
record WrapperCodec(Cluster cluster) implements Codec<Message, Event> {
  @Override
  public List<ObjectNode> encode(Message message) {
    if (message instanceof Message.Pending pending) {
      return List.of(
          Wire.object("type", "transaction").put("transaction", pending.transaction().payload()));
    }
    if (message instanceof Message.Inner inner) {
      return inner(inner).stream().toList();
    }
    if (message instanceof Message.Genesis genesis) {
      return List.of(genesis(genesis));
    }
    if (message instanceof Message.Votes votes) {
      return each(
          votes.signatures(),
          "vote",
          Signable.VOTE.on(chain(), votes.proposal().execution(), votes.proposal().digest()),
          "proposal",
          proposal(votes.proposal()));
    }
    if (message instanceof Message.FinishVotes votes) {
      return each(
          votes.signatures(),
          "finish-vote",
          Signable.FINISH_VOTE.on(
              chain(), votes.resolution().execution(), votes.resolution().digest()),
          "resolution",
          resolution(votes.resolution()));
    }
    return List.of(proposal((Proposal) message));
  }

  @Override
  public Message decode(JsonNode message) {
    return switch (message.path("type").asText()) {
      case "transaction" ->
          new Message.Pending(new Transaction(message.path("transaction").asText()));
      case "certificate" -> certificate(message);
      case "genesis" -> genesis(message);
      case "proposal" -> proposal(message);
      case "vote" ->
          Message.Votes.sign(chain(), proposal(message.path("proposal")), signer(message));
      default ->
          Message.FinishVotes.sign(
              chain(), resolution(message.path("resolution")), signer(message));
    };
  }

  @Override
  public Optional<ObjectNode> report(Event event) {
    if (event instanceof Event.Finalized finalized) {
      return Optional.of(
          Wire.object("event", "finalized").<ObjectNode>set("log", Wire.of(finalized.log())));
    }
    if (event instanceof Event.StronglyFinalized strong) {
      return Optional.of(
          Wire.object("event", "strongly-finalized").<ObjectNode>set("log", Wire.of(strong.log())));
    }
    if (event instanceof Event.RecoveryBegan began) {
      return Optional.of(
          Wire.object("event", "recovery-began")
              .<ObjectNode>set("guilty", Wire.of(began.guilty())));
    }
    if (event instanceof Event.Restarted restarted) {
      ObjectNode report =
          Wire.object("event", "restarted")
              .set("members", Wire.of(restarted.committee().members()));
      return Optional.of(report.<ObjectNode>set("log", Wire.of(restarted.genesis())));
    }
    return Optional.empty();
  }

  @Override
  public boolean isOverQuota(Event event) {
    return event instanceof Event.Shed;
  }

  private Optional<ObjectNode> inner(Message.Inner message) {
    if (message.payload() instanceof Scripted.Request request) {
      return Optional.of(
          Wire.object("type", "request")
              .put("execution", message.execution())
              .put("transaction", request.transaction().payload()));
    }
    if (!(message.payload() instanceof Scripted.Certificate certificate)) {
      return Optional.empty();
    }
    ObjectNode json = Wire.object("type", "certificate").put("execution", message.execution());
    json.set("log", Wire.of(certificate.log()));
    json.set("backers", Wire.of(certificate.backers()));
    return Optional.of(Wire.signed(json, certificate(json).equals(message)));
  }

  private Message certificate(JsonNode json) {
    int number = json.path("execution").asInt();
    Execution execution = new Execution(chain(), number, cluster.setup().committee(), Log.empty());
    return new Message.Inner(
        number,
        Scripted.Certificate.sign(
            execution,
            Wire.log(json.path("log")),
            Wire.parties(json.path("backers")).toSortedSet(),
            Wire.key(cluster.keys(), cluster.setup().referee(), json)));
  }

  private ObjectNode genesis(Message.Genesis message) {
    ObjectNode json =
        Wire.object("type", "genesis")
            .put("execution", message.execution())
            .put("by", message.signer().number())
            .set("log", Wire.of(message.log()));
    return Wire.signed(json, message.isAuthentic(chain()));
  }

  private Message.Genesis genesis(JsonNode json) {
    return Message.Genesis.sign(
        chain(), json.path("execution").asInt(), Wire.log(json.path("log")), signer(json));
  }

  private ObjectNode resolution(Resolution resolution) {
    ObjectNode json = Wire.object().put("execution", resolution.execution());
    json.set("removed", Wire.of(resolution.removed()));
    json.set("genesis", Wire.of(resolution.genesis()));
    return json.set("justification", Wire.array(resolution.justification().map(this::genesis)));
  }

  private Resolution resolution(JsonNode json) {
    return new Resolution(
        json.path("execution").asInt(),
        Wire.parties(json.path("removed")).toSet(),
        Wire.log(json.path("genesis")),
        io.vavr.collection.List.ofAll(json.path("justification")).map(this::genesis));
  }

  private ObjectNode proposal(Proposal proposal) {
    ObjectNode json =
        Wire.object("type", "proposal")
            .put("by", proposal.signer().number())
            .put("view", proposal.view());
    json.set("resolution", resolution(proposal.resolution()));
    for (Message.Votes qc : proposal.qc()) {
      ObjectNode quoted = json.putObject("qc").set("proposal", proposal(qc.proposal()));
      quoted.set("voters", Wire.of(qc.signatures().signers()));
      Wire.signed(
          quoted,
          qc.signatures()
              .allVerify(
                  chain().verifier(),
                  Signable.VOTE.on(chain(), qc.proposal().execution(), qc.proposal().digest())));
    }
    return Wire.signed(json, proposal.isAuthentic(chain()));
  }

  private Proposal proposal(JsonNode json) {
    Option<Message.Votes> qc = Option.when(json.has("qc"), () -> qc(json.path("qc")));
    return Proposal.sign(
        chain(), resolution(json.path("resolution")), json.path("view").asInt(), qc, signer(json));
  }

  private Message.Votes qc(JsonNode json) {
    Proposal proposal = proposal(json.path("proposal"));
    return new Message.Votes(
        proposal,
        Wire.parties(json.path("voters"))
            .map(
                voter ->
                    Message.Votes.sign(chain(), proposal, Wire.key(cluster.keys(), voter, json))
                        .signatures())
            .fold(Signatures.none(), Signatures::and));
  }

  private List<ObjectNode> each(
      Signatures signatures, String type, Digest signed, String field, ObjectNode subject) {
    return signatures
        .bySigner()
        .toList()
        .map(
            vote ->
                Wire.signed(
                    Wire.object("type", type).put("by", vote._1().number()).set(field, subject),
                    chain().verifier().verifies(vote._1(), signed, vote._2())))
        .toJavaList();
  }

  private Signer signer(JsonNode json) {
    return Wire.key(cluster.keys(), Wire.party(json.path("by")), json);
  }

  private Chain chain() {
    return cluster.wrapper().first().chain();
  }
}
