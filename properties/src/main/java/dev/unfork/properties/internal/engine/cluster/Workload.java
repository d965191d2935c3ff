package dev.unfork.properties.internal.engine.cluster;

import dev.unfork.properties.internal.engine.node.Hello;
import dev.unfork.properties.internal.engine.reference.ReferenceProgram;
import dev.unfork.properties.internal.engine.trace.TraceFormat;
import java.util.List;
import java.util.Optional;

/** What a protocol asks of a cluster of programs: its roles, its fault bounds and its timing. */
public interface Workload {
  /** How a run is judged. */
  TraceFormat<?> format();

  /** The roles that a program may offer. */
  List<String> roles();

  /** The events that show progress, if they name a transaction. */
  List<String> progress();

  /**
   * The setup, the network and the environment's moves of a random run, within the guarantee unless
   * the options leave it.
   *
   * @throws IllegalArgumentException if the options or the program do not suit the protocol
   */
  ClusterPlan draw(PlanDraw draw);

  /**
   * The environment of one run.
   *
   * @throws IllegalArgumentException if the plan or the program does not suit the protocol
   */
  Environment open(ClusterPlan plan, Hello hello);

  /** The reference as such a program, if the protocol has one. */
  default Optional<ReferenceProgram<?>> reference() {
    return Optional.empty();
  }

  /** The event that shows a recovery, if a campaign must get to one. */
  default Optional<String> recovery(Hello hello) {
    return Optional.empty();
  }

  /** Whether the environment's moves are all that the protocol's model allows. */
  default boolean isOnlyBlocked() {
    return false;
  }

  /** Whether the adversary may add messages of its own to a run of this plan. */
  default boolean allowsSends(ClusterPlan plan) {
    return true;
  }

  /** Whether its deadlines hold though the faulty never stop. */
  default boolean bearsLastingAttacks() {
    return false;
  }

  /** Whether a user says what the fields of its events mean. */
  default boolean hasUsersEvents() {
    return false;
  }

  /** The last timeslot of a time in the trace. */
  default long timeslotOf(long traceTime) {
    return traceTime;
  }

  /**
   * The fewest members that are drawn. A program need not work with fewer, so shrinking stops here.
   */
  default int fewestMembers() {
    return 4;
  }

  /** The most threads, each of which has a cluster of its own. */
  default int mostThreads() {
    return 16;
  }

  /** How many runs of a campaign one of its own counts as. */
  default int runCost() {
    return 1;
  }
}
