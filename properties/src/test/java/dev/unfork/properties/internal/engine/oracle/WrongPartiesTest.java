package dev.unfork.properties.internal.engine.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.lockstep.Comparison;
import dev.unfork.properties.internal.engine.lockstep.Difference;
import dev.unfork.properties.internal.engine.lockstep.Implementation;
import dev.unfork.properties.internal.engine.lockstep.Script;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.protocols.Protocols;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Mistakes that show only after a long history, or when a message is early. */
class WrongPartiesTest {
  private static final List<Integer> SIZES = List.of(16, 32, 100, 256);

  /** In each timeslot it acts as if, of one type of message, only the last few had ever come. */
  private static final class Forgetful extends WrongParty {
    private final String type;
    private final int memory;
    private final List<JsonNode> lines = new ArrayList<>();
    private boolean forgot;

    Forgetful(Protocol<?> protocol, String type, int memory) {
      super(protocol);
      this.type = type;
      this.memory = memory;
    }

    @Override
    public void start(JsonNode start) {
      lines.clear();
      lines.add(start);
      super.start(start);
    }

    @Override
    public void give(JsonNode input) {
      lines.add(input);
      List<JsonNode> held =
          lines.stream().filter(line -> type.equals(Alterations.kindOf(line))).toList();
      forgot |= held.size() > memory && lines.remove(held.get(0));
      super.give(input);
    }

    @Override
    public JsonNode tick() {
      if (forgot) {
        forgot = false;
        super.start(lines.get(0));
        for (JsonNode line : lines.subList(1, lines.size())) {
          if (Script.isTick(line)) {
            super.tick();
          } else {
            super.give(line);
          }
        }
      }
      lines.add(Wire.object("input", "tick"));
      return super.tick();
    }
  }

  /**
   * It has room for so many messages of a later instance, execution or slot, and drops the rest.
   */
  private static final class Impatient extends WrongParty {
    private final String field;
    private final String advance;
    private final int room;
    private int stage;
    private int held;

    Impatient(Protocol<?> protocol, String field, String advance, int room) {
      super(protocol);
      this.field = field;
      this.advance = advance;
      this.room = room;
    }

    @Override
    public void start(JsonNode start) {
      stage = 1;
      held = 0;
      super.start(start);
    }

    @Override
    public void give(JsonNode input) {
      JsonNode value = input.findPath(field);
      boolean announced = "announce".equals(input.path("input").asText());
      if (announced && advance.equals(Alterations.kindOf(input))) {
        stage = Math.max(stage, value.asInt());
      }
      boolean early = value.isArray() ? stage == 1 && !value.isEmpty() : value.asInt() > stage;
      if (announced || !early || held++ < room) {
        super.give(input);
      }
    }

    @Override
    public JsonNode tick() {
      JsonNode answer = super.tick();
      stage += Collections.frequency(answer.findValuesAsText("event"), advance);
      return answer;
    }
  }

  private static List<VectorFile> vectors(Protocol<?> protocol, String names) {
    return VectorsTest.vectorsOf(protocol).entrySet().stream()
        .filter(file -> file.getKey().matches(names))
        .map(file -> new VectorFile(protocol, file.getValue()))
        .toList();
  }

  private static boolean passes(List<VectorFile> vectors, Implementation party) {
    return vectors.stream().allMatch(vector -> vector.passes(party));
  }

  @ParameterizedTest
  @CsvSource({
    "gadget, client, witness",
    "gadget, freezing-client, witness",
    "gadget, validator, witness",
    "gadget, validator, submit",
    "wrapper, process, certificate",
    "wrapper, process, submit",
    "epoch, party, 2-bind",
    "epoch, party, submit",
    "repair, replica, certificate",
    "repair, replica, submit",
    "median, server, append"
  })
  void aBoundedMemoryFailsALongHistory(String id, String role, String type) {
    Protocol<?> protocol = Protocols.named(id);
    List<VectorFile> vectors = vectors(protocol, role + "-[a-z-]*-(40|300).json");
    assertThat(SIZES).noneMatch(size -> passes(vectors, new Forgetful(protocol, type, size)));
    assertThat(passes(vectors, new Forgetful(protocol, type, 1_000))).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "gadget, client, instance, recover",
    "gadget, validator, instance, recover",
    "wrapper, process, execution, restarted",
    "epoch, party, slot, delivered",
    "repair, replica, execution, joined"
  })
  void droppingEarlyMessagesFails(String id, String role, String field, String advance) {
    Protocol<?> protocol = Protocols.named(id);
    List<VectorFile> vectors = vectors(protocol, role + "-(?!random|.*-edge-).*");
    assertThat(Stream.concat(Stream.of(0), SIZES.stream()))
        .noneMatch(room -> passes(vectors, new Impatient(protocol, field, advance, room)));
    assertThat(passes(vectors, new Impatient(protocol, field, advance, 1_000))).isTrue();
  }

  @Test
  void aLongDifferenceIsShownByItsEnds() {
    Protocol<?> wrapper = Protocols.named("wrapper");
    Script script = Suite.longHistories(wrapper, List.of("process"), 70).get(1).script();
    Difference difference =
        new Comparison(wrapper.lockstep(), new Impatient(wrapper, "execution", "restarted", 64))
            .firstDifference(script)
            .orElseThrow();
    assertThat(difference.lines())
        .hasSizeLessThan(50)
        .anyMatch(line -> line.contains("more lines"))
        .anyMatch(line -> line.contains("missing:"));
  }
}
