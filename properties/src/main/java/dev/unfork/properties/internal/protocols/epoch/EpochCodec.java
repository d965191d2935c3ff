package dev.unfork.properties.internal.protocols.epoch;

import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.epoch.Claim;
import dev.unfork.impl.epoch.Event;
import dev.unfork.impl.epoch.Evidence;
import dev.unfork.impl.epoch.Message;
import dev.unfork.impl.epoch.Question;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.lockstep.Codec;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Optional;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * The atomic broadcast's messages as JSON. Of an agreement there is only the proposal of the party
 * itself, and the decision.
 */
record EpochCodec(Cluster cluster, PartyId self) implements Codec<Message, Event> {
  sealed interface Form extends Wire.Message {}

  record Acknowledge() implements Form {}

  record TimeOut() implements Form {}

  record Initiate(PartyId by, int epoch, Transaction request) implements Form {}

  /** Its type is its level: "0-bind", "1-bind" or "2-bind". */
  record Bind(Kind type, PartyId by, int epoch, int slot, Transaction request) {}

  record Complain(PartyId by, int epoch) implements Form {}

  record RecoverHelp(PartyId by, int epoch, List<Transaction> requests) implements Form {}

  private record Propose(int epoch, Kind about, int slot, List<Statement> statements)
      implements Form {}

  record Decide(int epoch, Kind about, int slot, List<Statement> statements) implements Form {}

  sealed interface Statement extends Form {
    PartyId by();

    int epoch();

    boolean forged();
  }

  @JsonTypeName("s-2-bind")
  record Highest(PartyId by, int epoch, int slot, boolean forged) implements Statement {}

  record Watermark(PartyId by, int epoch, int slot, List<Statement> statements, boolean forged)
      implements Statement {}

  @JsonTypeName("w-2-bind")
  record Binding(PartyId by, int epoch, int slot, @Nullable Transaction request, boolean forged)
      implements Statement {}

  record RecoverRequest(PartyId by, int epoch, List<Transaction> requests, boolean forged)
      implements Statement {}

  private record Delivered(Transaction request) implements Wire.Event {}

  @JsonTypeName("watermark")
  private record Watermarked(int epoch, int slot) implements Wire.Event {}

  private record Entered(int epoch) implements Wire.Event {}

  /** The decision of an agreement. */
  static Message ruling(int epoch, Question question, Evidence evidence) {
    return new Message.Agree(epoch, question, new RefereedAgreement.Ruling(evidence));
  }

  @Override
  public boolean namesChannel() {
    return true;
  }

  // An agreement's messages come over a channel, and any other party's will do.
  @Override
  public Input<Message> announcement(JsonNode json) {
    Message message = decode(json);
    PartyId other = new PartyId(self.number() % cluster.channel().parameters().parties() + 1);
    return message instanceof Message.Agree
        ? new Input.Receive<>(other, message)
        : new Input.Announce<>(message);
  }

  @Override
  public List<Record> parts(Optional<PartyId> sender, Message message) {
    PartyId by = sender.orElse(self);
    if (message instanceof Message.Agree it) {
      Kind about = Kind.of(it.question());
      int slot = it.question().slot();
      return Option.ofOptional(RefereedAgreement.proposalIn(it))
          .toList()
          .map(this::form)
          .map(
              all ->
                  sender.isEmpty()
                      ? new Decide(it.epoch(), about, slot, all)
                      : new Propose(it.epoch(), about, slot, all));
    } else if (message instanceof Message.Statement it) {
      return it.signer().equals(by) ? List.of((Record) form(it)) : List.empty();
    } else if (message instanceof Message.Bind it) {
      return it.level() < 0 || it.level() > 2
          ? List.empty()
          : List.of(new Bind(Kind.of(it), by, it.epoch(), it.slot(), it.request()));
    } else if (message instanceof Message.Initiate it) {
      return it.leader().equals(leader(it.epoch()))
          ? List.of(new Initiate(by, it.epoch(), it.request()))
          : List.empty();
    } else if (message instanceof Message.Help it) {
      return List.of(new RecoverHelp(by, it.epoch(), it.requests()));
    } else if (message instanceof Message.Complain it) {
      return List.of(new Complain(by, it.epoch()));
    }
    return List.of(message == Message.Signal.ACKNOWLEDGE ? new Acknowledge() : new TimeOut());
  }

  @Override
  public Message decode(JsonNode json) {
    if (Kind.BINDINGS.stream().map(Kind::toString).anyMatch(json.path("type").asText()::equals)) {
      Bind it = Wire.read(json, Bind.class);
      int level = Kind.BINDINGS.indexOf(it.type);
      return new Message.Bind(it.epoch, level, it.slot, it.request);
    }
    Form form = Wire.read(json, Form.class);
    if (form instanceof Decide it) {
      return ruling(it.epoch, it.about.question(it.slot), sign(it.statements));
    } else if (form instanceof Statement it) {
      return sign(it);
    } else if (form instanceof Initiate it) {
      return new Message.Initiate(it.epoch, leader(it.epoch), it.request);
    } else if (form instanceof Complain it) {
      return new Message.Complain(it.epoch);
    } else if (form instanceof RecoverHelp it) {
      return new Message.Help(it.epoch, it.requests);
    }
    return form instanceof Acknowledge ? Message.Signal.ACKNOWLEDGE : Message.Signal.TIME_OUT;
  }

  @Override
  public Optional<Record> report(Event event) {
    if (event instanceof Event.Delivered delivered) {
      return Optional.of(new Delivered(delivered.request()));
    } else if (event instanceof Event.Watermarked marked) {
      return Optional.of(new Watermarked(marked.epoch(), marked.watermark()));
    }
    return event instanceof Event.Entered entered
        ? Optional.of(new Entered(entered.epoch()))
        : Optional.empty();
  }

  @Override
  public boolean isOverQuota(Event event) {
    return event instanceof Event.Deferred;
  }

  private Statement form(Message.Statement statement) {
    PartyId by = statement.signer();
    int epoch = statement.epoch();
    boolean forged = !statement.isAuthentic(cluster.channel().chain());
    if (statement.claim() instanceof Claim.Highest it) {
      return new Highest(by, epoch, it.slot(), forged);
    } else if (statement.claim() instanceof Claim.Watermark it) {
      return new Watermark(by, epoch, it.slot(), form(it.strongSet()), forged);
    } else if (statement.claim() instanceof Claim.Binding it) {
      return new Binding(by, epoch, it.slot(), it.request().getOrNull(), forged);
    }
    return new RecoverRequest(by, epoch, statement.claim().requests(), forged);
  }

  private Message.Statement sign(Statement form) {
    Signer key = Wire.key(cluster.keys(), form.by(), form.forged());
    return Message.Statement.sign(cluster.channel().chain(), form.epoch(), claim(form), key);
  }

  private Claim claim(Statement form) {
    if (form instanceof Highest it) {
      return new Claim.Highest(it.slot);
    } else if (form instanceof Watermark it) {
      return new Claim.Watermark(it.slot, sign(it.statements));
    } else if (form instanceof Binding it) {
      return new Claim.Binding(
          it.slot, it.request == null ? Option.none() : Option.some(it.request));
    }
    return new Claim.Queue(((RecoverRequest) form).requests);
  }

  private List<Statement> form(Evidence evidence) {
    return evidence.statements().map(this::form);
  }

  private Evidence sign(List<Statement> statements) {
    return new Evidence(statements.map(this::sign));
  }

  private PartyId leader(int epoch) {
    return cluster.channel().parameters().leader(epoch);
  }
}
