package dev.unfork.impl.repair;

import dev.unfork.impl.chained.Certified;
import io.vavr.collection.List;

/** One block, as it is retrieved. */
public sealed interface Link {
  /** A block of transactions. */
  record Ordinary(Certified certified) implements Link {}

  /** A block that declares faults. The commit of its child, by those who remain, vouches for it. */
  record Declaration(List<Accusation> accusations) implements Link {}
}
