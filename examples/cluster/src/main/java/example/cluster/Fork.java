package example.cluster;

import io.vavr.collection.List;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Locale;

/** The story: a fork, a crash and a recovery. Each phase waits for what the nodes report. */
final class Fork {
  private static final List<String> FAULTY = List.of("p2", "p4", "p6");
  private static final List<String> CORRECT = List.of("p1", "p3", "p5", "p7");
  private static final List<String> LEFT = List.of("p1", "p3", "p2-left", "p4-left", "p6-left");
  private static final String VICTIM = "p7";

  private final Config config;
  private final Cluster cluster;
  private final long began = System.nanoTime();
  private long maxDelay;

  private Fork(Config config, Cluster cluster) {
    this.config = config;
    this.cluster = cluster;
  }

  /** Leaves the logs in the config's folder, and no process. */
  static void run(Config config) throws IOException, InterruptedException {
    config.create();
    Cluster cluster = new Cluster(config, Child.Mode.TRACED);
    Fork story = new Fork(config, cluster);
    try (cluster) {
      story.start();
      story.fork();
      story.crash();
      story.recover();
    } finally {
      story.writeHeader();
    }
    for (String node : CORRECT) {
      story.mark(node, "end");
    }
  }

  private void start() throws IOException, InterruptedException {
    for (String node : CORRECT) {
      cluster.spawn(List.of(node));
    }
    for (String party : FAULTY) {
      cluster.spawn(List.of(party + "-left", party + "-right"));
    }
    cluster.connect(Fork::hears);
    cluster.start(cluster.nodes());
    say("seven processes are up; p2 p4 p6 are faulty, and each runs a twin for either side");
    cluster.tell("p1", "submit deposit");
    cluster.await(CORRECT, "strong", "[deposit]"::equals);
    say("p1 p3 p5 p7 strongly finalize [deposit]");
  }

  private void fork() throws IOException, InterruptedException {
    cluster.connect(Fork::onOneSide);
    say("the network splits, with p1 p3 on one side and p5 p7 on the other");
    // It is p2's turn to propose.
    cluster.tell("p2-left", "submit left");
    cluster.tell("p2-right", "submit right");
    cluster.await(CORRECT, "finalized", log -> log.contains("left") || log.contains("right"));
    String left = cluster.get("p1", "finalized");
    String right = cluster.get("p5", "finalized");
    cluster.connect(Fork::hears);
    say("p1 p3 finalize " + left + ", but p5 p7 finalize " + right + "; the network heals");
    cluster.await(CORRECT, "guilty", guilty -> !guilty.isEmpty());
    say("all four see the fork, with proofs against " + cluster.get("p1", "guilty"));
  }

  private void crash() throws IOException, InterruptedException {
    awaitDelivery();
    int status = cluster.kill(VICTIM);
    mark(VICTIM, "crashed");
    noteDelays();
    say(VICTIM + " is killed with SIGKILL (exit status " + status + ") during the recovery");
    cluster.tell("p1", "submit meanwhile");
    cluster.spawn(List.of(VICTIM));
    cluster.connect(Fork::hears);
    mark(VICTIM, "resumed");
    cluster.start(List.of(VICTIM));
    say(VICTIM + " is back, and its journal shows the guilt of " + cluster.get(VICTIM, "guilty"));
  }

  private void recover() throws IOException, InterruptedException {
    cluster.await(CORRECT, "restarted", execution -> !execution.isEmpty());
    sayEach("restart from", "restarted");
    cluster.tell(VICTIM, "submit after");
    List<String> all = List.of("left", "right", "meanwhile", "after");
    cluster.await(CORRECT, "finalized", log -> all.forAll(log::contains));
    sayEach("finalize", "finalized");
    awaitDelivery();
  }

  /** A twin talks only to its side. */
  private static boolean hears(String node, String peer) {
    return onOneSide(node, peer) || CORRECT.contains(node) && CORRECT.contains(peer);
  }

  private static boolean onOneSide(String node, String peer) {
    return LEFT.contains(node) == LEFT.contains(peer);
  }

  /** A message that is still on its way would be missing from {@code maxDelay}. */
  private void awaitDelivery() throws IOException, InterruptedException {
    for (String sender : CORRECT) {
      cluster.await(
          CORRECT.remove(sender), "heard-" + sender, n -> n.equals(cluster.get(sender, "sent")));
    }
  }

  private void noteDelays() {
    for (String node : CORRECT) {
      for (String sender : CORRECT) {
        maxDelay = Math.max(maxDelay, cluster.number(node, "delay-" + sender));
      }
    }
  }

  private void writeHeader() throws IOException {
    noteDelays();
    long deltaStar = config.deltaStarMillis();
    say(
        "the longest delay between correct nodes was "
            + maxDelay
            + " ms; the bound is "
            + deltaStar
            + " ms");
    // Tendermint's ℓ is 17Δ(f + 2)², where the node that is down counts with the faulty.
    long ell = 17 * deltaStar * (FAULTY.size() + 3) * (FAULTY.size() + 3);
    String parties = Trace.array(Config.COMMITTEE.members());
    Files.writeString(
        config.log("header"),
        """
        {"format":1,"protocol":"wrapper","parties":%s,"faulty":%s,"leaders":%s,"timeUnit":"ms",\
        "deltaStar":%s,"maxDelay":%s,"ell":%s,"waive":["LogMatchesFinality"]}
        """
            .formatted(parties, Trace.array(FAULTY), parties, deltaStar, maxDelay, ell));
  }

  private void mark(String node, String event) throws IOException {
    new Trace(config.log(node), Config.party(node)).mark(event);
  }

  /** One line if the correct nodes agree. */
  private void sayEach(String verb, String key) {
    CORRECT
        .groupBy(node -> cluster.get(node, key))
        .forEach((value, nodes) -> say(nodes.mkString(" ") + " " + verb + " " + value));
  }

  private void say(String news) {
    System.out.printf(Locale.ROOT, "%5.1f s  %s%n", (System.nanoTime() - began) / 1e9, news);
  }
}
