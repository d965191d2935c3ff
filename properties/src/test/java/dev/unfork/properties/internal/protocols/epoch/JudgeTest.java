package dev.unfork.properties.internal.protocols.epoch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Finding;
import dev.unfork.properties.internal.engine.trace.Traces;
import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * The edges of the properties, in traces written by hand. Here a, b and c are correct, and Δ is 11.
 */
class JudgeTest {
  private static final String HEADER =
      "{'format':1,'protocol':'epoch','parties':['x','a','b','c'],'faulty':['x'],'window':1,'buffer':1,'threshold':0}\n";

  private static String line(String party, String event, String fields) {
    return "{'time':1,'party':'"
        + party
        + "','event':'"
        + event
        + "'"
        + (fields.isEmpty() ? "" : "," + fields)
        + "}\n";
  }

  private static String deliveries(String party, int count) {
    return IntStream.range(0, count)
        .mapToObj(
            k ->
                line(party, "delivered", "'transaction':'r" + k + "'")
                    + line(party, "acknowledged", ""))
        .collect(Collectors.joining());
  }

  private static String submitted(String party, String request) {
    return line(party, "submitted", "'transaction':'" + request + "'")
        .replace("'time':1", "'time':0");
  }

  private static String watermark(String party, int slot) {
    return line(party, "pessimistic", "") + line(party, "watermark", "'slot':" + slot);
  }

  private static Finding.Status status(Property property, String header, String lines) {
    byte[] trace =
        (header + lines + "{'time':2,'event':'end'}")
            .replace('\'', '"')
            .getBytes(StandardCharsets.UTF_8);
    return Traces.status(property, trace);
  }

  private static void assertEdge(Property property, String holds, String violated) {
    assertThat(status(property, HEADER, holds)).isEqualTo(Finding.Status.HOLDS);
    assertThat(status(property, HEADER, violated)).isEqualTo(Finding.Status.VIOLATED);
  }

  @Test
  void fairnessAllowsExactlyDeltaOthersAndNeedsTwoParties() {
    String both = submitted("a", "p") + submitted("b", "q");
    assertEdge(EpochProperties.Fairness, both + deliveries("c", 11), both + deliveries("c", 12));
    assertEdge(
        EpochProperties.Fairness,
        submitted("a", "p") + deliveries("c", 30),
        submitted("a", "r0") + both + deliveries("c", 13));
    assertThat(
            status(
                EpochProperties.Fairness,
                HEADER,
                submitted("a", "r0") + both + deliveries("c", 12)))
        .isEqualTo(Finding.Status.HOLDS);
  }

  @Test
  void lemmaFiveAtBothEnds() {
    assertEdge(
        EpochProperties.WatermarkReached,
        watermark("b", 1) + deliveries("a", 2),
        deliveries("a", 2) + watermark("b", 2));
    assertEdge(
        EpochProperties.WatermarkCovers,
        watermark("b", -2) + deliveries("a", 1),
        watermark("b", -2) + deliveries("a", 2));
  }

  @Test
  void validityAndAgreementAreJudgedOnlyWhereTheRunHasSettled() {
    String settled = "{'time':1,'event':'settled'}\n";
    String both = submitted("a", "p") + submitted("b", "q");
    assertEdge(EpochProperties.Validity, submitted("a", "p") + settled, both + settled);
    assertThat(
            status(
                EpochProperties.Validity, HEADER, settled + both.replace("'time':0", "'time':2")))
        .isEqualTo(Finding.Status.UNDECIDED);
    String two = deliveries("a", 1) + deliveries("b", 1);
    assertEdge(EpochProperties.Agreement, two + deliveries("c", 1) + settled, two + settled);
  }

  @Test
  void aRequestFromNowhereBreaksIntegrityOnlyIfNobodyIsFaulty() {
    String lines = submitted("b", "r0") + deliveries("a", 2);
    assertThat(status(EpochProperties.Integrity, HEADER, lines)).isEqualTo(Finding.Status.HOLDS);
    assertThat(status(EpochProperties.Integrity, HEADER.replace("['x'],", "[],"), lines))
        .isEqualTo(Finding.Status.VIOLATED);
  }

  @Test
  void linesOutOfTheirOrderAreRefused() {
    assertThatThrownBy(
            () -> status(EpochProperties.Validity, HEADER, line("a", "entered", "'epoch':2")))
        .hasMessageContaining("t:2: 'a' can only enter epoch 1");
    assertThatThrownBy(
            () -> status(EpochProperties.Validity, HEADER, line("a", "watermark", "'slot':0")))
        .hasMessageContaining("needs a pessimistic line");
    assertThatThrownBy(
            () ->
                status(
                    EpochProperties.Validity,
                    HEADER,
                    line("a", "sent", "'type':'complain','epoch':1")))
        .hasMessageContaining("needs an entered line");
  }

  @Test
  void aRecoveryMessageShowsThatItsSenderIsPessimistic() {
    String rest = deliveries("c", 1) + watermark("b", 0);
    assertEdge(
        EpochProperties.WatermarkReached,
        rest,
        line("c", "sent", "'type':'s-2-bind','epoch':0") + rest);
  }

  @Test
  void messagesCountAgainstTheDeliveriesOfTheirTime() {
    String initiate = line("a", "sent", "'type':'initiate','epoch':0");
    assertEdge(
        EpochProperties.Efficiency,
        initiate.repeat(2) + deliveries("a", 1),
        initiate.repeat(3) + deliveries("a", 1));
  }
}
