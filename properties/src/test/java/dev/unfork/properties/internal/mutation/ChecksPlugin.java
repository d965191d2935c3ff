package dev.unfork.properties.internal.mutation;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.pitest.classinfo.ClassByteArraySource;
import org.pitest.help.PitHelpError;
import org.pitest.testapi.Configuration;
import org.pitest.testapi.Description;
import org.pitest.testapi.ResultCollector;
import org.pitest.testapi.TestGroupConfig;
import org.pitest.testapi.TestPluginFactory;
import org.pitest.testapi.TestSuiteFinder;
import org.pitest.testapi.TestUnit;
import org.pitest.testapi.TestUnitFinder;

/**
 * Hands PIT the {@link Checks} or the {@link VectorChecks} as its tests. Its plug-in for JUnit 5
 * would find them by running them all, in every JVM that it starts.
 */
public final class ChecksPlugin implements TestPluginFactory, Configuration {
  private record Unit(Class<?> suite, Checks.Check check) implements TestUnit {
    @Override
    public void execute(ResultCollector collector) {
      collector.notifyStart(getDescription());
      try {
        check.body().execute();
      } catch (Throwable failure) {
        collector.notifyEnd(getDescription(), failure);
        return;
      }
      collector.notifyEnd(getDescription());
    }

    @Override
    public Description getDescription() {
      return new Description(check.name(), suite);
    }
  }

  @Override
  public String name() {
    return "unfork";
  }

  @Override
  public String description() {
    return "Unfork's checks";
  }

  @Override
  public Configuration createTestFrameworkConfiguration(
      TestGroupConfig groups,
      ClassByteArraySource classes,
      Collection<String> excludedRunners,
      Collection<String> includedMethods) {
    return this;
  }

  @Override
  public TestUnitFinder testUnitFinder() {
    return (type, listener) ->
        checksOf(type).stream().<TestUnit>map(check -> new Unit(type, check)).toList();
  }

  @Override
  public TestSuiteFinder testSuiteFinder() {
    return type -> List.of();
  }

  @Override
  public Optional<PitHelpError> verifyEnvironment() {
    return Optional.empty();
  }

  private static List<Checks.Check> checksOf(Class<?> type) {
    if (type == VectorChecks.class) {
      return VectorChecks.all();
    }
    return type == Checks.class ? Checks.all() : List.of();
  }
}
