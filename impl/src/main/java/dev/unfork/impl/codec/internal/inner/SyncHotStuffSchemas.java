package dev.unfork.impl.codec.internal.inner;

import static dev.unfork.impl.codec.internal.Schemas.field;
import static dev.unfork.impl.codec.internal.Schemas.kind;
import static dev.unfork.impl.codec.internal.Schemas.struct;
import static dev.unfork.impl.codec.internal.Values.INT;
import static dev.unfork.impl.codec.internal.Values.LOG;
import static dev.unfork.impl.codec.internal.Values.SIGNATURES;
import static dev.unfork.impl.codec.internal.Values.TRANSACTION;

import dev.unfork.impl.codec.internal.Schema.Kind;
import dev.unfork.impl.codec.internal.Schema.Struct;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.synchotstuff.internal.Certificate;
import dev.unfork.impl.synchotstuff.internal.Proposal;
import dev.unfork.impl.synchotstuff.internal.Request;
import dev.unfork.impl.synchotstuff.internal.SignedCommit;
import dev.unfork.impl.synchotstuff.internal.ViewMessage;
import io.vavr.collection.List;

/** Sync HotStuff's messages. */
public final class SyncHotStuffSchemas {
  private static final Struct<Certificate> CERTIFICATE =
      struct(
          "certificate",
          Certificate::new,
          field("view", INT, Certificate::view),
          field("log", LOG, Certificate::log),
          field("votes", SIGNATURES, Certificate::votes));
  private static final Struct<Proposal> PROPOSAL =
      struct(
          "proposal",
          Proposal::new,
          field("view", INT, Proposal::view),
          field("log", LOG, Proposal::log),
          field("parent", CERTIFICATE, Proposal::parent),
          field("leader", SIGNATURES, Proposal::leader));
  static final Struct<SignedCommit> COMMIT =
      struct(
          "signed-commit",
          SignedCommit::new,
          field("log", LOG, SignedCommit::log),
          field("signatures", SIGNATURES, SignedCommit::signatures));

  static final List<Kind<InnerMessage, ?>> KINDS =
      List.of(
          kind(
              Request.class,
              struct(
                  "request",
                  Request::new,
                  field("transaction", TRANSACTION, Request::transaction))),
          kind(
              ViewMessage.Vote.class,
              struct(
                  "sync-hotstuff-vote",
                  ViewMessage.Vote::new,
                  field("proposal", PROPOSAL, ViewMessage.Vote::proposal),
                  field("votes", SIGNATURES, ViewMessage.Vote::votes))),
          kind(Certificate.class, CERTIFICATE),
          kind(
              ViewMessage.Blame.class,
              struct(
                  "blame",
                  ViewMessage.Blame::new,
                  field("view", INT, ViewMessage.Blame::view),
                  field("signatures", SIGNATURES, ViewMessage.Blame::signatures))),
          kind(
              ViewMessage.Equivocation.class,
              struct(
                  "equivocation",
                  ViewMessage.Equivocation::new,
                  field("one", PROPOSAL, ViewMessage.Equivocation::one),
                  field("other", PROPOSAL, ViewMessage.Equivocation::other))),
          kind(SignedCommit.class, COMMIT));

  private SyncHotStuffSchemas() {}
}
