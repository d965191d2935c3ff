package dev.unfork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.models.internal.check.Manifest;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.reduction.ReductionUse;
import dev.unfork.models.internal.reduction.Reductions;
import dev.unfork.models.internal.reduction.ReviewedRules;
import dev.unfork.models.internal.tla.Definitions;
import dev.unfork.models.internal.tlc.Config;
import dev.unfork.models.internal.tlc.TlcJob;
import dev.unfork.properties.internal.protocols.Protocols;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.OpDefNode;
import tla2sany.semantic.SemanticNode;

/** A model with a changed rule never holds by a reduction that is argued for ours. */
class ChangedRulesTest {
  private static final Path SMALL = Path.of("../models/gadget/old-witnesses.cfg");

  @TempDir private Path folder;

  private Invocation check(
      Path model, String root, String definitions, String more, String... flags)
      throws IOException {
    Files.writeString(
        folder.resolve("Mine.tla"),
        "---- MODULE Mine ----\nEXTENDS " + root + "\n" + definitions + "\n====\n");
    Path config =
        Files.writeString(folder.resolve("Mine.cfg"), Files.readString(model) + more + "\n");
    return Invocation.of(
        Stream.concat(Stream.of("check", config.toString()), Stream.of(flags))
            .toArray(String[]::new));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Longer == 4 * Delta         | CONSTANT ConfirmWait <- Longer | 3 | changes ConfirmWait, and uses Everything and LiveState
          Unused == 0                 | CONSTANT ConfirmWait = 4       | 3 | changes ConfirmWait
          Mine == Turn /\\ turn' > 0 | CONSTANT Environment <- Mine   | 3 | the steps, in Mine
          Few == <<"c">>              | CONSTANT A <- Few              | 0 | HOLDS
          Mine == Current < 9         | INVARIANT Mine                 | 0 | leave out what Mine can tell apart
          """)
  void onlyAChangeOfTheRulesIsDoubted(String definition, String line, int status, String said)
      throws IOException {
    Invocation check = check(SMALL, "MCGadget", definition, line);

    assertThat(check.status()).as(check.out() + check.err()).isEqualTo(status);
    assertThat(check.out()).contains(said);
  }

  @Test
  void withoutTheReductionsAHarmlessChangeHolds() throws IOException {
    Invocation check =
        check(
            SMALL,
            "MCGadget",
            "",
            "CONSTANT ConfirmWait = 4",
            "--unreduced",
            "--set",
            "Clients={3}");

    assertThat(check.status()).as(check.out() + check.err()).isZero();
    assertThat(check.out()).contains("without Everything and LiveState");
  }

  @ParameterizedTest
  @CsvSource({"ConfirmWait == 3, ConfirmWait == 4, 3", "Part 1, The first part, 0"})
  void anEditedModuleIsDoubtedUnlessOnlyItsCommentsAre(String old, String edited, int status)
      throws IOException {
    String rules = Files.readString(Path.of("../spec/gadget/GadgetRules.tla"));
    assertThat(rules).contains(old);
    Files.writeString(folder.resolve("GadgetRules.tla"), rules.replace(old, edited));

    assertThat(check(SMALL, "MCGadget", "", "").status()).isEqualTo(status);
  }

  @Test
  void noViewOfOursHidesAVariableOfTheUsers() throws IOException {
    String timer =
        """
        VARIABLE timer
        Timed == Init /\\ timer = 0 /\\ [][timer' = timer + 1 /\\ timer < 3 /\\ UNCHANGED vars]_<<vars, timer>>
        Early == timer < 2
        """;
    Path model =
        Files.writeString(
            folder.resolve("model.txt"),
            Files.readString(Path.of("../models/repair/strongcommit/strong-five.cfg"))
                .replace("Reduced", "Timed")
                .replace("Anonymous", "EveryDetail")
                .replace("ACTION_CONSTRAINT Covered", ""));

    assertThat(check(model, "MCStrongCommit", timer, "INVARIANT Early").out())
        .contains("INCONCLUSIVE", "the variables, by timer");
    assertThat(check(model, "MCStrongCommit", timer, "INVARIANT Early", "--unreduced").out())
        .contains("VIOLATED Early");
  }

  @ParameterizedTest
  @ValueSource(strings = {"MCStrongCommit", "Copy"})
  void aCopyOfOurModelsStillHasTheirReductions(String name) throws IOException {
    Files.writeString(
        folder.resolve(name + ".tla"),
        Files.readString(Path.of("../models/repair/strongcommit/MCStrongCommit.tla"))
            .replace("MODULE MCStrongCommit", "MODULE " + name)
            .replace("]_vars", " \\/ UNCHANGED vars]_vars"));

    Invocation check =
        check(Path.of("../models/repair/strongcommit/strong-five.cfg"), name, "", "");

    assertThat(check.out()).contains("INCONCLUSIVE", "the steps, in Reduced", "uses Anonymous");
  }

  @Test
  void aModuleThatOnlySharesOurNamesIsNotDoubted() throws IOException {
    Files.writeString(
        folder.resolve("Gadget.tla"),
        "---- MODULE Gadget ----\nVARIABLE x\nEverything == x' = ~x\nInit == x = TRUE\nFine == x \\in BOOLEAN\n====\n");
    Path config =
        Files.writeString(folder.resolve("Gadget.cfg"), "INIT Init NEXT Everything INVARIANT Fine");

    assertThat(Invocation.of("check", config.toString()).status()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "wrapper, junk",
    "wrapper, unreduced",
    "wrapper, any-proposal",
    "wrapper, two-delays",
    "epoch, stray-steps",
    "epoch, mvba-split-lock",
    "repair, repair-four",
    "gadget, gst-live"
  })
  void noReductionIsLeftWithoutThem(String protocol, String name) {
    List<Specification> specs = Protocols.named(protocol).specifications();
    TlcJob job =
        specs.stream()
            .flatMap(
                spec ->
                    spec.manifest().models().stream()
                        .filter(model -> model.name().equals(name))
                        .map(spec::job))
            .findFirst()
            .orElseThrow();

    TlcJob whole = ReductionUse.of(job, specs).orElseThrow().unreduced();

    assertThat(ReductionUse.of(whole, specs).orElseThrow().used()).isEmpty();
    assertThat(new Config(whole.config()).replacements()).doesNotContainKey("LazyInboxes");
  }

  @Test
  void theFaultyBindValuesOfTheirOwn() throws IOException {
    Invocation check =
        check(
            Path.of("../models/epoch/one-epoch.cfg"), "MCEpoch", "", "CONSTANT BindingSupport = 1");

    assertThat(check.out()).contains("VIOLATED UniqueBinding");
  }

  @Test
  void theDigestsAreThoseOfTheSpecifications() throws IOException {
    Set<String> lines = new TreeSet<>();
    for (Specification spec : Protocols.specifications()) {
      for (Manifest.Model model : spec.manifest().models()) {
        spec.job(model).files().entrySet().stream()
            .filter(file -> spec.specifies(file.getKey()))
            .forEach(file -> lines.add(ReviewedRules.line(file.getKey(), file.getValue())));
      }
    }
    Golden.assertHolds(
        Path.of("../models/reviewed.txt"),
        "# Format 1. The digests of the rules for which the models' reductions have been argued and tested.\n"
            + String.join("\n", lines)
            + "\n");
  }

  @Test
  void aShippedModelIsInDoubtOnceARuleIsEdited() {
    Specification spec = Protocols.named(List.of("gadget")).get(0).mainSpecification();
    TlcJob job = spec.job("old-witnesses");
    String edited = job.files().get("GadgetRules").replace("3 * Delta", "2 * Delta");

    assertThat(ReviewedRules.doubt(spec, job)).isEmpty();
    assertThat(ReviewedRules.doubt(spec, job.with("GadgetRules", edited)))
        .hasValueSatisfying(why -> assertThat(why).contains("changes in GadgetRules"));
  }

  @Test
  void eachViewKeepsAllThatAStepCanReadOrIsListedAndTested() {
    for (Specification spec : Protocols.specifications()) {
      Reductions reductions = Reductions.of(spec);
      for (Manifest.Model model : spec.manifest().models()) {
        TlcJob job = spec.job(model);
        Optional<String> view = new Config(job.config()).view();
        if (view.isPresent() && !reductions.without().containsKey(view.get())) {
          Definitions definitions = new Definitions(job.module(), job.files());
          assertThat(wholeVariables(definitions.named(view.get()).orElseThrow().getBody()))
              .as(model.name())
              .containsAll(
                  definitions.variables().stream().filter(name -> !"last".equals(name)).toList());
        }
      }
      assertThat(reductions.comparisons().isEmpty())
          .as(spec.id())
          .isEqualTo(reductions.without().isEmpty());
    }
  }

  /** The names in a tuple, and in the tuples that it names. */
  private static List<String> wholeVariables(SemanticNode view) {
    if (!(view instanceof OpApplNode call)) {
      return List.of();
    } else if ("$Tuple".equals(Definitions.name(call.getOperator()))) {
      return Definitions.parts(call).stream()
          .flatMap(part -> wholeVariables(part).stream())
          .toList();
    }
    return call.getOperator() instanceof OpDefNode named
            && named.getArity() == 0
            && named.getBody() != null
        ? wholeVariables(named.getBody())
        : List.of(Definitions.name(call.getOperator()));
  }
}
