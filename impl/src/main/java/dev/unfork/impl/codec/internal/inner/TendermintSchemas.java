package dev.unfork.impl.codec.internal.inner;

import static dev.unfork.impl.codec.internal.Schemas.field;
import static dev.unfork.impl.codec.internal.Schemas.kind;
import static dev.unfork.impl.codec.internal.Schemas.list;
import static dev.unfork.impl.codec.internal.Schemas.optional;
import static dev.unfork.impl.codec.internal.Schemas.struct;
import static dev.unfork.impl.codec.internal.Values.INT;
import static dev.unfork.impl.codec.internal.Values.LOG;
import static dev.unfork.impl.codec.internal.Values.MAYBE_DIGEST;
import static dev.unfork.impl.codec.internal.Values.PARTY;
import static dev.unfork.impl.codec.internal.Values.SIGNATURE;
import static dev.unfork.impl.codec.internal.Values.SIGNATURES;

import dev.unfork.impl.codec.internal.Schema;
import dev.unfork.impl.codec.internal.Schema.Kind;
import dev.unfork.impl.codec.internal.Schema.Struct;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.tendermint.internal.Ballot;
import dev.unfork.impl.tendermint.internal.Block;
import dev.unfork.impl.tendermint.internal.BlockProposal;
import dev.unfork.impl.tendermint.internal.Commit;
import dev.unfork.impl.tendermint.internal.Evidence;
import dev.unfork.impl.tendermint.internal.Polka;
import dev.unfork.impl.tendermint.internal.RoundEnd;
import dev.unfork.impl.tendermint.internal.Vote;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** Tendermint's messages. A polka lists its earlier ones, so that no length makes it deep. */
public final class TendermintSchemas {
  private record Link(Block block, int round, Signatures prevotes) {}

  private static final Struct<Block> BLOCK =
      struct(
          "block",
          Block::new,
          field("height", INT, Block::height),
          field("parent", LOG, Block::parent),
          field("log", LOG, Block::log));
  private static final Struct<Ballot> BALLOT =
      struct(
          "ballot",
          Ballot::new,
          field("kind", new Schema.Choice<>(List.of(Ballot.Kind.values())), Ballot::kind),
          field("height", INT, Ballot::height),
          field("round", INT, Ballot::round),
          field("block", MAYBE_DIGEST, Ballot::block),
          field("validRound", INT, Ballot::validRound));
  private static final Struct<Vote> VOTE =
      struct(
          "tendermint-vote",
          Vote::new,
          field("ballot", BALLOT, Vote::ballot),
          field("signer", PARTY, Vote::signer),
          field("signature", SIGNATURE, Vote::signature));
  private static final Struct<Link> LINK =
      struct(
          "link",
          Link::new,
          field("block", BLOCK, Link::block),
          field("round", INT, Link::round),
          field("prevotes", SIGNATURES, Link::prevotes));
  private static final Struct<Polka> POLKA =
      struct(
          "polka",
          TendermintSchemas::polka,
          field("block", BLOCK, Polka::block),
          field("round", INT, Polka::round),
          field("prevotes", SIGNATURES, Polka::prevotes),
          field("earlier", list(LINK), TendermintSchemas::earlier));
  static final Struct<Commit> COMMIT =
      struct(
          "commit",
          Commit::new,
          field("polka", POLKA, Commit::polka),
          field("precommits", SIGNATURES, Commit::precommits));

  static final List<Kind<InnerMessage, ?>> KINDS =
      List.of(
          kind(
              BlockProposal.class,
              struct(
                  "block-proposal",
                  BlockProposal::new,
                  field("block", BLOCK, BlockProposal::block),
                  field("round", INT, BlockProposal::round),
                  field("polka", optional(POLKA), BlockProposal::polka),
                  field("signature", SIGNATURE, BlockProposal::signature))),
          kind(Vote.class, VOTE),
          kind(Polka.class, POLKA),
          kind(
              RoundEnd.class,
              struct(
                  "round-end",
                  RoundEnd::new,
                  field("height", INT, RoundEnd::height),
                  field("round", INT, RoundEnd::round),
                  field("precommits", list(VOTE), RoundEnd::precommits))),
          kind(Commit.class, COMMIT),
          kind(
              Evidence.class,
              struct(
                  "evidence",
                  Evidence::new,
                  field("first", VOTE, Evidence::first),
                  field("second", VOTE, Evidence::second))));

  private TendermintSchemas() {}

  private static List<Link> earlier(Polka polka) {
    return polka
        .chain()
        .drop(1)
        .map(link -> new Link(link.block(), link.round(), link.prevotes()))
        .toList();
  }

  private static Polka polka(Block block, int round, Signatures prevotes, List<Link> earlier) {
    return new Polka(
        block,
        round,
        prevotes,
        earlier.foldRight(
            Option.none(),
            (link, rest) -> Option.some(new Polka(link.block, link.round, link.prevotes, rest))));
  }
}
