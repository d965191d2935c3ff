package dev.unfork.properties.internal.protocols.gadget.conformance;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.dolevstrong.SignatureChain;
import dev.unfork.impl.dolevstrong.internal.DolevStrong;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.conformance.Steps;
import dev.unfork.properties.internal.engine.conformance.Terms;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import java.util.Collection;
import java.util.List;

/** One member's Dolev-Strong, seen as the specification would see it. */
final class BroadcastProjection {
  private final Collection<PartyId> origins;
  private DolevStrong state;

  /** It shows only the broadcasts of these origins. */
  BroadcastProjection(DolevStrong start, Collection<PartyId> origins) {
    this.state = start;
    this.origins = origins;
  }

  TlaValue extract(SignatureChain chain) {
    DolevStrong.Progress progress = state.extract(chain);
    state = progress.next();
    return step(
        "Extract",
        List.of(toSpec(chain)),
        progress.relay().map(BroadcastProjection::toSpec).toJavaList());
  }

  TlaValue endTurn() {
    String action = state.isOver() ? "Deliver" : "Wait";
    state = state.tick();
    return step(action, List.of(), List.of());
  }

  private TlaValue step(String action, List<TlaValue> messages, List<TlaValue> sent) {
    TlaValue extracted =
        pairs(
            state
                .extracted()
                .toList()
                .flatMap(entry -> entry._2().map(value -> Tuple.of(entry._1(), value))));
    return Steps.of(action, state.self().id().number(), messages, sent)
        .with(
            "state",
            TlaValue.struct("extracted", extracted).with("deliverable", pairs(state.deliver())));
  }

  private TlaValue pairs(io.vavr.collection.List<Tuple2<PartyId, Log>> values) {
    return TlaValue.set(
        values.filter(pair -> origins.contains(pair._1())),
        pair -> TlaValue.struct("origin", Terms.of(pair._1())).with("value", Terms.of(pair._2())));
  }

  private static TlaValue toSpec(SignatureChain chain) {
    return TlaValue.struct("origin", Terms.of(chain.origin()))
        .with("value", Terms.of(chain.value()))
        .with("signers", TlaValue.sequence(chain.signers(), Terms::of));
  }
}
