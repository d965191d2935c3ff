package dev.unfork.properties.internal.engine.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.IntNode;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.blind.BlindAdversary;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.node.Hello;
import dev.unfork.properties.internal.engine.plan.Delays;
import dev.unfork.properties.internal.engine.plan.ParameterOverrides;
import dev.unfork.properties.internal.engine.process.ExactJson;
import dev.unfork.properties.internal.protocols.Protocols;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The adversary never breaks the model, since a false alarm costs a user a day. */
class ModelKeptTest {
  private static final int RUNS = 60;
  private static final List<PartyId> FIRST = List.of(new PartyId(1));
  private static final PartyId LAST = new PartyId(4);

  private static Hello hello(Workload workload, boolean durable) {
    return new Hello(workload.roles(), "by", durable, true, false);
  }

  private static ModelAudit play(
      Workload workload, ClusterPlan plan, Strategy strategy, Hello hello) {
    Gossipers nodes = new Gossipers(hello);
    long horizon = plan.setup().duration() + 2L * plan.setup().delta();
    ClusterRun run =
        new ClusterSimulator(workload, plan, nodes, 0, ClusterObserver.NONE).run(strategy, horizon);
    assertThat(run.judged().outsideGuarantee()).isEmpty();
    return new ModelAudit(plan, nodes, run.end());
  }

  @ParameterizedTest
  @CsvSource({
    "ledger, 2, false",
    "ledger, 2, true",
    "epoch, 2, false",
    "wrapper, 4, false",
    "repair, 4, false",
    "gadget, 7, false"
  })
  void inRandomRuns(String protocol, int sixths, boolean lossy) {
    Workload workload = Protocols.named(protocol).workload();
    ClusterOptions options = new ClusterOptions(ParameterOverrides.NONE, Optional.empty(), lossy);
    Set<String> reached = new HashSet<>();
    for (int seed = 1; seed <= RUNS; seed++) {
      Hello hello = hello(workload, seed % 3 > 0);
      BlindAdversary adversary = new BlindAdversary(workload, hello, options, seed);
      ModelAudit audit = play(workload, adversary.plan(), adversary, hello);
      assertThat(audit.breaches()).as("seed " + seed).isEmpty();

      Committee committee = audit.plan().setup().committee();
      long faulty = audit.plan().everFaulty().stream().mapToLong(committee::stakeOf).sum();
      assertThat(6 * faulty).isLessThan(sixths * committee.totalStake());
      if (3 * faulty >= committee.totalStake() && List.of("wrapper", "gadget").contains(protocol)) {
        assertThat(audit.plan().network().maxDelay()).isPositive();
      }
      reached.add(
          6 * faulty >= (sixths - 2) * committee.totalStake() && faulty > 0
              ? "near the bound"
              : "");
      reached.add(
          audit.lines().starts.stream().anyMatch(it -> !it.disk().isNull()) ? "a restart" : "");
      reached.add(
          audit.lines().received.stream().anyMatch(it -> it.message().findValue("forged") != null)
              ? "a mark"
              : "");
    }
    assertThat(reached).contains("near the bound", "a restart", "a mark");
  }

  private static ClusterPlan plan(int gst, int maxDelay, ClusterMove... moves) {
    return new ClusterPlan(
        new ClusterSetup(4, List.of(LAST), List.of(), Map.of(), 2, 1, 30, 50, Map.of()),
        new ClusterNetwork(Delays.SLOW, 0, maxDelay, gst, 1, FIRST, false, false, false),
        List.of(moves));
  }

  private static ModelAudit play(ClusterPlan plan) {
    Workload ledger = Protocols.named("ledger").workload();
    return play(ledger, plan, Strategy.NONE, hello(ledger, true));
  }

  private static JsonNode json(String text) throws IOException {
    return ExactJson.READER.readTree(text.replace('\'', '"'));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      {'by':4,'x':1}                               | {'by':4,'x':1}
      {'by':2,'x':1}                               | {'by':2,'x':1,'forged':true}
      {'by':'2','forged':false}                    | {'by':'2','forged':true}
      {'by':9}                                     | {'by':9,'forged':true}
      {'by':[2,4]}                                 | {'by':[2,4],'forged':true}
      [{'by':4,'in':{'a':[{'by':3}]}}]             | [{'by':4,'in':{'a':[{'by':3,'forged':true}]}}]
      {'by':2,'round':0,'value':'v0','type':'vote'} | {'type':'vote','round':0,'value':'v0','by':2}
      {'type':'vote','round':6,'value':'v0','by':2} | {'type':'vote','round':6,'value':'v0','by':2,'forged':true}
      {'type':'vote','round':1,'value':'v0','by':2} | {'type':'vote','round':1,'value':'v0','by':2,'forged':true}
      """)
  void aStatementIsMarkedUnlessTheFaultyCanSignItOrHaveSeenIt(String sent, String arrives)
      throws IOException {
    ModelAudit audit = play(plan(0, 0, new ClusterMove.Send(5, LAST, FIRST, json(sent), null)));

    assertThat(audit.lines().received)
        .filteredOn(got -> got.time() == 5 && got.to() == 1)
        .first()
        .extracting(got -> got.message().toString())
        .isEqualTo(json(arrives).toString());
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "10, 0", "20, 4"})
  void noMoveOutlastsTheTimingModel(int gst, int maxDelay) {
    ModelAudit audit =
        play(
            plan(
                gst,
                maxDelay,
                new ClusterMove.Hold(0, 25, List.of(), List.of(), "", 30),
                new ClusterMove.Silence(0, 0, FIRST, List.of(), ""),
                new ClusterMove.Twins(0, 30, List.of(), List.of(), 9, false, true),
                new ClusterMove.Crash(3, FIRST.get(0), 500),
                new ClusterMove.Crash(25, new PartyId(2), 500)));

    assertThat(audit.breaches()).isEmpty();
  }

  @Test
  void onlyTheFaultySendWhatTheyLike() {
    assertThatThrownBy(
            () -> plan(0, 0, new ClusterMove.Send(5, FIRST.get(0), FIRST, Wire.object(), null)))
        .hasMessage("move 1: from must name a faulty party");
  }

  @Test
  void theAuditSeesEachKindOfBreach() throws IOException {
    ModelAudit audit = play(plan(0, 0));
    Gossipers lines = audit.lines();
    Gossipers.Link link = lines.starts.get(0).link();
    lines.received.removeIf(got -> got.from() == 2 && got.time() == 8);
    lines.received.add(new Gossipers.Received(link, 4, 1, 3, json("{'by':4,'votes':[{'by':2}]}")));
    lines.received.add(new Gossipers.Received(link, 3, 1, 3, json("{'by':4}")));
    lines.ticks.removeIf(tick -> tick.self() == 3 && tick.time() == 7);
    lines.starts.add(new Gossipers.Start(link, 1, 9, IntNode.valueOf(6), IntNode.valueOf(8)));

    assertThat(String.join("\n", audit.breaches()))
        .contains("late for 1", "a forgery", "a false sender", "a missing tick", "a wrong start");
  }
}
