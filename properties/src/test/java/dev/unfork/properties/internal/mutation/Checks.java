package dev.unfork.properties.internal.mutation;

import static org.junit.platform.engine.discovery.DiscoverySelectors.selectPackage;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectUniqueId;

import dev.unfork.models.internal.Verdict;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.plan.ParameterOverrides;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.scenario.Scenario;
import dev.unfork.properties.internal.engine.scenario.ScenarioReader;
import dev.unfork.properties.internal.protocols.Protocols;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.junit.jupiter.api.function.Executable;
import org.junit.platform.commons.support.ReflectionSupport;
import org.junit.platform.engine.discovery.ClassNameFilter;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

/**
 * What a mutant has to get past. Each run and each behaviour is a check of its own, so that PIT
 * tries only those that reach the mutant.
 */
public final class Checks {
  /** The system property that names the folder of {@link Behaviours}. */
  static final String BEHAVIOURS = "unfork.behaviours";

  /** So many runs, from seed 1, with this many parties or as the generator likes. */
  private record Runs(String protocol, int count, Optional<Integer> parties) {}

  // A few seconds for each protocol, since every survivor takes all of that.
  private static final List<Runs> RUNS =
      List.of(
          new Runs("wrapper", 600, Optional.empty()),
          new Runs("gadget", 600, Optional.empty()),
          new Runs("epoch", 150, Optional.of(4)),
          new Runs("epoch", 30, Optional.of(5)),
          new Runs("epoch", 10, Optional.of(7)),
          new Runs("repair", 300, Optional.empty()),
          new Runs("median", 30, Optional.empty()));

  /** The tests in this module that are about the reference, need no TLC, and are no campaigns. */
  private static final Pattern TESTS =
      Pattern.compile(
          ".*\\.(impl|codec)\\..*|.*\\.(StoredScenarios|Replica|Cost|RecoveryTime|DefinitionTwo|Sampling)Test");

  // It would announce its settings for every test. A logger that nothing holds forgets its level.
  private static final Logger JQWIK = Logger.getLogger("net.jqwik");

  /** It throws if it fails. */
  record Check(String name, Executable body) {}

  private Checks() {}

  static List<Check> all() {
    JQWIK.setLevel(Level.WARNING);
    initialiseClasses();
    List<Check> checks = new ArrayList<>(tests());
    Protocols.all()
        .forEach(
            protocol ->
                protocol.variants().forEach(variant -> checks.add(attack(protocol, variant))));
    RUNS.forEach(runs -> checks.addAll(runs(Protocols.named(runs.protocol), runs)));
    for (Behaviours.Stored behaviour : Behaviours.in(Path.of(System.getProperty(BEHAVIOURS)))) {
      checks.add(
          new Check(
              "replay " + behaviour.name(), () -> behaviour.replay().ifPresent(Checks::fail)));
    }
    return checks;
  }

  private static <P extends Record> List<Check> runs(Protocol<P> protocol, Runs runs) {
    ParameterOverrides overrides =
        new ParameterOverrides(
            runs.parties,
            Optional.empty(),
            Optional.empty(),
            List.of(),
            Optional.empty(),
            Optional.empty());
    return LongStream.rangeClosed(1, runs.count)
        .mapToObj(
            seed ->
                new Check(
                    "run " + protocol.id() + " --seed " + seed + " " + overrides,
                    () -> requireHolds(protocol, protocol.simulation().generate(seed, overrides))))
        .toList();
  }

  /** A variant's stored attack, against the right rules. */
  private static Check attack(Protocol<?> protocol, Variant variant) {
    Scenario<?> scenario = ScenarioReader.stored(protocol, variant.name());
    return new Check(
        "run " + protocol.id() + " --variant " + variant.name() + " --repaired",
        () -> requireHolds(scenario));
  }

  private static <P extends Record> void requireHolds(Scenario<P> scenario) {
    requireHolds(scenario.protocol(), scenario.plan());
  }

  private static <P extends Record> void requireHolds(Protocol<P> protocol, P plan) {
    if (protocol.run(plan, Optional.empty()).verdict() != Verdict.HOLDS) {
      fail("it does not hold");
    }
  }

  /**
   * Before any mutant is in place. A constant that one had spoilt would seem to kill all later
   * ones.
   */
  static void initialiseClasses() {
    for (Class<?> type :
        ReflectionSupport.findAllClassesInPackage(
            "dev.unfork", any -> true, Checks::mayUseTheReference)) {
      try {
        Class.forName(type.getName());
      } catch (ClassNotFoundException impossible) {
        throw new IllegalStateException(impossible);
      }
    }
  }

  // Some classes of the models need Z3, which this module does not have.
  private static boolean mayUseTheReference(String name) {
    return !name.startsWith("dev.unfork.models.")
        && (!name.endsWith("Test") || TESTS.matcher(name).matches());
  }

  private static List<Check> tests() {
    Launcher launcher = LauncherFactory.create();
    TestPlan plan =
        launcher.discover(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(selectPackage("dev.unfork"))
                .filters(ClassNameFilter.includeClassNamePatterns(TESTS.pattern()))
                .build());
    List<Check> checks = new ArrayList<>();
    for (TestIdentifier engine : plan.getRoots()) {
      for (TestIdentifier test : plan.getDescendants(engine)) {
        if (test.getSource().orElse(null) instanceof MethodSource method) {
          checks.add(
              new Check(
                  "test " + method.getClassName() + "." + method.getMethodName(),
                  () -> run(launcher, test)));
        }
      }
    }
    return checks;
  }

  private static void run(Launcher launcher, TestIdentifier test) throws Throwable {
    SummaryGeneratingListener listener = new SummaryGeneratingListener();
    launcher.execute(
        LauncherDiscoveryRequestBuilder.request()
            .selectors(selectUniqueId(test.getUniqueId()))
            .build(),
        listener);
    if (listener.getSummary().getTotalFailureCount() > 0) {
      throw listener.getSummary().getFailures().get(0).getException();
    }
  }

  private static void fail(String why) {
    throw new AssertionError(why);
  }
}
