package dev.unfork.properties.internal.engine.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.synchotstuff.internal.Statement;
import dev.unfork.io.internal.BadInput;
import dev.unfork.models.internal.Profile;
import dev.unfork.models.internal.Verdict;
import dev.unfork.models.internal.tlc.Tlc;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Finding;
import dev.unfork.properties.internal.engine.judge.Judge;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.trace.EventType;
import dev.unfork.properties.internal.engine.trace.Fields;
import dev.unfork.properties.internal.engine.trace.TraceFormat;
import dev.unfork.properties.internal.engine.trace.TraceJudge;
import dev.unfork.properties.internal.engine.trace.TraceReport;
import dev.unfork.properties.internal.engine.trace.TraceSession;
import dev.unfork.properties.internal.engine.verify.Verification;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** Facts and monitors alone make a protocol, which the engine judges with no registry. */
class SmallestProtocolTest {
  /** The one fact. */
  public record Decided(PartyId party, String value) {}

  private enum Claims implements Property {
    Agreement;

    @Override
    public Statement statement() {
      return new Statement("", "all decide alike", "");
    }
  }

  private static final class ConsensusJudge extends Judge<Decided> {
    private final Set<String> values = new TreeSet<>();

    ConsensusJudge(Breaches breaches) {
      super(List.of(Claims.Agreement), breaches);
      add(
          new Monitor<Decided>() {
            @Override
            public void observe(long time, Decided fact) {
              breaches.tried(Claims.Agreement);
              if (values.add(fact.value()) && values.size() > 1) {
                breaches
                    .of(Claims.Agreement, time)
                    .note("%s decides %s", fact.party(), fact.value());
              }
            }
          });
    }

    @Override
    protected long promisedBefore(Property property) {
      return ALWAYS;
    }

    @Override
    protected Optional<String> outsideGuarantee() {
      return Optional.empty();
    }
  }

  private static final Protocol<Record> CONSENSUS =
      new Protocol<>(
          "",
          new TraceFormat<Decided>(
              "consensus",
              List.of(Claims.Agreement),
              List.of(),
              List.of(
                  EventType.event("decided", Decided.class, Fields.PARTY, Fields.text("value"))),
              (header, breaches) ->
                  new TraceSession<>(new ConsensusJudge(breaches), header.get(Fields.FAULTY))));

  private static TraceReport judge(String faulty, String second) {
    String trace =
        """
        {"format":1,"protocol":"consensus","parties":["ann","bob"],"faulty":[%s]}
        {"time":1,"event":"decided","party":"ann","value":"x"}
        {"time":2,"event":"decided","party":"bob"%s}
        {"event":"end"}
        """
            .formatted(faulty, second);
    return TraceJudge.judge(
        List.of(CONSENSUS.traceFormat()),
        Map.of("t", new ByteArrayInputStream(trace.getBytes(StandardCharsets.UTF_8))));
  }

  @Test
  void itsTracesAreJudged() {
    assertThat(judge("", ",\"value\":\"x\"").verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(judge("\"bob\"", ",\"value\":\"y\"").verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(
            judge("", ",\"value\":\"y\"")
                .result()
                .violationOf(Claims.Agreement)
                .flatMap(Finding::breach))
        .contains("at t=2, bob decides y");
    assertThatThrownBy(() -> judge("", "")).hasMessage("t:3: \"value\" is missing");
  }

  @Test
  void whatItLacksIsRefusedByName() {
    assertThat(CONSENSUS.specifications()).isEmpty();
    assertThatThrownBy(() -> CONSENSUS.generate(1))
        .isInstanceOf(BadInput.class)
        .hasMessageStartingWith("consensus has no scripted moves");
    assertThatThrownBy(CONSENSUS::lockstep).hasMessageStartingWith("consensus has no reference");
    Verification<Record> check =
        new Verification<>(
            CONSENSUS, Profile.QUICK, new Tlc(Optional.empty(), Duration.ZERO), true);
    assertThatThrownBy(() -> Verification.run(List.of(check), 1, total -> {}, () -> {}))
        .hasMessageStartingWith("consensus has no specification");
  }

  @Test
  void aRowThatDoesNotFitItsRecordIsRefused() {
    assertThatThrownBy(() -> EventType.event("decided", Decided.class, Fields.PARTY))
        .hasMessageContaining("a component for each field");
  }
}
