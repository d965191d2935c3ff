package dev.unfork.properties.internal.engine.attack;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.Text;
import dev.unfork.models.internal.StoryLine;
import dev.unfork.properties.internal.engine.catalog.Names;
import dev.unfork.properties.internal.engine.cluster.ClusterMove;
import dev.unfork.properties.internal.engine.cluster.ClusterNetwork;
import dev.unfork.properties.internal.engine.cluster.ClusterObserver;
import dev.unfork.properties.internal.engine.cluster.ClusterPlan;
import dev.unfork.properties.internal.engine.cluster.ClusterRun;
import dev.unfork.properties.internal.engine.cluster.ClusterSetup;
import dev.unfork.properties.internal.engine.cluster.Delivery;
import dev.unfork.properties.internal.engine.node.Message;
import dev.unfork.properties.internal.engine.report.Sketch;
import dev.unfork.properties.internal.engine.trace.TraceWording;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;

/** Puts a run of a program into words, and draws its messages. */
final class ClusterStory implements ClusterObserver {
  private static final int QUOTED_CHARS = 400;
  private static final int CHANGES_SHOWN = 8;
  private static final int EQUIVOCATIONS_SHOWN = 4;
  private static final int LAST_MESSAGES_SHOWN = 5;

  final List<StoryLine> lines = new ArrayList<>();

  private final Sketch sketch;
  private final Equivocations equivocations;
  private final Set<Message> told = Collections.newSetFromMap(new IdentityHashMap<>());
  private final boolean lossy;

  ClusterStory(ClusterPlan plan, String signer, Sketch sketch) {
    this.sketch = sketch;
    this.equivocations = new Equivocations(signer);
    this.lossy = plan.network().lossy();
  }

  /** Who takes part, and what the network promises. */
  static List<String> setting(String protocol, ClusterPlan plan) {
    ClusterSetup setup = plan.setup();
    ClusterNetwork network = plan.network();
    Committee members = setup.committee();
    String stakes =
        members.totalStake() == members.members().size()
            ? ""
            : members
                .members()
                .toList()
                .map(members::stakeOf)
                .mkString(" with the stakes ", " ", "");
    String clients =
        setup.clients().isEmpty() ? "" : ", and the clients " + Names.of(setup.clients());
    String faulty = setup.faulty().isEmpty() ? "none" : Names.of(setup.faulty());
    String before = network.maxDelay() == 0 ? "any time" : "up to " + network.maxDelay();
    String bound =
        network.gst() == 0
            ? ""
            : Text.format(" from t=%s on, and %s before", network.gst(), before);
    return List.of(
        Text.format(
            "A program as %s: %s members%s%s. Faulty from the start: %s.",
            protocol, members.members().size(), stakes, clients, faulty),
        Text.format(
            "Messages take at most %s%s%s%s%s.",
            setup.delta() + (setup.delta() == 1 ? " timeslot" : " timeslots"),
            bound,
            network.slow().isEmpty()
                ? ""
                : "; until then they are slow to reach " + Names.of(network.slow()),
            network.reorders() ? "; they overtake each other" : "",
            network.duplicates() ? "; some arrive twice" : ""));
  }

  /** How a correct node came to its end. */
  static List<String> of(ClusterRun.Death death) {
    List<String> lines = new ArrayList<>();
    lines.add(
        Text.format("At t=%s, %s %s.", death.time(), death.party(), death.failure().getMessage()));
    List<Delivery> last = death.fromFaulty();
    for (Delivery delivery :
        last.subList(Math.max(0, last.size() - LAST_MESSAGES_SHOWN), last.size())) {
      lines.add(
          Text.format(
              "  It last had from the faulty %s: %s",
              delivery.from(), quote(delivery.message().json())));
    }
    lines.addAll(death.failure().errorLines());
    return lines;
  }

  @Override
  public void moved(long time, ClusterMove move) {
    if (move instanceof ClusterMove.Send send) {
      tell(time, send);
    } else if (move instanceof ClusterMove.Lasting lasting) {
      String until = lasting.until() == 0 ? "for ever" : "until t=" + lasting.until();
      lines.add(new StoryLine(time, "", until + ", " + describe(lasting)));
    } else if (move instanceof ClusterMove.Submit submit) {
      String twin = submit.twin() == 0 ? "" : ", as twin " + submit.twin();
      submit.to().forEach(party -> add(time, party, "is given " + submit.transaction() + twin));
    } else if (move instanceof ClusterMove.Crash crash) {
      add(time, crash.party(), "crashes");
    } else if (move instanceof ClusterMove.Inflate inflate) {
      add(
          time,
          inflate.from(),
          Text.format(
              "from now on sends its latest %s every %s, with %s ever higher",
              inflate.kind(),
              inflate.every() == 1 ? "timeslot" : inflate.every() + " timeslots",
              inflate.field()));
    } else if (move instanceof ClusterMove.Corrupt corrupt) {
      add(time, corrupt.party(), "is corrupted");
    } else if (move instanceof ClusterMove.Wake wake) {
      add(time, wake.party(), "wakes");
    } else if (move instanceof ClusterMove.Sleep sleep) {
      add(time, sleep.party(), "goes to sleep");
    } else if (move instanceof ClusterMove.Recover recover) {
      lines.add(
          new StoryLine(time, "", "a recovery is announced, with " + Names.of(recover.members())));
    }
  }

  @Override
  public void restarted(long time, PartyId party) {
    add(time, party, "starts again from its disk");
  }

  @Override
  public void delivered(long time, Delivery delivery) {
    Message message = delivery.message();
    sketch.message(
        OptionalLong.of(delivery.sent()),
        delivery.from(),
        time,
        delivery.to().party(),
        message.kind());
    Optional<Delivery> rival =
        equivocations.rivalOf(delivery).filter(it -> isOfTwin(it) && isOfTwin(delivery));
    if (rival.isPresent() && told.size() < EQUIVOCATIONS_SHOWN && told.add(rival.get().message())) {
      add(time, delivery.from(), "has equivocated:");
      for (Delivery side : List.of(rival.get(), delivery)) {
        add(
            time,
            delivery.from(),
            "  to " + side.to().party() + " " + quote(side.message().json()));
      }
    }
  }

  @Override
  public void reported(long time, PartyId party, ObjectNode event) {
    add(time, party, TraceWording.event(event.path("event").asText(), event));
  }

  private static boolean isOfTwin(Delivery delivery) {
    return delivery.origin() != Delivery.Origin.ADVERSARY;
  }

  private void tell(long time, ClusterMove.Send send) {
    JsonNode original = send.original();
    String to = Names.of(send.to());
    if (original == null || original.equals(send.message())) {
      add(time, send.from(), "sends " + to + " " + quote(send.message()));
      return;
    }
    add(time, send.from(), "sends " + to + " an altered " + new Message(original).kind() + ":");
    add(time, send.from(), "  original " + quote(original));
    add(time, send.from(), "  altered  " + quote(send.message()));
    List<Change> changes = Change.between(original, send.message());
    changes.stream()
        .limit(CHANGES_SHOWN)
        .forEach(change -> add(time, send.from(), "    " + change));
    if (changes.size() > CHANGES_SHOWN) {
      add(time, send.from(), "    and " + (changes.size() - CHANGES_SHOWN) + " more changes");
    }
  }

  private String describe(ClusterMove.Lasting move) {
    int release = move instanceof ClusterMove.Holding holding ? holding.release() : 0;
    String fate =
        lossy ? " are lost" : " are held" + (release > move.until() ? ", up to t=" + release : "");
    if (move instanceof ClusterMove.Split split) {
      return "messages between "
          + split.cliques().stream().map(Names::of).collect(Collectors.joining(" | "))
          + fate;
    } else if (move instanceof ClusterMove.Hold hold) {
      return some(hold.kind(), hold.from(), hold.to()) + fate;
    } else if (move instanceof ClusterMove.Silence silence) {
      return "the faulty withhold their " + some(silence.kind(), silence.from(), silence.to());
    } else if (move instanceof ClusterMove.Twins twins) {
      return Text.format(
          "the faulty run twice: twin 1 talks with %s, and twin 2 with %s%s%s%s",
          orNobody(twins.first()),
          orNobody(twins.second()),
          twins.lag() == 0 ? "" : ", late by " + twins.lag(),
          twins.echo() ? "; twin 2 believes that all agree with it" : "",
          twins.late() ? "; the rest arrives afterwards" : "");
    } else if (move instanceof ClusterMove.Repeat repeat) {
      return "the faulty send each message " + (repeat.times() + 1) + " times";
    }
    return ((ClusterMove.Block) move).servers().size() + " servers are blocked";
  }

  private static String orNobody(List<PartyId> parties) {
    return parties.isEmpty() ? "nobody" : Names.of(parties);
  }

  private static String some(String kind, List<PartyId> from, List<PartyId> to) {
    return (kind.isEmpty() ? "" : kind + " ")
        + "messages"
        + (from.isEmpty() ? "" : " from " + Names.of(from))
        + (to.isEmpty() ? "" : " to " + Names.of(to));
  }

  private static String quote(JsonNode message) {
    return Text.cut(message.toString(), QUOTED_CHARS);
  }

  private void add(long time, PartyId party, String text) {
    lines.add(new StoryLine(time, party.toString(), text));
  }
}
