package dev.unfork.properties.internal.protocols.epoch;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.unfork.impl.epoch.Parameters;
import dev.unfork.properties.internal.engine.plan.Limits;
import dev.unfork.properties.internal.engine.plan.Network;
import dev.unfork.properties.internal.engine.plan.PlanMove;
import dev.unfork.properties.internal.engine.sim.Timing;
import java.util.List;
import java.util.Objects;

/**
 * The parameters of a run, and all that the environment and the adversary do in it.
 *
 * @param acknowledgments the most timeslots that one takes unless it is withheld; 0 for 1
 * @param duplicates whether every other message arrives a second time, and all go to every party
 */
public record EpochPlan(
    @JsonProperty(required = true) Setup setup,
    Network network,
    int acknowledgments,
    boolean duplicates,
    List<Move> moves) {
  /** The longest delay of a timely run. With more, fast parties can outrun slow ones for ever. */
  public static final int TIMELY_DELAY = 2;

  /** Its shortest time-out. */
  public static final int TIMELY_TIMEOUT = 20;

  /** Fills in defaults, and refuses moves that do not fit the setup. */
  public EpochPlan {
    Limits.require(Objects.nonNull(setup), "a plan needs a setup");
    network = Network.checked(network, setup.parties());
    Limits.range("acknowledgments", acknowledgments, 0, Limits.TIME);
    Limits.moves(moves, move -> move.check(setup));
  }

  /** The least Thresh of a timely run: that of section 6, with c1 = 6 and c2 = 1. */
  public static int timelyThreshold(int parties, int window, int buffer) {
    return 6 * window + parties * buffer;
  }

  /** The longest that a message may take if it is sent now and not held. */
  public long delayBound(long now) {
    int longest = Math.max(1, network.maxDelay());
    return network.boundAt(now, longest, network.delta() == 0 ? longest : network.delta());
  }

  /** Whether a run of it, in which the network behaved so, meets the conditions of Stability. */
  public boolean isTimely(Timing timing) {
    Parameters constants = setup.parameters();
    return timing.longestDelay() <= TIMELY_DELAY
        && acknowledgments <= 1
        && constants.timeout() >= TIMELY_TIMEOUT
        && constants.threshold()
            >= timelyThreshold(constants.parties(), constants.window(), constants.buffer())
        && moves.stream()
            .noneMatch(move -> move instanceof Move.TimeOut || move instanceof Move.Withhold);
  }

  /** The moves of one kind in one epoch. */
  public <T extends Move> List<T> movesOf(Class<T> kind, int epoch) {
    List<T> found = PlanMove.only(kind, moves);
    found.removeIf(move -> move.epoch() != epoch);
    return found;
  }
}
