package dev.unfork.properties.internal.protocols.gadget.monitor;

import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.catalog.PropertyCatalogue;
import java.util.List;

/** The gadgets' properties, with those that they ask of the broadcast and the inner protocol. */
public final class GadgetProperties {
  private static final PropertyCatalogue CATALOGUE = new PropertyCatalogue();
  private static final String GUARANTEE = "the guarantee";
  private static final String OR_TENDERMINT = GUARANTEE + ", or partial synchrony";

  public static final Property SAFETY =
      CATALOGUE.add(
          "Safety",
          "Lemma 1, Theorem 1",
          "no two ledgers that clients ever confirm conflict",
          OR_TENDERMINT);
  public static final Property BOOKMARKS_CONSISTENT =
      CATALOGUE.add(
          "BookmarksConsistent",
          "Lemma 3",
          "no two bookmarks of one instance conflict",
          OR_TENDERMINT);
  public static final Property FOLLOW_THE_LEADER =
      CATALOGUE.add(
          "FollowTheLeader",
          "Lemma 4",
          "after every round, each bookmark extends all that was ever confirmed",
          GUARANTEE + ", for Algorithm 2");
  public static final Property SAME_GENESIS =
      CATALOGUE.add(
          "SameGenesis",
          "Lemma 5, Theorem 1",
          "all validators and clients start an instance from the same genesis",
          GUARANTEE);
  public static final Property GENESIS_KEEPS_CONFIRMED =
      CATALOGUE.add(
          "GenesisKeepsConfirmed",
          "Lemma 5",
          "a new genesis extends all that was confirmed before the recovery",
          GUARANTEE);
  public static final Property LEDGERS_GROW =
      CATALOGUE.add(
          "LedgersGrow", "Lemma 5", "a client's ledger never loses an entry", OR_TENDERMINT);
  public static final Property LIVENESS =
      CATALOGUE.add(
          "Liveness",
          "Lemma 2, Theorem 2",
          "before r_maj and after r_rec + u_rec, each client confirms each transaction within u",
          OR_TENDERMINT);
  public static final Property BROADCAST_VALID =
      CATALOGUE.add(
          "BroadcastValid",
          "Section 3.3 (1)",
          "by u_BC, all deliver the bookmark of each correct validator",
          GUARANTEE);
  public static final Property BROADCAST_AGREED =
      CATALOGUE.add(
          "BroadcastAgreed", "Section 3.3 (2)", "all deliver the same bookmarks", GUARANTEE);
  public static final Property BROADCAST_UNIQUE =
      CATALOGUE.add(
          "BroadcastUnique",
          "Section 3.3 (3)",
          "nobody delivers two bookmarks of one validator",
          GUARANTEE);
  public static final Property CERTIFIABLY_SAFE =
      CATALOGUE.add(
          "CertifiablySafe",
          "Definitions 5 and 7",
          "before r_maj, no two commits or witnesses of one instance conflict",
          OR_TENDERMINT);

  /** All of them, in the order of the docs. */
  public static final List<Property> ALL = CATALOGUE.all();

  private GadgetProperties() {}
}
