package dev.unfork.properties.internal.protocols.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.properties.internal.engine.judge.Finding;
import dev.unfork.properties.internal.engine.trace.Traces;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each property of a ledger, on traces of a few lines. */
class JudgeTest {
  /** A line is "time party submitted tx", or "time party" and its log. Only d is faulty. */
  private static byte[] trace(String header, String lines, int end) {
    StringBuilder text =
        new StringBuilder("{'format':1,'protocol':'ledger','parties':['a','b','c','d'],");
    text.append(header).append("}\n");
    for (String line : lines.split(";")) {
      List<String> words = List.of(line.strip().split(" "));
      text.append("{'time':%s,'party':'%s',".formatted(words.get(0), words.get(1)));
      text.append(
          words.contains("submitted")
              ? "'event':'submitted','transaction':'" + words.get(3) + "'}\n"
              : words.stream()
                  .skip(2)
                  .map(word -> "'" + word + "'")
                  .collect(Collectors.joining(",", "'event':'finalized','log':[", "]}\n")));
    }
    text.append("{'time':" + end + ",'event':'end'}");
    return text.toString().replace('\'', '"').getBytes(StandardCharsets.UTF_8);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Safety       | HOLDS     | 1 a x; 2 b x y; 3 c x
      Safety       | VIOLATED  | 1 a x; 2 b y
      Safety       | VIOLATED  | 1 a x y z; 1 b x; 9 c x z
      Safety       | VIOLATED  | 1 a x y; 1 b x; 2 a z
      Safety       | HOLDS     | 1 a x; 2 d y
      Safety       | UNDECIDED | 1 a submitted x
      LogsGrow     | HOLDS     | 1 a x; 2 a x; 3 a x y
      LogsGrow     | VIOLATED  | 1 a x y; 1 a x; 1 a x y
      LogsGrow     | VIOLATED  | 1 a x; 2 a
      NoDuplicates | HOLDS     | 1 a x y; 2 b x y z
      NoDuplicates | VIOLATED  | 1 a x x
      NoDuplicates | VIOLATED  | 1 a x y; 2 b x y z x
      NoDuplicates | VIOLATED  | 1 a x y z; 2 b y y
      NoDuplicates | HOLDS     | 1 a x y; 2 b y x
      Liveness     | HOLDS     | 1 a submitted x; 15 a x; 15 b x; 15 c x
      Liveness     | VIOLATED  | 1 a submitted x; 15 a x; 15 b x; 16 c x
      Liveness     | HOLDS     | 8 a submitted x; 18 a x; 18 b x; 18 c x
      Liveness     | VIOLATED  | 1 a submitted x; 2 b submitted y; 3 a x; 3 b x; 3 c x
      Liveness     | HOLDS     | 1 a x; 1 b x; 1 c x; 2 a submitted x; 2 d submitted y
      Liveness     | UNDECIDED | 25 a submitted x; 26 a x
      """)
  void withinTheBound(LedgerProperties property, Finding.Status status, String lines) {
    assertThat(Traces.status(property, trace("'faulty':['d'],'gst':5,'deadline':10", lines, 30)))
        .isEqualTo(status);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "'faulty':['c','d'] | NOT_PROMISED",
        "'faulty':['d'],'stakes':{'d':2} | NOT_PROMISED",
        "'faulty':['c','d'],'stakes':{'a':4} | VIOLATED"
      })
  void theBoundIsAThirdOfTheStake(String header, Finding.Status status) {
    assertThat(Traces.status(LedgerProperties.Safety, trace(header, "1 a x; 2 b y", 9)))
        .isEqualTo(status);
  }
}
