package dev.unfork.properties.internal.protocols.epoch.oracle;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.impl.agreement.AgreementMessage;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Step;
import dev.unfork.impl.epoch.Event;
import dev.unfork.impl.epoch.Evidence;
import dev.unfork.impl.epoch.Message;
import dev.unfork.impl.epoch.Parameters;
import dev.unfork.impl.epoch.Question;
import dev.unfork.impl.epoch.internal.Context;
import dev.unfork.impl.epoch.internal.Validity;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.lockstep.InputTap;
import dev.unfork.properties.internal.engine.lockstep.Lockstep;
import dev.unfork.properties.internal.engine.lockstep.Reference;
import dev.unfork.properties.internal.engine.lockstep.Script;
import dev.unfork.properties.internal.engine.sim.Observer;
import dev.unfork.properties.internal.protocols.epoch.cluster.Cluster;
import dev.unfork.properties.internal.protocols.epoch.cluster.RefereedAgreement;
import dev.unfork.properties.internal.protocols.epoch.plan.EpochPlan;
import dev.unfork.properties.internal.protocols.epoch.run.EpochSimulation;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** One party of the atomic broadcast, which is told what its agreements decide. */
public final class EpochLockstep implements Lockstep<EpochPlan> {
  private static final String PARTY = "party";

  /** A party whose messages name their senders. */
  private record Addressed(PartyId self, int parties, Party<Message, Event> inner)
      implements Party<Envelope, Event> {
    @Override
    public Step<Envelope, Event> step(Input<Envelope> input) {
      Step<Message, Event> step = inner.step(unwrapped(input));
      return new Step<>(
          new Addressed(self, parties, step.next()),
          step.broadcast().map(message -> new Envelope(self, message, false)),
          step.events());
    }

    private Input<Message> unwrapped(Input<Envelope> input) {
      if (input instanceof Input.Receive<Envelope> receive) {
        return new Input.Receive<>(receive.message().by(), receive.message().message());
      } else if (input instanceof Input.Announce<Envelope> announce) {
        // An agreement's messages come over a channel, and any other party's will do.
        return announce.message().isRuling()
            ? new Input.Receive<>(
                new PartyId(self.number() % parties + 1), announce.message().message())
            : new Input.Announce<>(announce.message().message());
      }
      return input instanceof Input.Submit<Envelope> submit
          ? new Input.Submit<>(submit.transaction())
          : new Input.Tick<>();
    }
  }

  /**
   * Leaves out the real agreements' messages. It announces each decision, and before it those of
   * the faulty's proposals that are not valid.
   */
  private static final class Translator implements Observer<Message, Event> {
    private record Occasion(PartyId party, int epoch, Question question) {}

    private final InputTap<Envelope, Event> tap;
    private final Context right;
    private final Map<Occasion, Set<Evidence>> bluffs = new HashMap<>();

    Translator(InputTap<Envelope, Event> tap, Context right) {
      this.tap = tap;
      this.right = right;
    }

    @Override
    public void input(long time, PartyId party, Input<Message> input) {
      if (input instanceof Input.Receive<Message> receive
          && receive.message() instanceof Message.Agree agree) {
        RefereedAgreement.proposalIn(agree)
            .filter(
                evidence -> !new Validity(right, agree.epoch()).admits(agree.question(), evidence))
            .ifPresent(
                bluffs.computeIfAbsent(
                        new Occasion(party, agree.epoch(), agree.question()),
                        o -> new LinkedHashSet<>())
                    ::add);
      } else if (input instanceof Input.Receive<Message> receive) {
        tap.input(
            time,
            party,
            new Input.Receive<>(
                receive.from(), new Envelope(receive.from(), receive.message(), false)));
      } else if (input instanceof Input.Announce<Message> announce) {
        tap.input(time, party, new Input.Announce<>(Envelope.ofEnvironment(announce.message())));
      } else {
        tap.input(
            time,
            party,
            input instanceof Input.Submit<Message> submit
                ? new Input.Submit<>(submit.transaction())
                : new Input.Tick<>());
      }
    }

    @Override
    public void event(long time, PartyId party, Event event) {
      if (event instanceof Event.Decided decided) {
        Stream.concat(
                bluffs
                    .getOrDefault(
                        new Occasion(party, decided.epoch(), decided.question()), Set.of())
                    .stream()
                    .limit(AgreementMessage.MOST_IN_A_VIEW - 1L),
                Stream.of(decided.evidence()))
            .forEach(
                evidence ->
                    tap.input(
                        time,
                        party,
                        new Input.Announce<>(
                            Envelope.ruling(decided.epoch(), decided.question(), evidence))));
      }
    }
  }

  @Override
  public List<String> roles() {
    return List.of(PARTY);
  }

  @Override
  public Set<String> unorderedFields() {
    return Set.of("statements", "requests");
  }

  @Override
  public List<Script> scripts(EpochPlan plan, Optional<Variant> variant) {
    Parameters constants = plan.setup().parameters();
    if (plan.setup().signatures() != Scheme.IDEAL || constants.parties() < 2) {
      return List.of();
    }
    Cluster right = Cluster.of(plan, Optional.empty());
    InputTap<Envelope, Event> tap = new InputTap<>(new EpochCodec(right));
    new EpochSimulation()
        .observe(plan, variant, new Translator(tap, right.start(new PartyId(1)).context()));
    return tap.scripts(
        party ->
            Wire.object("input", "start")
                .put("role", PARTY)
                .put("self", party.number())
                .put("parties", constants.parties())
                .put("faults", constants.faults())
                .put("window", constants.window())
                .put("buffer", constants.buffer())
                .put("threshold", constants.threshold())
                .put("timeout", constants.timeout()));
  }

  @Override
  public Reference<?, ?> reference(JsonNode start, Optional<Variant> variant) {
    Parameters constants =
        new Parameters(
            start.path("parties").asInt(),
            start.path("faults").asInt(),
            start.path("window").asInt(),
            start.path("buffer").asInt(),
            start.path("threshold").asInt(),
            start.path("timeout").asInt());
    Cluster cluster = Cluster.of(constants, Scheme.IDEAL, 0, variant);
    PartyId self = Wire.party(start.path("self"));
    return new Reference<>(
        new EpochCodec(cluster),
        new Addressed(self, constants.parties(), cluster.startRefereed(self)));
  }

  @Override
  public boolean shows(Variant variant) {
    return true;
  }
}
