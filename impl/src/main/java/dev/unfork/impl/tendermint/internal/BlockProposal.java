package dev.unfork.impl.tendermint.internal;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.internal.Encoding;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/** A proposer's block for one round, with the polka of its valid round if it has one. */
public record BlockProposal(Block block, int round, Option<Polka> polka, Signature signature)
    implements InnerMessage {
  /** Signs a proposal. */
  public static BlockProposal sign(
      Execution execution, Block block, int round, Option<Polka> polka, Signer signer) {
    return new BlockProposal(
        block, round, polka, signer.sign(signable(execution, block, round, polka)));
  }

  /** The members propose in turn, whatever their stake, starting one later at each height. */
  public static PartyId proposer(Execution execution, int height, int round) {
    Vector<PartyId> members = execution.committee().members().toVector();
    return members.get(Math.floorMod((long) height - 1 + round, members.size()));
  }

  PartyId proposer(Execution execution) {
    return proposer(execution, block.height(), round);
  }

  int validRound() {
    return polka.map(Polka::round).getOrElse(Ballot.NO_ROUND);
  }

  boolean isAuthentic(Execution execution) {
    return round >= 0
        && !execution.committee().members().isEmpty()
        && block.isWellFormed()
        && execution
            .chain()
            .verifier()
            .verifies(proposer(execution), signable(execution, block, round, polka), signature)
        && polka.forAll(p -> p.round() < round && p.block().equals(block) && p.isValid(execution));
  }

  private static Digest signable(Execution execution, Block block, int round, Option<Polka> polka) {
    int validRound = polka.map(Polka::round).getOrElse(Ballot.NO_ROUND);
    Digest statement =
        Encoding.of("PROPOSAL").add(block.digest()).add(round).add(validRound).digest();
    return execution.chain().signable("tendermint", execution.number(), statement);
  }
}
