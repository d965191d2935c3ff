package dev.unfork.impl.repair.internal;

import dev.unfork.impl.core.Log;
import io.vavr.collection.HashMap;
import io.vavr.collection.LinkedHashSet;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Set;
import java.util.function.Predicate;

/** The verified blocks, by their branches. No leaf is a declaration. */
public record Tree(Map<Log, Block> blocks, Set<Log> leaves) {
  static final Tree GENESIS =
      new Tree(HashMap.of(Log.empty(), Block.GENESIS), LinkedHashSet.of(Log.empty()));

  /** The longest part of a branch that it holds. */
  public Log knownPrefix(Log branch) {
    int known = 0;
    int unknown = branch.length() + 1;
    for (int tried = branch.length(); tried > known; tried = (known + unknown) / 2) {
      if (contains(branch.take(tried))) {
        known = tried;
      } else {
        unknown = tried;
      }
    }
    return branch.take(known);
  }

  boolean contains(Log branch) {
    return blocks.containsKey(branch);
  }

  Block get(Log branch) {
    return blocks.get(branch).get();
  }

  /** With a child of a block that it holds. */
  Tree with(Block block) {
    Log branch = block.branch();
    return contains(branch)
        ? this
        : new Tree(
            blocks.put(branch, block), leaves.remove(branch.take(block.height() - 1)).add(branch));
  }

  /** The blocks at a height. */
  List<Log> at(int height) {
    return leaves
        .toList()
        .filter(leaf -> leaf.length() >= height)
        .map(leaf -> leaf.take(height))
        .distinct();
  }

  int height() {
    return leaves.foldLeft(0, (highest, leaf) -> Math.max(highest, leaf.length()));
  }

  /** Without the branches that fail the test. */
  Tree retain(Predicate<Log> test) {
    return leaves.forAll(test) ? this : new Tree(blocks.filterKeys(test), leaves.filter(test));
  }
}
