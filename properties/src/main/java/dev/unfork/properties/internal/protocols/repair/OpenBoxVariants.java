package dev.unfork.properties.internal.protocols.repair;

import static dev.unfork.properties.internal.engine.catalog.Variant.Origin.PRINTED;
import static dev.unfork.properties.internal.engine.catalog.Variant.Origin.WEAKENED;
import static dev.unfork.properties.internal.protocols.repair.RepairProperties.Completeness;
import static dev.unfork.properties.internal.protocols.repair.RepairProperties.Soundness;

import dev.unfork.impl.chained.Act;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.detection.internal.openbox.LockRules;
import dev.unfork.impl.detection.internal.openbox.Statement;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.catalog.Variant;
import io.vavr.collection.Set;
import io.vavr.control.Option;

/** Algorithms 4 and 6 as printed, and weakened. */
enum OpenBoxVariants implements LockRules, Variant.Declaration {
  OPEN_BOX_ANY_PROPOSAL(
      PRINTED,
      Soundness,
      "Algorithm 4, line 6: any message of its round for another block convicts a proposer") {
    @Override
    Option<PartyId> alsoBlames(Statement first, Statement second, PartyId leader) {
      return Option.when(
          is(first, Act.Kind.PROPOSE)
              && first.scope().equals(second.scope())
              && first.act().round() == second.act().round()
              && differ(first, second),
          first.act().signer());
    }
  },
  OPEN_BOX_NIL_VOTE(
      PRINTED, Soundness, "Algorithm 4, line 15: a prevote for nil convicts whoever is locked") {
    @Override
    Option<PartyId> alsoBlames(Statement first, Statement second, PartyId leader) {
      return Option.when(
          is(first, Act.Kind.PREPARE)
              && first.act().block().isEmpty()
              && first.shown().block().isDefined(),
          first.act().signer());
    }
  },
  OPEN_BOX_LEADER_BLAMED(
      PRINTED, Soundness, "Algorithm 4, line 23: prevotes for two blocks convict the leader") {
    @Override
    Option<PartyId> alsoBlames(Statement first, Statement second, PartyId leader) {
      return Option.when(
          is(first, Act.Kind.PREPARE) && is(second, Act.Kind.PREPARE) && areRivals(first, second),
          leader);
    }
  },
  OPEN_BOX_VOTER_BLAMED(
      PRINTED,
      Soundness,
      "Algorithm 4, line 32: a lock convicts whoever voted for another block in its round") {
    @Override
    Option<PartyId> alsoBlames(Statement first, Statement second, PartyId leader) {
      return Option.when(
          is(first, Act.Kind.LOCK) && is(second, Act.Kind.PREPARE) && areRivals(first, second),
          second.act().signer());
    }
  },
  OPEN_BOX_SHIFTED_VOTER(
      PRINTED,
      Soundness,
      "Algorithm 6, line 23: a lock still binds after Algorithm 1 has moved its holder") {
    @Override
    Option<PartyId> alsoBlames(Statement first, Statement second, PartyId leader) {
      return Option.when(
          is(first, Act.Kind.LOCK)
              && is(second, Act.Kind.PREPARE)
              && first.act().signer().equals(second.act().signer())
              && first.act().height() == second.act().height()
              && first.act().round() < second.act().round()
              && second.act().basis() < first.act().round()
              && differ(first, second),
          first.act().signer());
    }
  },
  OPEN_BOX_SHARED_COUNTER(
      PRINTED,
      Soundness,
      "Algorithm 6, line 24: the index of a high QC is compared with that of a lock") {
    @Override
    public boolean isStale(Statement earlier, Statement later) {
      return earlier.act().kind() != Act.Kind.NEW_VIEW
          && earlier.act().round() < later.act().round()
          && later.shown().index() < earlier.shown().index();
    }
  },
  OPEN_BOX_NO_INDICES(WEAKENED, Completeness, "the indices of locks are not compared") {
    @Override
    public boolean misnumbers(Statement.Held one, Statement.Held other) {
      return false;
    }

    @Override
    public boolean isStale(Statement earlier, Statement later) {
      return false;
    }
  };

  private final Variant variant;

  OpenBoxVariants(Variant.Origin origin, Property violates, String change) {
    variant = Variant.of(name(), origin, change, violates);
  }

  @Override
  public Variant variant() {
    return variant;
  }

  @Override
  public Set<PartyId> blame(Statement first, Statement second, PartyId leader) {
    return LockRules.super.blame(first, second, leader).addAll(alsoBlames(first, second, leader));
  }

  /** Whom a printed rule accuses, beyond those whom the right rules do. */
  Option<PartyId> alsoBlames(Statement first, Statement second, PartyId leader) {
    return Option.none();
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
