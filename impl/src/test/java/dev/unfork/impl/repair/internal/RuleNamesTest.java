package dev.unfork.impl.repair.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The rules of {@link Algorithm} against the specification. */
class RuleNamesTest {
  private static final Path SPEC = Path.of("..", "spec", "repair");

  /** The rules that are no action of module Repair, and where the specification has them. */
  private static final Map<String, String> OTHERS =
      Map.of(
          "advanceAnchor", "Repair.AnchorOf",
          "shareAnchor", "RepairRules.SharesAnchor",
          "pad", "RepairRules.Pads",
          "fetch", "retrieval/Retrieval.Fetch");

  @Test
  void theRulesAreTheActionsOfModuleRepair() throws IOException {
    Stream<String> actions =
        Pattern.compile("(?:Did\\(|action \\|-> )\"(\\w+)\"")
            .matcher(module("Repair"))
            .results()
            .map(found -> found.group(1))
            .filter(action -> !"Init".equals(action))
            .map(action -> Character.toLowerCase(action.charAt(0)) + action.substring(1));
    Stream<String> rules =
        Stream.of(Algorithm.class.getDeclaredMethods())
            .filter(
                method ->
                    !method.isSynthetic()
                        && List.of(method.getParameterTypes()).equals(List.of(State.class)))
            .map(Method::getName)
            .filter(name -> !"timeslot".equals(name));

    assertThat(rules)
        .containsExactlyInAnyOrderElementsOf(
            Stream.concat(actions, OTHERS.keySet().stream()).toList());
  }

  @Test
  void theOtherRulesHaveTheirOperators() throws IOException {
    for (String operator : OTHERS.values()) {
      String[] parts = operator.split("\\.");
      assertThat(module(parts[0])).containsPattern("(?m)^" + parts[1] + "(\\(\\w+\\))? ==");
    }
  }

  private static String module(String name) throws IOException {
    return Files.readString(SPEC.resolve(name + ".tla"));
  }
}
