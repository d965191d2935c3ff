package dev.unfork.properties.internal.engine.plan;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.PartyId;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The parties of a plan, which are p1 and onwards. */
public final class Parties {
  private static final Pattern NAME = Pattern.compile("p?[1-9][0-9]{0,8}");

  private Parties() {}

  /** The first {@code count}, in order. */
  public static List<PartyId> upTo(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(PartyId::new).toList();
  }

  /** The party of a name such as p3. */
  public static PartyId named(String name) {
    Limits.require(NAME.matcher(name).matches(), "'" + name + "' is not a party such as p3");
    return new PartyId(Integer.parseInt(name.replace("p", "")));
  }

  /** The first {@code count} but for these, in order. */
  public static List<PartyId> allBut(int count, Collection<? extends PartyId> some) {
    return upTo(count).stream().filter(party -> !some.contains(party)).toList();
  }

  /** A value for each of them, asked for in their order. */
  public static <T> Map<PartyId, T> assign(Iterable<PartyId> parties, Function<PartyId, T> value) {
    Map<PartyId, T> values = new TreeMap<>();
    parties.forEach(party -> values.put(party, value.apply(party)));
    return values;
  }

  /** The stakes of a committee that are not 1. */
  public static Map<PartyId, Long> stakes(Committee committee) {
    return assign(
        committee.members().filter(party -> committee.stakeOf(party) != 1), committee::stakeOf);
  }

  /** These members, each with the stake that is listed, or with 1. */
  public static Committee committee(List<PartyId> members, Map<PartyId, Long> stakes) {
    Committee all = committee(Collections.max(members).number(), stakes);
    return all.without(all.members().removeAll(members));
  }

  /** All of them, each with the stake that is listed, or with 1. */
  public static Committee committee(int count, Map<PartyId, Long> stakes) {
    return Committee.ofStakes(
        upTo(count).stream().map(party -> stakes.getOrDefault(party, 1L)).toList());
  }
}
