package dev.unfork.properties.internal.protocols.median;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.unfork.properties.internal.engine.plan.Limits;
import java.util.List;
import java.util.Objects;

/**
 * The parameters of a run, and all that the clients and the adversary do in it.
 *
 * @param seed fixes the servers' random choices
 */
public record MedianPlan(@JsonProperty(required = true) Setup setup, int seed, List<Move> moves) {
  /** Refuses bad moves. */
  public MedianPlan {
    Limits.require(Objects.nonNull(setup), "a plan needs a setup");
    Limits.moves(moves, move -> move.check(setup));
  }

  /** The first window in which no move has an effect. */
  public int end() {
    return moves.stream()
        .mapToInt(
            move ->
                move.window() + (move instanceof Move.Cheat cheat ? lifetime(cheat) : move.span()))
        .max()
        .orElse(0);
  }

  /**
   * Nobody waits for a Byzantine client, so its last command gets the windows that a commit takes.
   */
  private int lifetime(Move.Cheat cheat) {
    return (cheat.round() % setup.rounds() + cheat.again()) / setup.rounds() + 3;
  }
}
