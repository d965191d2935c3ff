package dev.unfork.properties.internal.protocols.gadget;

import dev.unfork.properties.internal.engine.catalog.Property;
import java.util.List;

/** The gadgets' properties, with those that they ask of the broadcast and the inner protocol. */
enum GadgetProperties implements Property {
  Safety(
      "Lemma 1, Theorem 1",
      "no two ledgers that clients ever confirm conflict",
      GadgetProperties.OR_TENDERMINT),
  BookmarksConsistent(
      "Lemma 3", "no two bookmarks of one instance conflict", GadgetProperties.OR_TENDERMINT),
  FollowTheLeader(
      "Lemma 4",
      "after every round, each bookmark extends all that was ever confirmed",
      "the guarantee, for Algorithm 2"),
  SameGenesis(
      "Lemma 5, Theorem 1", "all validators and clients start an instance from the same genesis"),
  GenesisKeepsConfirmed(
      "Lemma 5", "a new genesis extends all that was confirmed before the recovery"),
  LedgersGrow("Lemma 5", "a client's ledger never loses an entry", GadgetProperties.OR_TENDERMINT),
  Liveness(
      "Lemma 2, Theorem 2",
      "before r_maj and after r_rec + u_rec, each client confirms each transaction within u",
      GadgetProperties.OR_TENDERMINT),
  BroadcastValid("Section 3.3 (1)", "by u_BC, all deliver the bookmark of each correct validator"),
  BroadcastAgreed("Section 3.3 (2)", "all deliver the same bookmarks"),
  BroadcastUnique("Section 3.3 (3)", "nobody delivers two bookmarks of one validator"),
  CertifiablySafe(
      "Definitions 5 and 7",
      "before r_maj, no two commits or witnesses of one instance conflict",
      GadgetProperties.OR_TENDERMINT);

  /** All of them, in the order of the docs. */
  static final List<Property> ALL = List.of(values());

  private static final String OR_TENDERMINT = "the guarantee, or partial synchrony";

  private final Statement statement;

  GadgetProperties(String source, String claim) {
    this(source, claim, "the guarantee");
  }

  GadgetProperties(String source, String claim, String assumption) {
    this.statement = new Statement(source, claim, assumption);
  }

  @Override
  public Statement statement() {
    return statement;
  }
}
