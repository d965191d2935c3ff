package dev.unfork.properties;

import dev.unfork.impl.accountable.AccountableProtocol;
import dev.unfork.impl.certifiable.CertifiableProtocol;
import dev.unfork.properties.internal.engine.harness.GivenProtocol;
import dev.unfork.properties.internal.engine.harness.Simulation;
import dev.unfork.properties.internal.engine.search.InnerCampaign;
import dev.unfork.properties.internal.protocols.gadget.GadgetSimulation;
import dev.unfork.properties.internal.protocols.wrapper.WrapperSimulation;
import java.util.function.IntFunction;
import java.util.function.LongBinaryOperator;

/**
 * Runs the reference wrapper or gadget over an inner protocol of your own, against random
 * adversaries that know nothing of its messages.
 *
 * <p>Run i has the seed {@code seed + i}, and the same seed gives the same run within one release.
 * The first violation is shrunk, and told in the explanation with its seed. The verdict is "holds"
 * only if some run finalized a transaction, and some run forked and recovered. Under any other
 * verdict, a property that is not violated is "undecided".
 *
 * <p>The protocol's states must be immutable and deterministic, since twins start from one state.
 */
public final class InnerProtocols {
  /** What a certifiable protocol assumes. */
  public enum Synchrony {
    /** Every message takes at most Δ, and less than half of the stake is faulty. */
    FULL,
    /** Messages take at most Δ from GST on, and less than a third of the stake is faulty. */
    PARTIAL
  }

  private InnerProtocols() {}

  /**
   * Judges the wrapper over a partially synchronous protocol with ρ_C = ρ_L = 1/3.
   *
   * @param ofDelta makes the protocol for a delay bound Δ
   * @param livenessBound from Δ and the number of faulty members, the most timeslots after GST
   *     until a transaction is in every correct log; at most 1,000,000
   * @throws IllegalArgumentException if {@code runs} is not positive
   * @throws IllegalStateException with the seed and the cause, if a run throws
   */
  public static Judgement underWrapper(
      IntFunction<AccountableProtocol> ofDelta,
      LongBinaryOperator livenessBound,
      int runs,
      long seed) {
    return judge(WrapperSimulation.over(new GivenProtocol<>(ofDelta, livenessBound)), runs, seed);
  }

  /**
   * Judges the freezing and recovery gadgets over a protocol.
   *
   * @param ofDelta makes the protocol for a delay bound Δ
   * @param livenessBound from Δ and the number of faulty members, the most rounds until a
   *     transaction that all correct members have is in a witness of one; at most 1,000,000
   * @throws IllegalArgumentException if {@code runs} is not positive
   * @throws IllegalStateException with the seed and the cause, if a run throws
   */
  public static Judgement underGadget(
      IntFunction<CertifiableProtocol> ofDelta,
      Synchrony synchrony,
      LongBinaryOperator livenessBound,
      int runs,
      long seed) {
    GivenProtocol<CertifiableProtocol> inner = new GivenProtocol<>(ofDelta, livenessBound);
    return judge(GadgetSimulation.over(inner, synchrony.equals(Synchrony.PARTIAL)), runs, seed);
  }

  private static <P extends Record> Judgement judge(
      Simulation<P, ?, ?> simulation, int runs, long seed) {
    if (runs < 1) {
      throw new IllegalArgumentException("runs must be at least 1, not " + runs);
    }
    InnerCampaign.Result result = new InnerCampaign<>(simulation, seed, runs).run();
    return Judgements.of(result.verdict(), result.findings(), result.lines());
  }
}
