package dev.unfork.impl.codec.internal.repair;

import static dev.unfork.impl.codec.internal.Schemas.field;
import static dev.unfork.impl.codec.internal.Schemas.kind;
import static dev.unfork.impl.codec.internal.Schemas.list;
import static dev.unfork.impl.codec.internal.Schemas.struct;
import static dev.unfork.impl.codec.internal.Schemas.union;
import static dev.unfork.impl.codec.internal.Values.DIGEST;
import static dev.unfork.impl.codec.internal.Values.DIGESTS;
import static dev.unfork.impl.codec.internal.Values.INT;
import static dev.unfork.impl.codec.internal.Values.LOG;
import static dev.unfork.impl.codec.internal.Values.PARTY;
import static dev.unfork.impl.codec.internal.Values.SIGNATURE;
import static dev.unfork.impl.codec.internal.Values.TEXT;
import static dev.unfork.impl.codec.internal.Values.TRANSACTION;

import dev.unfork.impl.chained.Certified;
import dev.unfork.impl.chained.Decision;
import dev.unfork.impl.codec.internal.Schema;
import dev.unfork.impl.codec.internal.Schema.Kind;
import dev.unfork.impl.codec.internal.Schema.Struct;
import dev.unfork.impl.codec.internal.Schemas;
import dev.unfork.impl.codec.internal.Values;
import dev.unfork.impl.detection.Dispatch;
import dev.unfork.impl.detection.Entry;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.repair.Accusation;
import dev.unfork.impl.repair.Link;
import dev.unfork.impl.repair.Message;
import dev.unfork.impl.repair.Vote;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** The messages of branch repair and of the closed-box detector. */
public final class RepairSchemas {
  private static final Struct<Vote> VOTE =
      struct(
          "vote",
          Vote::new,
          field("signer", PARTY, Vote::signer),
          field("branch", LOG, Vote::branch),
          field("marker", INT, Vote::marker),
          field("signature", SIGNATURE, Vote::signature));
  private static final Struct<Decision> DECISION =
      struct(
          "decision",
          Decision::new,
          field("height", INT, Decision::height),
          field("name", TEXT, Decision::name),
          field("round", INT, Decision::round),
          field("log", LOG, Decision::log));

  private RepairSchemas() {}

  /** Its messages around those of an inner protocol. */
  public static Schema.Union<Message> messages(Schema<InnerMessage> inner) {
    Struct<Accusation> accusation =
        struct(
            "accusation",
            Accusation::new,
            field("culprit", PARTY, Accusation::culprit),
            field("execution", LOG, Accusation::execution),
            field("proof", inner, Accusation::proof));
    Struct<Certified> certified =
        struct(
            "certified",
            Certified::new,
            field("block", DECISION, Certified::block),
            field("proof", inner, Certified::proof));
    Schema<Link> link =
        union(
            kind(
                Link.Ordinary.class,
                struct(
                    "ordinary",
                    Link.Ordinary::new,
                    field("certified", certified, Link.Ordinary::certified))),
            kind(
                Link.Declaration.class,
                struct(
                    "declaration",
                    Link.Declaration::new,
                    field("accusations", list(accusation), Link.Declaration::accusations))));
    return union(
        kind(
            Message.Pending.class,
            struct(
                "pending",
                Message.Pending::new,
                field("transaction", TRANSACTION, Message.Pending::transaction))),
        kind(
            Message.Inner.class,
            struct(
                "inner",
                Message.Inner::new,
                field("execution", LOG, Message.Inner::execution),
                field("payload", inner, Message.Inner::payload))),
        kind(
            Message.Status.class,
            struct(
                "status",
                Message.Status::new,
                field("serial", INT, Message.Status::serial),
                field("vote", VOTE, Message.Status::vote),
                field("support", list(VOTE), Message.Status::support))),
        kind(Accusation.class, accusation),
        kind(
            Message.Fetch.class,
            struct(
                "fetch",
                Message.Fetch::new,
                field("to", PARTY, Message.Fetch::to),
                field("branch", LOG, Message.Fetch::branch),
                field("skip", INT, Message.Fetch::skip),
                field("count", INT, Message.Fetch::count))),
        kind(
            Message.Blocks.class,
            struct(
                "blocks",
                Message.Blocks::new,
                field("to", PARTY, Message.Blocks::to),
                field("branch", LOG, Message.Blocks::branch),
                field("skip", INT, Message.Blocks::skip),
                field("links", list(link), Message.Blocks::links))));
  }

  /** What detectors send around a machine with such messages. */
  public static <M> Schema.Union<Dispatch<M>> dispatches(Schema<M> message) {
    Struct<Entry<M>> entry =
        struct(
            "history-entry",
            Entry<M>::new,
            field("signer", PARTY, Entry::signer),
            field("number", INT, Entry::number),
            field("previous", DIGEST, Entry::previous),
            field("inputs", list(Values.inputs(message)), Entry::inputs),
            field("sources", DIGESTS, Entry::sources),
            field("outputs", list(message), Entry::outputs),
            field("signature", SIGNATURE, Entry::signature));
    Schema<List<Entry<M>>> entries = list(entry);
    Struct<Dispatch.History<M>> history =
        struct(
            "history",
            Dispatch.History<M>::new,
            field("entries", entries, Dispatch.History::entries));
    Struct<Dispatch.Proof<M>> proof =
        struct("proof", Dispatch.Proof<M>::new, field("entries", entries, Dispatch.Proof::entries));
    return Schemas.<Dispatch<M>>union(
        new Kind<>(
            history,
            sent -> sent instanceof Dispatch.History<M> it ? Option.some(it) : Option.none(),
            it -> it),
        new Kind<>(
            proof,
            sent -> sent instanceof Dispatch.Proof<M> it ? Option.some(it) : Option.none(),
            it -> it));
  }
}
