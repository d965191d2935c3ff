package dev.unfork.impl.median.internal;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.internal.Encoding;
import dev.unfork.impl.median.Certificate;
import dev.unfork.impl.median.Command;
import dev.unfork.impl.median.Forest;
import io.vavr.Tuple;
import io.vavr.collection.HashMap;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.util.HexFormat;

/** Section 5, on the servers' side. */
public record Merkle(Rules rules) {
  private static final HexFormat HEX = HexFormat.of();

  /** A node of the forest: the {@code index}th, from 0, that has 2^level leaves. */
  record Node(int level, long index) {}

  /** The hash of a command at a position. */
  public Digest leaf(long position, Command command) {
    String head = HEX.toHexDigits(position) + HEX.toHexDigits(rules.owner(command));
    Encoding leaf =
        Encoding.of(rules.prefix(true))
            .add(head + HEX.toHexDigits(command.sequence()) + command.payload().getOrElse(""));
    return (command.payload().isDefined() ? leaf : leaf.add("null")).digest();
  }

  /** The hash of two siblings. */
  public Digest parent(Digest left, Digest right) {
    return Encoding.of(rules.prefix(false)).add(left.toString() + right).digest();
  }

  /** The forest with one more command. Two trees of one size merge, and their chains grow. */
  public Forest append(Forest forest, Command command) {
    long position = forest.size();
    List<Certificate> own =
        forest
            .chains()
            .getOrElse(command.client(), List.empty())
            .prepend(new Certificate(command, Option.some(position), List.empty()));
    Map<Long, List<Certificate>> chains =
        forest.chains().put(command.client(), own.take(rules.chainsKept()));
    List<Digest> roots = forest.roots();
    Digest top = leaf(position, command);
    for (int level = 0; (position >> level & 1) == 1; level++) {
      Map<Node, Digest> pair =
          HashMap.of(
              new Node(level, (position >> level) - 1),
              roots.head(),
              new Node(level, position >> level),
              top);
      chains = chains.mapValues(all -> all.map(chain -> extend(chain, pair)));
      top = parent(roots.head(), top);
      roots = roots.tail();
    }
    return new Forest(position + 1, roots.prepend(top), chains);
  }

  /** Theorem 6: the chain must end in a root, or in a node that the client's own chains show. */
  public boolean verifies(Forest forest, Certificate certificate) {
    List<Certificate> own = forest.chains().getOrElse(certificate.command().client(), List.empty());
    if (certificate.position().isEmpty()) {
      return certificate.siblings().isEmpty()
          && own.exists(chain -> chain.command().equals(certificate.command()));
    }
    if (certificate.siblings().size() >= Long.SIZE) {
      return false;
    }
    Digest top = path(certificate).last();
    return forest.roots().contains(top)
        || own.exists(chain -> chain.siblings().contains(top) || path(chain).contains(top));
  }

  /** The nodes that a chain shows: its leaf, the ancestors and their siblings. */
  Map<Node, Digest> nodes(Certificate chain) {
    long position = chain.position().get();
    return HashMap.ofEntries(
        path(chain)
            .zipWithIndex((hash, level) -> Tuple.of(new Node(level, position >> level), hash))
            .appendAll(
                chain
                    .siblings()
                    .zipWithIndex(
                        (hash, level) -> Tuple.of(new Node(level, position >> level ^ 1), hash))));
  }

  /** The chain, as far up as these nodes take it. */
  static Certificate extend(Certificate chain, Map<Node, Digest> known) {
    List<Digest> more =
        Iterator.from(chain.siblings().size())
            .map(level -> known.get(new Node(level, chain.position().get() >> level ^ 1)))
            .takeWhile(Option::isDefined)
            .map(Option::get)
            .toList();
    return more.isEmpty()
        ? chain
        : new Certificate(chain.command(), chain.position(), chain.siblings().appendAll(more));
  }

  private List<Digest> path(Certificate chain) {
    long position = chain.position().get();
    return chain
        .siblings()
        .zipWithIndex()
        .scanLeft(
            leaf(position, chain.command()),
            (below, sibling) ->
                (position >> sibling._2() & 1) == 0
                    ? parent(below, sibling._1())
                    : parent(sibling._1(), below));
  }
}
