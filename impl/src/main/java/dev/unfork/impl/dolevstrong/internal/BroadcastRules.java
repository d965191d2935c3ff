package dev.unfork.impl.dolevstrong.internal;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.dolevstrong.SignatureChain;
import io.vavr.collection.List;

/** The rules that a variant may replace. The defaults are the right ones. */
public interface BroadcastRules {
  /** The rules as they should be. */
  BroadcastRules RIGHT = new BroadcastRules() {};

  /** One more than can be faulty, so that a chain of the last phase has a correct signer. */
  default int phases(Committee committee) {
    return committee.largestMinority() + 1;
  }

  /** Whether the origin stands behind the chain. */
  default boolean isFromOrigin(SignatureChain chain) {
    return chain.signers().headOption().contains(chain.origin());
  }

  /** Whether no member signed twice. */
  default boolean hasDistinctSigners(SignatureChain chain) {
    return chain.signers().distinct().size() == chain.links().size();
  }

  /** What is delivered of the values extracted for one origin: nothing if it equivocated. */
  default List<Log> deliverable(List<Log> extracted) {
    return extracted.size() == 1 ? extracted : List.empty();
  }
}
