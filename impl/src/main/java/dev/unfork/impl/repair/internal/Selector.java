package dev.unfork.impl.repair.internal;

import dev.unfork.impl.core.Log;
import io.vavr.collection.List;

/** Lines 18-22: the order among branches. */
public record Selector(Tree tree, Rules rules) {
  /** Whether a replica on its own branch would go over to the candidate. */
  public boolean prefers(Block candidate, Block own) {
    if (candidate.expelled().size() != own.expelled().size()) {
      return candidate.expelled().size() > own.expelled().size();
    }
    int shared = candidate.branch().commonPrefix(own.branch()).length();
    return shared < candidate.height()
        && (shared == own.height()
            || rules.outranks(divergence(candidate, shared), divergence(own, shared)));
  }

  /** The best branch that the anchor leaves open. */
  Block best(Block own, Log anchor) {
    List<Block> open =
        tree.leaves().toList().filter(leaf -> rules.isOpen(leaf, anchor)).map(tree::get);
    return (rules.isOpen(own.branch(), anchor) ? open.prepend(own) : open)
        .reduceLeft((best, candidate) -> prefers(candidate, best) ? candidate : best);
  }

  /** The line that takes a replica from its own branch to the best. */
  Rules.Shift shift(Block own, Block best, Log anchor) {
    if (!rules.isOpen(own.branch(), anchor)) {
      return Rules.Shift.ANCHOR;
    }
    return best.expelled().size() > own.expelled().size() ? Rules.Shift.FAULTS : Rules.Shift.ORDER;
  }

  private Divergence divergence(Block tip, int shared) {
    Block first = tree.get(tip.branch().take(shared + 1));
    return new Divergence(
        tip.height() > shared + 1, first.expelled(), first.decision().round(), first.name());
  }
}
