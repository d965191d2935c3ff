package dev.unfork.properties;

import dev.unfork.models.internal.Verdict;
import dev.unfork.properties.internal.engine.attack.ProgramCampaign;
import dev.unfork.properties.internal.engine.attack.Replay;
import dev.unfork.properties.internal.engine.cluster.ClusterOptions;
import dev.unfork.properties.internal.engine.cluster.Workload;
import dev.unfork.properties.internal.engine.node.Hello;
import dev.unfork.properties.internal.engine.node.NodePool;
import dev.unfork.properties.internal.engine.plan.Limits;
import dev.unfork.properties.internal.engine.plan.ParameterOverrides;
import dev.unfork.properties.internal.engine.process.ProgramFailure;
import dev.unfork.properties.internal.protocols.Protocols;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Runs a cluster of your {@link Node}s under the blind adversary, as {@code unfork fuzz} runs a
 * program. It is immutable: each option gives a new one.
 */
public final class Fuzzer {
  private static final int MAX_THREADS = 256;

  private final Workload workload;
  private final Supplier<? extends Node> nodes;
  private final Hello hello;
  private final ClusterOptions options;
  private final int threads;

  private Fuzzer(
      Workload workload,
      Supplier<? extends Node> nodes,
      Hello hello,
      ClusterOptions options,
      int threads) {
    this.threads = threads;
    this.workload = workload;
    this.nodes = nodes;
    this.hello = hello;
    this.options = options;
  }

  /**
   * One for {@code "ledger"}, or for one of the recovery protocols.
   *
   * @param nodes makes a new node each time
   * @throws IllegalArgumentException if there is no such protocol
   */
  public static Fuzzer of(String protocol, Supplier<? extends Node> nodes) {
    return of(Protocols.named(protocol).workload(), nodes);
  }

  /** One for a protocol of your own. */
  public static Fuzzer of(CustomProtocol protocol, Supplier<? extends Node> nodes) {
    return of(protocol.workload(), nodes);
  }

  private static Fuzzer of(Workload workload, Supplier<? extends Node> nodes) {
    // A third role is an alternative to the second.
    List<String> roles = workload.roles().stream().limit(2).toList();
    return new Fuzzer(
        workload, nodes, new Hello(roles, "", false, false, false), ClusterOptions.NONE, 1);
  }

  /** An object with this field is a statement signed by that member. */
  public Fuzzer signer(String field) {
    return with(new Hello(hello.roles(), field, hello.durable(), hello.stakes(), hello.resign()));
  }

  /** The nodes may be crashed. */
  public Fuzzer durable() {
    return with(new Hello(hello.roles(), hello.signer(), true, hello.stakes(), hello.resign()));
  }

  /** The stakes may differ. */
  public Fuzzer stakes() {
    return with(new Hello(hello.roles(), hello.signer(), hello.durable(), true, hello.resign()));
  }

  /** The nodes have real signatures, and implement {@link Node#resign}. */
  public Fuzzer resign() {
    return with(new Hello(hello.roles(), hello.signer(), hello.durable(), hello.stakes(), true));
  }

  /** Messages may be lost until the network settles. */
  public Fuzzer lossy() {
    return with(new ClusterOptions(options.overrides(), options.deadline(), true));
  }

  /** The timeslots within which the nodes must finalize, once the network has settled. */
  public Fuzzer deadline(int timeslots) {
    return with(new ClusterOptions(options.overrides(), Optional.of(timeslots), options.lossy()));
  }

  /** Every run has so many members. */
  public Fuzzer members(int count) {
    ParameterOverrides fixed =
        new ParameterOverrides(
            Optional.of(count),
            Optional.empty(),
            Optional.empty(),
            List.of(),
            Optional.empty(),
            Optional.empty());
    return with(new ClusterOptions(fixed, options.deadline(), options.lossy()));
  }

  /** Makes so many runs at once, and not one on the caller's thread. The result is the same. */
  public Fuzzer threads(int count) {
    Limits.range("threads", count, 1, MAX_THREADS);
    return new Fuzzer(workload, nodes, hello, options, count);
  }

  /**
   * Makes runs until one fails, and shrinks that. Run {@code i} has the adversary of {@code seed +
   * i}, which is the same within one release.
   *
   * @throws IllegalArgumentException if the options do not suit the protocol
   */
  public Judgement run(int runs, long seed) {
    return judge(runs, seed, true);
  }

  /** The one run of a seed. */
  public Attack attack(long seed) {
    return new Attack(seed, () -> judge(1, seed, false));
  }

  private Judgement judge(int runs, long seed, boolean needsReach) {
    Limits.range("runs", runs, 1, Integer.MAX_VALUE);
    Supplier<NodePool> pools = () -> new NodeAdapter.Pool(hello, nodes);
    ProgramCampaign.Result result =
        new ProgramCampaign(workload, pools, options, seed, runs)
            .run(threads, () -> {}, () -> false);
    try {
      if (result.fault().isPresent()) {
        throw result.fault().get();
      } else if (result.failure().isPresent()) {
        ProgramCampaign.Failure failure = result.failure().get();
        return Judgements.of(Replay.shrunk(workload, pools, failure), failure.seed());
      }
      return Judgements.of(result, needsReach ? result.trouble() : result.doubt());
    } catch (ProgramFailure fault) {
      return new Judgement(
          Verdict.INCONCLUSIVE.toString(),
          Map.of(),
          "INCONCLUSIVE: the node " + fault.getMessage() + ".");
    }
  }

  private Fuzzer with(Hello other) {
    return new Fuzzer(workload, nodes, other, options, threads);
  }

  private Fuzzer with(ClusterOptions other) {
    return new Fuzzer(workload, nodes, hello, other, threads);
  }
}
