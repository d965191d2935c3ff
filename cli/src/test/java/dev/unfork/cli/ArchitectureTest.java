package dev.unfork.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.unfork.impl.codec.Codecs;
import dev.unfork.properties.InnerProtocols;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.protocols.Protocols;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md. */
class ArchitectureTest {
  private static final String IMPL = "dev.unfork.impl..";
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.unfork");

  @Test
  void dependenciesGoOneWay() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitecture()
        .layer("cli")
        .definedBy("dev.unfork.cli..")
        .layer("kit")
        .definedBy("dev.unfork.properties")
        .layer("protocols")
        .definedBy("dev.unfork.properties.internal.protocols..")
        .layer("engine")
        .definedBy("dev.unfork.properties.internal.engine..")
        .layer("cometbft")
        .definedBy("dev.unfork.cometbft..")
        .layer("models")
        .definedBy("dev.unfork.models..")
        .layer("impl")
        .definedBy(IMPL)
        .layer("io")
        .definedBy("dev.unfork.io..")
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("kit")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("protocols")
        .mayOnlyAccessLayers("engine", "models", "impl", "io")
        .whereLayer("engine")
        .mayOnlyAccessLayers("models", "impl", "io")
        .whereLayer("cometbft")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("cometbft")
        .mayOnlyAccessLayers("impl", "io")
        .whereLayer("models")
        .mayOnlyAccessLayers("io")
        .whereLayer("impl")
        .mayNotAccessAnyLayer()
        .whereLayer("io")
        .mayNotAccessAnyLayer()
        .check(CLASSES);
  }

  @Test
  void noPackageIsInACircle() {
    slices().matching("dev.unfork.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void onlyTheCometBftReaderUsesProtobuf() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.unfork.cometbft..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.google.protobuf..")
        .check(CLASSES);
  }

  @Test
  void noGeneratorAdversaryOrMonitorKnowsAVariant() {
    noClasses()
        .that()
        .haveNameNotMatching(
            ".*(Variants|Protocol|Cluster|Simulation|Lockstep|Conformance|ReferenceServer)(\\$.*)?")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(".*\\.protocols\\..*Variants")
        .check(CLASSES);
  }

  // This covers other protocols and the shared machinery alike. `bounds` and `blame` use the
  // wrapper, InnerProtocols runs it and the gadget, and Codecs lists all their codecs.
  @Test
  void onlyTheRegistryKnowsAProtocolFromOutside() {
    for (Protocol<?> protocol : Protocols.all()) {
      String own = "dev.unfork.." + protocol.id() + "..";
      noClasses()
          .that()
          .resideOutsideOfPackage(own)
          .and()
          .doNotBelongToAnyOf(
              Protocols.class,
              Codecs.class,
              InnerProtocols.class,
              BoundsCommand.class,
              RecoveryOutlook.class)
          .should()
          .dependOnClassesThat()
          .resideInAPackage(own)
          .check(CLASSES);
    }
  }

  @Test
  void theReferenceIsImmutable() {
    DescribedPredicate<JavaClass> mutable =
        DescribedPredicate.describe(
            "an array or a JDK container",
            type ->
                type.isArray()
                    || resideInAnyPackage("java.util", "java.util.concurrent..", "java.nio..")
                        .test(type)
                    || type.isAssignableTo(Appendable.class));
    fields()
        .that()
        .areDeclaredInClassesThat()
        .resideInAPackage(IMPL)
        .and()
        .doNotHaveModifier(JavaModifier.SYNTHETIC)
        .and()
        .doNotHaveRawType(HexFormat.class)
        .and()
        .doNotHaveRawType(Comparator.class)
        .should()
        .beFinal()
        .andShould()
        .notHaveRawType(mutable)
        .check(CLASSES);
  }

  @Test
  void theReferenceHasNoClockThreadInputOrRandomness() {
    noClasses()
        .that()
        .resideInAPackage(IMPL)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "java.time..",
            "java.net..",
            "java.nio.file..",
            "java.io..",
            "java.util.concurrent..",
            "java.util.random..")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(
            System.class,
            Thread.class,
            Runtime.class,
            java.util.Random.class,
            SplittableRandom.class,
            java.security.SecureRandom.class)
        .orShould()
        .callMethod(Math.class, "random")
        .check(CLASSES);
  }

  @Test
  void outsideTheReferenceAndTheOracleNothingIsPublicApiButMain() {
    classes()
        .that()
        .resideOutsideOfPackages(IMPL, "dev.unfork.properties", "..internal..")
        .and()
        .doNotBelongToAnyOf(Main.class)
        .should()
        .notBePublic()
        .check(CLASSES);
  }

  @Test
  void theApiShowsNoInternalType() {
    assertThat(CLASSES)
        .filteredOn(
            type ->
                type.getModifiers().contains(JavaModifier.PUBLIC)
                    && !type.getPackageName().contains(".internal"))
        .flatExtracting(type -> List.copyOf(type.getMembers()))
        .filteredOn(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
        .isNotEmpty()
        .allSatisfy(
            member ->
                assertThat(member.getAllInvolvedRawTypes())
                    .noneMatch(type -> type.getPackageName().contains(".internal")));
  }
}
