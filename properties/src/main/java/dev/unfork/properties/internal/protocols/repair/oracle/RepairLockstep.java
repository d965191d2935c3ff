package dev.unfork.properties.internal.protocols.repair.oracle;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Step;
import dev.unfork.impl.repair.Event;
import dev.unfork.impl.repair.Message;
import dev.unfork.impl.repair.internal.Rules;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.lockstep.InputTap;
import dev.unfork.properties.internal.engine.lockstep.Lockstep;
import dev.unfork.properties.internal.engine.lockstep.Reference;
import dev.unfork.properties.internal.engine.lockstep.Script;
import dev.unfork.properties.internal.engine.sim.Observer;
import dev.unfork.properties.internal.protocols.repair.cluster.Cluster;
import dev.unfork.properties.internal.protocols.repair.plan.RepairPlan;
import dev.unfork.properties.internal.protocols.repair.plan.Setup;
import dev.unfork.properties.internal.protocols.repair.run.RepairSimulation;
import dev.unfork.properties.internal.protocols.repair.variants.RepairVariants;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** One replica of Algorithm 1, over the scripted protocol. */
public final class RepairLockstep implements Lockstep<RepairPlan> {
  private static final String REPLICA = "replica";

  /** A replica whose messages name their channels. */
  private record Addressed(PartyId self, Party<Message, Event> inner)
      implements Party<Envelope, Event> {
    @Override
    public Step<Envelope, Event> step(Input<Envelope> input) {
      Step<Message, Event> step =
          inner.step(
              input instanceof Input.Receive<Envelope> receive
                  ? new Input.Receive<>(receive.message().by(), receive.message().message())
                  : local(input));
      return new Step<>(
          new Addressed(self, step.next()),
          step.broadcast().map(message -> new Envelope(self, message)),
          step.events());
    }
  }

  @Override
  public List<String> roles() {
    return List.of(REPLICA);
  }

  @Override
  public Set<String> unorderedFields() {
    return Set.of("backers", "support", "accusations");
  }

  @Override
  public List<Script> scripts(RepairPlan plan, Optional<Variant> variant) {
    Setup setup = plan.setup();
    if (setup.inner() != Setup.Inner.SCRIPTED || setup.signatures() != Scheme.IDEAL) {
      return List.of();
    }
    InputTap<Envelope, Event> tap = new InputTap<>(new RepairCodec(Cluster.of(setup, 1, variant)));
    Observer<Message, Event> addressing =
        new Observer<>() {
          @Override
          public void input(long time, PartyId party, Input<Message> input) {
            tap.input(
                time,
                party,
                input instanceof Input.Receive<Message> receive
                    ? new Input.Receive<>(
                        receive.from(), new Envelope(receive.from(), receive.message()))
                    : local(input));
          }
        };
    new RepairSimulation().observe(plan, variant, addressing);
    return tap.scripts(
        party ->
            Wire.object("input", "start")
                .put("role", REPLICA)
                .put("self", party.number())
                .put("parties", setup.parties())
                .put("mostFaulty", setup.faultBound())
                .put("batch", setup.firstBatch()));
  }

  @Override
  public Reference<?, ?> reference(JsonNode start, Optional<Variant> variant) {
    Setup setup =
        new Setup(
            start.path("parties").asInt(),
            List.of(),
            start.path("mostFaulty").asInt(),
            Setup.Inner.SCRIPTED,
            Setup.Detector.CERTIFICATES,
            start.path("batch").asInt(),
            false,
            Scheme.IDEAL);
    Cluster cluster = Cluster.of(setup, 1, variant);
    PartyId self = Wire.party(start.path("self"));
    return new Reference<>(new RepairCodec(cluster), new Addressed(self, cluster.start(self)));
  }

  @Override
  public boolean shows(Variant variant) {
    return RepairVariants.rulesOf(Optional.of(variant)) != Rules.RIGHT;
  }

  /** A submission or a tick. Nothing is announced. */
  private static <A, B> Input<B> local(Input<A> input) {
    return input instanceof Input.Submit<A> submit
        ? new Input.Submit<>(submit.transaction())
        : new Input.Tick<>();
  }
}
