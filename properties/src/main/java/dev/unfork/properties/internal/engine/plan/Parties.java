package dev.unfork.properties.internal.engine.plan;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.PartyId;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The parties of a plan, which are p1 and onwards. */
public final class Parties {
  private Parties() {}

  /** The first {@code count}, in order. */
  public static List<PartyId> upTo(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(PartyId::new).toList();
  }

  /** All of them, each with the stake that is listed, or with 1. */
  public static Committee committee(int count, Map<PartyId, Long> stakes) {
    return Committee.ofStakes(
        upTo(count).stream().map(party -> stakes.getOrDefault(party, 1L)).toList());
  }
}
