package dev.unfork.properties.internal.protocols.median;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.models.internal.Profile;
import dev.unfork.models.internal.StoryLine;
import dev.unfork.models.internal.Verdict;
import dev.unfork.models.internal.check.Manifest;
import dev.unfork.models.internal.check.ModelResult;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.check.TraceValidation;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.models.internal.tlc.Tlc;
import dev.unfork.models.internal.tlc.TlcJob;
import dev.unfork.models.internal.tlc.TlcOutput;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.verify.ConformanceChecks;
import dev.unfork.properties.internal.engine.verify.Effort;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The specification of servers and rounds can fail, and so can its comparison with the Java. The
 * slow tests run only with {@code -Dunfork.effort}.
 */
class RoundsTest {
  private static final Tlc TLC = new Tlc(Optional.empty(), Duration.ofMinutes(20));
  private static final Protocol<MedianPlan> MEDIAN = MedianProtocol.DEFINITION;
  private static final Specification ROUNDS =
      MEDIAN.specifications().stream()
          .filter(spec -> "rounds".equals(spec.id()))
          .findFirst()
          .orElseThrow();
  private static final int BEHAVIOURS = 20;

  /** The variants that module Median lists, each with a model and its operators in this one. */
  private static final Map<String, String> WRONG_RULES =
      Map.of(
          "first-window", "no-command Resets ResetsAfterFirstWindow",
          "unstamped-checkpoint",
              "two-clients Stamped OldCheckpoint Installed Committed Transferred AlwaysTheLogs",
          "no-executed-state", "two-clients Transferred AlwaysTheLogs",
          "reset-commits", "two-clients Installed Committed",
          "window-stamp", "two-clients Stamped OldCheckpoint",
          "no-state-transfer", "one-command Transferred OnlyItsOwn",
          "no-merge", "one-command Merged NothingMerged",
          "no-sequence-numbers", "two-clients IsNext AnyNumber");

  static List<Manifest.Variant> variantsOfMedian() {
    return MEDIAN.mainSpecification().manifest().variants();
  }

  @ParameterizedTest
  @MethodSource("variantsOfMedian")
  void tlcCatchesEachVariantOfModuleMedianHereToo(Manifest.Variant variant) {
    ModelResult result =
        ModelResult.of(ROUNDS, TLC.run(job(WRONG_RULES.get(variant.name()), variant.violates())));
    assertThat(result.property()).as(result.trouble()).contains(variant.violates());
    assertThat(result.counterexample().stream().map(StoryLine::text))
        .anyMatch(line -> line.startsWith("asks p"));
  }

  @ParameterizedTest
  @CsvSource({"no-command, Availability", "one-command, Integrity", "two-clients, Safety"})
  @EnabledIfSystemProperty(named = "unfork.effort", matches = ".*")
  void algorithmSixAsPrintedBreaksMoreThanMonotonicity(String model, String property) {
    String change = model + " AfterReplies PrintedRound AfterWindow PrintedBoundary";
    assertThat(TLC.run(job(change, property)).refuted()).contains(property);
  }

  @Test
  void replayRefusesEachWrongJava() {
    TlcOutput sample = TLC.run(ROUNDS.job(ROUNDS.manifest().replays().get(0), BEHAVIOURS));
    assertThat(replay(Optional.empty(), sample)).isEqualTo(Verdict.HOLDS);
    assertThat(wrongJavas())
        .allSatisfy(
            name -> assertThat(replay(Optional.of(name), sample)).isEqualTo(Verdict.VIOLATED));
  }

  @Test
  void tlcRefusesARunOfEachWrongJavaAmongThoseOfTheFullProfile() {
    TraceValidation right = recorded(Optional.empty());
    List<TlaValue> runs = new ArrayList<>();
    for (String name : wrongJavas()) {
      List<TlaValue> differing = new ArrayList<>(recorded(Optional.of(name)).runs());
      differing.removeAll(right.runs());
      assertThat(differing).as(name).isNotEmpty();
      runs.add(differing.get(0));
    }
    assertThat(new TraceValidation(ROUNDS, right.constants(), runs).checkEach(TLC))
        .allSatisfy(result -> assertThat(result.problem()).contains("does not allow step"));
  }

  @Test
  void algorithmSixAsPrintedIsTheSameInBothLanguages() {
    TlcJob right = ROUNDS.job(ROUNDS.manifest().replays().get(0), BEHAVIOURS);
    String replaced =
        ROUNDS.variant("algorithm-6").orElseThrow().replaces().entrySet().stream()
            .map(rule -> rule.getKey() + " <- " + rule.getValue() + "\n")
            .collect(Collectors.joining());
    TlcOutput sample =
        TLC.run(configured(right, config -> config.split("INVARIANTS")[0] + replaced));
    assertThat(replay(Optional.of("algorithm-6"), sample)).isEqualTo(Verdict.HOLDS);
    assertThat(replay(Optional.empty(), sample)).isEqualTo(Verdict.VIOLATED);
  }

  @ParameterizedTest
  @CsvSource({"Converges", "Spans"})
  @EnabledIfSystemProperty(named = "unfork.effort", matches = ".*")
  void safetyNeedsEachAssumption(String assumption) {
    TlcJob job = job("two-clients " + assumption + " Anything", "Safety");
    assertThat(TLC.run(extended(job, "Anything(a, b, c) == TRUE")).refuted()).contains("Safety");
  }

  @Test
  @EnabledIfSystemProperty(named = "unfork.effort", matches = ".*")
  void theViewHidesNoState() {
    UnaryOperator<String> bounded = config -> config.replace("Windows = 0", "Windows = 2");
    assertThat(views("", config -> bounded.apply(config).replace("Covered", "Genuine")))
        .hasSizeGreaterThan(200)
        .isEqualTo(views("", config -> bounded.apply(config).replace("Timeless", "WithoutLast")));
  }

  @Test
  @EnabledIfSystemProperty(named = "unfork.effort", matches = ".*")
  void drawsWithOneEffectCanBeTakenOnce() {
    UnaryOperator<String> bounded =
        config ->
            config.replace("Windows = 0", "Windows = 1").replace("Late = TRUE", "Late = FALSE");
    assertThat(views("", bounded))
        .hasSizeGreaterThan(20)
        .isEqualTo(views(" Representatives Everything", bounded));
  }

  /**
   * What the view shows of all states that are reached. Genuine admits only the specification's
   * steps.
   */
  private static Set<List<TlaValue>> views(String change, UnaryOperator<String> config) {
    String definitions =
        """
        WithoutLast == <<round, servers, sent, retracted, assumed>>
        Everything(set, Key(_)) == set
        Genuine == Assert(\\E kind \\in KindsNow, quorum \\in SUBSET (1..N) : LikelyRound(last'.draws, kind, quorum), last')
        Printed == PrintT(ToString(<<"view", Timeless>>))
        """;
    TlcJob job = extended(job("one-command" + change, "Printed"), definitions);
    TlcOutput output = TLC.run(configured(job, config));
    assertThat(output.passed()).as(output.trouble()).isTrue();
    return Set.copyOf(output.printed("view"));
  }

  /** A model, and then pairs of an operator and what replaces it. */
  private static TlcJob job(String change, String property) {
    String[] words = change.split(" ");
    Map<String, String> replaces = new TreeMap<>();
    for (int at = 1; at < words.length; at += 2) {
      replaces.put(words[at], words[at + 1]);
    }
    return ROUNDS.job(
        new Manifest.Variant(change, Profile.FULL, "rounds-" + words[0], replaces, property));
  }

  private static TlcJob configured(TlcJob job, UnaryOperator<String> change) {
    String config = change.apply(job.config());
    return new TlcJob(job.module(), job.files(), config, job.sampling(), job.brief());
  }

  private static TlcJob extended(TlcJob job, String definitions) {
    Map<String, String> files = new TreeMap<>(job.files());
    files.put("More", "---- MODULE More ----\nEXTENDS MCRounds\n" + definitions + "\n====\n");
    return new TlcJob("More", files, job.config(), job.sampling(), job.brief());
  }

  private static List<String> wrongJavas() {
    List<String> names = new ArrayList<>(List.of("algorithm-6"));
    variantsOfMedian().forEach(variant -> names.add(variant.name()));
    return names;
  }

  private static RoundsConformance conformance(Optional<String> variant) {
    return new RoundsConformance(ROUNDS, variant.map(MEDIAN::variant));
  }

  private static TraceValidation recorded(Optional<String> variant) {
    return conformance(variant)
        .batches()
        .get(0)
        .record(ROUNDS, Effort.of(Profile.FULL).recordings());
  }

  private static Verdict replay(Optional<String> variant, TlcOutput sample) {
    return new ConformanceChecks(conformance(variant), TLC)
        .replay(BEHAVIOURS, job -> sample)
        .verdict();
  }
}
