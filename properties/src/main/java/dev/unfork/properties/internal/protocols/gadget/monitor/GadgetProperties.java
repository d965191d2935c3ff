package dev.unfork.properties.internal.protocols.gadget.monitor;

import dev.unfork.properties.internal.engine.catalog.Property;
import java.util.List;

/** The gadgets' properties, with those that they ask of the broadcast and the inner protocol. */
public final class GadgetProperties {
  private static final String GUARANTEE = "the guarantee";
  private static final String OR_TENDERMINT = GUARANTEE + ", or partial synchrony";

  public static final Property SAFETY =
      new Property(
          "Safety",
          "Lemma 1, Theorem 1",
          "no two ledgers that clients ever confirm conflict",
          OR_TENDERMINT);
  public static final Property BOOKMARKS_CONSISTENT =
      new Property(
          "BookmarksConsistent",
          "Lemma 3",
          "no two bookmarks of one instance conflict",
          OR_TENDERMINT);
  public static final Property FOLLOW_THE_LEADER =
      new Property(
          "FollowTheLeader",
          "Lemma 4",
          "after every round, each bookmark extends all that was ever confirmed",
          GUARANTEE + ", for Algorithm 2");
  public static final Property SAME_GENESIS =
      new Property(
          "SameGenesis",
          "Lemma 5, Theorem 1",
          "all validators and clients start an instance from the same genesis",
          GUARANTEE);
  public static final Property GENESIS_KEEPS_CONFIRMED =
      new Property(
          "GenesisKeepsConfirmed",
          "Lemma 5",
          "a new genesis extends all that was confirmed before the recovery",
          GUARANTEE);
  public static final Property LEDGERS_GROW =
      new Property(
          "LedgersGrow", "Lemma 5", "a client's ledger never loses an entry", OR_TENDERMINT);
  public static final Property LIVENESS =
      new Property(
          "Liveness",
          "Lemma 2, Theorem 2",
          "before r_maj and after r_rec + u_rec, each client confirms each transaction within u",
          OR_TENDERMINT);
  public static final Property BROADCAST_VALID =
      new Property(
          "BroadcastValid",
          "Section 3.3 (1)",
          "by u_BC, all deliver the bookmark of each correct validator",
          GUARANTEE);
  public static final Property BROADCAST_AGREED =
      new Property(
          "BroadcastAgreed", "Section 3.3 (2)", "all deliver the same bookmarks", GUARANTEE);
  public static final Property BROADCAST_UNIQUE =
      new Property(
          "BroadcastUnique",
          "Section 3.3 (3)",
          "nobody delivers two bookmarks of one validator",
          GUARANTEE);
  public static final Property CERTIFIABLY_SAFE =
      new Property(
          "CertifiablySafe",
          "Definitions 5 and 7",
          "before r_maj, no two commits or witnesses of one instance conflict",
          OR_TENDERMINT);

  /** All of them, in the order of the docs. */
  public static final List<Property> ALL =
      List.of(
          SAFETY,
          BOOKMARKS_CONSISTENT,
          FOLLOW_THE_LEADER,
          SAME_GENESIS,
          GENESIS_KEEPS_CONFIRMED,
          LEDGERS_GROW,
          LIVENESS,
          BROADCAST_VALID,
          BROADCAST_AGREED,
          BROADCAST_UNIQUE,
          CERTIFIABLY_SAFE);

  private GadgetProperties() {}
}
