package dev.unfork.properties.internal.engine.plan;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.unfork.impl.core.PartyId;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.checkerframework.checker.nullness.qual.Nullable;

/** The limits of one field of a kind of move, as {@link PlanMove} describes them. */
record FieldLimits(String name, Method accessor, List<Annotation> declared) {
  private static final ClassValue<List<FieldLimits>> OF_KIND =
      new ClassValue<>() {
        @Override
        protected List<FieldLimits> computeValue(Class<?> kind) {
          return Stream.of(
                  Objects.requireNonNullElse(kind.getRecordComponents(), new RecordComponent[0]))
              .map(
                  field ->
                      new FieldLimits(
                          field.getName(), field.getAccessor(), declared(kind, field.getName())))
              .toList();
        }
      };

  static void check(PlanMove<?> move, PlanSetup setup) {
    try {
      for (FieldLimits field : OF_KIND.get(move.getClass())) {
        field.checkValue(field.accessor.invoke(move), setup);
      }
    } catch (ReflectiveOperationException hidden) {
      throw new IllegalStateException("cannot read a " + move.getClass(), hidden);
    }
  }

  private void checkValue(@Nullable Object value, PlanSetup setup) {
    if (value instanceof Integer number) {
      List<PlanMove.Range> ranges = PlanMove.only(PlanMove.Range.class, declared);
      ranges.forEach(range -> Limits.range(name, number, range.min(), range.max()));
      Limits.range(name, number, 0, Limits.TIME);
    } else if (value instanceof List<?> items) {
      for (PlanMove.Range range : PlanMove.only(PlanMove.Range.class, declared)) {
        Limits.range(name + "'s length", items.size(), range.min(), range.max());
      }
      Limits.require(
          !items.isEmpty() || !has(PlanMove.NonEmpty.class),
          name + " must name at least one party");
      List<?> once = has(PlanMove.MayRepeat.class) ? items.stream().distinct().toList() : items;
      checkParties(PlanMove.only(PartyId.class, once), setup);
      Limits.transactions(name, PlanMove.only(String.class, once));
    } else if (value instanceof PartyId party) {
      checkParties(List.of(party), setup);
    } else if (accessor.getReturnType() == PartyId.class) {
      throw new IllegalArgumentException(name + " must name a party");
    } else if (accessor.getReturnType() == String.class && has(JsonProperty.class)) {
      Limits.transactions(name, List.of(value instanceof String text ? text : ""));
    }
  }

  private void checkParties(List<PartyId> parties, PlanSetup setup) {
    Limits.parties(name, parties, setup.parties());
    for (PlanMove.Only only : PlanMove.only(PlanMove.Only.class, declared)) {
      switch (only.value()) {
        case CORRECT -> allow(Collections.disjoint(setup.faulty(), parties), "correct parties");
        case FAULTY -> allow(setup.faulty().containsAll(parties), "faulty parties");
        case VALIDATOR -> allow(Collections.disjoint(setup.clients(), parties), "validators");
        case CLIENT -> allow(setup.clients().containsAll(parties), "clients");
      }
    }
  }

  private void allow(boolean condition, String whom) {
    Limits.require(condition, name + " may list only " + whom);
  }

  private boolean has(Class<? extends Annotation> limit) {
    return !PlanMove.only(limit, declared).isEmpty();
  }

  private static List<Annotation> declared(Class<?> type, String field) {
    return Stream.concat(
            Stream.of(type.getDeclaredMethods())
                .filter(method -> method.getName().equals(field))
                .flatMap(method -> Stream.of(method.getAnnotations())),
            Stream.of(type.getInterfaces()).flatMap(above -> declared(above, field).stream()))
        .toList();
  }
}
