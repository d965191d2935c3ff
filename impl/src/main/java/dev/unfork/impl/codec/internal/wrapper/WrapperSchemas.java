package dev.unfork.impl.codec.internal.wrapper;

import static dev.unfork.impl.codec.internal.Schemas.field;
import static dev.unfork.impl.codec.internal.Schemas.kind;
import static dev.unfork.impl.codec.internal.Schemas.list;
import static dev.unfork.impl.codec.internal.Schemas.optional;
import static dev.unfork.impl.codec.internal.Schemas.struct;
import static dev.unfork.impl.codec.internal.Schemas.union;
import static dev.unfork.impl.codec.internal.Values.INT;
import static dev.unfork.impl.codec.internal.Values.LOG;
import static dev.unfork.impl.codec.internal.Values.PARTIES;
import static dev.unfork.impl.codec.internal.Values.PARTY;
import static dev.unfork.impl.codec.internal.Values.SIGNATURE;
import static dev.unfork.impl.codec.internal.Values.SIGNATURES;
import static dev.unfork.impl.codec.internal.Values.TRANSACTION;

import dev.unfork.impl.codec.internal.Schema;
import dev.unfork.impl.codec.internal.Schema.Struct;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.impl.wrapper.Proposal;
import dev.unfork.impl.wrapper.Resolution;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * The wrapper's messages. Votes list the QCs inside their proposal, so that no number of views
 * makes them deep.
 */
public final class WrapperSchemas {
  /** Votes, without the QC that their proposal carries. */
  private record Link(
      Resolution resolution, int view, PartyId signer, Signature signature, Signatures signatures) {
    Message.Votes on(Option<Message.Votes> qc) {
      return new Message.Votes(new Proposal(resolution, view, qc, signer, signature), signatures);
    }
  }

  private static final Struct<Message.Genesis> GENESIS =
      struct(
          "genesis",
          Message.Genesis::new,
          field("execution", INT, Message.Genesis::execution),
          field("log", LOG, Message.Genesis::log),
          field("signer", PARTY, Message.Genesis::signer),
          field("signature", SIGNATURE, Message.Genesis::signature));
  private static final Struct<Resolution> RESOLUTION =
      struct(
          "resolution",
          Resolution::new,
          field("execution", INT, Resolution::execution),
          field("removed", PARTIES, Resolution::removed),
          field("genesis", LOG, Resolution::genesis),
          field("justification", list(GENESIS), Resolution::justification));
  private static final Struct<Link> LINK =
      struct(
          "link",
          Link::new,
          field("resolution", RESOLUTION, Link::resolution),
          field("view", INT, Link::view),
          field("signer", PARTY, Link::signer),
          field("signature", SIGNATURE, Link::signature),
          field("signatures", SIGNATURES, Link::signatures));
  private static final Struct<Message.Votes> VOTES =
      struct(
          "votes",
          WrapperSchemas::votes,
          field("latest", LINK, WrapperSchemas::link),
          field("earlier", list(LINK), WrapperSchemas::earlier));

  private WrapperSchemas() {}

  /** Its messages around those of an inner protocol. */
  public static Schema.Union<Message> messages(Schema<InnerMessage> inner) {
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
                field("execution", INT, Message.Inner::execution),
                field("payload", inner, Message.Inner::payload))),
        kind(Message.Genesis.class, GENESIS),
        kind(
            Proposal.class,
            struct(
                "proposal",
                Proposal::new,
                field("resolution", RESOLUTION, Proposal::resolution),
                field("view", INT, Proposal::view),
                field("qc", optional(VOTES), Proposal::qc),
                field("signer", PARTY, Proposal::signer),
                field("signature", SIGNATURE, Proposal::signature))),
        kind(Message.Votes.class, VOTES),
        kind(
            Message.FinishVotes.class,
            struct(
                "finish-votes",
                Message.FinishVotes::new,
                field("resolution", RESOLUTION, Message.FinishVotes::resolution),
                field("signatures", SIGNATURES, Message.FinishVotes::signatures))));
  }

  private static Link link(Message.Votes votes) {
    Proposal on = votes.proposal();
    return new Link(on.resolution(), on.view(), on.signer(), on.signature(), votes.signatures());
  }

  private static List<Link> earlier(Message.Votes votes) {
    List<Link> links = List.empty();
    for (Option<Message.Votes> qc = votes.proposal().qc();
        qc.isDefined();
        qc = qc.get().proposal().qc()) {
      links = links.prepend(link(qc.get()));
    }
    return links.reverse();
  }

  private static Message.Votes votes(Link latest, List<Link> earlier) {
    return latest.on(earlier.foldRight(Option.none(), (link, qc) -> Option.some(link.on(qc))));
  }
}
