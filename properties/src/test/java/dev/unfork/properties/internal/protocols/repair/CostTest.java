package dev.unfork.properties.internal.protocols.repair;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.repair.Event;
import dev.unfork.impl.repair.Message;
import dev.unfork.models.internal.Verdict;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.plan.Network;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.sim.Adversary;
import dev.unfork.properties.internal.engine.sim.Node;
import dev.unfork.properties.internal.engine.sim.Observer;
import dev.unfork.properties.internal.engine.sim.Simulator;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.platform.commons.support.ReflectionSupport;

/**
 * What recoverability costs for one block, when nobody is faulty and each message takes one
 * timeslot.
 */
class CostTest {
  private static final PartyId FIRST = new PartyId(1);

  /** Counts each copy of a message. */
  private static final class Meter<M, E> implements Observer<M, E> {
    private final int parties;
    private final Predicate<E> commits;
    private long messages;
    private long bytes;
    private long committed;
    private long lastEvent;

    Meter(int parties, Predicate<E> commits) {
      this.parties = parties;
      this.commits = commits;
    }

    @Override
    public void sent(long time, PartyId party, M message) {
      messages += parties - 1;
      bytes += (parties - 1) * size(message);
    }

    @Override
    public void event(long time, PartyId party, E event) {
      committed = commits.test(event) ? time : committed;
      lastEvent = time;
    }

    String row(String name, boolean strongly) {
      return String.format(
          Locale.ROOT,
          "| %s | %d | %d | %s | %,d | %,d |",
          name,
          parties,
          committed,
          strongly ? lastEvent : "",
          messages,
          bytes);
    }
  }

  private static long size(Object value) {
    if (value instanceof Integer || value instanceof Enum || value instanceof Boolean) {
      return 4;
    } else if (value instanceof Digest || value instanceof Log) {
      return 32;
    } else if (value instanceof Signature) {
      return 64;
    } else if (value instanceof Signatures signatures) {
      return 68L * signatures.signers().size();
    }
    return value instanceof String text
        ? text.length()
        : partsOf(value).stream().mapToLong(CostTest::size).sum();
  }

  private static List<Object> partsOf(Object value) {
    List<Object> parts = new ArrayList<>();
    if (value instanceof Iterable<?> items) {
      items.forEach(parts::add);
    } else {
      for (RecordComponent part : value.getClass().getRecordComponents()) {
        parts.add(ReflectionSupport.invokeMethod(part.getAccessor(), value));
      }
    }
    return parts;
  }

  private static RepairPlan plan(int parties, Setup.Inner inner, Setup.Detector detector) {
    return new RepairPlan(
        new Setup(parties, List.of(), 0, inner, detector, 1, false, Scheme.IDEAL),
        Network.SLOW,
        List.of(new Move.Submit(0, List.of(FIRST), "a")));
  }

  private static Meter<Message, Event> recoverable(
      int parties, Setup.Inner inner, Setup.Detector detector) {
    Meter<Message, Event> meter = new Meter<>(parties, Event.Committed.class::isInstance);
    assertThat(
            new RepairSimulation()
                .observe(plan(parties, inner, detector), Optional.empty(), meter)
                .verdict())
        .isEqualTo(Verdict.HOLDS);
    return meter;
  }

  private static Meter<InnerMessage, Log> plain(int parties, Setup.Inner inner) {
    Cluster cluster =
        Cluster.of(plan(parties, inner, Setup.Detector.CERTIFICATES).setup(), 1, Optional.empty());
    Map<PartyId, Party<InnerMessage, Log>> replicas = new TreeMap<>();
    Parties.upTo(parties)
        .forEach(
            party ->
                replicas.put(
                    party,
                    BareReplica.of(
                        cluster
                            .repair()
                            .inner()
                            .start(cluster.execution(Log.empty()), cluster.keys().signer(party)))));
    Meter<InnerMessage, Log> meter = new Meter<>(parties, log -> true);
    Adversary<InnerMessage, Log> prompt =
        new Adversary<>() {
          @Override
          public void act(Simulator<InnerMessage, Log> simulator) {
            if (simulator.now() == 0) {
              simulator.submit(new Node(FIRST, 0), new Transaction("a"));
            }
          }

          @Override
          public long delay(long now, Node from, Node to, InnerMessage message, boolean reliable) {
            return 1;
          }
        };
    Simulator<InnerMessage, Log> simulator =
        new Simulator<>(replicas, Set.of(), Map.of(), 1, prompt, List.of(meter));
    simulator.runWhile(() -> !simulator.isIdle(), () -> 0, 14, () -> false);
    return meter;
  }

  @ParameterizedTest
  @CsvSource({"TENDERMINT, Tendermint", "HOTSTUFF, HotStuff"})
  void aCommitTakesNoExtraRoundAndTheDocsHaveTheFigures(Setup.Inner inner, String name)
      throws IOException {
    List<String> rows = new ArrayList<>();
    for (int parties : List.of(7, 30)) {
      Meter<InnerMessage, Log> plain = plain(parties, inner);
      Meter<Message, Event> repair = recoverable(parties, inner, Setup.Detector.CERTIFICATES);
      Meter<Message, Event> indexed = recoverable(parties, inner, Setup.Detector.OPEN);
      assertThat(List.of(repair.committed, indexed.committed)).containsOnly(plain.committed);
      assertThat(repair.lastEvent).isEqualTo(plain.committed + 1);
      assertThat(repair.messages).isEqualTo(plain.messages + parties * (parties - 1L));
      rows.addAll(
          List.of(
              plain.row(name, false),
              repair.row("with repair", true),
              indexed.row("and indexed locks", true)));
    }
    assertThat(Files.readString(Path.of("../docs/repair.md")).contains(String.join("\n", rows)))
        .as("docs/repair.md has%n%s", String.join("\n", rows))
        .isTrue();
  }
}
