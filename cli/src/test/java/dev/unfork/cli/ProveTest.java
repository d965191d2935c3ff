package dev.unfork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.models.internal.Verdict;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.proof.Proof;
import dev.unfork.models.internal.proof.ProofModule;
import dev.unfork.models.internal.proof.Proofs;
import dev.unfork.models.internal.proof.Prover;
import dev.unfork.models.internal.tlc.Tlc;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.protocols.Protocols;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * {@code unfork prove}. That the shipped proofs hold and their variants fail is a part of verify.
 */
class ProveTest {
  private static final Path EXAMPLE = Path.of("../examples/proof/Voting.tla");
  private static final Duration PATIENT = Duration.ofMinutes(10);

  @TempDir private Path folder;

  @Test
  void aVariantShowsTwoStates() throws IOException {
    Invocation prove = Invocation.of("prove", "repair", "--variant", "ancestor-commit", "--json");
    JsonNode found = prove.json().get("counterexample");

    assertThat(prove.status()).isEqualTo(3);
    assertThat(found.get("action").asText()).isEqualTo("Commit");
    assertThat(found.at("/after/votes")).isEqualTo(found.at("/before/votes"));
    assertThat(found.at("/after/strong")).isNotEqualTo(found.at("/before/strong"));
    assertThat(prove.json().findValues("proved")).isNotEmpty().noneMatch(JsonNode::asBoolean);
  }

  @Test
  void aUsersModuleIsProvedUntilItsRuleIsWrong() throws IOException {
    Path wrong = folder.resolve("Voting.tla");
    Files.writeString(
        wrong,
        Files.readString(EXAMPLE).replace("/\\ \\A vote \\in votes : vote.by # p", "/\\ TRUE"));
    Invocation right =
        Invocation.of("prove", EXAMPLE.toString(), "--smt", folder.resolve("smt").toString());

    assertThat(right.status()).as(right.out()).isZero();
    assertThat(right.out()).containsPattern("Agreement +proved +QuorumsMeet");
    assertThat(folder.resolve("smt/Voting-001.smt2"))
        .content()
        .contains("; expected: unsat")
        .endsWith("(check-sat)\n");
    assertThat(Invocation.of("prove", wrong.toString()))
        .matches(
            prove ->
                prove.status() == 3
                    && prove.out().contains("it is false that Vote keeps OneVoteEach"));
  }

  @ParameterizedTest
  @CsvSource({
    "median, 3, median has no proof",
    "wrapper --variant short-views, 3, It breaks RecoveryDeadline",
    "wrapper --variant nothing, 2, nothing",
    "Missing.tla, 2, Missing.tla",
    "A.tla --variant lock-ignored, 2, not with a file",
    "repair --timeout 0, 2, at least 1"
  })
  void whatHasNoProofIsNoPass(String arguments, int status, String cause) {
    Invocation prove = Invocation.of(("prove " + arguments).split(" "));

    assertThat(prove.status()).isEqualTo(status);
    assertThat(prove.out() + prove.err()).contains(cause);
  }

  @Test
  void eachVariantThatBreaksATheoremIsInAProofAndEachTheoremIsInTheDocs() throws IOException {
    String docs = Files.readString(Path.of("../docs/proofs.md"));
    for (Protocol<?> protocol : Protocols.all()) {
      List<Proofs.Shipped> all = Proofs.of(protocol.specifications());
      List<String> theorems =
          all.stream()
              .flatMap(each -> each.proof().parse(each.spec()).theoremNames().stream())
              .toList();
      List<String> listed =
          all.stream()
              .flatMap(each -> each.proof().variants().stream())
              .map(Proof.Variant::name)
              .toList();

      assertThat(theorems).allSatisfy(theorem -> assertThat(docs).contains("`" + theorem + "`"));
      assertThat(listed).allSatisfy(protocol::variant);
      assertThat(protocol.specifications())
          .filteredOn(spec -> !Proofs.of(spec).refinements().isEmpty())
          .flatExtracting(spec -> spec.manifest().variants())
          .filteredOn(variant -> theorems.contains(variant.violates()))
          .allSatisfy(variant -> assertThat(listed).contains(variant.name()));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2 * Weight(some \\cap all) > Weight(all) | 2 * Weight(some \\cap all) >= Weight(all)
          - removed + 1                           | - removed
          3 * T < N                               | 3 * T <= N
          """)
  void aWrongThresholdIsNotProved(String right, String wrong) {
    Map<String, String> texts =
        new HashMap<>(Protocols.all().get(0).mainSpecification().modules("QuorumProof"));
    texts.replaceAll((name, text) -> text.replace(right, wrong));

    assertThat(
            new Prover(new ProofModule("QuorumProof", texts, Map.of()))
                .prove(PATIENT)
                .counterexample())
        .isPresent();
  }

  /** The variants of the open box change its rules of blame, and none its steps. */
  @Test
  void aReplicaThatSpeaksOutOfTurnDoesNotRefineTheOpenBox() {
    Specification spec =
        Protocols.named(List.of("repair")).get(0).specifications().stream()
            .filter(each -> "openbox".equals(each.id()))
            .findFirst()
            .orElseThrow();

    assertThat(
            Proofs.of(spec)
                .refinements()
                .get(0)
                .run(spec, Map.of("IsInTurn", "AtAnyTime"), new Tlc(Optional.empty(), PATIENT))
                .verdict())
        .isEqualTo(Verdict.VIOLATED);
  }
}
