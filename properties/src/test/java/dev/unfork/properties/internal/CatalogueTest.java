package dev.unfork.properties.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.models.internal.Profile;
import dev.unfork.models.internal.Verdict;
import dev.unfork.models.internal.check.Manifest;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.tlc.Config;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.scenario.Scenario;
import dev.unfork.properties.internal.engine.scenario.ScenarioReader;
import dev.unfork.properties.internal.protocols.Protocols;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** For every protocol: the Java, the TLA+ and the stored scenarios name the same things. */
class CatalogueTest {
  static List<Protocol<?>> protocols() {
    return Protocols.all();
  }

  @ParameterizedTest
  @MethodSource("protocols")
  void theModelsCheckExactlyTheCataloguedProperties(Protocol<?> protocol) {
    Set<String> checked = new TreeSet<>();
    for (Specification spec : protocol.specifications()) {
      spec.manifest().models().stream()
          .filter(m -> m.profile() == Profile.QUICK)
          .forEach(m -> checked.addAll(invariants(spec, m)));
      spec.manifest()
          .models()
          .forEach(model -> assertThat(checked).containsAll(invariants(spec, model)));
    }
    assertThat(checked)
        .containsExactlyInAnyOrderElementsOf(
            protocol.properties().stream().map(Property::name).toList());
  }

  @ParameterizedTest
  @MethodSource("protocols")
  void eachVariantIsInTheFullProfileWithItsPropertyAndItsControl(Protocol<?> protocol) {
    Map<String, String> inTla = new TreeMap<>();
    for (Specification spec : protocol.specifications()) {
      for (Manifest.Variant variant : spec.manifest().variants()) {
        inTla.put(variant.name(), variant.violates());
        Manifest.Model control = spec.model(variant);
        assertThat(
                Profile.FULL.includes(variant.profile())
                    && variant.profile().includes(control.profile()))
            .as(variant.name())
            .isTrue();
        assertThat(invariants(spec, control)).contains(variant.violates());
      }
    }
    assertThat(inTla)
        .isEqualTo(
            protocol.variants().stream()
                .collect(Collectors.toMap(Variant::name, v -> v.violates().name())));
  }

  @ParameterizedTest
  @MethodSource("protocols")
  void everyPropertyIsBrokenBySomeVariant(Protocol<?> protocol) {
    assertThat(protocol.variants().stream().map(Variant::violates))
        .containsAll(protocol.properties());
  }

  @ParameterizedTest
  @MethodSource("protocols")
  void eachVariantsStoredAttackBreaksItAndFailsAgainstTheRightRules(Protocol<?> protocol) {
    for (Variant variant : protocol.variants()) {
      Scenario<?> scenario = ScenarioReader.stored(protocol, variant.name());
      assertThat(scenario.variant()).contains(variant);
      assertThat(scenario.tell().result().violationOf(variant.violates()))
          .as(variant.name())
          .isPresent();
      assertThat(scenario.under(Optional.empty()).tell().result().verdict())
          .as(variant.name())
          .isEqualTo(Verdict.HOLDS);
    }
  }

  private static List<String> invariants(Specification spec, Manifest.Model model) {
    Config config = new Config(spec.job(model).config());
    // What stands under PROPERTY has no monitor. RefinementTest and MutationTest show that each can
    // fail.
    return config.properties().stream()
        .filter(name -> !config.temporalProperties().contains(name))
        .toList();
  }
}
