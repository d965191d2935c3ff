package dev.unfork.impl.codec.internal.epoch;

import static dev.unfork.impl.codec.internal.Schemas.field;
import static dev.unfork.impl.codec.internal.Schemas.kind;
import static dev.unfork.impl.codec.internal.Schemas.list;
import static dev.unfork.impl.codec.internal.Schemas.optional;
import static dev.unfork.impl.codec.internal.Schemas.struct;
import static dev.unfork.impl.codec.internal.Schemas.union;
import static dev.unfork.impl.codec.internal.Values.INT;
import static dev.unfork.impl.codec.internal.Values.PARTY;
import static dev.unfork.impl.codec.internal.Values.SHARE;
import static dev.unfork.impl.codec.internal.Values.SIGNATURE;
import static dev.unfork.impl.codec.internal.Values.SIGNATURES;
import static dev.unfork.impl.codec.internal.Values.TRANSACTION;

import dev.unfork.impl.agreement.AgreementMessage;
import dev.unfork.impl.agreement.internal.MvbaMessage;
import dev.unfork.impl.agreement.internal.Value;
import dev.unfork.impl.codec.internal.Schema;
import dev.unfork.impl.codec.internal.Schema.Struct;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.epoch.Claim;
import dev.unfork.impl.epoch.Evidence;
import dev.unfork.impl.epoch.Message;
import dev.unfork.impl.epoch.Question;
import dev.unfork.impl.epoch.internal.Proposal;
import io.vavr.collection.List;

/** The messages of the atomic broadcast and of its agreement. */
public final class EpochSchemas {
  private static final Schema<List<Transaction>> REQUESTS = list(TRANSACTION);
  private static final Schema<Evidence> EVIDENCE =
      new Schema.Many<Evidence, Message.Statement>(
          new Schema.Recursive<>(EpochSchemas::statement),
          false,
          Evidence::statements,
          Evidence::new);
  private static final Schema<Claim> CLAIM =
      union(
          kind(
              Claim.Highest.class,
              struct("s-2-bind", Claim.Highest::new, field("slot", INT, Claim.Highest::slot))),
          kind(
              Claim.Watermark.class,
              struct(
                  "watermark",
                  Claim.Watermark::new,
                  field("slot", INT, Claim.Watermark::slot),
                  field("strongSet", EVIDENCE, Claim.Watermark::strongSet))),
          kind(
              Claim.Binding.class,
              struct(
                  "w-2-bind",
                  Claim.Binding::new,
                  field("slot", INT, Claim.Binding::slot),
                  field("request", optional(TRANSACTION), Claim.Binding::request))),
          kind(
              Claim.Queue.class,
              struct(
                  "recover-request",
                  Claim.Queue::new,
                  field("requests", REQUESTS, Claim.Queue::requests))));
  private static final Struct<Message.Statement> STATEMENT =
      struct(
          "statement",
          Message.Statement::new,
          field("epoch", INT, Message.Statement::epoch),
          field("signer", PARTY, Message.Statement::signer),
          field("claim", CLAIM, Message.Statement::claim),
          field("signature", SIGNATURE, Message.Statement::signature));
  private static final Struct<Question> QUESTION =
      struct(
          "question",
          Question::new,
          field("topic", new Schema.Choice<>(List.of(Question.Topic.values())), Question::topic),
          field("slot", INT, Question::slot));
  private static final Schema<Value> VALUE =
      union(
          kind(
              Proposal.class,
              struct("evidence", Proposal::new, field("evidence", EVIDENCE, Proposal::evidence))));
  private static final Struct<MvbaMessage.Certificate> CERTIFICATE =
      struct(
          "certificate",
          MvbaMessage.Certificate::new,
          field("view", INT, MvbaMessage.Certificate::view),
          field("origin", PARTY, MvbaMessage.Certificate::origin),
          field("value", VALUE, MvbaMessage.Certificate::value),
          field("signatures", SIGNATURES, MvbaMessage.Certificate::signatures));
  private static final Struct<MvbaMessage.Justification> JUSTIFICATION =
      struct(
          "justification",
          MvbaMessage.Justification::new,
          field("lock", optional(CERTIFICATE), MvbaMessage.Justification::lock),
          field("releases", list(SIGNATURES), MvbaMessage.Justification::releases));
  private static final Schema<AgreementMessage> AGREEMENT =
      union(
          kind(
              MvbaMessage.Propose.class,
              struct(
                  "propose",
                  MvbaMessage.Propose::new,
                  field("view", INT, MvbaMessage.Propose::view),
                  field("value", VALUE, MvbaMessage.Propose::value),
                  field("justification", JUSTIFICATION, MvbaMessage.Propose::justification))),
          kind(
              MvbaMessage.Endorse.class,
              struct(
                  "endorse",
                  MvbaMessage.Endorse::new,
                  field("view", INT, MvbaMessage.Endorse::view),
                  field("origin", PARTY, MvbaMessage.Endorse::origin),
                  field(
                      "round",
                      new Schema.Choice<>(List.of(MvbaMessage.Round.values())),
                      MvbaMessage.Endorse::round),
                  field("signature", SIGNATURE, MvbaMessage.Endorse::signature))),
          kind(
              MvbaMessage.Lock.class,
              struct(
                  "lock",
                  MvbaMessage.Lock::new,
                  field("certificate", CERTIFICATE, MvbaMessage.Lock::certificate))),
          kind(
              MvbaMessage.Finish.class,
              struct(
                  "finish",
                  MvbaMessage.Finish::new,
                  field("certificate", CERTIFICATE, MvbaMessage.Finish::certificate))),
          kind(
              MvbaMessage.Toss.class,
              struct(
                  "toss",
                  MvbaMessage.Toss::new,
                  field("view", INT, MvbaMessage.Toss::view),
                  field("share", SHARE, MvbaMessage.Toss::share))),
          kind(
              MvbaMessage.Yes.class,
              struct(
                  "yes",
                  MvbaMessage.Yes::new,
                  field("certificate", CERTIFICATE, MvbaMessage.Yes::certificate))),
          kind(
              MvbaMessage.No.class,
              struct(
                  "no",
                  MvbaMessage.No::new,
                  field("view", INT, MvbaMessage.No::view),
                  field("signature", SIGNATURE, MvbaMessage.No::signature))),
          kind(
              MvbaMessage.Decide.class,
              struct(
                  "decide",
                  MvbaMessage.Decide::new,
                  field("certificate", CERTIFICATE, MvbaMessage.Decide::certificate))));
  private static final Struct<Message.Signal> SIGNAL =
      struct(
          "signal",
          signal -> signal,
          field(
              "signal",
              new Schema.Choice<>(List.of(Message.Signal.values())),
              (Message.Signal signal) -> signal));

  public static final Schema.Union<Message> MESSAGES =
      union(
          kind(
              Message.Initiate.class,
              struct(
                  "initiate",
                  Message.Initiate::new,
                  field("epoch", INT, Message.Initiate::epoch),
                  field("leader", PARTY, Message.Initiate::leader),
                  field("request", TRANSACTION, Message.Initiate::request))),
          kind(
              Message.Bind.class,
              struct(
                  "bind",
                  Message.Bind::new,
                  field("epoch", INT, Message.Bind::epoch),
                  field("level", INT, Message.Bind::level),
                  field("slot", INT, Message.Bind::slot),
                  field("request", TRANSACTION, Message.Bind::request))),
          kind(
              Message.Complain.class,
              struct(
                  "complain", Message.Complain::new, field("epoch", INT, Message.Complain::epoch))),
          kind(
              Message.Help.class,
              struct(
                  "recover-help",
                  Message.Help::new,
                  field("epoch", INT, Message.Help::epoch),
                  field("requests", REQUESTS, Message.Help::requests))),
          kind(Message.Statement.class, STATEMENT),
          kind(
              Message.Agree.class,
              struct(
                  "agree",
                  Message.Agree::new,
                  field("epoch", INT, Message.Agree::epoch),
                  field("question", QUESTION, Message.Agree::question),
                  field("payload", AGREEMENT, Message.Agree::payload))),
          kind(Message.Signal.class, SIGNAL));

  private EpochSchemas() {}

  private static Schema<Message.Statement> statement() {
    return STATEMENT;
  }
}
