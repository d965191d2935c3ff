package example.cluster;

import dev.unfork.impl.codec.Codec;
import dev.unfork.impl.codec.Codecs;
import dev.unfork.impl.codec.Journal;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.Step;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.wrapper.Event;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.impl.wrapper.Wrapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjLongConsumer;

/** One of the seven processes. A correct one runs one node, and a faulty one two with one key. */
final class Child {
  /** What the nodes run. Only the first is traced and timed; the others are for the benchmark. */
  enum Mode {
    TRACED,
    WRAPPER,
    BARE
  }

  private final Config config;
  private final Map<String, Host<?>> hosts = new HashMap<>();
  private final Map<String, Trace> traces = new HashMap<>();

  private Child(Config config) {
    this.config = config;
  }

  /** Takes a folder, a timeslot, Δ*, a mode, and the nodes' names. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Child child =
        new Child(new Config(Path.of(args[0]), Duration.parse(args[1]), Integer.parseInt(args[2])));
    for (String name : List.of(args).subList(4, args.length)) {
      child.hosts.put(name, child.boot(name, Mode.valueOf(args[3])));
    }
    child.obey(new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8)));
  }

  /** The input ends when the parent does, however it dies, and so this process ends too. */
  private void obey(BufferedReader parent) throws IOException, InterruptedException {
    for (String line = parent.readLine(); line != null; line = parent.readLine()) {
      List<String> words = List.of(line.split(" "));
      List<String> rest = words.subList(2, words.size());
      Trace trace = traces.get(words.get(0));
      if (trace != null && words.get(1).equals("submit")) {
        rest.forEach(trace::submitted);
      }
      Host<?> host = hosts.get(words.get(0));
      if (host != null) {
        host.obey(words.get(1), rest);
      }
    }
  }

  private Host<?> boot(String name, Mode mode) throws IOException, InterruptedException {
    Wrapper wrapper = config.wrapper("example", Config.COMMITTEE);
    Signer self = config.signer(name);
    warmUp(self);
    if (mode == Mode.BARE) {
      return new Host<>(name, config, Codecs.inner(), (input, delay) -> {})
          .boot(
              new BareTendermint(wrapper.inner().start(wrapper.first(), self)),
              finalized -> Host.report(name, "length", finalized.length()),
              count -> {});
    } else if (mode == Mode.WRAPPER) {
      return new Host<>(name, config, Codecs.wrapper(), (input, delay) -> {})
          .boot(wrapper.party(self), event -> reportLength(name, event), count -> {});
    }
    // The judge believes nothing that the faulty say, so a twin's log is put aside.
    Path log = name.contains("-") ? config.data(name + ".jsonl") : config.log(name);
    Trace trace = new Trace(log, self.id());
    traces.put(name, trace);
    return new Host<>(name, config, Codecs.wrapper(), delays(name))
        .boot(
            wrapper.party(self),
            event -> {
              trace.add(event);
              report(name, event);
            },
            count -> Host.report(name, "sent", count));
  }

  /** A cold JVM takes seconds over its first block, so it makes one alone, on another chain. */
  private void warmUp(Signer self) throws IOException {
    Committee alone = Config.COMMITTEE.without(Config.COMMITTEE.members().remove(self.id()));
    Codec<Message> codec = Codecs.wrapper();
    Journal<Message> journal = new Journal<>(codec);
    Party<Message, Event> party = config.wrapper("warm-up", alone).party(self);
    party = journal.step(party, new Input.Submit<>(new Transaction("warm"))).step().next();
    Step<Message, Event> step = journal.step(party, new Input.Tick<>()).step();
    step.broadcast().map(codec::encode).forEach(codec::decode);
  }

  /** For each peer, reports how many messages came and the slowest. Ticks count as its own. */
  private static ObjLongConsumer<Input<Message>> delays(String name) {
    Map<String, Integer> heard = new HashMap<>();
    Map<String, Long> longest = new HashMap<>();
    return (input, delay) -> {
      String from = name;
      if (input instanceof Input.Receive<Message> receive) {
        from = receive.from().toString();
      }
      if (delay > longest.getOrDefault(from, 0L)) {
        longest.put(from, delay);
        Host.report(name, "delay-" + from, delay);
      }
      if (input instanceof Input.Receive) {
        heard.put(from, heard.getOrDefault(from, 0) + 1);
        Host.report(name, "heard-" + from, heard.getOrDefault(from, 0));
      }
    };
  }

  private static void report(String name, Event event) {
    if (event instanceof Event.Finalized e) {
      Host.report(name, "finalized", e.log());
    } else if (event instanceof Event.StronglyFinalized e) {
      Host.report(name, "strong", e.log());
    } else if (event instanceof Event.RecoveryBegan e) {
      Host.report(name, "guilty", e.guilty().mkString(" "));
    } else if (event instanceof Event.Restarted e) {
      Host.report(
          name, "restarted", e.genesis() + " with " + e.committee().members().mkString(" "));
    }
  }

  private static void reportLength(String name, Event event) {
    if (event instanceof Event.Finalized e) {
      Host.report(name, "length", e.log().length());
    }
  }
}
