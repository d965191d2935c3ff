package dev.unfork.impl.repair.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.impl.chained.Certified;
import dev.unfork.impl.chained.Decision;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.repair.Accusation;
import dev.unfork.impl.repair.Link;
import io.vavr.Tuple;
import io.vavr.collection.List;
import io.vavr.collection.TreeSet;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;

/** Lines 19-22 on random trees. */
class SelectorTest {
  @net.jqwik.api.Property(seed = "1", tries = 300)
  void theOrderIsTotal(@ForAll long seed) {
    java.util.SplittableRandom random = new java.util.SplittableRandom(seed);
    InnerMessage unread = new InnerMessage() {};
    List<Block> blocks = List.of(Block.GENESIS);
    for (int count = 0; count < 12; count++) {
      Block parent = blocks.get(random.nextInt(blocks.size()));
      Link link =
          random.nextInt(4) == 0
              ? new Link.Declaration(
                  List.fill(
                      2,
                      () ->
                          new Accusation(new PartyId(random.nextInt(1, 12)), Log.empty(), unread)))
              : new Link.Ordinary(
                  new Certified(
                      new Decision(0, "b" + count, random.nextInt(2), Log.empty()), unread));
      blocks = blocks.append(parent.then(link)).distinctBy(Block::branch);
    }
    Selector selector = new Selector(blocks.foldLeft(Tree.GENESIS, Tree::with), Rules.RIGHT);
    List<Block> sorted =
        blocks.sorted((one, other) -> one == other ? 0 : selector.prefers(one, other) ? 1 : -1);
    for (int high = 0; high < sorted.size(); high++) {
      for (int low = 0; low < sorted.size(); low++) {
        assertThat(selector.prefers(sorted.get(high), sorted.get(low))).isEqualTo(high > low);
      }
    }
  }

  @Test
  void theEarlierRoundGoesFirstAndThenTheLowerName() {
    List<Divergence> order =
        List.of(Tuple.of(0, "b"), Tuple.of(0, "c"), Tuple.of(1, "a"))
            .map(block -> new Divergence(true, TreeSet.empty(), block._1(), block._2()));

    assertThat(order.crossProduct().toList())
        .allMatch(
            pair ->
                pair._1().isEarlierThan(pair._2())
                    == order.indexOf(pair._1()) < order.indexOf(pair._2()));
  }
}
