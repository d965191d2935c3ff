package dev.unfork.properties.internal.engine.trace;

import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.Entry;
import dev.unfork.io.internal.Text;
import dev.unfork.properties.internal.engine.plan.Parties;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;

/** The parties of a trace, by the names that its header gives them. */
public final class Roster {
  /** The most parties in a trace. */
  public static final int MAX_PARTIES = 1_000;

  private final List<String> names;
  private final Map<String, PartyId> ids = new HashMap<>();

  Roster(Entry header) {
    this.names = header.texts("parties");
    if (names.isEmpty() || names.size() > MAX_PARTIES) {
      throw header.mistake(
          "\"parties\" must name 1 to " + MAX_PARTIES + " parties, not " + names.size());
    }
    for (String name : names) {
      if (ids.putIfAbsent(name, new PartyId(ids.size() + 1)) != null) {
        throw header.mistake("\"parties\" has " + Entry.quoted(name) + " twice");
      }
    }
  }

  /** All of them, in the header's order. */
  public List<PartyId> all() {
    return Parties.upTo(names.size());
  }

  /** A party's name. */
  public String name(PartyId party) {
    return names.get(party.number() - 1);
  }

  /** The party that a field names. */
  public PartyId party(Entry entry, String field) {
    return named(entry, field, entry.text(field));
  }

  /** The parties that a field lists, each at most once. */
  public List<PartyId> parties(Entry entry, String field) {
    Set<PartyId> parties = new LinkedHashSet<>();
    for (String name : entry.texts(field)) {
      if (!parties.add(named(entry, field, name))) {
        throw entry.mistake("\"" + field + "\" has " + Entry.quoted(name) + " twice");
      }
    }
    return List.copyOf(parties);
  }

  /** The party of this name, if there is one. */
  @Nullable PartyId find(String name) {
    return ids.get(name);
  }

  PartyId named(Entry entry, String field, String name) {
    PartyId party = ids.get(name);
    if (party == null) {
      String cause = "\"%s\" names %s, who is not among the header's \"parties\"";
      throw entry.mistake(Text.format(cause, field, Entry.quoted(name)));
    }
    return party;
  }
}
