package example.cluster;

import io.vavr.collection.List;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/** The parent's hold on the processes: it starts, connects, watches and kills them. */
final class Cluster implements AutoCloseable {
  private record Running(List<String> nodes, Process process, Thread reader) {}

  private final Config config;
  private final Child.Mode mode;
  private final Map<String, String> reports = new HashMap<>();
  private List<Running> running = List.empty();

  Cluster(Config config, Child.Mode mode) {
    this.config = config;
    this.mode = mode;
  }

  /** Starts one process with these nodes, and forgets what they reported before. */
  synchronized void spawn(List<String> nodes) throws IOException {
    reports.keySet().removeIf(key -> nodes.contains(key.split(" ")[0]));
    List<String> command =
        List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString())
            .appendAll(List.of("-Xmx192m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"))
            // Standard output is for reports alone, and a killed JVM would leave its counters'
            // file.
            .appendAll(List.of("-Xlog:disable", "-XX:-UsePerfData"))
            .appendAll(List.of("-cp", System.getProperty("java.class.path"), Child.class.getName()))
            .appendAll(List.of("" + config.folder(), "" + config.slot(), "" + config.deltaStar()))
            .append(mode.name())
            .appendAll(nodes);
    Process process =
        new ProcessBuilder(command.asJava()).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    running = running.append(new Running(nodes, process, Threads.start(() -> read(process))));
  }

  /** Sends SIGKILL to a node's process, and returns its exit status. */
  int kill(String node) throws InterruptedException {
    Running victim = processOf(node);
    running = running.remove(victim);
    // Unlike Process's own, this leaves the last reports to be read.
    victim.process.toHandle().destroyForcibly();
    victim.reader.join();
    return victim.process.waitFor();
  }

  List<String> nodes() {
    return running.flatMap(Running::nodes).sorted();
  }

  /** Links each node to those that it is to hear, and to no other. */
  void connect(BiPredicate<String, String> hears) throws IOException, InterruptedException {
    await(nodes(), "port", port -> !port.isEmpty());
    Map<String, String> peers = new HashMap<>();
    for (String node : nodes()) {
      List<String> heard = nodes().remove(node).filter(peer -> hears.test(node, peer));
      String addresses = heard.map(peer -> peer + ":" + get(peer, "port")).mkString(" ");
      peers.put(node, addresses);
      tell(node, "peers " + addresses);
    }
    for (Map.Entry<String, String> told : peers.entrySet()) {
      await(List.of(told.getKey()), "peers", told.getValue()::equals);
    }
  }

  /** Starts the clocks of these nodes, all from one moment. */
  void start(List<String> nodes) throws IOException {
    long now = System.currentTimeMillis();
    for (String node : nodes) {
      tell(node, "start " + now);
    }
  }

  void tell(String node, String command) throws IOException {
    Writer input = processOf(node).process.outputWriter(StandardCharsets.UTF_8);
    input.write(node + " " + command + "\n");
    input.flush();
  }

  /** A node's last report under a key; empty if there is none. */
  synchronized String get(String node, String key) {
    return reports.getOrDefault(node + " " + key, "");
  }

  long number(String node, String key) {
    return Long.parseLong("0" + get(node, key));
  }

  /** Waits until each node's report passes the test. */
  synchronized void await(List<String> nodes, String key, Predicate<String> test)
      throws IOException, InterruptedException {
    long patience = TimeUnit.MILLISECONDS.toNanos(120_000 + 20 * config.deltaStarMillis());
    long start = System.nanoTime();
    while (!nodes.forAll(node -> test.test(get(node, key)))) {
      for (Running dead : running.filter(each -> !each.process.isAlive())) {
        throw new IOException("the process of " + dead.nodes.mkString(" and ") + " has died");
      }
      if (System.nanoTime() - start > patience) {
        throw new IOException(nodes.mkString("waited in vain for \"" + key + "\" from ", " ", ""));
      }
      wait(100);
    }
  }

  /** Kills all processes, and returns when they are gone. */
  @Override
  public void close() {
    running.forEach(each -> each.process.toHandle().destroyForcibly());
    running.forEach(each -> each.process.onExit().join());
    running = List.empty();
  }

  private Running processOf(String node) {
    return running.find(each -> each.nodes.contains(node)).get();
  }

  private void read(Process process) throws IOException {
    try (BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
      for (String line = output.readLine(); line != null; line = output.readLine()) {
        String[] parts = line.split(" ", 3);
        if (parts.length == 3) {
          put(parts[0] + " " + parts[1], parts[2]);
        }
      }
    }
  }

  private synchronized void put(String key, String value) {
    reports.put(key, value);
    notifyAll();
  }
}
