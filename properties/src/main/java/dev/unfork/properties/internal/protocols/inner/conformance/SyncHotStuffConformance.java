package dev.unfork.properties.internal.protocols.inner.conformance;

import dev.unfork.impl.synchotstuff.internal.HotStuffRules;
import dev.unfork.impl.synchotstuff.internal.SyncHotStuffProtocol;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.conformance.Batch;
import dev.unfork.properties.internal.engine.conformance.Binding;
import dev.unfork.properties.internal.engine.conformance.Conformance;
import dev.unfork.properties.internal.engine.conformance.Terms;
import java.util.List;

/** Both directions of conformance for Sync HotStuff. */
public record SyncHotStuffConformance(Specification specification, HotStuffRules rules)
    implements Conformance {
  /** The faulty lead the first two views of one, and the first view of the other. */
  private static final List<TlaValue> RECORDED =
      List.of(
          Members.parameters(5, 1, 2).with("delta", 1), Members.parameters(3, 1).with("delta", 2));

  @Override
  public Binding<?> binding(TlaValue parameters) {
    return new SyncHotStuffBinding(Members.of(parameters), protocol(parameters));
  }

  @Override
  public List<Batch> batches() {
    return RECORDED.stream().map(this::batch).toList();
  }

  private Batch batch(TlaValue parameters) {
    Members members = Members.of(parameters);
    return Batch.of(
        Terms.constants(parameters),
        0,
        seed -> new SyncHotStuffRun(members, protocol(parameters), seed).record());
  }

  private SyncHotStuffProtocol protocol(TlaValue parameters) {
    return new SyncHotStuffProtocol(parameters.getInt("delta"), rules);
  }
}
