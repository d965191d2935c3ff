package dev.unfork.properties.internal.protocols.repair.variants;

import dev.unfork.impl.chained.Act;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.detection.internal.openbox.LockRules;
import dev.unfork.impl.detection.internal.openbox.Statement;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.protocols.repair.monitor.RepairProperties;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.Stream;

/** Algorithms 4 and 6 as printed, and weakened. */
final class OpenBoxVariants {
  private OpenBoxVariants() {}

  static List<Variant> all() {
    return Stream.concat(ofAlgorithm4().stream(), ofAlgorithm6().stream()).toList();
  }

  private static List<Variant> ofAlgorithm4() {
    return List.of(
        alsoBlaming(
            "open-box-any-proposal",
            "Algorithm 4, line 6: any message of its round for another block convicts a proposer",
            (first, second) ->
                is(first, Act.Kind.PROPOSE)
                    && first.scope().equals(second.scope())
                    && first.act().round() == second.act().round()
                    && differ(first, second),
            (first, second, leader) -> first.act().signer()),
        alsoBlaming(
            "open-box-nil-vote",
            "Algorithm 4, line 15: a prevote for nil convicts whoever is locked",
            (first, second) ->
                is(first, Act.Kind.PREPARE)
                    && first.act().block().isEmpty()
                    && first.shown().block().isDefined(),
            (first, second, leader) -> first.act().signer()),
        alsoBlaming(
            "open-box-leader-blamed",
            "Algorithm 4, line 23: prevotes for two blocks convict the leader",
            (first, second) ->
                is(first, Act.Kind.PREPARE)
                    && is(second, Act.Kind.PREPARE)
                    && areRivals(first, second),
            (first, second, leader) -> leader),
        alsoBlaming(
            "open-box-voter-blamed",
            "Algorithm 4, line 32: a lock convicts whoever voted for another block in its round",
            (first, second) ->
                is(first, Act.Kind.LOCK)
                    && is(second, Act.Kind.PREPARE)
                    && areRivals(first, second),
            (first, second, leader) -> second.act().signer()));
  }

  private static List<Variant> ofAlgorithm6() {
    return List.of(
        alsoBlaming(
            "open-box-shifted-voter",
            "Algorithm 6, line 23: a lock still binds after Algorithm 1 has moved its holder",
            (first, second) ->
                is(first, Act.Kind.LOCK)
                    && is(second, Act.Kind.PREPARE)
                    && first.act().signer().equals(second.act().signer())
                    && first.act().height() == second.act().height()
                    && first.act().round() < second.act().round()
                    && second.act().basis() < first.act().round()
                    && differ(first, second),
            (first, second, leader) -> first.act().signer()),
        Variant.printed(
            "open-box-shared-counter",
            "Algorithm 6, line 24: the index of a high QC is compared with that of a lock",
            RepairProperties.SOUNDNESS,
            new LockRules() {
              @Override
              public boolean isStale(Statement earlier, Statement later) {
                return earlier.act().kind() != Act.Kind.NEW_VIEW
                    && earlier.act().round() < later.act().round()
                    && later.shown().index() < earlier.shown().index();
              }
            }),
        Variant.weakened(
            "open-box-no-indices",
            "the indices of locks are not compared",
            RepairProperties.COMPLETENESS,
            new LockRules() {
              @Override
              public boolean misnumbers(Statement.Held one, Statement.Held other) {
                return false;
              }

              @Override
              public boolean isStale(Statement earlier, Statement later) {
                return false;
              }
            }));
  }

  /** Whom a printed rule accuses. */
  private interface Target {
    PartyId of(Statement first, Statement second, PartyId leader);
  }

  private static Variant alsoBlaming(
      String name, String change, BiPredicate<Statement, Statement> applies, Target target) {
    return Variant.printed(
        name,
        change,
        RepairProperties.SOUNDNESS,
        new LockRules() {
          @Override
          public io.vavr.collection.Set<PartyId> blame(
              Statement first, Statement second, PartyId leader) {
            io.vavr.collection.Set<PartyId> right = LockRules.super.blame(first, second, leader);
            return applies.test(first, second)
                ? right.add(target.of(first, second, leader))
                : right;
          }
        });
  }

  private static boolean is(Statement statement, Act.Kind kind) {
    return statement.act().kind() == kind;
  }

  private static boolean differ(Statement first, Statement second) {
    return first.act().block().isDefined()
        && second.act().block().isDefined()
        && !first.act().block().equals(second.act().block());
  }

  private static boolean areRivals(Statement first, Statement second) {
    return first.scope().equals(second.scope())
        && first.act().height() == second.act().height()
        && first.act().round() == second.act().round()
        && differ(first, second);
  }
}
