package dev.unfork.properties.internal.engine.cluster;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.BadInput;
import dev.unfork.properties.internal.engine.node.Hello;
import dev.unfork.properties.internal.engine.plan.Delays;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The random choices that all workloads share. */
public record PlanDraw(SeededRandom random, Hello hello, ClusterOptions options) {
  private static final int MOST_MEMBERS = 50;
  private static final int MOST_TRANSACTIONS = 12;

  /** The number of members: as it is fixed, or one of these. */
  public int parties(String protocol, int least, int... usual) {
    options.overrides().checkParties(protocol, least, MOST_MEMBERS);
    return options.overrides().parties().orElse(random.oneOf(usual));
  }

  /** The bound on delays: as it is fixed, or one of these. */
  public int delta(int... usual) {
    return options.overrides().delta().orElse(random.oneOf(usual));
  }

  /** The deadline: as it is fixed, or one that is generous for so many members. */
  public int deadline(int members, int delta) {
    return options.deadline().orElse(100 * members * delta);
  }

  /** Any seed. */
  public int seed() {
    return random.between(1, 999_999);
  }

  /** Stakes that are often unequal, if the program takes any. */
  public Map<PartyId, Long> stakes(int members) {
    if (!hello.stakes() && options.overrides().weights().stream().anyMatch(stake -> stake != 1)) {
      throw new BadInput("--weights needs a program that answers hello with \"stakes\":true");
    }
    List<PartyId> unequal =
        hello.stakes() && random.chance(0.5) ? Parties.upTo(members) : List.of();
    return options
        .overrides()
        .stakesOr(Parties.assign(unequal, party -> (long) random.oneOf(1, 1, 1, 2, 3, 5)));
  }

  /**
   * The faulty: so many as are fixed, or mostly all that fit below a share of the stake.
   *
   * @param sixths that share
   */
  public List<PartyId> faulty(Committee committee, int sixths) {
    List<PartyId> order = random.shuffled(committee.members().toJavaList());
    Optional<Integer> fixed = options.overrides().faulty();
    List<PartyId> faulty = new ArrayList<>();
    long stake = 0;
    for (PartyId party : order) {
      if (fixed.isPresent()
          ? faulty.size() < fixed.get()
          : 6 * (stake + committee.stakeOf(party)) < sixths * committee.totalStake()) {
        faulty.add(party);
        stake += committee.stakeOf(party);
      }
    }
    int count =
        fixed.isPresent() || random.chance(0.88) ? faulty.size() : random.between(0, faulty.size());
    return faulty.subList(0, count).stream().sorted().toList();
  }

  /**
   * A network that has settled by the end of the moves.
   *
   * @param maxDelay the bound until then; 0 for none
   */
  public ClusterNetwork network(int delta, int maxDelay, int duration) {
    int gst = maxDelay == delta || random.chance(0.08) ? 0 : duration;
    int spread = random.chance(0.75) ? 0 : maxDelay > 0 ? maxDelay : delta * random.oneOf(2, 3, 5);
    Delays delays =
        random.chance(0.35)
            ? maxDelay == delta && random.chance(0.6) ? Delays.SLOW : Delays.FAST
            : random.pick(List.of(Delays.values()));
    return new ClusterNetwork(
        delays,
        spread,
        maxDelay,
        gst,
        seed(),
        List.of(),
        random.chance(0.5),
        random.chance(0.15),
        options.lossy() && random.chance(0.7));
  }

  /**
   * Transactions from the start to the end of the moves.
   *
   * @param toAll how often one goes to all the takers, and not to some
   */
  public List<ClusterMove> transactions(List<PartyId> takers, int duration, double toAll) {
    List<ClusterMove> moves = new ArrayList<>();
    int count = random.between(3, MOST_TRANSACTIONS);
    int early = random.between(1, 3);
    for (int k = 1; k <= count; k++) {
      int slice = duration / (count - early + 1);
      int at = k <= early ? 0 : (k - early + 1) * slice - random.between(0, slice);
      List<PartyId> to = random.chance(toAll) ? takers : random.audience(takers);
      moves.add(new ClusterMove.Submit(at, to, "tx" + k, 0));
    }
    return moves;
  }
}
