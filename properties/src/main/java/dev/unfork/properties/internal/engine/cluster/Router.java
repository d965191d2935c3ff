package dev.unfork.properties.internal.engine.cluster;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.node.Message;
import dev.unfork.properties.internal.engine.plan.Delays;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * When messages arrive. Moves catch a message in flight, but between correct nodes only for as long
 * as the timing model allows.
 */
final class Router {
  private static final int REPEAT_DELAYS = 4;

  /**
   * A delivery that is due.
   *
   * @param latest when it must arrive, if it must
   * @param rank its place among those of its timeslot
   */
  private record Flight(Delivery delivery, long latest, long rank) {}

  private final ClusterNetwork network;
  private final int delta;
  private final Set<PartyId> faulty;
  private final Map<Long, List<Flight>> flights = new HashMap<>();
  private final List<ClusterMove.Lasting> active = new ArrayList<>();
  private long longestDelay = 1;
  private int inFlight;

  Router(ClusterPlan plan, Set<PartyId> faulty) {
    this.network = plan.network();
    this.delta = plan.setup().delta();
    this.faulty = faulty;
  }

  /** The longest that a message between correct nodes has taken, or is about to. */
  long longestDelay() {
    return longestDelay;
  }

  int inFlight() {
    return inFlight;
  }

  void activate(ClusterMove.Lasting move) {
    if (move instanceof ClusterMove.Split || move instanceof ClusterMove.Twins) {
      active.removeIf(move.getClass()::isInstance);
    }
    active.add(move);
  }

  void expire(long now) {
    active.removeIf(move -> move.until() != 0 && move.until() <= now);
  }

  /** Whether the second twins hear their own statements back. */
  boolean echoes() {
    return active.stream()
        .anyMatch(move -> move instanceof ClusterMove.Twins twins && twins.echo());
  }

  /** Has the faulty give themselves a message, in the next timeslot. */
  void feed(Delivery delivery) {
    schedule(delivery.sent() + 1, new Flight(delivery, ClusterNode.NEVER, 0));
  }

  /** How often a message of the faulty arrives. */
  int copies() {
    int copies = 1;
    for (ClusterMove.Lasting move : active) {
      copies = move instanceof ClusterMove.Repeat repeat ? 1 + repeat.times() : copies;
    }
    return copies;
  }

  /**
   * Sends a message that a node's own code has made.
   *
   * @param place which of its answer's it is
   */
  void send(long now, ClusterNode from, ClusterNode to, Message message, int place) {
    boolean correct = !faulty.contains(from.party());
    Delivery.Origin twin =
        from.isSecond() ? Delivery.Origin.SECOND_TWIN : Delivery.Origin.FIRST_TWIN;
    Delivery delivery =
        new Delivery(now, from.party(), correct ? Delivery.Origin.CORRECT : twin, to, message);
    long rank = network.reorders() ? rank(delivery, place) : 0;
    long start = Math.max(now, to.wakesAt);
    if (correct && !faulty.contains(to.party())) {
      long latest = network.latest(start, delta);
      long due =
          Math.min(latest, start + network.draw(now, from.party(), to.party(), message, delta));
      schedule(due, new Flight(delivery, latest, rank));
      if (network.duplicates() && (now + from.party().number() + to.party().number()) % 2 == 0) {
        long later = Delays.UNIFORM.choose(place, now, from.party(), to.party(), REPEAT_DELAYS);
        schedule(due + later * delta, new Flight(delivery, ClusterNode.NEVER, rank));
      }
    } else if (correct || !isSilenced(delivery)) {
      long due = betweenTwins(now, from, to);
      for (int k = correct ? 1 : copies(); k > 0 && due != ClusterNode.NEVER; k--) {
        schedule(Math.max(due, start + 1), new Flight(delivery, ClusterNode.NEVER, rank));
      }
    }
  }

  /** What arrives now, in order. */
  List<Delivery> arrivals(long now) {
    List<Flight> due = flights.remove(now);
    if (due == null) {
      return List.of();
    }
    inFlight -= due.size();
    if (network.reorders()) {
      due.sort((one, other) -> Long.compare(one.rank, other.rank));
    }
    List<Delivery> arrivals = new ArrayList<>(due.size());
    for (Flight flight : due) {
      ClusterNode to = flight.delivery.to();
      long held = Math.min(flight.latest, heldUntil(flight.delivery));
      if (held > now && network.lossy() && flight.delivery.sent() < network.gst()) {
        continue;
      } else if (held > now) {
        schedule(held, flight);
      } else if (to.up) {
        arrivals.add(flight.delivery);
      } else if (to.startsAt != ClusterNode.NEVER) {
        schedule(to.startsAt, flight);
      }
    }
    return arrivals;
  }

  private void schedule(long due, Flight flight) {
    flights.computeIfAbsent(due, time -> new ArrayList<>()).add(flight);
    inFlight++;
    if (flight.latest != ClusterNode.NEVER) {
      Delivery delivery = flight.delivery;
      longestDelay = Math.max(longestDelay, due - Math.max(delivery.sent(), delivery.to().wakesAt));
    }
  }

  private long rank(Delivery delivery, int place) {
    long link = 1009L * delivery.from().number() + delivery.to().party().number();
    long mixed = ((network.seed() * 1_000_003L + delivery.sent()) * 1_000_003 + link) * 1009;
    return new SplittableRandom(mixed + place).nextLong();
  }

  private long heldUntil(Delivery delivery) {
    PartyId from = delivery.from();
    PartyId to = delivery.to().party();
    long until = 0;
    for (ClusterMove.Lasting move : active) {
      if (move instanceof ClusterMove.Split split && separates(split, from, to)
          || move instanceof ClusterMove.Hold hold
              && matches(hold.from(), hold.to(), hold.kind(), delivery)) {
        until = Math.max(until, Math.max(move.until(), ((ClusterMove.Holding) move).release()));
      }
    }
    return from.equals(to) || delivery.origin() == Delivery.Origin.ADVERSARY ? 0 : until;
  }

  private boolean isSilenced(Delivery delivery) {
    for (ClusterMove.Lasting move : active) {
      if (move instanceof ClusterMove.Silence silence
          && matches(silence.from(), silence.to(), silence.kind(), delivery)) {
        return true;
      }
    }
    return false;
  }

  /** When a message from or for a faulty party arrives. */
  private long betweenTwins(long now, ClusterNode from, ClusterNode to) {
    if (from == to) {
      return now + 1;
    }
    boolean fromFaulty = faulty.contains(from.party());
    for (ClusterMove.Lasting move : active) {
      if (move instanceof ClusterMove.Twins twins) {
        ClusterNode twin = fromFaulty ? from : to;
        PartyId other = fromFaulty ? to.party() : from.party();
        boolean amongTwins = faulty.contains(other);
        boolean passes =
            amongTwins
                ? from.isSecond() == to.isSecond()
                : (twin.isSecond() ? twins.second() : twins.first()).contains(other);
        long lag = from.isSecond() && !amongTwins ? twins.lag() : 0;
        return passes ? now + 1 + lag : twins.late() ? twins.until() : ClusterNode.NEVER;
      }
    }
    return from.isSecond() ? ClusterNode.NEVER : now + 1;
  }

  private static boolean separates(ClusterMove.Split split, PartyId from, PartyId to) {
    int cliques = 0;
    for (List<PartyId> clique : split.cliques()) {
      cliques += clique.contains(from) || clique.contains(to) ? 1 : 0;
    }
    return cliques > 1;
  }

  private static boolean matches(
      List<PartyId> from, List<PartyId> to, String kind, Delivery delivery) {
    return (from.isEmpty() || from.contains(delivery.from()))
        && (to.isEmpty() || to.contains(delivery.to().party()))
        && (kind.isEmpty() || kind.equals(delivery.message().kind()));
  }
}
