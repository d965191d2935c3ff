package dev.unfork.impl.codec.internal.inner;

import static dev.unfork.impl.codec.internal.Schemas.field;
import static dev.unfork.impl.codec.internal.Schemas.kind;
import static dev.unfork.impl.codec.internal.Schemas.list;
import static dev.unfork.impl.codec.internal.Schemas.struct;
import static dev.unfork.impl.codec.internal.Values.DIGEST;
import static dev.unfork.impl.codec.internal.Values.FLAG;
import static dev.unfork.impl.codec.internal.Values.INT;
import static dev.unfork.impl.codec.internal.Values.LOG;
import static dev.unfork.impl.codec.internal.Values.MAYBE_DIGEST;
import static dev.unfork.impl.codec.internal.Values.PARTIES;
import static dev.unfork.impl.codec.internal.Values.PARTY;
import static dev.unfork.impl.codec.internal.Values.SIGNATURE;
import static dev.unfork.impl.codec.internal.Values.TRANSACTION;

import dev.unfork.impl.certifiable.Witness;
import dev.unfork.impl.chained.Act;
import dev.unfork.impl.codec.internal.Schema;
import dev.unfork.impl.codec.internal.Schema.Kind;
import dev.unfork.impl.codec.internal.Schema.Struct;
import dev.unfork.impl.detection.internal.openbox.AnnotatedMessage;
import dev.unfork.impl.detection.internal.openbox.OpenBoxProof;
import dev.unfork.impl.detection.internal.openbox.Statement;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.scripted.Scripted;
import dev.unfork.impl.synchotstuff.internal.SignedCommit;
import dev.unfork.impl.tendermint.internal.Commit;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** The messages of all inner protocols, bare or inside the open-box detector. */
public final class InnerSchemas {
  private static final Struct<Scripted.Certificate> CERTIFICATE =
      struct(
          "scripted-certificate",
          Scripted.Certificate::new,
          field("log", LOG, Scripted.Certificate::log),
          field("backers", PARTIES, Scripted.Certificate::backers),
          field("signature", SIGNATURE, Scripted.Certificate::signature));
  private static final Struct<Act> ACT =
      struct(
          "act",
          Act::new,
          field("signer", PARTY, Act::signer),
          field("kind", new Schema.Choice<>(List.of(Act.Kind.values())), Act::kind),
          field("height", INT, Act::height),
          field("round", INT, Act::round),
          field("block", MAYBE_DIGEST, Act::block),
          field("basis", INT, Act::basis));
  private static final Struct<Statement.Held> HELD =
      struct(
          "held",
          Statement.Held::new,
          field("isLock", FLAG, Statement.Held::isLock),
          field("index", INT, Statement.Held::index),
          field("round", INT, Statement.Held::round),
          field("block", MAYBE_DIGEST, Statement.Held::block));
  private static final Struct<Statement> STATEMENT =
      struct(
          "statement",
          Statement::new,
          field("scope", DIGEST, Statement::scope),
          field("act", ACT, Statement::act),
          field("shown", HELD, Statement::shown),
          field("signature", SIGNATURE, Statement::signature));

  private static final List<Kind<InnerMessage, ?>> BARE =
      TendermintSchemas.KINDS
          .appendAll(HotStuffSchemas.KINDS)
          .appendAll(SyncHotStuffSchemas.KINDS)
          .append(
              kind(
                  Scripted.Request.class,
                  struct(
                      "scripted-request",
                      Scripted.Request::new,
                      field("transaction", TRANSACTION, Scripted.Request::transaction))))
          .append(kind(Scripted.Certificate.class, CERTIFICATE));

  private InnerSchemas() {}

  /** Ours, and then a kind that has all others, if one is given. */
  public static Schema.Union<InnerMessage> messages(Option<Kind<InnerMessage, ?>> others) {
    Schema<InnerMessage> bare = new Schema.Union<>(BARE.appendAll(others));
    return new Schema.Union<>(
        BARE.append(
                kind(
                    AnnotatedMessage.class,
                    struct(
                        "annotated",
                        AnnotatedMessage::new,
                        field("message", bare, AnnotatedMessage::message),
                        field("statements", list(STATEMENT), AnnotatedMessage::statements))))
            .append(
                kind(
                    OpenBoxProof.class,
                    struct(
                        "open-box-proof",
                        OpenBoxProof::new,
                        field("first", STATEMENT, OpenBoxProof::first),
                        field("second", STATEMENT, OpenBoxProof::second))))
            .appendAll(others));
  }

  /** The same for witnesses. */
  public static Schema<Witness> witnesses(Option<Kind<Witness, ?>> others) {
    return new Schema.Union<>(
        List.<Kind<Witness, ?>>of(
                kind(Commit.class, TendermintSchemas.COMMIT),
                kind(SignedCommit.class, SyncHotStuffSchemas.COMMIT),
                kind(Scripted.Certificate.class, CERTIFICATE))
            .appendAll(others));
  }
}
