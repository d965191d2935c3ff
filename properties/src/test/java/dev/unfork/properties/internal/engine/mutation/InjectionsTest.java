package dev.unfork.properties.internal.engine.mutation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.unfork.impl.codec.internal.Values;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Resilience;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.io.internal.BadInput;
import dev.unfork.properties.internal.engine.json.SchemaJson;
import dev.unfork.properties.internal.engine.keys.FaultySignature;
import dev.unfork.properties.internal.engine.keys.Keys;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.plan.ParameterOverrides;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.scenario.Scenario;
import dev.unfork.properties.internal.engine.scenario.ScenarioReader;
import dev.unfork.properties.internal.engine.scenario.ScenarioWriter;
import dev.unfork.properties.internal.engine.search.Campaign;
import dev.unfork.properties.internal.protocols.Protocols;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The blind adversary's messages in a scenario. */
class InjectionsTest {
  private static final String TWO_FAULTY =
      """
      {"format":1,"protocol":"wrapper","plan":{"setup":{"parties":4,"faulty":["p3","p4"],"deltaStar":2}},
       "injections":[%s]}""";
  private static final String LEFT_OUT = "an injection is left out";

  @TempDir private Path folder;

  static List<Protocol<?>> protocols() {
    return Protocols.all();
  }

  @ParameterizedTest
  @MethodSource("protocols")
  void aStoredListGivesTheRunThatWasDrawn(Protocol<?> protocol) throws IOException {
    int injections = 0;
    for (long seed = 1; seed <= 30 / protocol.simulation().runCost() || injections == 0; seed++) {
      Scenario<?> drawn =
          Scenario.ofSeed(protocol, Optional.empty(), seed, ParameterOverrides.NONE);
      if (drawn.injections() instanceof Injections.Drawn) {
        Scenario<?> stored = read(ScenarioWriter.text(drawn));
        injections += ((Injections.Listed) stored.injections()).all().size();

        assertThat(stored.tell().steps()).isEqualTo(drawn.tell().steps());
      }
    }
  }

  @Test
  void noScenarioCanUseTheKeyOrTheChannelOfACorrectParty() throws IOException {
    Keys keys = Scheme.IDEAL.keys(5);
    Signature stolen =
        Message.Genesis.sign(
                keys.chain(Resilience.THIRDS), 1, Log.empty(), keys.signer(new PartyId(2)))
            .signature();

    assertThat(story("p3", FaultySignature.of(List.of(new PartyId(3)))))
        .contains("p3 sends p1")
        .doesNotContain(LEFT_OUT);
    assertThat(story("p2", FaultySignature.of(List.of(new PartyId(3))))).contains(LEFT_OUT);
    assertThat(story("p3", FaultySignature.of(List.of(new PartyId(2))))).contains(LEFT_OUT);
    assertThat(story("p3", stolen)).contains(LEFT_OUT);
  }

  @Test
  void aMistakeIsNamed() {
    assertThatThrownBy(() -> read(TWO_FAULTY.formatted("{\"at\":1}")))
        .hasMessageContaining(":2: an injection has");
    assertThatThrownBy(
            () ->
                read(TWO_FAULTY.formatted(
                        "{\"at\":1,\"message\":{\"type\":\"inner\",\"execution\":1,\"payload\":{}}}"))
                    .tell())
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("injection 1 of the scenario: message.payload.type must be one of");
  }

  private String story(String from, Signature signature) throws IOException {
    String injection =
        """
        {"at":1,"from":"%s","to":["p1"],"message":{"type":"genesis","execution":1,"log":[],"signer":2,"signature":%s}}""";
    return String.join(
        "\n",
        read(TWO_FAULTY.formatted(
                injection.formatted(from, SchemaJson.write(Values.SIGNATURE, signature))))
            .tell()
            .lines());
  }

  private Scenario<?> read(String text) throws IOException {
    return ScenarioReader.file(
        Files.writeString(folder.resolve("scenario.json"), text), Protocols.all());
  }

  @Test
  void aRunWaitsForItsLastInjection() throws IOException {
    String late =
        "{\"at\":900,\"from\":\"p3\",\"to\":[\"p1\"],\"message\":{\"type\":\"pending\",\"transaction\":\"z\"}}";

    assertThat(read(TWO_FAULTY.formatted(late)).tell().steps())
        .anyMatch(step -> step.time() == 900);
    assertThatThrownBy(() -> read(TWO_FAULTY.formatted(late.replace("900", "-1"))).tell())
        .hasMessageContaining("at must be from 0");
  }

  @ParameterizedTest
  @CsvSource({"epoch, 4, 3, 5454", "wrapper, 7, 5, 20574"})
  void aQuorumOfTheFaultyRaisesNoAlarmInTheAudit(
      String protocol, int parties, int faulty, long seed) {
    ParameterOverrides fixed =
        new ParameterOverrides(
            Optional.of(parties),
            Optional.of(faulty),
            Optional.empty(),
            List.of(),
            Optional.empty(),
            Optional.empty());

    assertThat(
            new Campaign<>(Protocols.named(protocol), Optional.empty(), seed, 1, fixed)
                .run(1, () -> {})
                .failure())
        .isEmpty();
  }
}
