package dev.unfork.cometbft.internal;

import dev.unfork.io.internal.Place;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A header with all the precommits for it, or for nil, that the files have from one round. Each has
 * been verified. They may still be short of a quorum.
 */
public final class Commit {
  private final UnverifiedCommit first;
  private final Header header;
  private final ValidatorSet set;
  private final List<Vote> votes;
  private final List<String> rejected;
  private final Set<String> signers;

  Commit(
      UnverifiedCommit first,
      Header header,
      ValidatorSet set,
      List<Vote> votes,
      List<String> rejected) {
    this.first = first;
    this.header = header;
    this.set = set;
    this.votes = votes;
    this.rejected = rejected;
    this.signers =
        votes.stream().filter(vote -> !vote.isNil()).map(Vote::signer).collect(Collectors.toSet());
  }

  /** The first that has it. */
  public Place place() {
    return first.place();
  }

  public Header header() {
    return header;
  }

  public long height() {
    return first.height();
  }

  public long round() {
    return first.round();
  }

  public BlockId block() {
    return first.block();
  }

  /** The validators that its own header names. */
  public ValidatorSet set() {
    return set;
  }

  /** Why each other signature counts for nothing. */
  public List<String> rejected() {
    return rejected;
  }

  /** The addresses of those who signed the block. */
  public Set<String> signers() {
    return signers;
  }

  /** How many signed nil. */
  public long nilVotes() {
    return votes.stream().filter(Vote::isNil).map(Vote::signer).distinct().count();
  }

  /** The power that signed the block. */
  public long power() {
    return set.powerOf(signers);
  }

  List<Vote> votes() {
    return votes;
  }

  boolean hasQuorum() {
    return power() >= set.quorum();
  }

  boolean isChildOf(Commit other) {
    return header.parent().hash().equals(other.block().hash());
  }
}
