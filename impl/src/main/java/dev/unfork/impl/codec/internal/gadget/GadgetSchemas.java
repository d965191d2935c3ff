package dev.unfork.impl.codec.internal.gadget;

import static dev.unfork.impl.codec.internal.Schemas.field;
import static dev.unfork.impl.codec.internal.Schemas.kind;
import static dev.unfork.impl.codec.internal.Schemas.list;
import static dev.unfork.impl.codec.internal.Schemas.struct;
import static dev.unfork.impl.codec.internal.Schemas.union;
import static dev.unfork.impl.codec.internal.Values.COMMITTEE;
import static dev.unfork.impl.codec.internal.Values.INT;
import static dev.unfork.impl.codec.internal.Values.LOG;
import static dev.unfork.impl.codec.internal.Values.PARTY;
import static dev.unfork.impl.codec.internal.Values.SIGNATURE;

import dev.unfork.impl.certifiable.Witness;
import dev.unfork.impl.codec.internal.Schema;
import dev.unfork.impl.codec.internal.Schema.Struct;
import dev.unfork.impl.dolevstrong.SignatureChain;
import dev.unfork.impl.gadget.Message;
import dev.unfork.impl.inner.InnerMessage;

/** The gadgets' messages. */
public final class GadgetSchemas {
  private static final Struct<SignatureChain.Link> LINK =
      struct(
          "link",
          SignatureChain.Link::new,
          field("signer", PARTY, SignatureChain.Link::signer),
          field("signature", SIGNATURE, SignatureChain.Link::signature));
  private static final Struct<SignatureChain> CHAIN =
      struct(
          "chain",
          SignatureChain::new,
          field("origin", PARTY, SignatureChain::origin),
          field("value", LOG, SignatureChain::value),
          field("links", list(LINK), SignatureChain::links));

  private GadgetSchemas() {}

  /** Their messages around those of an inner protocol. */
  public static Schema.Union<Message> messages(
      Schema<InnerMessage> inner, Schema<Witness> witness) {
    return union(
        kind(
            Message.Inner.class,
            struct(
                "inner",
                Message.Inner::new,
                field("instance", INT, Message.Inner::instance),
                field("payload", inner, Message.Inner::payload))),
        kind(
            Message.Witnessed.class,
            struct(
                "witnessed",
                Message.Witnessed::new,
                field("instance", INT, Message.Witnessed::instance),
                field("witness", witness, Message.Witnessed::witness))),
        kind(
            Message.Relay.class,
            struct(
                "relay",
                Message.Relay::new,
                field("instance", INT, Message.Relay::instance),
                field("chain", CHAIN, Message.Relay::chain))),
        kind(
            Message.GenesisVote.class,
            struct(
                "genesis-vote",
                Message.GenesisVote::new,
                field("instance", INT, Message.GenesisVote::instance),
                field("signer", PARTY, Message.GenesisVote::signer),
                field("genesis", LOG, Message.GenesisVote::genesis),
                field("signature", SIGNATURE, Message.GenesisVote::signature))),
        kind(
            Message.Recover.class,
            struct(
                "recover",
                Message.Recover::new,
                field("instance", INT, Message.Recover::instance),
                field("committee", COMMITTEE, Message.Recover::committee))));
  }
}
