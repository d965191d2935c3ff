package dev.unfork.impl.repair.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Resilience;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.IdealSignatures;
import dev.unfork.impl.inner.Chain;
import dev.unfork.impl.repair.Vote;
import io.vavr.collection.List;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;

/** The votes that a replica keeps, against all that it was shown. */
class EndorsementsTest {
  private static final IdealSignatures KEYS = new IdealSignatures(1);
  private static final Chain CHAIN =
      new Chain("test", Resilience.THIRDS, KEYS.verifier(), any -> true);
  private static final List<Log> BLOCKS =
      List.rangeClosed(1, 3)
          .flatMap(List.of("a", "b")::crossProduct)
          .map(names -> Log.empty().appendAll(names.map(Transaction::new)));

  @net.jqwik.api.Property(seed = "1", tries = 100)
  void theyEndorseTheSameBlocksAndNoneIsRedundant(@ForAll long seed) {
    java.util.SplittableRandom random = new java.util.SplittableRandom(seed);
    List<Vote> shown = List.empty();
    Endorsements kept = Endorsements.NONE;
    for (int count = 0; count < 12; count++) {
      Vote vote =
          Vote.sign(
              CHAIN,
              BLOCKS.get(random.nextInt(BLOCKS.size())),
              random.nextInt(4),
              KEYS.signer(new PartyId(random.nextInt(1, 3))));
      assertThat(kept.lack(vote, vote.branch()))
          .isEqualTo(!endorsed(vote).isEmpty() && !shown.exists(earlier -> covers(earlier, vote)));
      kept = kept.lack(vote, vote.branch()) ? kept.with(vote) : kept;
      shown = shown.prepend(vote);
    }

    for (Log block : BLOCKS) {
      assertThat(kept.endorsersOf(block))
          .isEqualTo(shown.filter(vote -> vote.endorses(block)).distinctBy(Vote::signer).size());
    }
    assertThat(kept.votes().combinations(2))
        .noneMatch(two -> covers(two.head(), two.last()) || covers(two.last(), two.head()));
  }

  @Test
  void anAnchorRestsOnTheVotesThatEndorseOneOfItsBlocks() {
    Anchor anchor = new Anchor(Log.of("a", "a"), Log.of("a", "a", "b"));
    for (Log branch : BLOCKS) {
      for (int marker = 0; marker <= 3; marker++) {
        Vote vote = Vote.sign(CHAIN, branch, marker, KEYS.signer(new PartyId(1)));
        assertThat(anchor.restsOn(vote))
            .isEqualTo(vote.endorses(anchor.base()) || vote.endorses(anchor.top()));
      }
    }
  }

  private static boolean covers(Vote one, Vote other) {
    return one.signer().equals(other.signer()) && endorsed(one).containsAll(endorsed(other));
  }

  private static List<Log> endorsed(Vote vote) {
    return BLOCKS.filter(vote::endorses);
  }
}
