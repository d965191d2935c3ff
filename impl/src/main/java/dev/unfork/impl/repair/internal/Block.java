package dev.unfork.impl.repair.internal;

import dev.unfork.impl.chained.Decision;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.repair.Accusation;
import dev.unfork.impl.repair.Link;
import dev.unfork.impl.repair.Repair;
import io.vavr.collection.SortedSet;
import io.vavr.collection.TreeSet;
import io.vavr.control.Option;

/**
 * A verified block, with all that follows from its ancestors.
 *
 * @param branch the names of its ancestors and its own
 * @param root where its execution starts: the empty branch, or the last declaration
 * @param link nothing for the genesis
 */
public record Block(
    Log branch,
    Log root,
    Decision decision,
    SortedSet<PartyId> expelled,
    int eliminations,
    Option<Link> link) {
  /** The empty branch. */
  public static final Block GENESIS =
      new Block(
          Log.empty(),
          Log.empty(),
          Decision.genesis(Log.empty()),
          TreeSet.empty(),
          0,
          Option.none());

  /** The name of a block that declares these faulty. */
  public static Transaction declarationName(SortedSet<PartyId> culprits) {
    return new Transaction(Repair.RESERVED + "expel " + culprits.mkString(" "));
  }

  /** Its child, unverified. */
  public Block then(Link next) {
    if (next instanceof Link.Ordinary ordinary) {
      Decision child = ordinary.certified().block();
      return new Block(
          branch.append(new Transaction(child.name())),
          root,
          child,
          expelled,
          eliminations,
          Option.some(next));
    }
    SortedSet<PartyId> culprits =
        TreeSet.ofAll(((Link.Declaration) next).accusations().map(Accusation::culprit));
    Log declared = branch.append(declarationName(culprits));
    return new Block(
        declared,
        declared,
        Decision.genesis(log()),
        expelled.addAll(culprits),
        eliminations + 1,
        Option.some(next));
  }

  /** All transactions up to it. */
  public Log log() {
    return decision.log();
  }

  /** Its name among its siblings. */
  public String name() {
    return branch.after(height() - 1).mkString();
  }

  int height() {
    return branch.length();
  }

  boolean declares() {
    return link.exists(Link.Declaration.class::isInstance);
  }
}
