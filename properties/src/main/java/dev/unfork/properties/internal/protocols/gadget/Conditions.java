package dev.unfork.properties.internal.protocols.gadget;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToLongFunction;

/**
 * The parameters by which a run or a trace is judged.
 *
 * @param sleepers the clients that are not awake at the start
 * @param freezing whether the clients run Algorithm 1 on its own
 * @param partiallySynchronous whether the inner protocol bears a third with any delays, and not a
 *     half with Δ
 * @param innerLatency u_Π for a number of faulty members, if it is known
 */
record Conditions(
    Committee committee,
    Set<PartyId> clients,
    Set<PartyId> sleepers,
    long delta,
    boolean freezing,
    boolean partiallySynchronous,
    Log genesis,
    Optional<IntToLongFunction> innerLatency) {
  /** Those of a plan. */
  static Conditions of(GadgetPlan plan, IntToLongFunction innerLatency) {
    Setup setup = plan.setup();
    return new Conditions(
        setup.committee(),
        Set.copyOf(setup.clients()),
        plan.sleepers(),
        setup.delta(),
        setup.gadget() == Setup.Algorithm.FREEZING,
        setup.inner() == Setup.Inner.TENDERMINT,
        setup.genesisLog(),
        Optional.of(innerLatency));
  }
}
