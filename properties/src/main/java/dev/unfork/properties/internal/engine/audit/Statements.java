package dev.unfork.properties.internal.engine.audit;

import dev.unfork.impl.core.PartyId;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.checkerframework.checker.nullness.qual.Nullable;

/** What the correct parties have said. A draft adds to it without changing it. */
final class Statements {
  private final @Nullable Statements base;
  private final Map<Assertion, io.vavr.collection.List<PartyId>> makers = new HashMap<>();
  private final Map<Assertion, Assertion> meanings = new HashMap<>();
  private final Map<Record, Assertion> checked = new IdentityHashMap<>(4);

  Statements(@Nullable Statements base) {
    this.base = base;
  }

  Statements draft() {
    return new Statements(this);
  }

  io.vavr.collection.List<PartyId> makersOf(Assertion assertion) {
    io.vavr.collection.List<PartyId> known = makers.get(assertion);
    return known != null
        ? known
        : base == null ? io.vavr.collection.List.empty() : base.makersOf(assertion);
  }

  void add(PartyId maker, Assertion assertion) {
    io.vavr.collection.List<PartyId> known = makersOf(assertion);
    if (!known.contains(maker)) {
      makers.put(assertion, known.prepend(maker));
    }
  }

  /** What a signature, a hash or a party's one vote of a round stands for. */
  @Nullable Assertion meaningOf(Assertion name) {
    Assertion known = meanings.get(name);
    return known != null || base == null ? known : base.meaningOf(name);
  }

  void define(Assertion name, Assertion meaning) {
    meanings.put(name, meaning);
  }

  boolean hasChecked(Record subject, Assertion context) {
    return context.equals(checked.get(subject))
        || base != null && base.hasChecked(subject, context);
  }

  void noteChecked(Record subject, Assertion context) {
    checked.put(subject, context);
  }
}
