package dev.unfork.properties.internal.protocols.median;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.median.Answer;
import dev.unfork.impl.median.Certificate;
import dev.unfork.impl.median.Client;
import dev.unfork.impl.median.Command;
import dev.unfork.impl.median.Server;
import dev.unfork.impl.median.internal.ClientRecords;
import dev.unfork.impl.median.internal.Merkle;
import dev.unfork.impl.median.internal.Rules;
import dev.unfork.properties.internal.engine.judge.Monitor;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** The clients of a run: what they send in each round, and the certificates that they show. */
final class Clients {
  /** The Byzantine clients are numbered from here. */
  static final int CHEATS = 1_000;

  /** For how many rounds a Byzantine client sends a command. */
  private static final int BURST = 3;

  /** A correct client. */
  private static final class CorrectClient {
    private Client records;
    private int wanted;
    private long acknowledged;
    private long sizeAtAcknowledgment;

    CorrectClient(Client records) {
      this.records = records;
    }
  }

  private final MedianPlan plan;
  private final Rules rules;
  private final MutatingClient blind;
  private final Monitor<Fact> monitor;
  private final SortedMap<Long, CorrectClient> correct = new TreeMap<>();
  private final Set<Command> submitted = new HashSet<>();
  private final Set<Fact.Shown> shown = new HashSet<>();

  Clients(MedianPlan plan, Rules rules, Monitor<Fact> monitor, MutatingClient blind) {
    this.blind = blind;
    this.plan = plan;
    this.rules = rules;
    this.monitor = monitor;
  }

  boolean areServed() {
    return correct.values().stream().allMatch(client -> client.acknowledged == client.wanted);
  }

  /** The commands of a round, each for one random server. */
  List<Command> send(long round) {
    List<Command> commands = new ArrayList<>();
    int rounds = plan.setup().rounds();
    for (int index = 0; index < plan.moves().size(); index++) {
      Move move = plan.moves().get(index);
      long start = (long) move.window() * rounds;
      if (move instanceof Move.Submit submit && round == start + submit.round() % rounds) {
        correct.computeIfAbsent(
                    (long) submit.client(), id -> new CorrectClient(ClientRecords.start(rules, id)))
                .wanted +=
            Math.max(1, submit.commands());
      } else if (move instanceof Move.Cheat cheat) {
        commands.addAll(cheat(cheat, CHEATS + index, round - start - cheat.round() % rounds));
      }
    }
    correct.values().stream()
        .filter(client -> client.acknowledged < client.wanted)
        .forEach(client -> commands.add(client.records.next("pay 0 10")));
    commands.addAll(blind.commands(round, commands));
    commands.stream()
        .filter(submitted::add)
        .forEach(
            command ->
                monitor.observe(
                    round,
                    new Fact.Submitted(LoggedBalances.entry(command), command.client() < CHEATS)));
    return commands;
  }

  void hear(Command command, Answer answer, Server<LoggedBalances> from) {
    CorrectClient client = correct.get(command.client());
    if (client != null && answer instanceof Answer.Committed) {
      client.records = client.records.with(command, answer);
      client.acknowledged++;
      client.sizeAtAcknowledgment = from.executed().forest().size();
    }
  }

  /** Shows a server every certificate of every correct client, and the forger's. */
  void showCertificates(long round, Server<LoggedBalances> server) {
    Log history = server.executed().machine().history();
    for (CorrectClient client : correct.values()) {
      for (long sequence = 1;
          sequence <= client.acknowledged && history.length() >= client.sizeAtAcknowledgment;
          sequence++) {
        client
            .records
            .certificate(sequence)
            .forEach(certificate -> show(round, server, certificate, true));
      }
    }
    // Of the forgeries that fail, one is enough for the record.
    Forger forger = new Forger(new Merkle(rules), history);
    List<Certificate> forged = forger.forgeries();
    forged.stream()
        .filter(server::verifies)
        .findFirst()
        .or(() -> forged.stream().findFirst())
        .ifPresent(certificate -> show(round, server, certificate, false));
    blind
        .certificates(round, server, forger::genuine)
        .forEach(certificate -> show(round, server, certificate, false));
  }

  private void show(
      long round, Server<LoggedBalances> server, Certificate certificate, boolean byItsClient) {
    Fact.Shown fact =
        new Fact.Shown(
            LoggedBalances.entry(certificate.command()),
            byItsClient,
            server.verifies(certificate),
            certificate.position().toJavaOptional());
    if (shown.add(fact)) {
      monitor.observe(round, fact);
    }
  }

  private static List<Command> cheat(Move.Cheat cheat, long client, long age) {
    Command first = Command.of(client, 1, "pay 0 1000");
    long later = age - cheat.again();
    if (cheat.again() > 0 && later >= 0 && later < BURST) {
      return List.of(
          cheat.differs() ? Command.of(client, 1, "pay 1 1000") : first,
          Command.of(client, 3, "pay 2 1"),
          Command.of(client, 0, "pay 2 1"));
    }
    return age >= 0 && age < BURST ? List.of(first) : List.of();
  }
}
