package dev.unfork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.io.internal.Text;
import dev.unfork.models.internal.check.Manifest;
import dev.unfork.models.internal.mutation.Mutant;
import dev.unfork.models.internal.mutation.Mutation;
import dev.unfork.models.internal.mutation.MutationPlan;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.protocols.Protocols;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code unfork mutate}, and the files that say what it should find. */
class MutationTest {
  static List<Protocol<?>> protocols() {
    return Protocols.all();
  }

  private static JsonNode only(Invocation mutate) throws IOException {
    return mutate.json().at("/protocols/0/mutants/0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          wrapper | drop s.voted < View(s)            | two-recoveries         | Deadlock
          gadget  | KeepsVote: loosen                 | many-votes             | BoundedMemory
          gadget  | IsNews: drop ~IsPrefix            | many-forks             | BoundedTraffic
          gadget  | Keeps: loosen                     | staggered              | BoundedMemory
          epoch   | OneBind: drop ~HasSent            | starvation             | Efficiency
          epoch   | ZeroBind: drop p = Leader         | stray-steps            | Justification
          """)
  void aWrongRuleBreaksAProperty(String protocol, String change, String model, String property)
      throws IOException {
    Invocation mutate =
        Invocation.of("mutate", protocol, "--only", change, "--model", model, "--json");

    assertThat(mutate.status()).as(mutate.out() + mutate.err()).isZero();
    assertThat(only(mutate).get("result").asText()).isEqualTo("killed");
    assertThat(only(mutate).get("detail").asText()).isEqualTo(property);
  }

  @Test
  void aSurvivorThatIsNotListedIsNoPass() throws IOException {
    Invocation mutate =
        Invocation.of(
            "mutate", "gadget", "--only", "GenesisWait: lower", "--model", "many-forks", "--json");

    assertThat(mutate.status()).isEqualTo(3);
    assertThat(only(mutate).get("result").asText()).isEqualTo("survived");
  }

  @ParameterizedTest
  @CsvSource({
    "--only, no such rule, no mutant has",
    "--model, one-epoch, model of median",
    "--sample, 0, at least 1"
  })
  void aMistakeIsNamed(String flag, String value, String cause) {
    Invocation mutate = Invocation.of("mutate", "median", flag, value);

    assertThat(mutate.status()).isEqualTo(2);
    assertThat(mutate.err()).contains(cause);
  }

  @ParameterizedTest
  @MethodSource("protocols")
  void thePlanAndTheDocsAreOfTheMutantsThatThereAre(Protocol<?> protocol) throws IOException {
    Mutation mutation = Mutation.of(protocol.specifications());
    MutationPlan plan = mutation.plan();
    List<String> listed =
        plan.survivors().stream().flatMap(group -> group.mutants().stream()).toList();
    long equivalent =
        plan.survivors().stream()
            .filter(MutationPlan.Survivors::equivalent)
            .mapToLong(group -> group.mutants().size())
            .sum();

    assertThat(mutation.mutants())
        .extracting(Mutant::name)
        .doesNotHaveDuplicates()
        .containsOnlyOnceElementsOf(listed);
    assertThat(
            protocol.specifications().stream()
                .flatMap(spec -> spec.manifest().models().stream())
                .map(Manifest.Model::name))
        .containsAll(plan.models())
        .containsAll(plan.modelsFor().values().stream().flatMap(List::stream).toList());
    assertThat(Files.readString(Path.of("../docs/checked.md")))
        .containsPattern(
            Text.format(
                "`%s` \\| %s \\| \\d+ \\| %s \\| \\d+ \\| %s \\|",
                protocol.id(), mutation.mutants().size(), equivalent, listed.size() - equivalent));
  }
}
