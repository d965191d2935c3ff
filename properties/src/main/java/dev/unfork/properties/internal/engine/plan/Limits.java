package dev.unfork.properties.internal.engine.plan;

import dev.unfork.impl.core.PartyId;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Checks on the values of a plan. Each throws {@link IllegalArgumentException}. */
public final class Limits {
  /** The most parties in a run. */
  public static final int PARTIES = 200;

  /** The latest timeslot, and the longest wait, that a plan may name. */
  public static final int TIME = 10_000;

  /** The largest delay bound of a protocol. */
  public static final int DELTA = 100;

  private static final int MOVES = 1_000;
  private static final long STAKE = 1_000_000_000_000_000L;
  private static final int NAME_LENGTH = 100;

  private Limits() {}

  /** The value must lie in a range, ends included. */
  public static void range(String field, long value, long least, long most) {
    if (value < least || value > most) {
      throw new IllegalArgumentException(
          field + " must be from " + least + " to " + most + ", not " + value);
    }
  }

  /** The parties must exist, and none may be listed twice. */
  public static void parties(String field, Collection<? extends PartyId> listed, int count) {
    Set<PartyId> seen = new HashSet<>();
    for (PartyId party : listed) {
      if (party.number() > count) {
        throw new IllegalArgumentException(
            field + " names " + party + ", but there are only " + count + " parties");
      } else if (!seen.add(party)) {
        throw new IllegalArgumentException(field + " names " + party + " twice");
      }
    }
  }

  /** The holders must exist, and each stake must be positive and small enough to add up. */
  public static void stakes(Map<PartyId, Long> stakes, int count) {
    parties("stakes", stakes.keySet(), count);
    stakes.values().forEach(stake -> range("a stake", stake, 1, STAKE));
  }

  /** Each move must pass the check. A mistake is reported with the number of its move. */
  public static <T> void moves(List<T> moves, Consumer<T> check) {
    range("the number of moves", moves.size(), 0, MOVES);
    for (int index = 0; index < moves.size(); index++) {
      try {
        check.accept(moves.get(index));
      } catch (IllegalArgumentException mistake) {
        throw new IllegalArgumentException(
            "move " + (index + 1) + ": " + mistake.getMessage(), mistake);
      }
    }
  }

  /** The transactions must be distinct, and fit to print. */
  public static void transactions(String field, List<String> payloads) {
    for (String payload : payloads) {
      require(
          !payload.isEmpty()
              && payload.length() <= NAME_LENGTH
              && payload.chars().noneMatch(Character::isISOControl),
          field + " needs transactions of 1 to " + NAME_LENGTH + " printable characters");
    }
    require(Set.copyOf(payloads).size() == payloads.size(), field + " repeats a transaction");
  }

  /** The condition must hold. */
  public static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new IllegalArgumentException(otherwise);
    }
  }
}
