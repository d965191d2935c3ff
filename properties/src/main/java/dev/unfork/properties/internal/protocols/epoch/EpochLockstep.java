package dev.unfork.properties.internal.protocols.epoch;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.impl.agreement.AgreementMessage;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.epoch.Event;
import dev.unfork.impl.epoch.Evidence;
import dev.unfork.impl.epoch.Message;
import dev.unfork.impl.epoch.Parameters;
import dev.unfork.impl.epoch.Question;
import dev.unfork.impl.epoch.internal.Context;
import dev.unfork.impl.epoch.internal.Validity;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.lockstep.InputTap;
import dev.unfork.properties.internal.engine.lockstep.Lockstep;
import dev.unfork.properties.internal.engine.lockstep.Reference;
import dev.unfork.properties.internal.engine.lockstep.Script;
import dev.unfork.properties.internal.engine.sim.Observer;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** One party of the atomic broadcast, which is told what its agreements decide. */
final class EpochLockstep {
  static final String PARTY = "party";

  /**
   * Leaves out the real agreements' messages. It announces each decision, and before it those of
   * the faulty's proposals that are not valid.
   */
  private static final class Translator implements Observer<Message, Event> {
    private record Occasion(PartyId party, int epoch, Question question) {}

    private final InputTap<Message, Event> tap;
    private final Context right;
    private final Map<Occasion, Set<Evidence>> bluffs = new HashMap<>();

    Translator(InputTap<Message, Event> tap, Context right) {
      this.tap = tap;
      this.right = right;
    }

    @Override
    public void input(long time, PartyId party, Input<Message> input) {
      if (input instanceof Input.Receive<Message> receive
          && receive.message() instanceof Message.Agree agree) {
        Validity validity = new Validity(right, agree.epoch());
        RefereedAgreement.proposalIn(agree)
            .filter(evidence -> !validity.admits(agree.question(), evidence))
            .ifPresent(bluffsAt(party, agree.epoch(), agree.question())::add);
      } else {
        tap.input(time, party, input);
      }
    }

    @Override
    public void event(long time, PartyId party, Event event) {
      if (event instanceof Event.Decided it) {
        Stream<Evidence> invalid =
            bluffsAt(party, it.epoch(), it.question()).stream()
                .limit(AgreementMessage.MOST_IN_A_VIEW - 1L);
        Stream.concat(invalid, Stream.of(it.evidence()))
            .map(evidence -> EpochCodec.ruling(it.epoch(), it.question(), evidence))
            .forEach(ruling -> tap.input(time, party, new Input.Announce<>(ruling)));
      }
    }

    private Set<Evidence> bluffsAt(PartyId party, int epoch, Question question) {
      return bluffs.computeIfAbsent(
          new Occasion(party, epoch, question), o -> new LinkedHashSet<>());
    }
  }

  /** A party is told the decisions, so it shows no fault of the agreement. */
  private static final List<Property> OF_THE_AGREEMENT =
      List.of(EpochProperties.SameDecision, EpochProperties.ValidDecision);

  static final Lockstep<EpochPlan> LOCKSTEP =
      new Lockstep<>(
          List.of(PARTY),
          Set.of("statements", "requests"),
          EpochLockstep::scripts,
          EpochLockstep::reference,
          variant -> !OF_THE_AGREEMENT.contains(variant.violates()),
          new EpochCases());

  record Start(String role, PartyId self, @JsonUnwrapped Parameters constants) {}

  private EpochLockstep() {}

  private static List<Script> scripts(EpochPlan plan, Optional<Variant> variant) {
    Parameters constants = plan.setup().parameters();
    if (plan.setup().signatures() != Scheme.IDEAL || constants.parties() < 2) {
      return List.of();
    }
    Cluster right = Cluster.of(plan, Optional.empty());
    InputTap<Message, Event> tap = new InputTap<>(new EpochCodec(right, new PartyId(1)));
    new EpochSimulation()
        .observe(plan, variant, new Translator(tap, right.start(new PartyId(1)).context()));
    return tap.scripts(party -> new Start(PARTY, party, constants));
  }

  private static Reference<?, ?> reference(JsonNode json, Optional<Variant> variant) {
    Start start = Wire.read(json, Start.class);
    Cluster cluster = Cluster.of(start.constants, Scheme.IDEAL, 0, variant);
    return new Reference<>(
        new EpochCodec(cluster, start.self), start.self, cluster.startRefereed(start.self));
  }
}
