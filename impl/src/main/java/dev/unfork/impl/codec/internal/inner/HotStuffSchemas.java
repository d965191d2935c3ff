package dev.unfork.impl.codec.internal.inner;

import static dev.unfork.impl.codec.internal.Schemas.field;
import static dev.unfork.impl.codec.internal.Schemas.kind;
import static dev.unfork.impl.codec.internal.Schemas.list;
import static dev.unfork.impl.codec.internal.Schemas.optional;
import static dev.unfork.impl.codec.internal.Schemas.struct;
import static dev.unfork.impl.codec.internal.Values.DIGEST;
import static dev.unfork.impl.codec.internal.Values.INT;
import static dev.unfork.impl.codec.internal.Values.LOG;
import static dev.unfork.impl.codec.internal.Values.PARTY;
import static dev.unfork.impl.codec.internal.Values.SIGNATURE;
import static dev.unfork.impl.codec.internal.Values.SIGNATURES;

import dev.unfork.impl.codec.internal.Schema;
import dev.unfork.impl.codec.internal.Schema.Kind;
import dev.unfork.impl.codec.internal.Schema.Struct;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.hotstuff.internal.Ballot;
import dev.unfork.impl.hotstuff.internal.Block;
import dev.unfork.impl.hotstuff.internal.Decide;
import dev.unfork.impl.hotstuff.internal.NewView;
import dev.unfork.impl.hotstuff.internal.Prepare;
import dev.unfork.impl.hotstuff.internal.Prepared;
import dev.unfork.impl.hotstuff.internal.ProofOfGuilt;
import dev.unfork.impl.hotstuff.internal.QcMessage;
import dev.unfork.impl.hotstuff.internal.Vote;
import dev.unfork.impl.inner.InnerMessage;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** HotStuff's messages. A prepared block lists its ancestors, so that no height makes it deep. */
public final class HotStuffSchemas {
  private record Link(Block block, Signatures votes) {}

  private static final Struct<Block> BLOCK =
      struct(
          "block",
          Block::new,
          field("view", INT, Block::view),
          field("height", INT, Block::height),
          field("parentView", INT, Block::parentView),
          field("parent", DIGEST, Block::parent),
          field("log", LOG, Block::log));
  private static final Struct<Ballot> BALLOT =
      struct(
          "ballot",
          Ballot::new,
          field("phase", new Schema.Choice<>(List.of(Ballot.Phase.values())), Ballot::phase),
          field("view", INT, Ballot::view),
          field("parentView", INT, Ballot::parentView),
          field("block", DIGEST, Ballot::block));
  private static final Struct<Vote> VOTE =
      struct(
          "hotstuff-vote",
          Vote::new,
          field("ballot", BALLOT, Vote::ballot),
          field("signer", PARTY, Vote::signer),
          field("signature", SIGNATURE, Vote::signature));
  private static final Struct<Link> LINK =
      struct(
          "link",
          Link::new,
          field("block", BLOCK, Link::block),
          field("votes", SIGNATURES, Link::votes));
  private static final Struct<Prepared> PREPARED =
      struct(
          "prepared",
          HotStuffSchemas::prepared,
          field("block", BLOCK, Prepared::block),
          field("votes", SIGNATURES, Prepared::votes),
          field("ancestors", list(LINK), HotStuffSchemas::ancestors));
  private static final Schema<Option<Prepared>> MAYBE_PREPARED = optional(PREPARED);

  static final List<Kind<InnerMessage, ?>> KINDS =
      List.of(
          kind(
              NewView.class,
              struct(
                  "new-view",
                  NewView::new,
                  field("view", INT, NewView::view),
                  field("highest", MAYBE_PREPARED, NewView::highest),
                  field("signer", PARTY, NewView::signer),
                  field("signature", SIGNATURE, NewView::signature))),
          kind(
              Prepare.class,
              struct(
                  "prepare",
                  Prepare::new,
                  field("block", BLOCK, Prepare::block),
                  field("parent", MAYBE_PREPARED, Prepare::parent),
                  field("signature", SIGNATURE, Prepare::signature))),
          kind(Vote.class, VOTE),
          kind(
              QcMessage.class,
              struct(
                  "qc",
                  QcMessage::new,
                  field("prepared", PREPARED, QcMessage::prepared),
                  field("preCommits", optional(SIGNATURES), QcMessage::preCommits),
                  field("signature", SIGNATURE, QcMessage::signature))),
          kind(
              Decide.class,
              struct(
                  "decide",
                  Decide::new,
                  field("prepared", PREPARED, Decide::prepared),
                  field("votes", SIGNATURES, Decide::votes))),
          kind(
              ProofOfGuilt.class,
              struct(
                  "proof-of-guilt",
                  ProofOfGuilt::new,
                  field("first", VOTE, ProofOfGuilt::first),
                  field("second", VOTE, ProofOfGuilt::second))));

  private HotStuffSchemas() {}

  private static List<Link> ancestors(Prepared prepared) {
    return prepared.chain().drop(1).map(link -> new Link(link.block(), link.votes())).toList();
  }

  private static Prepared prepared(Block block, Signatures votes, List<Link> ancestors) {
    return new Prepared(
        block,
        votes,
        ancestors.foldRight(
            Option.none(),
            (link, rest) -> Option.some(new Prepared(link.block, link.votes, rest))));
  }
}
