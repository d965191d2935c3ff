package dev.unfork.impl.dolevstrong.internal;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.dolevstrong.SignatureChain;
import dev.unfork.impl.inner.Instance;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.collection.SortedMap;
import io.vavr.collection.TreeMap;
import io.vavr.control.Option;

/**
 * One member's part in the broadcasts of all members at once. They all start in the same round, and
 * a phase lasts Δ rounds. It is right while less than half of the stake is faulty.
 *
 * @param elapsed the rounds that have been taken
 * @param extracted for each origin, the values that came in time; two prove it faulty, so no more
 *     are kept
 */
public record DolevStrong(
    Instance instance,
    Signer self,
    int delta,
    BroadcastRules rules,
    int phases,
    long elapsed,
    SortedMap<PartyId, List<Log>> extracted) {

  /** A new state, and the chain that it sends to all, if any. */
  public record Progress(DolevStrong next, Option<SignatureChain> relay) {}

  /** Starts a member's broadcast of its value, before that round's tick. */
  public static Progress begin(
      Instance instance, Signer self, int delta, BroadcastRules rules, Log value) {
    DolevStrong fresh =
        new DolevStrong(
            instance,
            self,
            delta,
            rules,
            rules.phases(instance.committee()),
            0,
            TreeMap.of(self.id(), List.of(value)));
    return new Progress(fresh, Option.some(SignatureChain.start(instance, value, self)));
  }

  /** Takes the value of a chain with k signatures up to the end of phase k, and passes it on. */
  public Progress extract(SignatureChain chain) {
    List<Log> known = extracted.getOrElse(chain.origin(), List.empty());
    if (known.size() > 1 || known.contains(chain.value()) || !isAcceptable(chain)) {
      return new Progress(this, Option.none());
    }
    DolevStrong next =
        new DolevStrong(
            instance,
            self,
            delta,
            rules,
            phases,
            elapsed,
            extracted.put(chain.origin(), known.append(chain.value())));
    // A longer chain has a correct signer, who has sent the value to all in time.
    return new Progress(
        next, Option.when(chain.links().size() < phases, () -> chain.signedBy(instance, self)));
  }

  /** Whether the current round is the last, u_BC rounds after the start. */
  public boolean isOver() {
    return elapsed >= (long) phases * delta;
  }

  /** Ends the current round. */
  public DolevStrong tick() {
    return new DolevStrong(instance, self, delta, rules, phases, elapsed + 1, extracted);
  }

  /** The origins with their values, in ascending order. It means something once all is over. */
  public List<Tuple2<PartyId, Log>> deliver() {
    return extracted
        .toList()
        .flatMap(entry -> rules.deliverable(entry._2()).map(value -> Tuple.of(entry._1(), value)));
  }

  private boolean isAcceptable(SignatureChain chain) {
    int length = chain.links().size();
    return length <= instance.committee().members().size()
        && elapsed <= (long) length * delta
        && instance.committee().contains(chain.origin())
        && rules.isFromOrigin(chain)
        && rules.hasDistinctSigners(chain)
        && chain.isAuthentic(instance);
  }
}
